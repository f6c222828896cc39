//! The tables that a pass fills once for each pin.
//!
//! Those that one loop fills are the columns of one array, so that its body touches one cache
//! line and checks one index.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::number;
use crate::decomposition::fold::Site;
use crate::decomposition::nest::{ScopeId, ValueId};

/// What a table has a row for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rows {
    Near,
    Far,
    Links,
}

/// An output column that is summed locally, and written once for each pin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Deferred {
    /// With variable 1 standing for the row's node, and 2 for a link's other end.
    pub site: Site,
    pub column: usize,
    pub pooled: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Local {
    Table(ValueId),
    Output(Deferred),
    /// An output that has been written.
    Flushed,
}

/// A column of an array.
#[derive(Clone)]
pub(super) struct Place(Ident, usize);

impl Place {
    pub(super) fn at(&self, row: &TokenStream) -> TokenStream {
        let (array, column) = (&self.0, number(self.1));
        quote!(#array[#row][#column])
    }
}

/// Each array's rows, the loop that fills it, and its columns.
#[derive(Default)]
pub(super) struct Locals(Vec<(Rows, ScopeId, Vec<Local>)>);

impl Locals {
    fn name(&self, array: usize) -> Ident {
        format_ident!("at_{}{array}", ["near", "far", "link"][self.0[array].0 as usize])
    }

    /// Where a local is, which on first mention is beside the others that `filler` fills.
    pub(super) fn place(&mut self, rows: Rows, filler: ScopeId, local: Local) -> Place {
        let known = self.0.iter().position(|array| array.0 == rows && array.2.contains(&local));
        let array = known
            .or(self.0.iter().position(|array| (array.0, array.1) == (rows, filler)))
            .unwrap_or(self.0.len());
        if array == self.0.len() {
            self.0.push((rows, filler, Vec::new()));
        }
        let columns = &mut self.0[array].2;
        columns.extend(known.is_none().then_some(local));
        let column = columns.iter().take_while(|&&other| other != local).count();
        Place(self.name(array), column)
    }

    /// The outputs summed so far, for the caller to write. Later additions go to new columns.
    pub(super) fn flush(&mut self, rows: Rows) -> Vec<(Deferred, Place)> {
        let mut deferred = Vec::new();
        for array in 0..self.0.len() {
            let (name, (sort, _, columns)) = (self.name(array), &mut self.0[array]);
            for (column, local) in columns.iter_mut().enumerate().filter(|_| *sort == rows) {
                if let Local::Output(output) = *local {
                    deferred.push((output, Place(name.clone(), column)));
                    *local = Local::Flushed;
                }
            }
        }
        deferred
    }

    pub(super) fn has(&self, rows: Rows) -> bool {
        self.0.iter().any(|array| array.0 == rows)
    }

    pub(super) fn declarations(&self) -> TokenStream {
        let mut tokens = quote!();
        for (pool, of_links) in [(quote!(dense), false), (quote!(tidy), true)] {
            let arrays: Vec<_> =
                (0..self.0.len()).filter(|&array| (self.0[array].0 == Rows::Links) == of_links).collect();
            let names = arrays.iter().map(|&array| self.name(array));
            tokens.extend((!arrays.is_empty()).then(|| quote!(let [#(#names),*] = scratch.#pool.take();)));
            for array in arrays {
                let (name, columns) = (self.name(array), number(self.0[array].2.len()));
                tokens.extend(match self.0[array].0 {
                    Rows::Near => quote!(let #name = #name.zeroed::<_, #columns>(frame.positions());),
                    Rows::Far => quote!(let #name = #name.zeroed::<_, #columns>(frame.slots());),
                    Rows::Links => quote!(let #name = #name.borrow::<#columns>(masks.links());),
                });
            }
        }
        tokens
    }
}
