//! Every graphlet up to a size, with its automorphisms and orbits.

pub(crate) mod directed;
mod forms;
mod numbering;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};

pub(crate) use forms::{Form, Forms};

use crate::pattern::{
    Kind, Labeller, MAX_NODES, NodeSet, Pattern, Permutation, SmallGraph, compose, image, inverse,
};

/// The number of a graphlet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct GraphletId(pub usize);

/// The number of an orbit, among those of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct OrbitId(pub usize);

/// A connected graph, in the labelling that numbers its orbits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Graphlet {
    /// Its number.
    pub id: GraphletId,
    /// Its edges.
    pub graph: SmallGraph,
    /// Its whole automorphism group.
    pub automorphisms: Vec<Permutation>,
    roots: [BTreeMap<NodeSet, OrbitId>; 3],
}

impl Graphlet {
    /// The orbit of a root; none for the edge of the single edge.
    pub fn orbit(&self, kind: Kind, root: NodeSet) -> Option<OrbitId> {
        self.roots[kind as usize].get(&root).copied()
    }
}

/// The roots in a graphlet that its automorphisms map to one another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Orbit {
    /// Its number.
    pub id: OrbitId,
    /// The graphlet that it lies in.
    pub graphlet: GraphletId,
    /// That graphlet's edges.
    pub graph: SmallGraph,
    /// The first of its roots.
    pub root: NodeSet,
    /// How many automorphisms keep that root in place.
    pub symmetries: usize,
}

impl Orbit {
    pub(crate) fn pattern(&self) -> Pattern {
        Pattern { graph: self.graph, root: self.root }
    }
}

/// The orbits in graphlets of this size and above have matrices of millions of entries.
const TOO_LARGE_FOR_MATRICES: usize = 7;

/// All graphlets of 2 to some number of nodes, numbered.
#[derive(Debug)]
pub struct Catalogue {
    labeller: Labeller,
    graphlets: Vec<Graphlet>,
    orbits: [Vec<Orbit>; 3],
    /// Graphs seen so far, canonical forms among them, each with its graphlet and a map onto that.
    located: Mutex<BTreeMap<SmallGraph, (GraphletId, Permutation)>>,
}

impl Catalogue {
    /// Derives the graphlets of up to `max_size` nodes.
    ///
    /// # Panics
    /// If `max_size` is above 8.
    pub fn new(max_size: usize, labeller: Labeller) -> Self {
        assert!(max_size <= MAX_NODES, "graphlets have at most {MAX_NODES} nodes, not {max_size}");
        let mut catalogue =
            Self { labeller, graphlets: Vec::new(), orbits: Default::default(), located: Mutex::default() };
        let canonical = |graph: SmallGraph| graph.relabelled(&labeller.canonical(&graph));
        let mut found = vec![SmallGraph::new(1, [])];
        for size in 2..=max_size {
            // Every connected graph has a node whose removal leaves it connected.
            let larger =
                found.iter().flat_map(|graph| (1..=graph.nodes()).map(|joined| graph.extended(joined)));
            found = larger.map(canonical).collect::<BTreeSet<_>>().into_iter().collect();
            for edges in numbering::number(&found) {
                catalogue.add(size, &edges);
            }
        }
        catalogue
    }

    fn add(&mut self, size: usize, edges: &[(usize, usize)]) {
        let graph = SmallGraph::new(size, edges.iter().copied());
        let id = GraphletId(self.graphlets.len());
        let automorphisms = self.labeller.automorphisms(&graph);
        let roots = Kind::ALL.map(|kind| {
            let candidates: Vec<NodeSet> = match kind {
                _ if size < kind.smallest_size() => Vec::new(),
                Kind::Node => (0..size).map(|node| 1 << node).collect(),
                Kind::Edge => edges.iter().map(|(a, b)| 1 << a | 1 << b).collect(),
                Kind::Total => vec![0],
            };
            let orbits = &mut self.orbits[kind as usize];
            let mut roots = BTreeMap::new();
            for root in candidates {
                if roots.contains_key(&root) {
                    continue;
                }
                let (orbit, before) = (OrbitId(orbits.len()), roots.len());
                roots.extend(automorphisms.iter().map(|labels| (image(root, labels), orbit)));
                let symmetries = automorphisms.len() / (roots.len() - before);
                orbits.push(Orbit { id: orbit, graphlet: id, graph, root, symmetries });
            }
            roots
        });
        let labels = self.labeller.canonical(&graph);
        self.located
            .get_mut()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(graph.relabelled(&labels), (id, inverse(&labels)));
        self.graphlets.push(Graphlet { id, graph, automorphisms, roots });
    }

    /// The number of nodes in the largest graphlet.
    pub fn max_size(&self) -> usize {
        self.graphlets.last().map_or(0, |graphlet| graphlet.graph.size())
    }

    /// The largest size whose matrices are kept. Above it, only the lattice's covers are.
    pub(crate) fn largest_with_matrices(&self) -> usize {
        self.max_size().min(TOO_LARGE_FOR_MATRICES - 1)
    }

    /// The largest size at which a kind is counted. Edge orbits stop where the matrices do.
    pub(crate) fn largest_counted(&self, kind: Kind) -> usize {
        if kind == Kind::Edge { self.largest_with_matrices() } else { self.max_size() }
    }

    /// The pattern of each orbit in graphlets of at most `size` nodes.
    pub(crate) fn patterns_up_to(&self, kind: Kind, size: usize) -> Vec<Pattern> {
        self.orbits_up_to(kind, size).iter().map(Orbit::pattern).collect()
    }

    /// The column name of a pattern's orbit, such as `o12`.
    pub(crate) fn name(&self, pattern: Pattern) -> String {
        let orbit = self.orbit_of(pattern.kind(), &pattern.graph, pattern.root);
        orbit
            .map_or_else(|| pattern.to_string(), |orbit| format!("{}{}", pattern.kind().letter(), orbit.id.0))
    }

    /// All graphlets, by number.
    pub fn graphlets(&self) -> &[Graphlet] {
        &self.graphlets
    }

    /// The graphlet of a number.
    pub fn graphlet(&self, id: GraphletId) -> &Graphlet {
        &self.graphlets[id.0]
    }

    /// All orbits of a kind, by number.
    pub fn orbits(&self, kind: Kind) -> &[Orbit] {
        &self.orbits[kind as usize]
    }

    /// The orbits in graphlets of at most `size` nodes.
    pub fn orbits_up_to(&self, kind: Kind, size: usize) -> &[Orbit] {
        let orbits = self.orbits(kind);
        &orbits[..orbits.partition_point(|orbit| orbit.graph.size() <= size)]
    }

    /// The orbits in graphlets of exactly `size` nodes.
    pub fn family(&self, kind: Kind, size: usize) -> &[Orbit] {
        &self.orbits_up_to(kind, size)[self.orbits_up_to(kind, size - 1).len()..]
    }

    /// The orbit of a root in the graph of these edges, whose nodes are 0 to the largest.
    /// None unless that graph is connected and in the catalogue, and the root is of the kind.
    pub fn recognise(&self, kind: Kind, edges: &[(usize, usize)], root: NodeSet) -> Option<&Orbit> {
        let largest =
            edges.iter().map(|&(a, b)| a.max(b)).max().filter(|&largest| largest < self.max_size())?;
        let graph = SmallGraph::new(largest + 1, edges.iter().copied().filter(|(a, b)| a != b));
        self.orbit_within(kind, &graph, graph.nodes(), root)
    }

    /// The graphlet that a connected graph is, and an isomorphism onto it.
    ///
    /// Which isomorphism depends on the labeller, so nothing that is emitted may.
    pub(crate) fn locate(&self, graph: &SmallGraph) -> (&Graphlet, Permutation) {
        let mut located = self.located.lock().unwrap_or_else(PoisonError::into_inner);
        let (id, labels) = located.get(graph).copied().unwrap_or_else(|| {
            let to_canonical = self.labeller.canonical(graph);
            let (id, onward) = located[&graph.relabelled(&to_canonical)];
            *located.entry(*graph).or_insert((id, compose(&to_canonical, &onward)))
        });
        (self.graphlet(id), labels)
    }

    /// The orbit of a root in a connected graph; none for the edge of the single edge.
    pub(crate) fn orbit_of(&self, kind: Kind, graph: &SmallGraph, root: NodeSet) -> Option<&Orbit> {
        let (graphlet, labels) = self.locate(graph);
        graphlet.orbit(kind, image(root, &labels)).map(|orbit| &self.orbits(kind)[orbit.0])
    }

    /// The orbit of a root in the connected subgraph that a set induces.
    pub(crate) fn orbit_within(
        &self,
        kind: Kind,
        graph: &SmallGraph,
        set: NodeSet,
        root: NodeSet,
    ) -> Option<&Orbit> {
        if set.count_ones() < 2 || !graph.connects(set) {
            return None;
        }
        let (subgraph, labels) = graph.induced(set);
        self.orbit_of(kind, &subgraph, image(root, &labels))
    }
}
