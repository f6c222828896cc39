//! The formulas of the matrices of pairs, as static data.

use std::collections::BTreeSet;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::number;
use crate::algebra::pairs::{Arrows, Formula, PairSum, Step, Terms, Weight};

/// Induced and gross.
type Formulas = [Formula; 2];

pub(crate) fn module(
    orbits: &[([usize; 3], Formulas)],
    plain: &[Formulas],
    directed: &[Formulas],
) -> TokenStream {
    let all = orbits.iter().map(|(_, formulas)| formulas).chain(plain).chain(directed).flatten();
    let products = all.flat_map(|formula| &formula.0).flat_map(Terms::keys);
    let sums = Vec::from_iter(BTreeSet::from_iter(products.flatten().copied()));
    let formulas = |formulas: &Formulas| {
        let each = formulas.iter().map(|formula| {
            let terms = formula.0.iter().map(|terms| packed(terms, &sums));
            quote!(Formula([#(#terms),*]))
        });
        quote!([#(#each),*])
    };
    let keys = orbits.iter().map(|(key, _)| {
        let key = key.map(number);
        quote!([#(#key),*])
    });
    let (of_orbits, plain, directed) = (
        orbits.iter().map(|own| formulas(&own.1)),
        plain.iter().map(formulas),
        directed.iter().map(formulas),
    );
    let sums = sums.iter().map(sum);
    quote! {
        use crate::runtime::pair_sums::{Arrows, Formula, PairSum, Weight};

        /// Terms number them from 0.
        pub(crate) static SUMS: &[PairSum] = &[PairSum::One, #(#sums),*];
        /// The steps between two nodes of a graphlet, and their orbits.
        pub(crate) static ORBIT_PAIRS: &[[u8; 3]] = &[#(#keys),*];
        /// Induced and gross, for each of those.
        pub(crate) static OF_ORBITS: &[[Formula; 2]] = &[#(#of_orbits),*];
        pub(crate) static OF_GRAPHLETS: &[[Formula; 2]] = &[#(#plain),*];
        #[cfg(feature = "directed")]
        pub(crate) static OF_DIRECTED_GRAPHLETS: &[[Formula; 2]] = &[#(#directed),*];
    }
}

/// Three numbers of 16 bits for each term: its multiple and its two factors.
fn packed(terms: &Terms, sums: &[PairSum]) -> Literal {
    let mut bytes = Vec::new();
    for (factors, &multiple) in terms {
        let factor =
            |place: usize| factors.get(place).map_or(0, |sum| 1 + sums.partition_point(|other| other < sum));
        for value in [multiple, factor(0) as i64, factor(1) as i64] {
            bytes.extend(i16::try_from(value).expect("multiples and sums are few").to_le_bytes());
        }
    }
    Literal::byte_string(&bytes)
}

fn arrows(Arrows { first, end }: Arrows) -> TokenStream {
    let (first, end) = (number(first), number(end));
    quote!(Arrows(#first, #end))
}

fn list<T: Copy>(items: &[T], each: fn(T) -> TokenStream) -> TokenStream {
    let items = items.iter().copied().map(each);
    quote!([#(#items),*])
}

fn weight(weight: Weight) -> TokenStream {
    let (variant, argument) = match weight {
        Weight::One => return quote!(Weight::One),
        Weight::Degree(own) => (quote!(Degree), arrows(own)),
        Weight::Triangles(own) => (quote!(Triangles), list(&own, arrows)),
    };
    quote!(Weight::#variant(#argument))
}

fn step((own, worth): Step) -> TokenStream {
    let (own, worth) = (arrows(own), weight(worth));
    quote!((#own, #worth))
}

fn sum(sum: &PairSum) -> TokenStream {
    let (variant, argument) = match *sum {
        PairSum::AtSource(own) => (quote!(AtSource), step(own)),
        PairSum::AtTarget(own) => (quote!(AtTarget), step(own)),
        PairSum::AtArc(own) => (quote!(AtArc), weight(own)),
        PairSum::Wedges(own) => (quote!(Wedges), list(&own, step)),
        PairSum::Paths(own) => (quote!(Paths), list(&own, arrows)),
        PairSum::Diamonds(own) => (quote!(Diamonds), list(&own, arrows)),
    };
    quote!(PairSum::#variant(#argument))
}
