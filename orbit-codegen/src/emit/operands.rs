//! Names for what a pass's loops read. Each is bound once, in the outermost loop that can compute it.
//!
//! Variable `i` has the node `vi`. A near one also has the position `pi` among the pin's
//! neighbours, and a far one the slot `si`.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{linear, number};
use crate::decomposition::Plan;
use crate::decomposition::fold::{Site, Weight};
use crate::decomposition::frame::Frame;
use crate::decomposition::nest::{Loop, Polynomial, Route, Rule, ValueId};
use crate::decomposition::passes::Column;
use crate::decomposition::sum::{Domain, Side};
use crate::small_graph::{NodeSet, highest, members};

/// One open loop, and the bindings at its top.
struct Level {
    inner: Loop,
    names: BTreeSet<Ident>,
    bindings: TokenStream,
}

/// What the frame must build beyond its lists of near and far nodes.
#[derive(Default)]
pub(super) struct Needs {
    pub links: bool,
    pub link_counts: bool,
    pub far_links: bool,
    pub near_rows: bool,
    pub far_rows: bool,
    pub near_arcs: bool,
    pub far_arcs: bool,
    /// The lanes that spokes read, and those that they add to.
    pub spoke_reads: Vec<Lane>,
    pub spoke_writes: Vec<Lane>,
}

/// An edge column laid out by step, so that a loop over a node's spokes goes through it in order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Lane {
    pub column: Column,
    /// Whether it holds the value of the arc against the step.
    pub backward: bool,
}

impl Lane {
    /// Its number in a list, to which it is added if need be.
    pub(super) fn place_in(self, lanes: &mut Vec<Self>) -> Literal {
        if !lanes.contains(&self) {
            lanes.push(self);
        }
        number(lanes.iter().take_while(|&&lane| lane != self).count())
    }
}

pub(super) struct Operands<'a> {
    pub plan: &'a Plan,
    /// None outside a pass, where the root's nodes and arc are given.
    pub frame: Option<Frame>,
    pub needs: Needs,
    /// How many buffers the sets in use take.
    pub sets: usize,
    levels: Vec<Level>,
}

impl<'a> Operands<'a> {
    pub(super) fn new(plan: &'a Plan, frame: Option<Frame>) -> Self {
        Self { plan, frame, needs: Needs::default(), sets: 0, levels: Vec::new() }
    }

    pub(super) fn open(&mut self, inner: Loop) {
        self.levels.push(Level { inner, names: BTreeSet::new(), bindings: quote!() });
    }

    /// Ends the innermost loop, and gives its bindings.
    pub(super) fn close(&mut self) -> TokenStream {
        self.levels.pop().map(|level| level.bindings).unwrap_or_default()
    }

    /// The innermost loop's bindings so far.
    pub(super) fn take_bindings(&mut self) -> TokenStream {
        self.levels.last_mut().map(|level| std::mem::take(&mut level.bindings)).unwrap_or_default()
    }

    pub(super) fn depth(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn domain(&self, variable: usize) -> Domain {
        self.levels[variable].inner.domain
    }

    pub(super) fn bind(
        &mut self,
        level: usize,
        name: Ident,
        value: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        if self.levels[level].names.insert(name.clone()) {
            let value = value(self);
            self.levels[level].bindings.extend(quote!(let #name = #value;));
        }
        quote!(#name)
    }

    /// The variable as tables and masks know it: by position, by slot, or else by node.
    pub(super) fn index(&self, variable: usize) -> TokenStream {
        let domain = self.domain(variable);
        let name = format_ident!(
            "{}{variable}",
            if domain.near() {
                "p"
            } else if domain.far {
                "s"
            } else {
                "v"
            }
        );
        quote!(#name)
    }

    pub(super) fn node(&mut self, variable: usize) -> TokenStream {
        let (domain, index) = (self.domain(variable), self.index(variable));
        match () {
            _ if domain.near() => {
                self.bind(variable, format_ident!("v{variable}"), |_| quote!(frame.near_node(#index)))
            }
            _ if domain.far => {
                self.bind(variable, format_ident!("v{variable}"), |_| quote!(frame.far_node(#index)))
            }
            _ => index,
        }
    }

    pub(super) fn arc(&mut self, from: usize, to: usize) -> TokenStream {
        if from > to {
            let forward = self.arc(to, from);
            return quote!(#forward.reversed());
        }
        if self.frame.is_none() {
            return quote!(arc01);
        }
        self.bind(to, format_ident!("arc{from}{to}"), |this| {
            let (index, step) = (this.index(to), format_ident!("step{to}"));
            match this.levels[to].inner.route {
                _ if from == 0 => quote!(frame.near_arc(#index)),
                Route::Links(along) | Route::Walk(along) if along as usize == from => {
                    quote!(graph.arc(#step))
                }
                _ => {
                    let (row, near) = if this.domain(to).near() { (from, to) } else { (to, from) };
                    *if this.domain(row).near() {
                        &mut this.needs.near_arcs
                    } else {
                        &mut this.needs.far_arcs
                    } = true;
                    let (rows, row_index, position) = (this.rows(row), this.index(row), this.index(near));
                    let arc = quote!(#rows.arc(#row_index, #position));
                    if row == from { arc } else { quote!(#arc.reversed()) }
                }
            }
        })
    }

    /// The lane of a column and the step into it, if the site is a spoke that a loop came along.
    pub(super) fn spoke(&self, site: Site, column: Column) -> Option<(Lane, Ident)> {
        let Site::Arc(from, to) = site else { return None };
        let (near, far) = (from.min(to), from.max(to) as usize);
        let along = self.levels[far].inner.route == Route::Walk(near) && self.domain(near as usize).near();
        along.then(|| (Lane { column, backward: from > to && !column.pooled }, format_ident!("step{far}")))
    }

    fn rows(&mut self, variable: usize) -> TokenStream {
        if self.domain(variable).near() {
            (self.needs.links, self.needs.near_rows) = (true, true);
            quote!(masks.near)
        } else {
            self.needs.far_rows = true;
            quote!(masks.far)
        }
    }

    /// The place of the link between two near variables in a table of links.
    pub(super) fn link(&mut self, from: usize, to: usize) -> TokenStream {
        let (rows, row, position) = (self.rows(from), self.index(from), self.index(to));
        self.bind(from.max(to), format_ident!("link{from}{to}"), |_| quote!(#rows.cell(#row, #position)))
    }

    /// The mask of a variable's neighbours among the near nodes.
    pub(super) fn row(&mut self, variable: usize) -> TokenStream {
        let (rows, index) = (self.rows(variable), self.index(variable));
        self.bind(variable, format_ident!("row{variable}"), |_| quote!(#rows.row(#index)))
    }

    /// A side that the frame's near nodes all lie on restricts nothing.
    pub(super) fn near_side(&self, side: Side) -> Side {
        if self.frame.is_some_and(|frame| frame.near == side) { Side::Any } else { side }
    }

    /// The positions on a side of the pin and above some near variables.
    pub(super) fn positions(&mut self, above: NodeSet, side: Side) -> TokenStream {
        let side = self.near_side(side);
        let after = members(above).map(|variable| self.index(variable)).map(|position| quote!(#position + 1));
        let start = greatest(after.chain((side == Side::Above).then(|| quote!(frame.near_below()))))
            .unwrap_or(quote!(0));
        if side == Side::Below {
            quote!(#start..frame.near_below())
        } else {
            quote!(#start..frame.near_count())
        }
    }

    /// Whether the last step to a set is to cut it to a range, rather than to intersect it with a row.
    fn ends_by_clipping(&self, anchors: NodeSet, above: NodeSet, side: Side) -> bool {
        highest(above) >= highest(anchors)
            || anchors.count_ones() == 1 && (above != 0 || self.near_side(side) != Side::Any)
    }

    /// The near nodes that are joined to all `anchors` and lie in a range.
    pub(super) fn set(&mut self, anchors: NodeSet, above: NodeSet, side: Side) -> TokenStream {
        let Some(last) = highest(anchors) else { return quote!(masks.all()) };
        let side = self.near_side(side);
        let level = highest(anchors | above).unwrap_or(0);
        let word = |prefix: &str, set| {
            if set == 0 {
                String::new()
            } else {
                members(set).fold(prefix.to_owned(), |word, variable| format!("{word}{variable}"))
            }
        };
        let name = format_ident!(
            "{}{}{}",
            word("with", anchors),
            word("_above", above),
            ["", "_high", "_low"][side as usize]
        );
        self.bind(level, name, |this| {
            let (operation, parent, operand) = if !this.ends_by_clipping(anchors, above, side) {
                (quote!(narrow), this.set(anchors & !(1 << last), above, side), this.row(last))
            } else if level > last || anchors.count_ones() > 1 {
                (
                    quote!(clip),
                    this.set(anchors, above & !(1 << level), side),
                    this.positions(1 << level, Side::Any),
                )
            } else {
                (quote!(clip), this.set(anchors, 0, Side::Any), this.positions(above, side))
            };
            let buffer = format_ident!("set{}", this.sets);
            this.sets += 1;
            quote!(R::#operation(#buffer, #parent, #operand))
        })
    }

    fn size(&mut self, Domain { joined, above, side, .. }: Domain) -> TokenStream {
        let anchors = joined & !1;
        let Some(last) = highest(anchors) else {
            let positions = self.positions(above, side);
            return quote!((#positions).len());
        };
        if self.ends_by_clipping(anchors, above, side) {
            let set = self.set(anchors, above, side);
            quote!(R::size(#set))
        } else if anchors == 1 << last && self.domain(last).far {
            let slot = self.index(last);
            quote!(frame.shared(#slot))
        } else if anchors == 1 << last {
            (self.needs.links, self.needs.link_counts) = (true, true);
            let position = self.index(last);
            quote!(frame.linked(#position))
        } else {
            let (parent, row) = (self.set(anchors & !(1 << last), above, side), self.row(last));
            quote!(R::overlap(#parent, #row))
        }
    }

    /// An earlier pass's result, read from `sums`.
    pub(super) fn weight(&mut self, weight: Weight) -> TokenStream {
        let Some(&column) = self.plan.columns.get(&weight.marginal) else {
            let node = self.node(highest(weight.site.set()).unwrap_or(0));
            return quote!(W::of(graph.degree(#node)));
        };
        let (pass, index) = (number(column.pass), number(column.index));
        let source = &self.plan.passes[column.pass];
        if let Some((lane, step)) = self.spoke(weight.site, column) {
            let (place, half) =
                (lane.place_in(&mut self.needs.spoke_reads), weight.symmetric.then(|| quote!(.half())));
            quote!(spoke_reads[#step][#place] #half)
        } else if let Site::Arc(from, to) = weight.site {
            let (from, to, width) = (from as usize, to as usize, number(source.edge_columns));
            let table = self.bind(
                0,
                format_ident!("edges{}", column.pass),
                |_| quote!(sums[#pass].edge_rows::<#width>()),
            );
            let (low, high) = (from.min(to), from.max(to));
            let forward = self.arc(low, high);
            let row = self.bind(
                high,
                format_ident!("edges{}_at{low}{high}", column.pass),
                |_| quote!(&#table[#forward.edge()]),
            );
            let arc = self.arc(from, to);
            match (column.pooled, weight.symmetric) {
                (true, true) => quote!(#row[#index].half()),
                (true, false) => quote!(#row[#index]),
                (false, _) => quote!(#row[#index + #arc.direction()]),
            }
        } else {
            let (variable, width) = (highest(weight.site.set()).unwrap_or(0), number(source.node_columns));
            let table = self.bind(
                0,
                format_ident!("nodes{}", column.pass),
                |_| quote!(sums[#pass].node_rows::<#width>()),
            );
            let node = self.node(variable);
            let row = self.bind(
                variable,
                format_ident!("nodes{}_at{variable}", column.pass),
                |_| quote!(&#table[#node]),
            );
            quote!(#row[#index])
        }
    }

    /// Requests the rows that a loop over the pin's own edges will read some steps later.
    pub(super) fn prefetches(&self) -> TokenStream {
        let read = |table: &str, at: &str| {
            let passes = (0..self.plan.passes.len())
                .filter(|pass| self.levels[1].names.contains(&format_ident!("{table}{pass}_at{at}")));
            passes.map(|pass| format_ident!("{table}{pass}")).collect::<Vec<_>>()
        };
        let (nodes, edges) = (read("nodes", "1"), read("edges", "01"));
        quote! {
            if let Some((node, edge)) = frame.ahead_of_near(p1) {
                #(prefetch(#nodes, node);)*
                #(prefetch(#edges, edge);)*
            }
        }
    }

    pub(super) fn name(&self, id: ValueId) -> Ident {
        let kind = match self.plan.nests[id].rule {
            Rule::Weight(_) => "weight",
            Rule::Size(_) => "size",
            Rule::Sum(_) => "sum",
            Rule::Table(..) => "table",
            Rule::Entry(_) => "entry",
        };
        format_ident!("{kind}{}", id.0)
    }

    pub(super) fn value(&mut self, id: ValueId) -> TokenStream {
        let (value, name) = (&self.plan.nests[id], self.name(id));
        let level = self.plan.nests[value.scope].len() - 1;
        match value.rule {
            Rule::Weight(weight) => self.bind(level, name, |this| this.weight(weight)),
            Rule::Size(domain) => self.bind(level, name, |this| {
                let size = this.size(domain);
                quote!(W::of(#size))
            }),
            Rule::Entry(table) => {
                let (table, key) = (self.name(table), self.index(level));
                self.bind(level, name, |_| quote!(#table[#key]))
            }
            Rule::Sum(_) | Rule::Table(..) => quote!(#name),
        }
    }

    pub(super) fn polynomial(&mut self, polynomial: &Polynomial) -> TokenStream {
        let term = |(values, &coefficient): (&Vec<ValueId>, &i64)| {
            (values.iter().map(|&value| self.value(value)).collect(), coefficient)
        };
        linear(polynomial.0.iter().map(term).collect::<Vec<_>>())
    }
}

pub(super) fn greatest(values: impl Iterator<Item = TokenStream>) -> Option<TokenStream> {
    values.reduce(|a, b| quote!(usize::max(#a, #b)))
}
