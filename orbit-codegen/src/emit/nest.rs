//! The body of a pass: its loops, accumulators and additions.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::number;
use super::operands::{Needs, Operands, greatest};
use crate::decomposition::Plan;
use crate::decomposition::fold::Site;
use crate::decomposition::nest::{Loop, Route, Rule, ValueId};
use crate::decomposition::passes::Pass;
use crate::decomposition::schedule::{Addition, Block, Sink, Step};
use crate::decomposition::sum::{Domain, Side, Target};
use crate::small_graph::{highest, members};

const LINK: Site = Site::Arc(1, 2);

/// An output cell of every near node, far node or link, which is summed locally and written once for each pin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Deferred {
    /// With variable 1 standing for the near node, and 2 for another.
    site: Site,
    /// Whether variable 1 is a far node instead.
    far: bool,
    column: usize,
    pooled: bool,
}

impl Deferred {
    fn name(self) -> Ident {
        let what = match self.site {
            Site::Arc(0, _) => "to_near",
            Site::Arc(_, 0) => "from_near",
            Site::Arc(..) => "at_link",
            _ if self.far => "at_far",
            _ => "at_near",
        };
        format_ident!("{what}{}", self.column)
    }
}

struct Printer<'a> {
    operands: Operands<'a>,
    pass: &'a Pass,
    deferred: BTreeSet<Deferred>,
    /// How many buffers of each sort are in use.
    dense: usize,
    tidy: usize,
    sparse: usize,
    lists: usize,
}

pub(super) fn body(plan: &Plan, index: usize) -> (TokenStream, Needs) {
    let pass = &plan.passes[index];
    let operands = Operands::new(plan, Some(pass.frame));
    let mut printer =
        Printer { operands, pass, deferred: BTreeSet::new(), dense: 0, tidy: 0, sparse: 0, lists: 0 };
    printer.operands.open(Loop::PIN);
    let block = Block::of(&plan.nests, pass);
    printer.operands.needs.far_links = far_walks(&block, &mut vec![Loop::PIN]) > 1;
    let steps = printer.block(&block);
    let (declarations, flush) = printer.deferred_outputs();
    let bindings = printer.operands.close();
    let counts = [
        ("dense", printer.dense),
        ("tidy", printer.tidy),
        ("sparse", printer.sparse),
        ("list", printer.lists),
        ("set", printer.operands.sets),
    ];
    let buffers = counts.into_iter().filter(|sort| sort.1 > 0).map(|(sort, count)| {
        let (names, field) =
            ((0..count).map(|index| format_ident!("{sort}{index}")), format_ident!("{sort}"));
        quote!(let [#(#names),*] = scratch.#field.take();)
    });
    let needs = printer.operands.needs;
    let (reads, writes, index, columns) = (
        number(needs.spoke_reads.len()),
        number(needs.spoke_writes.len()),
        number(index),
        number(pass.edge_columns),
    );
    let reads = (!needs.spoke_reads.is_empty())
        .then(|| quote!(let spoke_reads = sums[#index].edge_rows::<#reads>();));
    let writes = (!needs.spoke_writes.is_empty())
        .then(|| quote!(let spoke_row = |step: usize| #columns * graph.edge_count() + #writes * step;));
    (quote!(let v0 = frame.pin(); #reads #writes #(#buffers)* #bindings #declarations #steps #flush), needs)
}

/// How many times over a block walks from each far node to the others, roughly.
fn far_walks(block: &Block, outer: &mut Vec<Loop>) -> usize {
    let mut walks = 0;
    for step in &block.steps {
        if let Step::Loop(inner, block) = step {
            if matches!(inner.route, Route::Walk(from) if inner.domain.far && outer[from as usize].domain.far)
            {
                walks += outer.len() - 1;
            }
            outer.push(*inner);
            walks += far_walks(block, outer);
            outer.pop();
        }
    }
    walks
}

impl Printer<'_> {
    fn block(&mut self, block: &Block) -> TokenStream {
        let mut tokens: TokenStream = block.accumulators.iter().map(|&id| self.declare(id)).collect();
        for step in &block.steps {
            tokens.extend(match step {
                Step::Add(addition) => self.addition(addition),
                Step::Loop(inner, block) => self.nested(*inner, |this| {
                    let body = this.block(block);
                    let ahead = this.look_ahead(*inner, block);
                    quote!(#ahead #body)
                }),
            });
        }
        tokens
    }

    /// Prefetches for the two loops whose reads are scattered over the graph, yet known well ahead.
    fn look_ahead(&self, inner: Loop, block: &Block) -> TokenStream {
        let variable = self.operands.depth() - 1;
        let walks_on = |step: &Step| matches!(step, Step::Loop(Loop { route: Route::Walk(from), .. }, _) if *from as usize == variable);
        if !self.pass.frame.deep {
            self.operands.prefetches()
        } else if inner.route == Route::Far
            && !self.operands.needs.far_links
            && block.steps.iter().any(walks_on)
        {
            let slot = self.operands.index(variable);
            quote!(frame.prefetch_far_lists(#slot);)
        } else {
            quote!()
        }
    }

    /// A table that is filled once for each pin is cleared whole. Any other keeps a list of its entries in use.
    fn is_dense(&self, id: ValueId) -> bool {
        let nests = &self.operands.plan.nests;
        matches!(nests[id].rule, Rule::Table(key, _) if key.near() || key.far)
            && nests[nests[id].scope].len() == 1
    }

    fn declare(&mut self, id: ValueId) -> TokenStream {
        let name = self.operands.name(id);
        let Rule::Table(key, _) = self.operands.plan.nests[id].rule else {
            return quote!(let mut #name = W::ZERO;);
        };
        let length = match key {
            _ if key.near() => quote!(frame.near_count()),
            _ if key.far => quote!(frame.far_slots().end),
            _ => quote!(graph.node_count()),
        };
        let buffer =
            if self.is_dense(id) { next("dense", &mut self.dense) } else { next("sparse", &mut self.sparse) };
        quote!(let mut #name = #buffer.zeroed(#length);)
    }

    fn addition(&mut self, &(sink, statement): &Addition) -> TokenStream {
        let addend = self.operands.polynomial(&statement.addend);
        match (sink, statement.target) {
            (Sink::Value(id), Target::Key(key)) => {
                let (name, key) = (self.operands.name(id), self.operands.index(key as usize));
                if self.is_dense(id) {
                    quote!(#name[#key] += #addend;)
                } else {
                    quote!(#name.add(#key, #addend);)
                }
            }
            (Sink::Value(id), _) => {
                let name = self.operands.name(id);
                quote!(#name += #addend;)
            }
            (Sink::Marginal(id), Target::Output { site, pooled }) => {
                let column = self.operands.plan.columns[&id];
                if let Some((lane, step)) = self.operands.spoke(site, column) {
                    let place = lane.place_in(&mut self.operands.needs.spoke_writes);
                    return quote!(edges.add(spoke_row(#step) + #place, #addend););
                }
                let column = column.index;
                match highest(site.set()) {
                    Some(near)
                        if near > 1 && site.set() & !1 == 1 << near && self.operands.domain(near).near() =>
                    {
                        let deferred = Deferred {
                            site: site.map(|variable| variable.min(1)),
                            far: false,
                            column,
                            pooled,
                        };
                        self.deferred.insert(deferred);
                        let (name, position) = (deferred.name(), self.operands.index(near));
                        quote!(#name[#position] += #addend;)
                    }
                    Some(far) if far > 1 && site.set() == 1 << far && self.operands.domain(far).far => {
                        let deferred = Deferred { site: Site::Node(1), far: true, column, pooled };
                        self.deferred.insert(deferred);
                        let (name, slot) = (deferred.name(), self.operands.index(far));
                        quote!(#name[#slot] += #addend;)
                    }
                    Some(3..) if members(site.set()).all(|end| self.operands.domain(end).near()) => {
                        let Site::Arc(from, to) = site else {
                            unreachable!("single near nodes are handled above")
                        };
                        let deferred = Deferred { site: LINK, far: false, column, pooled };
                        self.deferred.insert(deferred);
                        let (name, link) = (deferred.name(), self.operands.link(from as usize, to as usize));
                        quote!(#name[#link] += #addend;)
                    }
                    _ => self.output(site, column, pooled, &addend),
                }
            }
            (Sink::Marginal(id), _) => unreachable!("marginal {} has no output", id.0),
        }
    }

    fn output(&mut self, site: Site, column: usize, pooled: bool, addend: &TokenStream) -> TokenStream {
        let column = number(column);
        if let Site::Arc(from, to) = site {
            let (arc, width) =
                (self.operands.arc(from as usize, to as usize), number(self.pass.edge_columns));
            let direction = (!pooled).then(|| quote!(+ #arc.direction()));
            quote!(edges.add(#width * #arc.edge() + #column #direction, #addend);)
        } else {
            let (node, width) =
                (self.operands.node(highest(site.set()).unwrap_or(0)), number(self.pass.node_columns));
            quote!(nodes.add(#width * #node + #column, #addend);)
        }
    }

    fn deferred_outputs(&mut self) -> (TokenStream, TokenStream) {
        let deferred = std::mem::take(&mut self.deferred);
        if deferred.is_empty() {
            return (quote!(), quote!());
        }
        let declare = |cell: &Deferred| {
            let name = cell.name();
            if cell.site == LINK {
                let buffer = next("tidy", &mut self.tidy);
                quote!(let #name = #buffer.borrow(masks.near.cells());)
            } else {
                let buffer = next("dense", &mut self.dense);
                let length =
                    if cell.far { quote!(frame.far_slots().end) } else { quote!(frame.near_count()) };
                quote!(let #name = #buffer.zeroed(#length);)
            }
        };
        let declarations = deferred.iter().map(declare).collect();
        let (of_links, of_nodes): (Vec<Deferred>, Vec<_>) =
            deferred.iter().partition(|cell| cell.site == LINK);
        let (of_far, of_nodes): (Vec<Deferred>, Vec<_>) = of_nodes.iter().partition(|cell| cell.far);
        let every_near = Loop { route: Route::Mask, domain: Domain { joined: 1, ..Domain::PIN }, least: 0 };
        let every_link =
            Loop { route: Route::Links(1), domain: Domain { joined: 3, above: 2, ..Domain::PIN }, least: 0 };
        let every_far = Loop { route: Route::Far, domain: Domain { far: true, ..Domain::PIN }, least: 0 };
        let mut flush =
            self.nested(every_near, |this| {
                let mut writes = this.flush_nodes(&of_nodes);
                if !of_links.is_empty() {
                    writes.extend(this.nested(every_link, |this| {
                        of_links.iter().map(|cell| this.flush_link(cell)).collect()
                    }));
                }
                writes
            });
        if !of_far.is_empty() {
            flush.extend(self.nested(every_far, |this| this.flush_nodes(&of_far)));
        }
        (declarations, flush)
    }

    fn flush_nodes(&mut self, cells: &[Deferred]) -> TokenStream {
        let write = |cell: &Deferred| {
            let (name, index) = (cell.name(), self.operands.index(1));
            self.output(cell.site, cell.column, cell.pooled, &quote!(#name[#index]))
        };
        cells.iter().map(write).collect()
    }

    fn flush_link(&mut self, cell: &Deferred) -> TokenStream {
        let name = cell.name();
        let [up, down] = [(1, 2), (2, 1)]
            .map(|(from, to)| self.operands.link(from, to))
            .map(|link| quote!(take(&mut #name[#link])));
        if cell.pooled {
            return self.output(LINK, cell.column, true, &quote!(#up + #down));
        }
        [(LINK, up), (LINK.reversed(), down)]
            .iter()
            .map(|(site, sum)| self.output(*site, cell.column, false, sum))
            .collect()
    }

    fn nested(&mut self, inner: Loop, body: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let variable = self.operands.depth();
        let (source, unchecked) = self.source(inner);
        self.operands.open(inner);
        let (index, step) = (self.operands.index(variable), format_ident!("step{variable}"));
        let pattern = if matches!(inner.route, Route::Links(_) | Route::Walk(_)) {
            quote!((#index, #step))
        } else {
            index
        };
        let failures = self.failures(variable, unchecked, inner.least);
        // What the conditions read is bound before them, and the rest only once they hold.
        let early = self.operands.take_bindings();
        let guard = (!failures.is_empty()).then(|| quote!(if #(#failures)||* { continue; }));
        let body = body(self);
        let bindings = self.operands.close();
        quote!(for #pattern in #source { #early #guard #bindings #body })
    }

    /// What a loop runs over, and the conditions that its items may still fail.
    fn source(&mut self, Loop { route, domain, .. }: Loop) -> (TokenStream, Domain) {
        let operands = &mut self.operands;
        let only_differs = Domain { differs: domain.differs, ..Domain::PIN };
        let far_side =
            if self.pass.frame.far.is_some_and(|far| far.0 == domain.side) { Side::Any } else { domain.side };
        match route {
            Route::Pin => unreachable!("the pin's loop is the driver's"),
            Route::Mask if domain.joined == 1 => {
                (operands.positions(domain.above, domain.side), only_differs)
            }
            Route::Mask => {
                let set = operands.set(domain.joined & !1, domain.above, domain.side);
                (quote!(R::members(#set)), only_differs)
            }
            Route::Links(from) => {
                operands.needs.links = true;
                let (lower, from) = (from as usize, operands.index(from as usize));

                // What lies above a node that is above the pin is above the pin.
                let implied = domain.side == Side::Above && operands.domain(lower).side == Side::Above;
                let side = if implied { Side::Any } else { operands.near_side(domain.side) };
                (quote!(frame.links(#from)), Domain { side, ..only_differs })
            }
            Route::Far => (quote!(frame.far_slots()), Domain { side: far_side, ..domain }),
            Route::Walk(from) if operands.domain(from as usize).near() => {
                let position = operands.index(from as usize);
                (
                    quote!(frame.spokes(#position)),
                    Domain { joined: domain.joined & !(1 << from), side: far_side, ..domain },
                )
            }
            Route::Walk(from)
                if operands.needs.far_links && domain.far && operands.domain(from as usize).far =>
            {
                let (slot, upward) = (operands.index(from as usize), domain.above >> from & 1 == 1);
                let implied = upward
                    && domain.side == Side::Above
                    && operands.domain(from as usize).side == Side::Above;
                let unchecked = Domain {
                    side: if implied { Side::Any } else { far_side },
                    ..domain.within(!(1 << from))
                };
                (
                    if upward { quote!(frame.far_links_up(#slot)) } else { quote!(frame.far_links(#slot)) },
                    unchecked,
                )
            }
            Route::Walk(from) => {
                let node = operands.node(from as usize);
                let mut steps = if domain.above >> from & 1 == 1 {
                    quote!(graph.upward(#node))
                } else {
                    quote!(graph.steps(#node))
                };
                let floors = members(domain.above & !(1 << from) | u8::from(domain.side == Side::Above));
                if let Some(floor) =
                    greatest(floors.map(|variable| operands.node(variable)).collect::<Vec<_>>().into_iter())
                {
                    steps = quote!(graph.beyond(#steps, #floor));
                }
                let limit = if domain.side == Side::Below { quote!(v0) } else { quote!(usize::MAX) };
                let unchecked = Domain { joined: domain.joined & !(1 << from), ..only_differs };
                if domain.far {
                    let buffer = next("list", &mut self.lists);
                    (quote!(frame.far_among(#steps, #limit, #buffer)), unchecked)
                } else {
                    let differs = domain.differs | u8::from(domain.side == Side::Any);
                    (quote!(graph.ends(#steps, #limit)), Domain { differs, ..unchecked })
                }
            }
        }
    }

    /// The ways in which the variable can fail the conditions.
    fn failures(&mut self, variable: usize, conditions: Domain, least: u8) -> Vec<TokenStream> {
        let operands = &mut self.operands;
        let index = operands.index(variable);
        let mut failures = Vec::new();
        if self.pass.frame.far.is_some_and(|far| least > far.1) {
            let least = number(least);
            failures.push(quote!(frame.shared(#index) < #least));
        }
        let comparisons = [
            (conditions.above | u8::from(conditions.side == Side::Above), quote!(<=)),
            (u8::from(conditions.side == Side::Below), quote!(>=)),
            (conditions.differs, quote!(==)),
        ];
        for (others, operator) in comparisons {
            for other in members(others) {
                let both_near = operands.domain(variable).near() && operands.domain(other).near();
                let [own, other] = [variable, other]
                    .map(|each| if both_near { operands.index(each) } else { operands.node(each) });
                failures.push(quote!(#own #operator #other));
            }
        }
        for anchor in members(conditions.joined) {
            let (row, position) = (operands.row(variable), operands.index(anchor));
            failures.push(quote!(!R::holds(#row, #position)));
        }
        failures
    }
}

fn next(sort: &str, count: &mut usize) -> Ident {
    *count += 1;
    format_ident!("{sort}{}", *count - 1)
}
