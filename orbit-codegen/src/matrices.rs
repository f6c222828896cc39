//! The matrices between gross and induced counts, as in Floros, Pitsianis and Sun's G-SURF.

use std::collections::BTreeMap;

use crate::catalogue::{Catalogue, Kind, Orbit, OrbitId};
use crate::small_graph::subsets;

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
        Self::by_column(catalogue, kind, size, |orbit| {
            let edges = orbit.graph.edges().filter(|(a, b)| 1 << a | 1 << b != orbit.root);
            let sparser = edges.map(|(a, b)| orbit.graph.without_edge(a, b));
            let connected = sparser.filter(|graph| graph.connects(graph.nodes()));
            tally(connected.filter_map(|graph| catalogue.orbit_of(kind, &graph, orbit.root)))
        })
    }

    /// The induced count of orbit `i` at the root of orbit `j`'s own graphlet: the inter-family matrix.
    pub fn induced_within(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        Self::by_column(catalogue, kind, size, |orbit| {
            let sets = subsets(orbit.graph.nodes() & !orbit.root).map(|others| others | orbit.root);
            tally(sets.filter_map(|set| catalogue.orbit_within(kind, &orbit.graph, set, orbit.root)))
        })
    }

    /// Takes induced counts to gross counts: how many spanning copies of orbit `i` orbit `j` holds.
    pub fn gross_from_induced(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        let covers = Self::covers(catalogue, kind, size);
        let orbits = catalogue.orbits_up_to(kind, size);
        let edges = |orbit: OrbitId| orbits[orbit.0].graph.edge_count() as i64;
        let mut columns = vec![Column::new(); orbits.len()];
        for orbit in sparsest_first(orbits) {
            // A copy that lacks t edges is reached through each of the t covers that delete one of them.
            let mut column = combine(&columns, covers.column(orbit));
            column.iter_mut().for_each(|(&row, value)| *value /= edges(orbit) - edges(row));
            column.insert(orbit, 1);
            columns[orbit.0] = column;
        }
        Self { columns }
    }

    /// The inverse of [`Matrix::gross_from_induced`], by substitution.
    pub fn induced_from_gross(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        let forward = Self::gross_from_induced(catalogue, kind, size);
        let mut columns = vec![Column::new(); forward.order()];
        for orbit in sparsest_first(catalogue.orbits_up_to(kind, size)) {
            let others = forward.column(orbit).filter(|&(row, _)| row != orbit);
            columns[orbit.0] = combine(&columns, others.map(|(row, value)| (row, -value)));
            columns[orbit.0].insert(orbit, 1);
        }
        Self { columns }
    }

    fn by_column(catalogue: &Catalogue, kind: Kind, size: usize, column: impl Fn(&Orbit) -> Column) -> Self {
        Self { columns: catalogue.orbits_up_to(kind, size).iter().map(column).collect() }
    }
}

/// An order in which every orbit follows all that it contains.
pub(crate) fn sparsest_first(orbits: &[Orbit]) -> Vec<OrbitId> {
    let mut order: Vec<_> = orbits.iter().collect();
    order.sort_by_key(|orbit| (orbit.graph.size(), orbit.graph.edge_count()));
    order.iter().map(|orbit| orbit.id).collect()
}

fn tally<'a>(orbits: impl Iterator<Item = &'a Orbit>) -> Column {
    let mut column = Column::new();
    orbits.for_each(|orbit| *column.entry(orbit.id).or_default() += 1);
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
