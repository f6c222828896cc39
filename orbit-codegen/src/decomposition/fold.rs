//! Folds a pattern onto its root: what hangs on one node or one edge becomes a weight there, and cores remain.

use std::collections::BTreeMap;

use crate::catalogue::{Catalogue, GraphletId, Kind, Orbit};
use crate::small_graph::{NodeSet, SmallGraph, compose, members};

/// Where a value lives, as nodes of a pattern or as variables of a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Site {
    Whole,
    Node(u8),
    Arc(u8, u8),
}

impl Site {
    pub(crate) fn set(self) -> NodeSet {
        match self {
            Self::Whole => 0,
            Self::Node(node) => 1 << node,
            Self::Arc(from, to) => 1 << from | 1 << to,
        }
    }

    pub(crate) fn map(self, label: impl Fn(u8) -> u8) -> Self {
        match self {
            Self::Whole => Self::Whole,
            Self::Node(node) => Self::Node(label(node)),
            Self::Arc(from, to) => Self::Arc(label(from), label(to)),
        }
    }

    pub(crate) fn reversed(self) -> Self {
        if let Self::Arc(from, to) = self { Self::Arc(to, from) } else { self }
    }

    pub(crate) fn of(set: NodeSet) -> Self {
        let mut nodes = members(set).map(|node| node as u8);
        match (nodes.next(), nodes.next()) {
            (Some(from), Some(to)) => Self::Arc(from, to),
            (node, _) => node.map_or(Self::Whole, Self::Node),
        }
    }
}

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
    pub core: GraphletId,
    pub root: Site,
    pub weights: Vec<Weight>,
}

/// A pattern's count at its root, as a product of marginals.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Folded {
    /// Sites are the root's nodes: 0, and 1 for an edge.
    pub factors: Vec<Weight>,
    /// The node sets of the pattern's cores.
    pub cores: Vec<NodeSet>,
}

/// Folds patterns, and gives equal marginals one number. A marginal's weights have smaller numbers.
pub(crate) struct Folder<'a> {
    catalogue: &'a Catalogue,
    /// Patterns below this size have arc marginals anyway, so their node marginals are sums of those.
    arcs_known_below: usize,
    pub marginals: Vec<Marginal>,
    ids: BTreeMap<Marginal, MarginalId>,
}

impl<'a> Folder<'a> {
    pub(crate) fn new(catalogue: &'a Catalogue, kind: Kind, size: usize) -> Self {
        let arcs_known_below = if kind == Kind::Total { size - 1 } else { size };
        Self { catalogue, arcs_known_below, marginals: Vec::new(), ids: BTreeMap::new() }
    }

    pub(crate) fn fold(&mut self, orbit: &Orbit) -> Folded {
        let graph = &orbit.graph;
        let cores = cores(graph, graph.nodes());
        let mut options = Vec::new();
        if orbit.root == 0 {
            // A total is any node's count summed, or any core's.
            for node in 0..graph.size() {
                options.push(self.hanging(graph, graph.nodes(), 1 << node));
            }
            for &core in cores.iter().filter(|core| core.count_ones() > 2) {
                options.push(vec![self.marginal(graph, graph.nodes(), core, Site::Whole)]);
            }
        } else {
            options.push(self.hanging(graph, graph.nodes(), orbit.root));
        }
        let cheapest = options
            .into_iter()
            .min_by_key(|factors| factors.iter().map(|factor| self.effort(factor.marginal)).sum::<usize>());
        let label = |node| u8::from(orbit.root != 0 && u32::from(node) != orbit.root.trailing_zeros());
        let mut factors: Vec<_> = cheapest.into_iter().flatten().map(|factor| factor.map(label)).collect();
        factors.sort_unstable();
        Folded { factors, cores }
    }

    /// Large cores are dear, and more so the more places they report to.
    fn effort(&self, id: MarginalId) -> usize {
        let Marginal { core, root, weights } = &self.marginals[id.0];
        let own = self.catalogue.graphlet(*core).graph.size().pow(6) * (1 + members(root.set()).count());
        own + weights.iter().map(|weight| self.effort(weight.marginal)).sum::<usize>()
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
        let (graphlet, outer) = self.catalogue.locate(&subgraph);
        let labels = compose(&inner, &outer);
        let canonical = |root: Site| {
            let forms = graphlet.automorphisms.iter().map(|symmetry| {
                let label = |node: u8| symmetry[labels[node as usize] as usize];
                let mut weights: Vec<_> = weights.iter().map(|weight| weight.map(label)).collect();
                weights.sort_unstable();
                Marginal { core: graphlet.id, root: root.map(label), weights }
            });
            forms.min().expect("the identity is an automorphism")
        };
        let (forward, backward) = (canonical(root), canonical(root.reversed()));
        let symmetric = forward == backward;
        let (marginal, site) =
            if forward <= backward { (forward, root) } else { (backward, root.reversed()) };
        let id = *self.ids.entry(marginal).or_insert_with_key(|marginal| {
            self.marginals.push(marginal.clone());
            MarginalId(self.marginals.len() - 1)
        });
        Weight { marginal: id, site, symmetric }
    }
}

/// The pieces left when a connected graph is cut at every node and every edge that separates it.
fn cores(graph: &SmallGraph, alive: NodeSet) -> Vec<NodeSet> {
    let nodes = members(alive).map(|node| 1 << node);
    let edges = graph.edges().map(|(a, b)| 1 << a | 1 << b).filter(|edge| edge & !alive == 0);
    for separator in nodes.chain(edges) {
        let parts = graph.components(alive & !separator);
        if parts.len() > 1 {
            return parts.into_iter().flat_map(|part| cores(graph, part | separator)).collect();
        }
    }
    vec![alive]
}
