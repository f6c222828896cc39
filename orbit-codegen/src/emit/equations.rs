//! A system of equations as a module: loop nests that list its bases and sum its right-hand sides, and its solve.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::outputs::{Cell, Outputs};
use super::{bits, doc, linear, number, solve};
use crate::catalogue::{Catalogue, Kind};
use crate::equations::{Branch, Equation, Listing, Step, System};
use crate::small_graph::{IDENTITY, NodeSet, SmallGraph, has, image, members};
use crate::substitution::induced_from_sums;

/// One right-hand side at one root of a base. Nodes are numbered in the order found.
struct Credit<'a> {
    equation: &'a Equation,
    root: NodeSet,
    sets: Vec<NodeSet>,
}

/// A base, with all that its instances add to.
struct Leaf<'a> {
    base: SmallGraph,
    both_ways: bool,
    credits: Vec<Credit<'a>>,
}

pub(crate) fn module(catalogue: &Catalogue, system: &System) -> TokenStream {
    let mut by_base: Vec<_> = system.equations.iter().collect();
    by_base.sort_by_key(|equation| (equation.base_graphlet, equation.root));
    let orbits: Vec<_> = by_base.iter().map(|equation| equation.orbit.0).collect();
    let first = orbits.iter().copied().min().unwrap_or(0);
    let [everywhere, rooted] = [false, true].map(|rooted| {
        let columns =
            orbits.iter().zip(first..).map(|(&orbit, column)| (orbit, if rooted { orbit } else { column }));
        let mut printer =
            Printer { kind: system.kind, rooted, columns: columns.collect(), functions: Vec::new() };
        let given = if rooted && system.kind == Kind::Edge { 2 } else { 1 };
        printer.entry(&tree(catalogue, system, rooted), given)
    });
    let orbits = orbits.into_iter().map(number);
    let solve = solve::function(
        &format_ident!("solve"),
        "From right-hand sides to induced counts",
        &induced_from_sums(catalogue, system),
    );
    quote! {
        use crate::equations::primitives::*;

        pub(crate) static SYSTEM: System = System { everywhere, columns: &[#(#orbits),*], rooted, solve: Solve { narrow: solve, wide: solve } };
        #everywhere
        #rooted
        #solve
    }
}

/// The bases' listings: of each graphlet once for a whole table, or of each orbit for a single root.
fn tree<'a>(catalogue: &Catalogue, system: &'a System, rooted: bool) -> Branch<Leaf<'a>> {
    let mut bases: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for equation in &system.equations {
        bases
            .entry((equation.base_graphlet, if rooted { equation.root } else { 0 }))
            .or_default()
            .push(equation);
    }
    let mut tree = Branch::new();
    for ((graphlet, root), equations) in bases {
        let base = equations[0].base;
        let Listing { places, steps, both_ways } = Listing::new(catalogue, &base, root);
        let group = graphlet
            .filter(|_| !rooted)
            .map_or(&[IDENTITY][..], |graphlet| &catalogue.graphlet(graphlet).automorphisms);
        let mut credits = Vec::new();
        for equation in equations {
            let mut roots = BTreeSet::new();
            for symmetry in group.iter().filter(|symmetry| roots.insert(image(equation.root, symmetry))) {
                let placed = |set: NodeSet| image(image(set, symmetry), &places);
                credits.push(Credit {
                    equation,
                    root: placed(equation.root),
                    sets: equation.sets.iter().map(|&set| placed(set)).collect(),
                });
            }
        }
        tree.insert(&steps, Leaf { base: base.relabelled(&places), both_ways, credits });
    }
    tree
}

struct Printer {
    kind: Kind,
    rooted: bool,
    /// By orbit.
    columns: BTreeMap<usize, usize>,
    functions: Vec<TokenStream>,
}

impl Printer {
    fn entry(&mut self, tree: &Branch<Leaf>, given: usize) -> TokenStream {
        let credits = tree.found.iter().map(|leaf| self.credit_prefix(leaf, given));
        let own: TokenStream = credits
            .map(|credits| quote!(if walk.is_first_at_root() { let found = W::of(1); #credits }))
            .collect();
        let children = self.children(tree, given);
        let (name, purpose) = match self.rooted {
            true => (format_ident!("rooted"), "Adds the right-hand sides at the root that the walk holds."),
            false => (
                format_ident!("everywhere"),
                "Adds to the right-hand sides of all roots, for the bases that start at the walk's node.",
            ),
        };
        let entry = self.function(&name, doc([purpose]), quote!(#own #children));
        let functions = &self.functions;
        quote!(#entry #(#functions)*)
    }

    fn function(&self, name: &Ident, doc: TokenStream, body: TokenStream) -> TokenStream {
        let sums = if self.rooted { quote!(&mut [W]) } else { quote!(&mut Tally<W>) };
        let length = number(self.columns.keys().last().map_or(0, |orbit| orbit + 1));
        let checked = self.rooted.then(|| quote!(let sums = &mut sums[..#length];));
        quote!(#doc #[inline(never)] fn #name(walk: &mut Walk, sums: #sums) { #checked #body })
    }

    /// Calls to the functions that find node number `place`.
    fn children(&mut self, branch: &Branch<Leaf>, place: usize) -> TokenStream {
        let mut calls = quote!();
        for (step, child) in &branch.children {
            let (doc, body) = match child.found.first() {
                Some(leaf) => (self.leaf_doc(leaf), self.leaf(*step, leaf, place)),
                None => {
                    let (push, children) = (self.push(child, place), self.children(child, place + 1));
                    (quote!(), each_candidate(*step, quote!(#push #children walk.pop();)))
                }
            };
            let name = format_ident!(
                "{}_{}",
                if self.rooted { "rooted" } else { "everywhere" },
                self.functions.len()
            );
            self.functions.push(self.function(&name, doc, body));
            let once = self.rooted && self.kind == Kind::Edge && !runs_both_ways(child);
            calls.extend(if once {
                quote!(if walk.is_first_at_root() { #name(walk, sums); })
            } else {
                quote!(#name(walk, sums);)
            });
        }
        calls
    }

    /// Holds node number `place`, and prepares no more than a branch's leaves read of it.
    fn push(&self, branch: &Branch<Leaf>, place: usize) -> TokenStream {
        let (credits, lanes) = (credits(branch), number(1usize << place));
        let sets = credits.iter().flat_map(|credit| &credit.sets).filter(|&&set| set >> place == 1);
        let push = match sets.map(|set| set.count_ones()).max().unwrap_or(0) {
            0 | 1 => quote!(walk.push(node);),
            2 => quote!(walk.push_with_pairs::<#lanes>(node);),
            _ => quote!(walk.push_with_sets::<#lanes>(node);),
        };
        let starts_an_edge = |credit: &&Credit| credit.root.trailing_zeros() as usize == place;
        let edges = self.kind == Kind::Edge && !self.rooted && credits.iter().any(starts_an_edge);
        let edges = edges.then(|| quote!(walk.note_edges();));
        quote!(#push #edges)
    }

    fn leaf_doc(&self, leaf: &Leaf) -> TokenStream {
        let equations: BTreeMap<_, _> =
            leaf.credits.iter().map(|credit| (credit.equation.orbit, credit.equation)).collect();
        let lines = equations.values().map(|equation| format!("- {}", equation.left_side(self.kind)));
        doc([format!("Instances of {} add to:", leaf.base), String::new()].into_iter().chain(lines))
    }

    /// The loop over a base's last node. Earlier nodes' sums stay in registers until it ends.
    fn leaf(&self, step: Step, leaf: &Leaf, last: usize) -> TokenStream {
        let sets_of = |at_last: &[bool]| {
            let credits = leaf.credits.iter().filter(|credit| at_last.contains(&has(credit.root, last)));
            credits
                .flat_map(|credit| credit.sets.iter().copied())
                .filter(|&set| has(set, last))
                .collect::<BTreeSet<_>>()
        };
        let (read, summed) = (sets_of(&[true, false]), sets_of(&[false]));
        let lanes = number(1usize << last);
        let widest = read.iter().map(|set| set.count_ones()).max().unwrap_or(0);
        let shared = match widest {
            0 | 1 => quote!(),
            2 => quote!(let shared = walk.shared_in_pairs::<#lanes>(node);),
            _ => quote!(let shared = walk.shared::<#lanes>(node);),
        };
        let reads = read.iter().map(|&set| {
            let (name, others) = (common_name("c", set), bits(set & !(1 << last)));
            if set == 1 << last {
                quote!(let #name = walk.degree(node);)
            } else {
                quote!(let #name = W::of(shared[#others] as usize);)
            }
        });
        let (sums, counts): (Vec<_>, Vec<_>) =
            summed.iter().map(|&set| (common_name("sum", set), common_name("c", set))).unzip();
        let at_last = leaf.credits.iter().filter(|credit| has(credit.root, last));
        let own = self.additions(at_last, last, |credit| {
            let counts = credit
                .sets
                .iter()
                .map(|&set| (vec![if has(set, last) { common_name("c", set) } else { common(set) }], 1));
            linear(counts.chain([(Vec::new(), -inside(leaf, credit))]))
        });
        let each =
            each_candidate(step, quote!(#shared #(#reads)* found += W::of(1); #(#sums += #counts;)* #own));
        let earlier = self.credit_prefix(leaf, last);
        quote! {
            let mut found = W::ZERO;
            #(let mut #sums = W::ZERO;)*
            #each
            if found != W::ZERO { #earlier }
        }
    }

    /// The additions for roots among the first `last` nodes, after `found` instances.
    fn credit_prefix(&self, leaf: &Leaf, last: usize) -> TokenStream {
        self.additions(leaf.credits.iter().filter(|credit| !has(credit.root, last)), last, |credit| {
            let counts = credit.sets.iter().map(|&set| {
                (
                    if has(set, last) {
                        vec![common_name("sum", set)]
                    } else {
                        vec![quote!(found), common(set)]
                    },
                    1,
                )
            });
            linear(counts.chain([(vec![quote!(found)], -inside(leaf, credit))]))
        })
    }

    fn additions<'a>(
        &self,
        credits: impl Iterator<Item = &'a Credit<'a>>,
        last: usize,
        addend: impl Fn(&Credit) -> TokenStream,
    ) -> TokenStream {
        let mut by_root: BTreeMap<NodeSet, Vec<Cell>> = BTreeMap::new();
        for credit in credits {
            let (column, addend) = (self.columns[&credit.equation.orbit.0], addend(credit));
            by_root.entry(credit.root).or_default().push(Cell { column, by_direction: None, addend });
        }
        if self.rooted {
            let (columns, addends): (Vec<_>, Vec<_>) =
                by_root.into_values().flatten().map(|cell| (number(cell.column), cell.addend)).unzip();
            return quote!(#(sums[#columns] += #addends;)*);
        }
        let mut outputs = Outputs::default();
        for (root, cells) in by_root {
            let (lowest, highest) = (number(root.trailing_zeros()), number(root.ilog2()));
            let node = if has(root, last) { quote!(node) } else { quote!(walk.node(#highest)) };
            let start = match self.kind {
                Kind::Edge => quote!(walk.edge_row(#lowest, #node)),
                _ => quote!(walk.node_row(#node)),
            };
            outputs.add("sums", start, cells);
        }
        outputs.print(false)
    }
}

fn credits<'a>(branch: &'a Branch<Leaf>) -> Vec<&'a Credit<'a>> {
    let own = branch.found.iter().flat_map(|leaf| &leaf.credits);
    own.chain(branch.children.iter().flat_map(|child| credits(&child.1))).collect()
}

fn each_candidate(step: Step, body: TokenStream) -> TokenStream {
    let (joined, above) = (bits(step.joined), bits(step.above));
    quote! {
        for &node in walk.next::<#joined, #above>() {
            if walk.is_joined_to(node, #joined) { #body }
        }
    }
}

fn runs_both_ways(branch: &Branch<Leaf>) -> bool {
    branch.found.iter().any(|leaf| leaf.both_ways)
        || branch.children.iter().any(|child| runs_both_ways(&child.1))
}

fn inside(leaf: &Leaf, credit: &Credit) -> i64 {
    credit.sets.iter().map(|&set| i64::from(leaf.base.common_neighbours(set).count_ones())).sum()
}

fn common(set: NodeSet) -> TokenStream {
    let set = bits(set);
    quote!(walk.common(#set))
}

fn common_name(prefix: &str, set: NodeSet) -> TokenStream {
    let name =
        format_ident!("{}", members(set).fold(prefix.to_owned(), |name, place| format!("{name}{place}")));
    quote!(#name)
}
