//! The decomposition engine: generated passes over all pins, then a generated solve for each row.

mod lanes;
mod partial;
mod passes;
mod twins;

use partial::PartialSolve;
pub(crate) use passes::Runner;

use super::request::Request;
use super::rows::Rows;
use crate::Error;
use crate::base::word::{Narrow, Wide, Word};
use crate::base::{memory, simd};
use crate::catalogue::shape::{Kind, Shape};
use crate::graph::ranked::Ranked;
use crate::runtime::{AtPins, Pass, Products, Program, Root, Sums, View};
use crate::table::Destination;

/// A class of twins whose sums would not fit 64 bits is cut in pieces, each with pins of its own. More pieces than
/// this cost more than 128 bits do.
const MOST_PIECES: usize = 64;

/// The result of a pass: rows by rank and by edge number.
#[derive(Clone, Debug)]
pub(crate) struct Output<W> {
    pub nodes: Vec<W>,
    pub edges: Vec<W>,
}

impl<W> Output<W> {
    pub(crate) fn lend(&self) -> Sums<'_, W> {
        Sums { nodes: &self.nodes, edges: &self.edges }
    }
}

/// A width that passes can run in.
pub(crate) trait PassWord: Word {
    fn kernel(pass: &Pass) -> AtPins<Self>;
    fn finish(
        program: &Program,
        request: &Request,
        sums: &[Sums<Self>],
        destination: Destination,
    ) -> Result<(), Error>;
}

impl PassWord for Narrow {
    fn kernel(pass: &Pass) -> AtPins<Self> {
        pass.narrow
    }

    fn finish(
        program: &Program,
        request: &Request,
        sums: &[Sums<Self>],
        destination: Destination,
    ) -> Result<(), Error> {
        if request.shape.kind != Kind::Total
            && Bounds::of(request.shape, request.ranked).patterns <= u64::MAX as f64
        {
            solve(program, program.narrow_products, request, sums, destination)
        } else {
            solve(program, program.widening_products, request, sums, destination)
        }
    }
}

impl PassWord for Wide {
    fn kernel(pass: &Pass) -> AtPins<Self> {
        pass.wide
    }

    fn finish(
        program: &Program,
        request: &Request,
        sums: &[Sums<Self>],
        destination: Destination,
    ) -> Result<(), Error> {
        solve(program, program.wide_products, request, sums, destination)
    }
}

/// Strict upper bounds, with room for an edge's two directions and for rounding.
struct Bounds {
    marginals: f64,
    /// The marginals of arcs alone.
    arcs: f64,
    patterns: f64,
}

impl Bounds {
    /// Place a pattern's nodes one by one, each beside an earlier one: there are at most Δ ways
    /// for each. A marginal has an edge away from its root, or is a degree, and that edge has at most 2m places.
    fn of(shape: Shape, graph: &Ranked) -> Self {
        let (degree, arcs, others) =
            (graph.max_degree() as f64, 2.0 * graph.edge_count() as f64, shape.size as i32 - 1);
        let rooted = degree.powi(others);
        let marginals = rooted.min(arcs * degree.powi((others - 2).max(0)));
        let (marginals, patterns) = match shape.kind {
            Kind::Node => (marginals, rooted),
            Kind::Edge => (2.0 * marginals.min(degree.powi(others - 1)), 2.0 * degree.powi(others - 1)),
            // A total credits the pin with maps in which it plays any part.
            Kind::Total => (shape.size as f64 * marginals, arcs * degree.powi(others - 1)),
        };
        let of_arcs = 2.0 * degree.powi(others - 1).min(arcs * degree.powi((others - 3).max(0)));
        Self { marginals: 1.001 * marginals, arcs: 1.001 * of_arcs, patterns: 1.001 * patterns }
    }

    /// The size of the largest class whose sums fit a word, at its nodes and at its edges to another such class.
    fn most_twins<W: Word>(&self) -> usize {
        let limit = (-W::ONE).get() as f64;
        (limit / self.marginals).min((limit / self.arcs).sqrt()) as usize
    }
}

/// Whether the passes need 128 bits. Fails if those might not do, or if their sums will not fit in memory.
pub(crate) fn needs_wide_sums(program: &Program, request: &Request) -> Result<bool, Error> {
    let graph = request.ranked;
    let bounds = Bounds::of(request.shape, graph);
    if bounds.patterns.max(bounds.marginals) >= u128::MAX as f64 {
        return Err(Error::SumsTooLarge { bits: 128, max_degree: graph.max_degree() });
    }
    let only_copy = request.shape.size > 5 && simd::Supported::up_to(request.tuning.simd)?.lacks_popcount();
    let largest_class = graph.twins.iter().map(|class| class.members.len()).max().unwrap_or(0);
    let has_large_class = largest_class / MOST_PIECES > bounds.most_twins::<Narrow>();
    let wide =
        only_copy || has_large_class || request.tuning.wide_sums || bounds.marginals >= u64::MAX as f64;
    let cells = |pass: &Pass| {
        (pass.node_columns as u128 * graph.node_count() as u128)
            + pass.edge_columns as u128 * graph.edge_count() as u128
    };
    memory::ensure(
        program.passes.iter().map(cells).sum::<u128>() * if wide { 16 } else { 8 } + request.table_bytes(),
    )?;
    Ok(wide)
}

pub(crate) fn count(program: &Program, request: &Request, destination: Destination) -> Result<(), Error> {
    if needs_wide_sums(program, request)? {
        count_in::<Wide>(program, request, destination)
    } else {
        count_in::<Narrow>(program, request, destination)
    }
}

fn count_in<W: PassWord>(
    program: &Program,
    request: &Request,
    destination: Destination,
) -> Result<(), Error> {
    let most_twins =
        Bounds::of(request.shape, request.ranked).most_twins::<W>().min(request.tuning.most_twins);
    let mut runner = Runner::new(program, request)?.with_twins(twins::cut(request.ranked, most_twins));
    let mut outputs = Vec::new();
    for pass in program.passes {
        outputs.push(runner.run(&Vec::from_iter(outputs.iter().map(Output::lend)), (0, 1))?);
        request.tuning.report(pass.core_sizes);
    }
    drop(runner);
    if request.shape.kind != Kind::Edge {
        outputs.iter_mut().for_each(|output| output.edges = Vec::new());
    }
    W::finish(program, request, &Vec::from_iter(outputs.iter().map(Output::lend)), destination)
}

fn solve<W: Word, V: Word>(
    program: &Program,
    products: Products<W, V>,
    request: &Request,
    sums: &[Sums<W>],
    destination: Destination,
) -> Result<(), Error> {
    let graph = request.ranked;
    let take_off_overcount = |row: &mut [V]| {
        V::solve(&program.gross)(row);
        if !request.gross {
            request.shape.induced_from_gross(row);
        }
    };
    if request.shape.kind == Kind::Total {
        let [mut totals, mut row] = [0; 2].map(|_| vec![V::ZERO; request.shape.columns()]);
        for node in 0..graph.node_count() {
            products(View::of(graph), sums, Root::node(node), &mut row);
            totals.iter_mut().zip(&row).for_each(|(total, &count)| *total += count);
        }
        take_off_overcount(&mut totals);
        destination.set_totals(totals.into_iter().map(V::get));
        return Ok(());
    }
    let tables = sums.iter().zip(program.passes).filter(|(_, pass)| request.needs_any(pass.serves)).flat_map(
        |(sums, pass)| {
            [(Kind::Node, sums.nodes, pass.node_columns), (Kind::Edge, sums.edges, pass.edge_columns)]
        },
    );
    let tables: Vec<_> = tables.filter(|table| !table.1.is_empty()).collect();
    let large = tables.iter().map(|table| size_of_val(table.1)).sum::<usize>() > memory::CACHE;
    let prefetch = |root: Root| {
        for &(kind, cells, columns) in &tables {
            let rows = if kind == Kind::Edge { [root.arc.edge(); 2] } else { [root.node, root.other_end] };
            memory::prefetch_row(cells, rows[0], columns);
            if rows[1] != rows[0] {
                memory::prefetch_row(cells, rows[1], columns);
            }
        }
    };
    let prefetch: &(dyn Fn(Root) + Sync) = if large { &prefetch } else { &|_| {} };
    let partial = request.demand.map(|demand| PartialSolve::new(program, request.shape, demand));
    let rows = Rows {
        request,
        state: &|| (),
        spare_cells: if partial.is_some() { program.unknowns } else { 0 },
        prefetch,
        compute: &|_, root, row| {
            if let Some(partial) = &partial {
                let (row, unknowns) = row.split_at_mut(request.columns);
                products(View::of(graph), sums, root, unknowns);
                partial.solve(unknowns, row);
            } else {
                products(View::of(graph), sums, root, row);
                take_off_overcount(row);
            }
            Ok(())
        },
    };
    rows.deliver(destination)
}
