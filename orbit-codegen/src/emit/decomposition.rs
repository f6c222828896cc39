//! A program as a module: one kernel for each pass, the products that make a row, and the solve.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{block, comment, doc, number, solve};
use crate::algebra::served::Served;
use crate::catalogue::OrbitId;
use crate::ir::code::{Declared, Item, Kernel, Lane, Lanes, Need, Program, Statement, Storage, Table, Type};
use crate::ir::cores::CorePrimitive;
use crate::ir::frame::FarNodes;
use crate::ir::plan::{Column, Offered, Plan};
use crate::ir::sum::Side;
use crate::ir::verify::Finished;
use crate::pattern::Kind;

/// `name` tells what each unknown is called. The caller brings the runtime into scope.
pub(crate) fn module(finished: Finished, name: &dyn Fn(OrbitId) -> String) -> TokenStream {
    let program = finished.program();
    let passes = (0..program.plan.passes.len()).map(|pass| format_ident!("pass{pass}"));
    let kernels = (0..program.plan.passes.len()).map(|index| pass(program, index));
    let products = products(program, name);
    let solve = solve::function("gross", "Takes off the maps in which nodes coincide", &program.to_gross);
    let (unknowns, steps) =
        (number(program.plan.folded.products.len()), solve::steps("gross", &program.to_gross));
    quote! {
        pub(crate) static PROGRAM: Program = Program {
            unknowns: #unknowns,
            passes: &[#(#passes::PASS),*],
            narrow_products: products,
            widening_products: products,
            wide_products: products,
            gross: Solve { narrow: gross, wide: gross },
            gross_steps: #steps,
        };
        #(#kernels)*
        #products
        #solve
    }
}

/// What differs between the pass of a kernel and that of a core primitive.
struct Method {
    name: String,
    guards: Vec<Served>,
    lanes: Lanes,
    is_shallow: bool,
    reads_triangles: bool,
    pin_only: bool,
    /// The runtime's `Visit`, and any items that it names.
    visit: TokenStream,
    items: TokenStream,
}

/// Each is a module, so that the Rust compiler can work on several at once.
fn pass(program: &Program, index: usize) -> TokenStream {
    let plan = &program.plan;
    let (pass, module, by_marginal) =
        (&plan.passes[index], format_ident!("pass{index}"), plan.folded.served());
    let columns = pass.tasks.iter().map(|task| {
        let rows = if plan.folded[task.id].root.set().count_ones() == 2 { "edge" } else { "node" };
        format!("- {rows} column {}: {}", plan.columns[&task.id].index, plan.folded.definition(task.id))
    });
    let doc = doc([format!("The pass {pass}."), String::new()].into_iter().chain(columns));
    let Method { name, guards, lanes, is_shallow, reads_triangles, pin_only, visit, items } =
        match pass.primitive() {
            Some(primitive) => of_primitive(plan, index, primitive, &by_marginal),
            None => of_kernel(plan, program.kernel(index).expect("a finished program has its kernels")),
        };

    let mut cores: Vec<_> = pass.tasks.iter().map(|task| plan.folded[task.id].core).collect();
    cores.sort_unstable();
    cores.dedup();
    let core_sizes = cores.iter().map(|core| number(core.graph.size()));
    let mut serves = Served::default();
    pass.tasks.iter().for_each(|task| serves.add(&by_marginal[task.id.0]));
    let (serves, guards, near) = (served(&serves), guards.iter().map(served), side(pass.frame.near));
    let earlier_columns = plan.read_by_edge(index).into_iter().map(|column| {
        let Some(column) = column else { return quote!(None) };
        let guard = column.guard.map(number).map_or(quote!(None), |guard| quote!(Some(#guard)));
        let (pass, column) = (number(column.pass), number(column.index));
        quote!(Some(EarlierColumn { pass: #pass, column: #column, guard: #guard }))
    });
    let [node_columns, edge_columns] = [pass.node_columns, pass.edge_columns].map(number);
    let [spoke_reads, spoke_writes, walk_writes] =
        [&lanes.spoke_reads, &lanes.spoke_writes, &lanes.walk_writes].map(|lanes| lanes.iter().map(lane));
    let directed_columns = plan.directed_columns(index).map(number);
    let [twins_pinned, joined_twins_pinned] = [pass.rivals().apart, pass.rivals().all].map(number);
    quote! {
        #doc
        mod #module {
            use super::*;

            pub(super) const PASS: Pass = Pass {
                name: #name,
                core_sizes: &[#(#core_sizes),*],
                serves: #serves,
                guards: &[#(#guards),*],
                near: #near,
                is_shallow: #is_shallow,
                reads_triangles: #reads_triangles,
                earlier_columns: &[#(#earlier_columns),*],
                node_columns: #node_columns,
                edge_columns: #edge_columns,
                directed_columns: &[#(#directed_columns),*],
                twins_pinned: #twins_pinned,
                joined_twins_pinned: #joined_twins_pinned,
                pin_only: #pin_only,
                spoke_reads: &[#(#spoke_reads),*],
                spoke_writes: &[#(#spoke_writes),*],
                walk_writes: &[#(#walk_writes),*],
                visit: &#visit,
            };

            #items
        }
    }
}

fn of_primitive(plan: &Plan, pass: usize, primitive: CorePrimitive, by_marginal: &[Served]) -> Method {
    let mut guards = vec![Served::default(); primitive.offers().len()];
    for task in &plan.passes[pass].tasks {
        if let Some(Offered { offer, .. }) = task.offered {
            guards[offer].add(&by_marginal[task.id.0]);
        }
    }
    let forward = |column: Column| Lane { column, backward: false };
    let lanes = Lanes {
        spoke_reads: plan
            .weight_read_by(pass)
            .filter(|_| primitive.reads_lanes())
            .into_iter()
            .map(forward)
            .collect(),
        spoke_writes: (0..primitive.lanes())
            .map(|index| forward(Column { pass, index, pooled: true }))
            .collect(),
        walk_writes: Vec::new(),
    };
    let item = format_ident!("{}", primitive.to_string().replace(' ', "_").to_uppercase());
    Method {
        name: primitive.to_string(),
        guards,
        lanes,
        is_shallow: false,
        reads_triangles: primitive.reads_triangles(),
        pin_only: false,
        visit: quote!(primitives::#item),
        items: TokenStream::new(),
    }
}

fn of_kernel(plan: &Plan, kernel: &Kernel) -> Method {
    let (pass, declared) =
        (&plan.passes[kernel.pass], kernel.declared.as_ref().expect("a finished kernel is declared"));
    let has_links = declared.needs.contains(&Need::Links);
    let reads_triangles = has_links && kernel.frame.near == Side::Above;
    let name = match kernel.frame.far {
        Some(_) => "far nodes",
        None if reads_triangles => "listed triangles",
        None if has_links => "links",
        None => "own edges",
    };
    let [node_columns, edge_columns, spoke_lanes] =
        [pass.node_columns, pass.edge_columns, kernel.lanes.spoke_writes.len()].map(number);
    let (needs, body) = (needs(kernel, declared), block::body(&kernel.body, kernel.frame.deep));
    let copies = format_ident!("{}", format!("{:?}", declared.copies));
    let items = quote! {
        struct Nest;

        impl Kernel for Nest {
            const NEEDS: Needs = #needs;
            const COPIES: Copies = Copies::#copies;
            entry_points!(Nest);

            #[inline(always)]
            fn run<W: Word, R: Rows>(
                frame: &Frame,
                masks: &Masks<R>,
                sums: &[Sums<W>],
                scratch: &mut Scratch<W>,
                nodes: &mut Tally<W>,
                edges: &mut Tally<W>,
            ) {
                let (graph, v0) = (frame.graph(), frame.pin());
                let mut out = Outputs::<W, #node_columns, #edge_columns, #spoke_lanes>::new(frame, nodes, edges);
                #body
            }
        }
    };
    Method {
        name: name.to_owned(),
        guards: kernel.guards.clone(),
        lanes: kernel.lanes.clone(),
        is_shallow: !has_links && kernel.frame.far.is_none(),
        reads_triangles,
        pin_only: declared.pin_only,
        visit: quote!(Visit { narrow: Nest::at_pins, wide: Nest::at_pins, pins_together: 1 }),
        items,
    }
}

fn side(side: Side) -> TokenStream {
    let side = format_ident!("{side:?}");
    quote!(Side::#side)
}

fn served(patterns: &Served) -> TokenStream {
    let words = patterns.words().iter().map(|word| super::parsed(&format!("{word:#x}")));
    quote!(&[#(#words),*])
}

fn lane(&Lane { column, backward }: &Lane) -> TokenStream {
    let (pass, index) = (number(column.pass), number(column.index));
    let direction = if column.pooled { quote!(None) } else { quote!(Some(#backward)) };
    quote!(Lane { pass: #pass, column: #index, backward: #direction })
}

fn needs(kernel: &Kernel, declared: &Declared) -> TokenStream {
    let has = |need: Need| declared.needs.contains(&need);
    let [links, link_counts, far_links] = [Need::Links, Need::LinkCounts, Need::FarLinks].map(has);
    let detail = |rows: Need, arcs: Need| match (has(rows), has(arcs)) {
        (_, true) => quote!(Detail::Arcs),
        (true, false) => quote!(Detail::Bits),
        (false, false) => quote!(Detail::Nothing),
    };
    let (near_rows, far_rows) =
        (detail(Need::NearRows, Need::NearArcs), detail(Need::FarRows, Need::FarArcs));
    let far = kernel.frame.far.map_or(quote!(None), |FarNodes { side: far, least }| {
        let (far, least) = (side(far), number(least));
        quote!(Some((#far, #least)))
    });
    let (near, cycles) = (side(kernel.frame.near), kernel.idle_without_cycles);
    quote! {
        Needs {
            near: #near,
            far: #far,
            links: #links,
            link_counts: #link_counts,
            far_links: #far_links,
            near_rows: #near_rows,
            far_rows: #far_rows,
            cycles: #cycles,
        }
    }
}

fn products(program: &Program, name: &dyn Fn(OrbitId) -> String) -> TokenStream {
    let folded = &program.plan.folded;
    let equations = (0..)
        .map(OrbitId)
        .zip(&folded.unknowns.all)
        .map(|(id, unknown)| format!("- {} ({}): {}", name(id), unknown.pattern, folded.equation(id, name)));
    let doc = doc(["The number of maps of each pattern at some roots.".to_owned(), String::new()]
        .into_iter()
        .chain(equations));
    let root = Item::OF_ROOT.map(|item| format_ident!("{item}", item = item.to_string()));
    let purpose = comment("For each root: fill its lane of its group's rows.");
    let (length, body) = (number(folded.products.len()), block::body(&program.products, false));
    let requests = requests_for_a_later_root(program);
    quote! {
        #doc
        fn products<S: Word, W: Word>(graph: View, sums: &[Sums<S>], roots: &[Root], later: &[Root], groups: &mut [[W; LANES]]) {
            #purpose
            for (place, &root) in roots.iter().enumerate() {
                if let Some(&later) = later.get(place) {
                    #requests
                }
                let (#(#root),*) = graph.root(root);
                let (maps, lane) = (&mut groups[place / LANES * #length..][..#length], place % LANES);
                #body
            }
        }
    }
}

/// A request for each table that the products read. They are spread over the roots, since a processor drops those
/// that come in a burst.
fn requests_for_a_later_root(program: &Program) -> TokenStream {
    let at_edges = program.plan.folded.unknowns.kind == Kind::Edge;
    let requests = program.products.iter().filter_map(|statement| {
        let Statement::Table(Table { storage: Storage::Earlier(pass), keys, width, .. }) = statement else {
            return None;
        };
        let request = match keys {
            Type::Node if at_edges => quote!(request_rows_of_ends),
            Type::Node => quote!(request_node_row),
            _ => quote!(request_edge_row),
        };
        let (pass, width) = (number(*pass), number(*width));
        Some(quote!(sums[#pass].#request::<#width>(later);))
    });
    requests.collect()
}
