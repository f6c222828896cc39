//! How long a list of instances is, from the kernels that count without listing.

use std::fmt;

use super::Instances;
use crate::{Counter, Error, Family, Root};

/// How many instances a search has in all. See [`Instances::length`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Length {
    /// Their number, or a bound on it.
    pub most: u128,
    /// Whether that is their number. Several chosen nodes may share instances, and directed ones of five nodes are
    /// counted only in the whole graph.
    pub is_exact: bool,
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_exact { "" } else { "at most " }, self.most)
    }
}

impl Instances<'_> {
    /// Counts all instances of the search, listed or not, with the counter's engine and hooks.
    ///
    /// ```
    /// use orbit_kernels::{Counter, Graph, instances::Search};
    ///
    /// let star = Graph::from_edges((1..=10_000).map(|leaf| (0, leaf)))?;
    /// let length = Search::named("claw")?.list(&star)?.length(Counter::new())?;
    /// assert_eq!((length.most, length.is_exact), (166_616_670_000, true));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn length(&self, counter: Counter) -> Result<Length, Error> {
        let (search, graphlet) = (&self.search, self.search.graphlet);
        let query = counter
            .query(Family::of_graphlet(graphlet))
            .size(graphlet.node_count())
            .gross(search.is_gross)
            .wide();
        let mut orbits = graphlet.positions();
        if let Some(parts) = &search.parts {
            orbits = parts.iter().map(|&part| orbits[usize::from(part)].clone()).collect();
        }
        orbits.sort_unstable();
        orbits.dedup();
        let (query, is_exact) = match &search.through {
            Some(nodes) if !orbits.is_empty() => {
                (query.only_nodes(nodes).named_columns(&orbits.join(",")), nodes.len() <= 1)
            }
            through => (query.root(Root::Totals).named_columns(&graphlet.to_string()), through.is_none()),
        };
        let counts = query.table_of(&self.graph)?.into_vec();
        Ok(Length { most: counts.into_iter().fold(0, u128::saturating_add), is_exact })
    }
}
