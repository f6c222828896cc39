//! Sets of near nodes: rows of the masks, their intersections, and their sizes.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::operands::Operands;
use crate::decomposition::sum::{Domain, Side};
use crate::small_graph::{NodeSet, highest, members};

impl Operands<'_> {
    /// Which rows hold a variable's, noting that the frame must have them.
    pub(super) fn rows(&mut self, variable: usize) -> &'static str {
        if self.domain(variable).near() {
            (self.needs.links, self.needs.near_rows) = (true, true);
            "near"
        } else {
            self.needs.far_rows = true;
            "far"
        }
    }

    /// The place of the link between two near variables in a table of links.
    pub(super) fn link(&mut self, from: usize, to: usize) -> TokenStream {
        self.rows(from);
        let (row, position) = (self.index(from), self.index(to));
        self.bind(from.max(to), format_ident!("link{from}{to}"), |_| quote!(masks.link(#row, #position)))
    }

    /// The mask of a variable's neighbours among the near nodes.
    pub(super) fn row(&mut self, variable: usize) -> TokenStream {
        let (row, index) = (format_ident!("{}_row", self.rows(variable)), self.index(variable));
        self.bind(variable, format_ident!("row{variable}"), |_| quote!(masks.#row(#index)))
    }

    /// A side that the frame's near nodes all lie on restricts nothing.
    pub(super) fn near_side(&self, side: Side) -> Side {
        if self.frame.is_some_and(|frame| frame.near == side) { Side::Any } else { side }
    }

    /// The positions on a side of the pin and above some near variables.
    pub(super) fn positions(&mut self, above: NodeSet, side: Side) -> TokenStream {
        let run = format_ident!("near{}", ["", "_above", "_below"][self.near_side(side) as usize]);
        let floors = members(above).map(|variable| self.index(variable));
        quote!(frame.#run() #(.above(#floors))*)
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
                let parent = this.set(anchors & !(1 << last), above, side);
                (if anchors == 1 << last { quote!(set) } else { quote!(narrow) }, parent, this.row(last))
            } else if level > last || anchors.count_ones() > 1 || (above, side) == (1 << level, Side::Any) {
                (quote!(above), this.set(anchors, above & !(1 << level), side), this.index(level))
            } else {
                (quote!(clip), this.set(anchors, 0, Side::Any), this.positions(above, side))
            };
            let buffer = this.buffer("set");
            quote!(R::#operation(#buffer, #parent, #operand))
        })
    }

    pub(super) fn size(&mut self, Domain { joined, above, side, .. }: Domain) -> TokenStream {
        let anchors = joined & !1;
        let Some(last) = highest(anchors) else {
            let positions = self.positions(above, side);
            return quote!(#positions.len());
        };
        if self.ends_by_clipping(anchors, above, side) {
            let set = self.set(anchors, above, side);
            quote!(R::size(#set))
        } else if anchors == 1 << last && self.domain(last).far {
            self.shared(last)
        } else if anchors == 1 << last {
            (self.needs.links, self.needs.link_counts) = (true, true);
            let position = self.index(last);
            quote!(frame.linked(#position))
        } else {
            let (parent, row) = (self.set(anchors & !(1 << last), above, side), self.row(last));
            quote!(R::overlap(#parent, #row))
        }
    }
}
