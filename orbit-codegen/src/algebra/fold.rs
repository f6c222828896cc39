//! Folds a pattern onto its root: what hangs on one node or one edge becomes a weight there, and cores remain.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Index;

use super::cores::cores;
use super::growth::Growth;
use super::site::Site;
use super::unknowns::Unknowns;
use crate::catalogue::{Form, Forms};
use crate::pattern::{Kind, NodeSet, Pattern, SmallGraph, compose, members};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct MarginalId(pub usize);

/// A marginal's value at a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Weight {
    pub marginal: MarginalId,
    pub site: Site,
    /// Whether the value is the same in both directions of an arc.
    pub symmetric: bool,
}

impl Weight {
    pub(crate) fn map(self, label: impl Fn(u8) -> u8) -> Self {
        let site = self.site.map(label);
        Self { site: if self.symmetric { site.min(site.reversed()) } else { site }, ..self }
    }
}

/// For each place that the root can take, the sum over the core's maps of the product of their weights.
///
/// It is the derivative of the pattern's total by a formal weight on the root.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Marginal {
    pub core: Form,
    pub root: Site,
    pub weights: Vec<Weight>,
}

impl Marginal {
    /// The graph knows this one, so it needs no pass.
    pub(crate) fn is_degree(&self) -> bool {
        self.core.graph.size() == 2 && self.weights.is_empty()
    }

    pub(crate) fn is_triangles_on_an_arc(&self) -> bool {
        self.core.graph.size() == 3 && self.weights.is_empty() && matches!(self.root, Site::Arc(..))
    }
}

/// Each unknown's number of maps, as a product of marginals.
#[derive(Clone, Debug)]
pub(crate) struct Folded {
    pub unknowns: Unknowns,
    /// A marginal's weights have smaller numbers. Some marginals are options that nothing took.
    pub marginals: Vec<Marginal>,
    /// By marginal, with all that hangs on its core.
    pub growths: Vec<Growth>,
    /// By unknown. Sites are the root's nodes: 0, and 1 for an edge, whose two directions are then added up.
    pub products: Vec<Vec<Weight>>,
}

impl Folded {
    /// For each wanted pattern, and by the number of edges apart: the most nodes of any unknown or marginal behind it.
    pub(crate) fn growth_by_pattern(&self) -> Vec<[usize; 4]> {
        let unknowns = self.unknowns.all.iter().map(|unknown| {
            let pattern = unknown.pattern;
            Growth::of(&pattern.graph, pattern.graph.nodes() & !pattern.root)
        });
        let mut most = vec![[0; 4]; self.unknowns.wanted.len()];
        let marginals = self.growths.iter().copied().zip(self.served());
        for (Growth { nodes, edges_apart }, served) in unknowns.zip(self.served_by_unknown()).chain(marginals)
        {
            for (_, most) in most.iter_mut().enumerate().filter(|&(place, _)| served.has(place)) {
                most[edges_apart] = most[edges_apart].max(nodes);
            }
        }
        most
    }
}

/// The rough cost of a marginal's own pass, which settles the choice between ways to fold.
pub(crate) type Effort = fn(&Marginal) -> usize;

/// What else is counted with a pattern.
#[derive(Clone, Copy)]
pub(crate) enum Company {
    /// So much that every smaller core has marginals at its arcs anyway.
    Catalogue,
    Few,
}

impl Folded {
    pub(crate) fn of(unknowns: Unknowns, forms: &mut Forms, own_effort: Effort, company: Company) -> Self {
        let arcs_known_below = match company {
            Company::Catalogue => unknowns.size() - usize::from(unknowns.kind == Kind::Total),
            // Nearly every pattern merges into one that needs the triangles on an arc.
            Company::Few => unknowns.size().min(4),
        };
        let mut folder = Folder {
            forms,
            own_effort,
            arcs_known_below,
            marginals: Vec::new(),
            growths: Vec::new(),
            ids: BTreeMap::new(),
        };
        let products = unknowns.all.iter().map(|unknown| folder.fold(unknown.pattern)).collect();
        Self { unknowns, marginals: folder.marginals, growths: folder.growths, products }
    }

    /// The marginals that some products are made from, however indirectly.
    pub(crate) fn behind<'a>(&self, factors: impl IntoIterator<Item = &'a Weight>) -> BTreeSet<MarginalId> {
        let mut open: Vec<_> = factors.into_iter().map(|factor| factor.marginal).collect();
        let mut found = BTreeSet::new();
        while let Some(id) = open.pop() {
            if found.insert(id) {
                open.extend(self[id].weights.iter().map(|weight| weight.marginal));
            }
        }
        found
    }

    /// The marginals that need a pass.
    pub(crate) fn to_be_summed(&self) -> BTreeSet<MarginalId> {
        let mut used = self.behind(self.products.iter().flatten());
        used.retain(|&id| !self[id].is_degree());
        used
    }
}

impl Index<MarginalId> for Folded {
    type Output = Marginal;

    fn index(&self, id: MarginalId) -> &Marginal {
        &self.marginals[id.0]
    }
}

/// Folds patterns, and gives equal marginals one number.
struct Folder<'a> {
    forms: &'a mut Forms,
    own_effort: Effort,
    /// Patterns below this size have arc marginals anyway, so their node marginals are sums of those.
    arcs_known_below: usize,
    marginals: Vec<Marginal>,
    growths: Vec<Growth>,
    ids: BTreeMap<Marginal, MarginalId>,
}

impl Folder<'_> {
    fn fold(&mut self, Pattern { ref graph, root }: Pattern) -> Vec<Weight> {
        let mut options = Vec::new();
        if root == 0 {
            // A total is any node's count summed, or any core's.
            for node in 0..graph.size() {
                options.push(self.hanging(graph, graph.nodes(), 1 << node));
            }
            for core in cores(graph, graph.nodes()).into_iter().filter(|core| core.count_ones() > 2) {
                options.push(vec![self.marginal(graph, graph.nodes(), core, Site::Whole)]);
            }
        } else {
            options.push(self.hanging(graph, graph.nodes(), root));
        }
        let cheapest = options
            .into_iter()
            .min_by_key(|factors| factors.iter().map(|factor| self.effort(factor.marginal)).sum::<usize>());
        let label = |node| u8::from(root != 0 && u32::from(node) != root.trailing_zeros());
        let mut factors: Vec<_> = cheapest.into_iter().flatten().map(|factor| factor.map(label)).collect();
        factors.sort_unstable();
        factors
    }

    fn effort(&self, id: MarginalId) -> usize {
        let marginal = &self.marginals[id.0];
        let weights = marginal.weights.iter().map(|weight| self.effort(weight.marginal));
        (self.own_effort)(marginal) + weights.sum::<usize>()
    }

    /// One weight for each part of `alive` that hangs on a node or an edge of `kept`.
    fn hanging(&mut self, graph: &SmallGraph, alive: NodeSet, kept: NodeSet) -> Vec<Weight> {
        let parts = graph.components(alive & !kept).into_iter();
        parts.map(|part| self.part(graph, part, Site::of(graph.around(part) & kept))).collect()
    }

    fn part(&mut self, graph: &SmallGraph, part: NodeSet, root: Site) -> Weight {
        let alive = part | root.set();
        let small = (alive.count_ones() as usize) < self.arcs_known_below;
        let mut options = Vec::new();
        if let Site::Node(node) = root {
            // A sum over the root's edges is far cheaper than a pass over a larger core.
            for neighbour in members(graph.neighbours(node as usize) & part) {
                let edge = root.set() | 1 << neighbour;
                if small || graph.components(alive & !edge).len() > 1 {
                    options.push(edge);
                }
            }
        }
        if options.is_empty() {
            options.extend(cores(graph, alive).into_iter().find(|core| root.set() & !core == 0));
        }
        let weights: Vec<_> =
            options.into_iter().map(|core| self.marginal(graph, alive, core, root)).collect();
        let cheapest =
            weights.into_iter().min_by_key(|weight| (self.effort(weight.marginal), weight.marginal));
        cheapest.expect("every node and edge lies in a core")
    }

    fn marginal(&mut self, graph: &SmallGraph, alive: NodeSet, core: NodeSet, root: Site) -> Weight {
        let weights = self.hanging(graph, alive, core);
        let (subgraph, inner) = graph.induced(core);
        let (form, outer) = self.forms.locate(&subgraph);
        let automorphisms = self.forms.automorphisms(form);
        let labels = compose(&inner, &outer);
        let canonical = |root: Site| {
            let labelled = automorphisms.iter().map(|symmetry| {
                let label = |node: u8| symmetry[labels[node as usize] as usize];
                let mut weights: Vec<_> = weights.iter().map(|weight| weight.map(label)).collect();
                weights.sort_unstable();
                Marginal { core: form, root: root.map(label), weights }
            });
            labelled.min().expect("the identity is an automorphism")
        };
        let (forward, backward) = (canonical(root), canonical(root.reversed()));
        let symmetric = forward == backward;
        let (marginal, site) =
            if forward <= backward { (forward, root) } else { (backward, root.reversed()) };
        let id = *self.ids.entry(marginal).or_insert_with_key(|marginal| {
            self.marginals.push(marginal.clone());
            self.growths.push(Growth::of(graph, alive & !root.set()));
            MarginalId(self.marginals.len() - 1)
        });
        Weight { marginal: id, site, symmetric }
    }
}
