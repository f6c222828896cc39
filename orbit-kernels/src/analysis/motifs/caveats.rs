//! What a reader of a study's results must be told.

use std::fmt;

use super::Study;
use super::significance::{Motif, SIGNIFICANT};
use crate::base::monitor::Monitor;

/// A reason to doubt a study's results. See [`Study::caveats`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Caveat {
    /// There is only one null.
    OneNull,
    /// The nulls keep the triads, and the graphlets have no more than three nodes.
    KeptByDesign,
    /// Every null has the graph's totals.
    NoSpread,
    /// The graph has two sides, and the nulls do not keep them.
    Bipartite,
    /// The nulls are too few for any p to reach 0.01.
    FewNulls,
    /// So many graphlets are tested that some may reach a p of 0.01 by chance.
    #[non_exhaustive]
    ManyTests {
        /// The graphlets whose totals are not the same in the graph and in all nulls.
        tested: usize,
    },
}

impl Caveat {
    /// Whether it matters only to those who read [`strongest`](super::strongest). See [`Study::caveats`] for an example.
    pub fn is_about_the_threshold(self) -> bool {
        matches!(self, Self::FewNulls | Self::ManyTests { .. })
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::OneNull => f.write_str("one null has no spread, so sd is 0 and z is not a number"),
            Self::KeptByDesign => f.write_str("nulls that keep the triads have the graph's own totals up to three nodes, so sd is 0"),
            Self::NoSpread => f.write_str(
                "every null has the graph's own totals, as when its degrees allow no other graph; so sd is 0, and z is not a number",
            ),
            Self::Bipartite => f.write_str(
                "the graph is bipartite and its nulls are not; if it has two kinds of node, that makes false motifs",
            ),
            Self::FewNulls => f.write_str(
                "with fewer than 99 nulls no p reaches 0.01, so those graphlets are listed that no null has as often",
            ),
            Self::ManyTests { tested } => write!(
                f,
                "{tested} graphlets are tested, so up to about {:.0} may reach a p of {SIGNIFICANT} by chance",
                tested as f64 * SIGNIFICANT
            ),
        }
    }
}

impl Study<'_> {
    /// What should be said beside these motifs, which came from this many nulls.
    ///
    /// ```
    /// use orbit_kernels::motifs::{Caveat, Study};
    /// use orbit_kernels::{Counter, Graph};
    ///
    /// let visits = Graph::from_edges((0..20).flat_map(|plant| [(plant, 20 + plant), (plant, 20 + (plant ^ 1))]))?;
    /// let study = Study::undirected(Counter::new(), 4, &visits)?;
    /// let caveats = study.caveats(&study.significance(50)?, 50);
    /// assert_eq!(caveats, [Caveat::Bipartite, Caveat::FewNulls]);
    /// assert!(caveats[1].is_about_the_threshold());
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn caveats(&self, motifs: &[Motif], nulls: usize) -> Vec<Caveat> {
        let tested = motifs.iter().filter(|motif| motif.sd > 0.0 || motif.mean != motif.count as f64).count();
        let mut caveats = Vec::new();
        if nulls == 1 {
            caveats.push(Caveat::OneNull);
        } else if self.nulls.triangles.is_some() && self.size <= 3 {
            caveats.push(Caveat::KeptByDesign);
        } else if tested == 0 {
            caveats.push(Caveat::NoSpread);
        }
        if tested > 0 && self.loses_sides(nulls) {
            caveats.push(Caveat::Bipartite);
        }
        if 1.0 / (1.0 + nulls as f64) > SIGNIFICANT {
            caveats.push(Caveat::FewNulls);
        } else if tested as f64 * SIGNIFICANT >= 1.0 {
            caveats.push(Caveat::ManyTests { tested });
        }
        caveats
    }

    /// Degrees with directions may keep the sides by themselves, so some nulls are looked at.
    fn loses_sides(&self, nulls: usize) -> bool {
        const LOOKED_AT: usize = 5;
        let (graph, monitor) = (&self.nulls.original, Monitor::new(None, self.counter.options.cancel));
        let is_one_mode = |number| match self.nulls.draw(number, &monitor) {
            Ok(Some(null)) => !is_bipartite(null.node_count, null.pairs()),
            _ => false,
        };
        graph.first_side == 0
            && is_bipartite(graph.node_count, graph.pairs())
            && (0..nulls.min(LOOKED_AT)).any(is_one_mode)
    }
}

/// Each node stands once for either side, and an edge ties each copy of one end to the other copy of the other.
fn is_bipartite(node_count: usize, edges: impl Iterator<Item = (u32, u32)>) -> bool {
    fn root(parents: &mut [usize], mut copy: usize) -> usize {
        while parents[copy] != copy {
            parents[copy] = parents[parents[copy]];
            copy = parents[copy];
        }
        copy
    }
    let mut parents = Vec::from_iter(0..2 * node_count);
    for (a, b) in edges {
        for side in 0..2 {
            let [one, other] =
                [2 * a as usize + side, 2 * b as usize + 1 - side].map(|copy| root(&mut parents, copy));
            parents[one] = other;
        }
    }
    (0..node_count).all(|node| root(&mut parents, 2 * node) != root(&mut parents, 2 * node + 1))
}
