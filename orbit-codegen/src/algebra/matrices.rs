//! The matrices between gross and induced counts, as in Floros, Pitsianis and Sun's G-SURF.

use std::collections::BTreeMap;

use crate::catalogue::{Catalogue, Orbit, OrbitId};
use crate::pattern::{Kind, Pattern, subsets};

/// A sparse integer matrix over orbits. Column `j` tells what one instance of orbit `j` contains.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Matrix {
    columns: Vec<Column>,
}

type Column = BTreeMap<OrbitId, i64>;

impl Matrix {
    /// The number of orbits that it spans.
    pub fn order(&self) -> usize {
        self.columns.len()
    }

    /// The nonzero entries of a column, by row.
    pub fn column(&self, column: OrbitId) -> impl Iterator<Item = (OrbitId, i64)> + '_ {
        self.columns[column.0].iter().map(|(&row, &value)| (row, value))
    }

    /// One entry.
    pub fn entry(&self, row: OrbitId, column: OrbitId) -> i64 {
        self.columns[column.0].get(&row).copied().unwrap_or(0)
    }

    /// How many edges of orbit `j`'s graphlet leave orbit `i` when deleted: the lattice's covers.
    pub fn covers(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        Self::covers_among(&catalogue.patterns_up_to(kind, size), |sparser| {
            catalogue.orbit_of(kind, &sparser.graph, sparser.root).map(|orbit| orbit.id)
        })
    }

    /// The covers among any patterns, where `find` gives a pattern's place if it is one of them.
    pub(crate) fn covers_among(
        patterns: &[Pattern],
        mut find: impl FnMut(Pattern) -> Option<OrbitId>,
    ) -> Self {
        let column = |&Pattern { graph, root }: &Pattern| {
            let edges = graph.edges().filter(|(a, b)| 1 << a | 1 << b != root);
            let sparser = edges.map(|(a, b)| graph.without_edge(a, b));
            let connected = sparser.filter(|graph| graph.connects(graph.nodes()));
            tally(connected.filter_map(|graph| find(Pattern { graph, root })))
        };
        Self { columns: patterns.iter().map(column).collect() }
    }

    /// The induced count of orbit `i` at the root of orbit `j`'s own graphlet: the inter-family matrix.
    pub fn induced_within(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        let column = |orbit: &Orbit| {
            let sets = subsets(orbit.graph.nodes() & !orbit.root).map(|others| others | orbit.root);
            tally(
                sets.filter_map(|set| Some(catalogue.orbit_within(kind, &orbit.graph, set, orbit.root)?.id)),
            )
        };
        Self { columns: catalogue.orbits_up_to(kind, size).iter().map(column).collect() }
    }

    /// Takes induced counts to gross counts: how many spanning copies of orbit `i` orbit `j` holds.
    pub fn gross_from_induced(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        Self::spanning_copies(&catalogue.patterns_up_to(kind, size), &Self::covers(catalogue, kind, size))
    }

    /// The same for any patterns that stay among themselves when an edge is added.
    pub(crate) fn spanning_copies(patterns: &[Pattern], covers: &Self) -> Self {
        let edges = |orbit: OrbitId| patterns[orbit.0].graph.edge_count() as i64;
        let mut columns = vec![Column::new(); patterns.len()];
        for orbit in sparsest_first(patterns) {
            // A copy that lacks t edges is reached through each of the t covers that delete one of them.
            let mut column = combine(&columns, covers.column(orbit));
            column.iter_mut().for_each(|(&row, value)| *value /= edges(orbit) - edges(row));
            column.insert(orbit, 1);
            columns[orbit.0] = column;
        }
        Self { columns }
    }

    /// The inverse of [`Matrix::gross_from_induced`].
    pub fn induced_from_gross(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        let (mut matrix, patterns) =
            (Self::gross_from_induced(catalogue, kind, size), catalogue.patterns_up_to(kind, size));
        for (column, denser) in matrix.columns.iter_mut().zip(&patterns) {
            column
                .iter_mut()
                .for_each(|(row, copies)| *copies = in_induced_count(patterns[row.0], *denser, *copies));
        }
        matrix
    }
}

/// The multiple of a denser pattern's gross count in a pattern's induced one, given the copies of it that the denser
/// one holds. By inclusion and exclusion, each further edge changes the sign.
pub(crate) fn in_induced_count(pattern: Pattern, denser: Pattern, copies: i64) -> i64 {
    if (denser.graph.edge_count() - pattern.graph.edge_count()).is_multiple_of(2) { copies } else { -copies }
}

/// The patterns' places, in an order in which each follows all that it contains.
pub(crate) fn sparsest_first(patterns: &[Pattern]) -> Vec<OrbitId> {
    let mut order: Vec<_> = (0..patterns.len()).map(OrbitId).collect();
    order.sort_by_key(|id| (patterns[id.0].graph.size(), patterns[id.0].graph.edge_count()));
    order
}

fn tally(orbits: impl Iterator<Item = OrbitId>) -> Column {
    let mut column = Column::new();
    orbits.for_each(|orbit| *column.entry(orbit).or_default() += 1);
    column
}

fn combine(columns: &[Column], multiples: impl Iterator<Item = (OrbitId, i64)>) -> Column {
    let mut sum = Column::new();
    for (column, multiple) in multiples {
        for (&row, value) in &columns[column.0] {
            *sum.entry(row).or_default() += multiple * value;
        }
    }
    sum.retain(|_, value| *value != 0);
    sum
}
