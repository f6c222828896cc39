//! The body of a pass: its loops, accumulators and additions.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::locals::{Deferred, Local, Place, Rows};
use super::operands::{Needs, Operands};
use super::outputs::{Cell, Outputs};
use super::{number, prefetches};
use crate::decomposition::Plan;
use crate::decomposition::fold::Site;
use crate::decomposition::lack::Lack;
use crate::decomposition::nest::{Loop, Route, Rule, ValueId};
use crate::decomposition::passes::Pass;
use crate::decomposition::schedule::{Addition, Block, Sink, Step};
use crate::decomposition::sum::{Domain, Side, Target};
use crate::decomposition::weighing::{weighed_tables, weighing};
use crate::small_graph::{highest, members};

const LINK: Site = Site::Arc(1, 2);

struct Printer<'a> {
    operands: Operands<'a>,
    pass: &'a Pass,
    /// The tables that need no clearing.
    overwritten: BTreeSet<ValueId>,
    /// Those of them that are added up over masks, and the buffers that hold them for it.
    weighed: BTreeMap<ValueId, Ident>,
}

/// Printing a pass with slots shows whether it could do without.
pub(super) fn body(plan: &Plan, index: usize) -> (TokenStream, Needs) {
    let with_slots = print(plan, index, false);
    let is_one_sided =
        plan.passes[index].frame.far.is_some_and(|(side, least)| side != Side::Any && least <= 2);
    if is_one_sided && !with_slots.1.slots { print(plan, index, true) } else { with_slots }
}

fn print(plan: &Plan, index: usize, visits: bool) -> (TokenStream, Needs) {
    let pass = &plan.passes[index];
    let mut operands = Operands::new(plan, Some(pass.frame));
    operands.needs.visits = visits;
    let (block, overwritten) = (Block::of(&plan.nests, pass), pass.overwritten_tables(&plan.nests));
    let weighed = weighed_tables(&plan.nests, &overwritten, &block);
    let weighed = weighed.into_iter().map(|table| (table, operands.buffer("sizes"))).collect();
    let mut printer = Printer { operands, pass, overwritten, weighed };
    printer.operands.open(Loop::PIN);
    printer.operands.needs.far_links = far_walks(&block, &mut vec![Loop::PIN]) > 1;
    printer.operands.needs.cycles = Lack::Cycles.idles(&plan.nests, &block);
    let steps = printer.block(&block, Vec::new());
    let (flush, declarations) = (printer.flush(), printer.operands.locals.declarations());
    let bindings = printer.operands.close();
    let buffers = printer.operands.buffers.iter().map(|(pool, &count)| {
        let (names, pool) = ((0..count).map(|index| format_ident!("{pool}{index}")), format_ident!("{pool}"));
        quote!(let [#(#names),*] = scratch.#pool.take();)
    });
    let mut needs = printer.operands.needs;
    needs.slots |= needs.far_rows || printer.operands.locals.has(Rows::Far);
    let [reads, writes, index, columns] =
        [needs.spoke_reads.len(), needs.spoke_writes.len(), index, pass.edge_columns].map(number);
    let reads = (!needs.spoke_reads.is_empty())
        .then(|| quote!(let spoke_reads = graph.step_rows::<W, #reads>(&sums[#index]);));
    let writes = (needs.spoke_writes.len() + needs.walk_writes.len() > 0)
        .then(|| quote!(let (spoke_rows, lanes) = (#columns * graph.edge_count(), #writes);));
    let requests = pass.frame.far.map(|_| prefetches::at_pin(pass, &needs));
    (
        quote!(let v0 = frame.pin(); #reads #writes #(#buffers)* #bindings #requests #declarations #steps #flush),
        needs,
    )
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
    /// A loop's body, which also writes some outputs that earlier loops summed for its node.
    fn block(&mut self, block: &Block, deferred: Vec<(Deferred, Place)>) -> TokenStream {
        let mut tokens: TokenStream = block.accumulators.iter().map(|&id| self.declare(id)).collect();
        let mut outputs = Outputs::default();
        for (place, step) in block.steps.iter().enumerate() {
            tokens.extend(match step {
                Step::Add(addition) => self.addition(addition, &mut outputs),
                Step::Loop(inner, body) => {
                    let deferred = self.deferred_to(*inner, &block.steps[place + 1..]);
                    self.nested(*inner, body, deferred)
                }
            });
        }
        for (cell, place) in deferred {
            let addend = place.at(&self.operands.index(1));
            self.output(cell, addend, &mut outputs);
        }
        let outputs = outputs.print(self.operands.depth() == 2);
        quote!(#tokens #outputs)
    }

    /// The outputs that a loop takes on, if it is the last to visit all near nodes or all far nodes.
    fn deferred_to(&mut self, inner: Loop, later: &[Step]) -> Vec<(Deferred, Place)> {
        let hosts = |other: Loop| other.route == inner.route && self.operands.visits_all(other);
        let is_last = || !later.iter().any(|step| matches!(step, Step::Loop(other, _) if hosts(*other)));
        if self.operands.depth() > 1 || !hosts(inner) || !is_last() {
            return Vec::new();
        }
        self.operands.locals.flush(if inner.domain.far { Rows::Far } else { Rows::Near })
    }

    fn nested(&mut self, inner: Loop, block: &Block, deferred: Vec<(Deferred, Place)>) -> TokenStream {
        if let Some((sum, table)) = weighing(&self.operands.plan.nests, &self.overwritten, inner, block) {
            let Domain { joined, above, side, .. } = inner.domain;
            let (set, sizes) = (self.operands.set(joined & !1, above, side), &self.weighed[&table]);
            let sum = self.operands.name(sum);
            return quote!(#sum += W::of(R::weigh(#sizes, #set)););
        }
        let blanks = self.ignores_blanks(block);
        let (head, mut skips) = self.operands.head(inner, blanks);
        if deferred.is_empty() {
            skips.extend(self.idle_when(inner, block));
        }
        // What the conditions read is bound before them, and the rest only once they hold.
        let early = self.operands.take_bindings();
        let guard = (!skips.is_empty()).then(|| quote!(if #(#skips)||* { continue; }));
        let body = self.block(block, deferred);
        let ahead = prefetches::in_loop(&mut self.operands, self.pass, inner, block);
        let bindings = self.operands.close();
        quote!(#head { #early #guard #bindings #ahead #body })
    }

    /// Whether the body of the next loop is short, and harmless at the blank slot.
    fn ignores_blanks(&mut self, block: &Block) -> bool {
        let (variable, nests) = (self.operands.depth(), &self.operands.plan.nests);
        block.steps.iter().all(|step| match *step {
            Step::Add(addition @ (Sink::Value(id), statement)) => {
                statement.target == Target::Key(variable as u8) && self.operands.dense(id).is_some()
                    || statement.target == Target::Scalar
                        && Lack::NearNeighbours(variable).is_idle(nests, &addition)
            }
            _ => false,
        })
    }

    /// A cheap test under which a loop over the pin's neighbours has nothing to do at one.
    fn idle_when(&mut self, inner: Loop, block: &Block) -> Option<TokenStream> {
        let (nests, operands) = (&self.operands.plan.nests, &mut self.operands);
        if operands.depth() != 2
            || !inner.domain.near()
            || block.steps.iter().all(|step| matches!(step, Step::Add(_)))
        {
            None
        } else if Lack::HigherLinks(1).idles(nests, block) {
            operands.needs.links = true;
            Some(quote!(frame.links(p1).is_empty()))
        } else if Lack::NearNeighbours(1).idles(nests, block) {
            (operands.needs.links, operands.needs.link_counts) = (true, true);
            Some(quote!(frame.linked(p1) == 0))
        } else {
            None
        }
    }

    fn declare(&mut self, id: ValueId) -> TokenStream {
        let name = self.operands.name(id);
        let Rule::Table(key, _) = self.operands.plan.nests[id].rule else {
            return quote!(let mut #name = W::ZERO;);
        };
        let keys = match key {
            _ if self.operands.dense(id).is_some() => return quote!(),
            _ if key.near() => quote!(frame.positions()),
            _ if key.far => {
                self.operands.needs.slots = true;
                quote!(frame.slots())
            }
            _ => quote!(graph.nodes()),
        };
        if self.overwritten.contains(&id) {
            let buffer = self.operands.buffer("stale");
            return quote!(let #name = #buffer.stale(#keys););
        }
        let buffer = self.operands.buffer("sparse");
        quote!(let mut #name = #buffer.zeroed(#keys);)
    }

    fn addition(&mut self, &(sink, statement): &Addition, outputs: &mut Outputs) -> TokenStream {
        let addend = self.operands.polynomial(&statement.addend);
        let cell = match (sink, statement.target) {
            (Sink::Value(id), Target::Key(key)) => {
                let (name, key) = (self.operands.name(id), self.operands.index(key as usize));
                match self.operands.dense(id) {
                    Some(place) => place.at(&key),
                    None if self.overwritten.contains(&id) => {
                        let note = self
                            .weighed
                            .get(&id)
                            .map(|sizes| quote!(R::note(#sizes, #key, #addend.get() as u32);));
                        return quote!(#name[#key] = #addend; #note);
                    }
                    None => return quote!(#name.add(#key, #addend);),
                }
            }
            (Sink::Value(id), _) => self.operands.name(id).into_token_stream(),
            (Sink::Marginal(id), Target::Output { site, pooled }) => {
                let column = self.operands.plan.columns[&id];
                if let Some((lane, step)) = self.operands.lane(site, column, true) {
                    let column = lane.place_in(&mut self.operands.needs.spoke_writes);
                    let cell = Cell { column, by_direction: None, addend };
                    outputs.add("edges", quote!(spoke_rows + lanes * #step.get()), [cell]);
                    return quote!();
                }
                if let Some((lane, step)) = self.operands.lane(site, column, false) {
                    let place = number(lane.place_in(&mut self.operands.needs.walk_writes));
                    let start = quote!(spoke_rows + (lanes + #place) * 2 * graph.edge_count() + #step.get());
                    outputs.add("edges", start, [Cell { column: 0, by_direction: None, addend }]);
                    return quote!();
                }
                let Some((rows, site, row)) = self.local_row(site) else {
                    self.output(Deferred { site, column: column.index, pooled }, addend, outputs);
                    return quote!();
                };
                let output = Local::Output(Deferred { site, column: column.index, pooled });
                self.operands.locals.place(rows, statement.scope, output).at(&row)
            }
            (Sink::Marginal(id), _) => unreachable!("marginal {} has no output", id.0),
        };
        quote!(#cell += #addend;)
    }

    /// The local row that stands in for a site which one pin reaches many times.
    fn local_row(&mut self, site: Site) -> Option<(Rows, Site, TokenStream)> {
        let last = highest(site.set()).filter(|&last| last > 1)?;
        let (domain, alone) = (self.operands.domain(last), site.set() & !1 == 1 << last);
        match site {
            _ if alone && domain.near() => {
                Some((Rows::Near, site.map(|variable| variable.min(1)), self.operands.index(last)))
            }
            Site::Node(_) if domain.far => Some((Rows::Far, Site::Node(1), self.operands.index(last))),
            Site::Arc(from, to)
                if last > 2 && members(site.set()).all(|end| self.operands.domain(end).near()) =>
            {
                Some((Rows::Links, LINK, self.operands.link(from as usize, to as usize)))
            }
            _ => None,
        }
    }

    fn output(
        &mut self,
        Deferred { site, column, pooled }: Deferred,
        addend: TokenStream,
        outputs: &mut Outputs,
    ) {
        if let Site::Arc(from, to) = site {
            let (from, to, width) = (from as usize, to as usize, number(self.pass.edge_columns));
            let (arc, by_direction) = (
                self.operands.arc(from.min(to), from.max(to)),
                (!pooled).then(|| self.operands.arc(from, to)),
            );
            outputs.add("edges", quote!(#width * #arc.edge()), [Cell { column, by_direction, addend }]);
        } else {
            let (node, width) =
                (self.operands.node(highest(site.set()).unwrap_or(0)), number(self.pass.node_columns));
            outputs.add("nodes", quote!(#width * #node.get()), [Cell { column, by_direction: None, addend }]);
        }
    }

    /// The loops that write the deferred outputs which no other loop took on.
    fn flush(&mut self) -> TokenStream {
        let every = |route, joined, above, far| Loop {
            route,
            domain: Domain { joined, above, far, ..Domain::PIN },
            least: 0,
        };
        let (near, empty) =
            (every(Route::Mask, 1, 0, false), Block { accumulators: Vec::new(), steps: Vec::new() });
        let mut loops = quote!();
        for (rows, outer) in [(Rows::Near, near), (Rows::Far, every(Route::Far, 0, 0, true))] {
            let deferred = self.operands.locals.flush(rows);
            loops.extend((!deferred.is_empty()).then(|| self.nested(outer, &empty, deferred)));
        }
        let deferred = self.operands.locals.flush(Rows::Links);
        if !deferred.is_empty() {
            let [outer, inner] =
                [near, every(Route::Links(1), 3, 2, false)].map(|each| self.operands.head(each, false).0);
            let mut outputs = Outputs::default();
            deferred.iter().for_each(|(cell, place)| self.flush_link(*cell, place, &mut outputs));
            let (outputs, at_link, at_near) =
                (outputs.print(true), self.operands.close(), self.operands.close());
            loops.extend(quote!(#outer { #at_near #inner { #at_link #outputs } }));
        }
        loops
    }

    fn flush_link(&mut self, cell: Deferred, place: &Place, outputs: &mut Outputs) {
        let [up, down] = [(1, 2), (2, 1)]
            .map(|(from, to)| place.at(&self.operands.link(from, to)))
            .map(|sum| quote!(take(&mut #sum)));
        if cell.pooled {
            return self.output(cell, quote!(#up + #down), outputs);
        }
        self.output(cell, up, outputs);
        self.output(Deferred { site: LINK.reversed(), ..cell }, down, outputs);
    }
}
