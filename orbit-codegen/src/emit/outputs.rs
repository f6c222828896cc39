//! A loop body's additions to the pass's output. Those to one row are made together, after one look-up.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::number;

/// One addition. If it has an arc, it goes to its column or the next, by that arc's direction.
pub(super) struct Cell {
    pub column: usize,
    pub by_direction: Option<TokenStream>,
    pub addend: TokenStream,
}

struct Row {
    tally: &'static str,
    start: TokenStream,
    name: String,
    cells: Vec<Cell>,
}

#[derive(Default)]
pub(super) struct Outputs(Vec<Row>);

impl Outputs {
    /// Adds to the row of a tally that starts at this cell.
    pub(super) fn add(
        &mut self,
        tally: &'static str,
        start: TokenStream,
        cells: impl IntoIterator<Item = Cell>,
    ) {
        let name = start.to_string();
        match self.0.iter_mut().find(|row| row.tally == tally && row.name == name) {
            Some(row) => row.cells.extend(cells),
            None => self.0.push(Row { tally, start, name, cells: Vec::from_iter(cells) }),
        }
    }

    /// With `spare_zeros`, a row is not touched if nothing would change, which may save a cache miss.
    pub(super) fn print(self, spare_zeros: bool) -> TokenStream {
        let print = |Row { tally, start, cells, .. }: Row| {
            let lowest = cells.iter().map(|cell| cell.column).min().unwrap_or(0);
            let ends = cells.iter().map(|cell| cell.column + 1 + usize::from(cell.by_direction.is_some()));
            let (tally, length) = (format_ident!("{tally}"), number(ends.max().unwrap_or(0) - lowest));
            let offset = (lowest > 0).then(|| number(lowest)).map(|lowest| quote!(+ #lowest));
            let look_up = quote!(let row = #tally.cells::<#length>(#start #offset););
            let places = cells.iter().map(|cell| match (&cell.by_direction, number(cell.column - lowest)) {
                (Some(arc), column) => quote!(#column + #arc.direction()),
                (None, column) => quote!(#column),
            });
            let addends = cells.iter().map(|cell| &cell.addend);
            if !spare_zeros {
                return quote!(#look_up #(row[#places] += #addends;)*);
            }
            let names: Vec<_> = (0..cells.len()).map(|index| format_ident!("addend{index}")).collect();
            quote! {
                #(let #names = #addends;)*
                if #(#names)|* != W::ZERO { #look_up #(row[#places] += #names;)* }
            }
        };
        self.0.into_iter().map(print).collect()
    }
}
