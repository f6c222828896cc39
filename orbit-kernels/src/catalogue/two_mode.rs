//! The motifs of two-mode networks, derived from the numbering of their positions.

use std::fmt;
use std::sync::LazyLock;

use super::{Graphlet, Orbit, positions};
use crate::Error;

/// A bipartite graphlet whose two sides are told apart, as the rows and the columns of a matrix are.
///
/// The 44 of up to six nodes, and the positions in them, have the numbers that the R package bmotif gives them.
///
/// ```
/// use orbit_kernels::catalogue::TwoModeMotif;
///
/// // Two columns that are joined to one row.
/// let fork = TwoModeMotif::new(2).unwrap();
/// assert_eq!((fork.to_string().as_str(), fork.number(), fork.node_count()), ("m2", 2, 3));
/// assert_eq!(fork.graphlet().edges(), [(0, 2), (1, 2)]);
/// assert_eq!([0, 1, 2].map(|node| fork.is_row(node)), [false, false, true]);
/// assert_eq!(Vec::from_iter(fork.node_positions()), [3, 3, 4]);
/// assert_eq!(TwoModeMotif::of_position(4), Some(fork));
/// assert_eq!(Vec::from_iter(fork.link_positions()), [2, 2]);
/// assert_eq!(TwoModeMotif::of_link_position(2), Some(fork));
/// assert_eq!(TwoModeMotif::up_to(5)?.len(), 17);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TwoModeMotif(u8);

struct Motif {
    graphlet: Graphlet,
    /// By node.
    is_row: Vec<bool>,
    /// By node, from 1.
    positions: Vec<usize>,
    /// By edge, from 1.
    link_positions: Vec<usize>,
}

/// Those that are compiled in. They come in the order of their positions.
static MOTIFS: LazyLock<Vec<Motif>> = LazyLock::new(|| {
    let largest = if cfg!(feature = "k6") { 6 } else { 5 };
    let orbits = Vec::from_iter(positions::up_to(largest).expect("that size is compiled in"));
    let position = |orbit: Orbit, is_row: bool| {
        let (_, columns) = orbits.iter().find(|own| own.0 == orbit.index()).expect("it is bipartite");
        columns[usize::from(!is_row)] + 1
    };
    let mut motifs = Vec::new();
    for &(orbit, _) in &orbits {
        let graphlet = Orbit(orbit as u16).graphlet();
        for first_is_row in [true, false] {
            let is_row = sides(graphlet, first_is_row);
            let nodes = graphlet.node_orbits().zip(&is_row);
            let positions = Vec::from_iter(nodes.map(|(orbit, &is_row)| position(orbit, is_row)));
            let link_position = |&(a, b): &(u8, u8)| {
                let ends = if is_row[usize::from(a)] { [a, b] } else { [b, a] };
                positions::of_link(ends.map(|end| positions[usize::from(end)])).expect("each link has one")
            };
            let link_positions = graphlet.edges().iter().map(link_position).collect();
            motifs.push(Motif { graphlet, is_row, positions, link_positions });
        }
    }
    let first_position = |motif: &Motif| motif.positions.iter().copied().min();
    motifs.sort_by_key(first_position);
    motifs.dedup_by_key(|motif| first_position(motif));
    motifs
});

/// By node of a bipartite graphlet: whether it is a row.
fn sides(graphlet: Graphlet, first_is_row: bool) -> Vec<bool> {
    let mut sides = vec![None; graphlet.node_count()];
    sides[0] = Some(first_is_row);
    while sides.contains(&None) {
        for (from, to) in graphlet.edges().iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            if let Some(is_row) = sides[usize::from(from)] {
                sides[usize::from(to)] = Some(!is_row);
            }
        }
    }
    sides.into_iter().flatten().collect()
}

impl TwoModeMotif {
    /// The one with this number, from 1, if its size is compiled in. See [`TwoModeMotif`] for an example.
    pub fn new(number: usize) -> Option<Self> {
        (1..=MOTIFS.len()).contains(&number).then_some(Self(number as u8))
    }

    /// The one that has this position of a node, from 1. See [`TwoModeMotif`] for an example.
    pub fn of_position(number: usize) -> Option<Self> {
        Self::new(MOTIFS.iter().position(|motif| motif.positions.contains(&number))? + 1)
    }

    /// The one that has this position of a link, from 1. See [`TwoModeMotif`] for an example.
    pub fn of_link_position(number: usize) -> Option<Self> {
        Self::new(MOTIFS.iter().position(|motif| motif.link_positions.contains(&number))? + 1)
    }

    /// All of up to `size` nodes, in column order. See [`TwoModeMotif`] for an example.
    pub fn up_to(
        size: usize,
    ) -> Result<impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone, Error> {
        positions::up_to(size).map(drop)?;
        let count = MOTIFS.partition_point(|motif| motif.positions.len() <= size);
        Ok((1..count as u8 + 1).map(Self))
    }

    /// Its number, from 1. Its column is one less. See [`TwoModeMotif`] for an example.
    pub fn number(self) -> usize {
        self.0.into()
    }

    /// How many nodes it has. See [`TwoModeMotif`] for an example.
    pub fn node_count(self) -> usize {
        self.data().positions.len()
    }

    /// Its graph without the sides, which numbers its nodes and orders its edges. See [`TwoModeMotif`] for an example.
    pub fn graphlet(self) -> Graphlet {
        self.data().graphlet
    }

    /// Whether its graphlet has this node, and the node is a row. See [`TwoModeMotif`] for an example.
    pub fn is_row(self, node: u8) -> bool {
        self.data().is_row.get(usize::from(node)) == Some(&true)
    }

    /// The position of each node of its graphlet, from 1. See [`TwoModeMotif`] for an example.
    pub fn node_positions(self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.data().positions.iter().copied()
    }

    /// The position of each edge of its graphlet, from 1. See [`TwoModeMotif`] for an example.
    pub fn link_positions(self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.data().link_positions.iter().copied()
    }

    /// How many rows it has, and how many columns.
    pub(crate) fn side_sizes(self) -> [usize; 2] {
        let rows = self.data().is_row.iter().filter(|&&is_row| is_row).count();
        [rows, self.node_count() - rows]
    }

    fn data(self) -> &'static Motif {
        &MOTIFS[self.number() - 1]
    }
}

impl fmt::Display for TwoModeMotif {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "m{}", self.0)
    }
}
