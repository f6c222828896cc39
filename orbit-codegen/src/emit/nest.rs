//! The body of a pass: its loops, accumulators and additions.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::locals::{Deferred, Local, Place, Rows};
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

struct Printer<'a> {
    operands: Operands<'a>,
    pass: &'a Pass,

    /// How many buffers of each sort are in use.
    sparse: usize,
    lists: usize,
    marks: usize,
}

pub(super) fn body(plan: &Plan, index: usize) -> (TokenStream, Needs) {
    let pass = &plan.passes[index];
    let operands = Operands::new(plan, Some(pass.frame));
    let mut printer = Printer { operands, pass, sparse: 0, lists: 0, marks: 0 };
    printer.operands.open(Loop::PIN);
    let block = Block::of(&plan.nests, pass);
    printer.operands.needs.far_links = far_walks(&block, &mut vec![Loop::PIN]) > 1;
    let steps = printer.block(&block);
    let (flush, declarations) = (printer.flush(), printer.operands.locals.declarations());
    let bindings = printer.operands.close();
    let counts = [
        ("sparse", printer.sparse),
        ("list", printer.lists),
        ("marks", printer.marks),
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

    fn declare(&mut self, id: ValueId) -> TokenStream {
        let name = self.operands.name(id);
        let Rule::Table(key, _) = self.operands.plan.nests[id].rule else {
            return quote!(let mut #name = W::ZERO;);
        };
        let length = match key {
            _ if self.operands.dense(id).is_some() => return quote!(),
            _ if key.near() => quote!(frame.near_count()),
            _ if key.far => quote!(frame.far_slots().end),
            _ => quote!(graph.node_count()),
        };
        let buffer = next("sparse", &mut self.sparse);
        quote!(let mut #name = #buffer.zeroed(#length);)
    }

    fn addition(&mut self, &(sink, statement): &Addition) -> TokenStream {
        let addend = self.operands.polynomial(&statement.addend);
        let cell = match (sink, statement.target) {
            (Sink::Value(id), Target::Key(key)) => {
                let (name, key) = (self.operands.name(id), self.operands.index(key as usize));
                let Some(place) = self.operands.dense(id) else { return quote!(#name.add(#key, #addend);) };
                place.at(&key)
            }
            (Sink::Value(id), _) => self.operands.name(id).into_token_stream(),
            (Sink::Marginal(id), Target::Output { site, pooled }) => {
                let column = self.operands.plan.columns[&id];
                if let Some((lane, step)) = self.operands.spoke(site, column) {
                    let place = lane.place_in(&mut self.operands.needs.spoke_writes);
                    return quote!(edges.add(spoke_row(#step) + #place, #addend););
                }
                let Some((rows, site, row)) = self.local_row(site) else {
                    return self.output(site, column.index, pooled, &addend);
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

    /// The loops that write the deferred outputs.
    fn flush(&mut self) -> TokenStream {
        let every = |route, joined, above, far| Loop {
            route,
            domain: Domain { joined, above, far, ..Domain::PIN },
            least: 0,
        };
        let mut loops = quote!();
        for (rows, outer) in
            [(Rows::Near, every(Route::Mask, 1, 0, false)), (Rows::Far, every(Route::Far, 0, 0, true))]
        {
            let deferred = self.operands.locals.deferred(rows);
            let write = |this: &mut Self| {
                let row = this.operands.index(1);
                deferred
                    .iter()
                    .map(|(cell, place)| this.output(cell.site, cell.column, cell.pooled, &place.at(&row)))
                    .collect()
            };
            loops.extend((!deferred.is_empty()).then(|| self.nested(outer, write)));
        }
        let deferred = self.operands.locals.deferred(Rows::Links);
        let write =
            |this: &mut Self| deferred.iter().map(|(cell, place)| this.flush_link(cell, place)).collect();
        let links = |this: &mut Self| this.nested(every(Route::Links(1), 3, 2, false), write);
        loops.extend((!deferred.is_empty()).then(|| self.nested(every(Route::Mask, 1, 0, false), links)));
        loops
    }

    fn flush_link(&mut self, cell: &Deferred, place: &Place) -> TokenStream {
        let [up, down] = [(1, 2), (2, 1)]
            .map(|(from, to)| place.at(&self.operands.link(from, to)))
            .map(|sum| quote!(take(&mut #sum)));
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
        let (mut source, mut unchecked) = self.source(inner);
        self.sift_by_marks(inner, &mut source, &mut unchecked);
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

    /// Keeps a walk to the far nodes of an outer near variable by marking those once, which beats a branch on each one's mask.
    fn sift_by_marks(&mut self, inner: Loop, source: &mut TokenStream, unchecked: &mut Domain) {
        let Route::Walk(from) = inner.route else { return };
        let Some(anchor) = members(unchecked.joined).find(|&anchor| anchor < from as usize) else { return };
        let (position, count) = (self.operands.index(anchor), &mut self.marks);
        let marks = self.operands.bind(anchor, format_ident!("beside{anchor}"), |_| {
            let buffer = next("marks", count);
            quote!(#buffer.mark(frame.far_slots().end, frame.spokes(#position)))
        });
        let buffer = next("list", &mut self.lists);
        *source = quote!(#marks.among(#source, #buffer));
        unchecked.joined &= !(1 << anchor);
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
