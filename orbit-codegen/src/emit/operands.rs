//! Names for what a pass's loops read. Each is bound once, in the outermost loop that can compute it.
//!
//! Variable `i` has the node `vi`. A near one also has the position `pi` among the pin's
//! neighbours, and a far one the slot `si`.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::locals::{Local, Locals, Place, Rows};
use super::{linear, number};
use crate::decomposition::Plan;
use crate::decomposition::fold::{Site, Weight};
use crate::decomposition::frame::Frame;
use crate::decomposition::nest::{Loop, Polynomial, Route, Rule, ValueId};
use crate::decomposition::passes::Column;
use crate::decomposition::sum::Domain;
use crate::small_graph::highest;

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
    /// Whether the far nodes must have slots.
    pub slots: bool,
    /// Whether they go without, and are only counted.
    pub visits: bool,
    pub near_rows: bool,
    pub far_rows: bool,
    pub near_arcs: bool,
    pub far_arcs: bool,
    /// Whether a pin without links and far nodes can be skipped.
    pub cycles: bool,
    /// Whether the far nodes' own lists are walked.
    pub far_lists: bool,
    /// The earlier passes whose rows are read at the pin's edges.
    pub near_edge_rows: BTreeSet<usize>,
    /// The lanes that spokes read, and those that they add to.
    pub spoke_reads: Vec<Lane>,
    pub spoke_writes: Vec<Lane>,
    /// The lanes that walks from far nodes add to.
    pub walk_writes: Vec<Lane>,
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
    pub(super) fn place_in(self, lanes: &mut Vec<Self>) -> usize {
        if !lanes.contains(&self) {
            lanes.push(self);
        }
        lanes.iter().take_while(|&&lane| lane != self).count()
    }
}

pub(super) struct Operands<'a> {
    pub plan: &'a Plan,
    /// None outside a pass, where the root's nodes and arc are given.
    pub frame: Option<Frame>,
    pub needs: Needs,
    pub locals: Locals,
    /// How many are in use from each pool of the scratch.
    pub buffers: BTreeMap<&'static str, usize>,
    levels: Vec<Level>,
}

impl<'a> Operands<'a> {
    pub(super) fn new(plan: &'a Plan, frame: Option<Frame>) -> Self {
        Self {
            plan,
            frame,
            needs: Needs::default(),
            locals: Locals::default(),
            buffers: BTreeMap::new(),
            levels: Vec::new(),
        }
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

    /// The name of one more buffer from a pool.
    pub(super) fn buffer(&mut self, pool: &'static str) -> Ident {
        let count = self.buffers.entry(pool).or_default();
        *count += 1;
        format_ident!("{pool}{}", *count - 1)
    }

    pub(super) fn is_bound(&self, level: usize, name: &Ident) -> bool {
        self.levels[level].names.contains(name)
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
            } else if domain.far && !self.needs.visits {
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
            _ if domain.far && !self.needs.visits => {
                self.bind(variable, format_ident!("v{variable}"), |_| quote!(frame.far_node(#index)))
            }
            _ => index,
        }
    }

    /// How many near nodes a far variable is joined to.
    pub(super) fn shared(&self, variable: usize) -> TokenStream {
        let index = self.index(variable);
        if self.needs.visits { quote!(frame.visits_to(#index)) } else { quote!(frame.shared(#index)) }
    }

    pub(super) fn arc(&mut self, from: usize, to: usize) -> TokenStream {
        if from > to {
            let forward = self.arc(to, from);
            return quote!(#forward.reversed());
        }
        if self.frame.is_none() {
            return quote!(arc01);
        }
        let name = format_ident!("arc{from}{to}");
        if self.levels[to].inner.route == Route::Links(from as u8) {
            return quote!(#name);
        }
        self.bind(to, name, |this| {
            let (index, step) = (this.index(to), format_ident!("step{to}"));
            match this.levels[to].inner.route {
                _ if from == 0 => quote!(frame.near_arc(#index)),
                Route::Walk(along) if along as usize == from => {
                    quote!(graph.arc(#step))
                }
                _ => {
                    let (row, near) = if this.domain(to).near() { (from, to) } else { (to, from) };
                    *if this.domain(row).near() {
                        &mut this.needs.near_arcs
                    } else {
                        &mut this.needs.far_arcs
                    } = true;
                    let (arc, row_index, position) =
                        (format_ident!("{}_arc", this.rows(row)), this.index(row), this.index(near));
                    let arc = quote!(masks.#arc(#row_index, #position));
                    if row == from { arc } else { quote!(#arc.reversed()) }
                }
            }
        })
    }

    /// The lane of a column and the step into it, if a loop walked along the site, from a near node or not.
    pub(super) fn lane(&self, site: Site, column: Column, near: bool) -> Option<(Lane, Ident)> {
        let Site::Arc(from, to) = site else { return None };
        let (start, end) = (from.min(to), from.max(to) as usize);
        let along = self.frame.is_some()
            && self.levels[end].inner.route == Route::Walk(start)
            && self.domain(start as usize).near() == near;
        along.then(|| (Lane { column, backward: from > to && !column.pooled }, format_ident!("step{end}")))
    }

    /// An earlier pass's result, read from `sums`.
    pub(super) fn weight(&mut self, weight: Weight) -> TokenStream {
        let Some(&column) = self.plan.columns.get(&weight.marginal) else {
            let node = self.node(highest(weight.site.set()).unwrap_or(0));
            return quote!(W::of(graph.degree(#node)));
        };
        let (pass, index) = (number(column.pass), number(column.index));
        let source = &self.plan.passes[column.pass];
        if let Some((lane, step)) = self.lane(weight.site, column, true) {
            let (place, half) = (
                number(lane.place_in(&mut self.needs.spoke_reads)),
                weight.symmetric.then(|| quote!(.half())),
            );
            quote!(spoke_reads[#step][#place] #half)
        } else if let Site::Arc(from, to) = weight.site {
            let (from, to, width) = (from as usize, to as usize, number(source.edge_columns));
            let table = self.bind(
                0,
                format_ident!("edges{}", column.pass),
                |_| quote!(graph.edge_rows::<W, #width>(&sums[#pass])),
            );
            let (low, high) = (from.min(to), from.max(to));
            self.needs.near_edge_rows.extend((low == 0).then_some(column.pass));
            let forward = self.arc(low, high);
            let row = self.bind(
                high,
                format_ident!("edges{}_at{low}{high}", column.pass),
                |_| quote!(&#table[#forward]),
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
                |_| quote!(graph.node_rows::<W, #width>(&sums[#pass])),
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

    /// The place of a table that is filled once for each pin. Any other keeps a list of its entries in use.
    pub(super) fn dense(&mut self, id: ValueId) -> Option<Place> {
        let value = &self.plan.nests[id];
        let Rule::Table(key, statements) = &value.rule else { return None };
        let rows = [(key.near(), Rows::Near), (key.far, Rows::Far)].into_iter().find(|sort| sort.0)?.1;
        let filler = statements
            .iter()
            .map(|statement| statement.scope)
            .max_by_key(|&scope| self.plan.nests[scope].len())?;
        (self.plan.nests[value.scope].len() == 1).then(|| self.locals.place(rows, filler, Local::Table(id)))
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
                let (place, table, key) = (self.dense(table), self.name(table), self.index(level));
                self.bind(level, name, |_| place.map_or(quote!(#table[#key]), |place| place.at(&key)))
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
