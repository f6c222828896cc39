//! Directed orbits whose size is in their type.

use super::support::Ability;
use super::{Counter, Family, Query, Source};
use crate::engine::recipe::Recipe;
use crate::table::{DirectedCounts, DirectedSize};
use crate::{Count, EdgeSource, Error, Size};

/// The induced count of every directed orbit of 2 to `K` nodes, at every node.
///
/// Takes O(n + m) memory beside the table. [`Counter::directed`] has the options.
///
/// ```
/// use orbit_kernels::{DiGraph, count_directed_orbits};
///
/// // 0 -> 1
/// //  \   |
/// //   v  v
/// //    2
/// let graph = DiGraph::from_arcs([(0, 1), (1, 2), (0, 2)])?;
/// let counts = count_directed_orbits::<4>(&graph)?;
/// let row: &[u64; 730] = counts.node(0);
/// assert_eq!((row[0], row[13]), (2, 1)); // two arcs out, and the source of a feed-forward loop
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn count_directed_orbits<const K: usize>(
    graph: &(impl EdgeSource + ?Sized),
) -> Result<DirectedCounts<K>, Error>
where
    Size<K>: DirectedSize,
{
    Counter::new().directed().nodes(graph)
}

/// A [`Counter`]'s options, for directed orbits.
///
/// ```
/// let counts = orbit_kernels::Counter::new().wide().directed().nodes::<2>(&[(0, 1), (1, 2)])?;
/// assert_eq!(counts.node(1), &[1u128, 1, 0]);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct DirectedCounter<'a, C = u64> {
    pub(super) counter: Counter<'a, C>,
    pub(super) family: Family,
}

impl<'a, C: Count> Counter<'a, C> {
    /// Takes each edge as an arc from its first end to its second. See [`DirectedCounter`] for an example.
    pub fn directed(self) -> DirectedCounter<'a, C> {
        DirectedCounter { counter: self, family: Family::Directed }
    }
}

impl<'a, C: Count> DirectedCounter<'a, C> {
    /// As [`count_directed_orbits`], with these options. See [`DirectedCounter`] for an example.
    pub fn nodes<const K: usize>(
        &self,
        graph: &(impl EdgeSource + ?Sized),
    ) -> Result<DirectedCounts<K, C>, Error>
    where
        Size<K>: DirectedSize,
    {
        if self.family == Family::Oriented {
            return Err(Error::InvalidArgument(
                "oriented orbits come from `node_table` or `to_oriented`".into(),
            ));
        }
        let query = self.query(K);
        query.supported(Ability::Dense)?;
        query.table_by(Recipe::directed(K, false)?, graph.hold(self.family)?.subject()).map(DirectedCounts)
    }

    pub(super) fn query(&self, size: usize) -> Query<'a, C> {
        self.counter.query(self.family).size(size)
    }
}
