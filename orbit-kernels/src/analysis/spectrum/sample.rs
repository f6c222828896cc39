//! A spectrum from node sets drawn at random.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::base::parallel;
use crate::base::random::Random;
use crate::runtime::Family;
use crate::{Error, Graph};

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub sets: u64,
    seed: u64,
}

impl Sample {
    pub(super) fn new(family: &Family, epsilon: f64, delta: f64, seed: u64) -> Result<Self, Error> {
        for (name, value) in [("epsilon", epsilon), ("delta", delta)] {
            if !(value > 0.0 && value < 1.0) {
                return Err(Error::InvalidArgument(format!(
                    "{name} must lie between 0 and 1, but is {value}"
                )));
            }
        }
        let sets = (2.0 * (family.names.len() as f64 * 2f64.ln() - delta.ln()) / (epsilon * epsilon)).ceil();
        if sets >= u64::MAX as f64 {
            let cause = format!("an epsilon of {epsilon:e} needs over 2^64 samples; use the exact spectrum");
            return Err(Error::InvalidArgument(cause));
        }
        Ok(Self { sets: sets as u64, seed })
    }

    pub(super) fn draw_each(
        self,
        family: &Family,
        graphs: &[Graph],
        cancel: &AtomicBool,
    ) -> Result<Vec<Vec<u128>>, Error> {
        let mut spectra = vec![Ok(Vec::new()); graphs.len()];
        let mut workers = vec![(); parallel::threads(graphs.len().saturating_mul(self.sets as usize))];
        parallel::share(&mut workers, spectra.iter_mut().zip(graphs), |_, pieces| {
            pieces.for_each(|(spectrum, graph)| *spectrum = self.draw(family, graph, cancel));
        });
        spectra.into_iter().collect()
    }

    fn draw(self, family: &Family, graph: &Graph, cancel: &AtomicBool) -> Result<Vec<u128>, Error> {
        let mut counts = vec![0; family.names.len()];
        if graph.node_count() < family.size {
            return Ok(counts);
        }
        let edges = Edges::of(graph);
        let mut random = Random::new(self.seed ^ edges.fingerprint());
        let mut set = Vec::with_capacity(family.size);
        for _ in 0..self.sets {
            if cancel.load(Ordering::Relaxed) {
                return Err(Error::Cancelled);
            }
            set.clear();
            let (mut joined, mut pair) = (0, 0);
            while set.len() < family.size {
                let node = random.below(graph.node_count() as u64) as u32;
                if !set.contains(&node) {
                    for &earlier in &set {
                        joined |= usize::from(edges.join(earlier, node)) << pair;
                        pair += 1;
                    }
                    set.push(node);
                }
            }
            counts[usize::from(family.column_by_edges[joined])] += 1;
        }
        Ok(counts)
    }
}

/// A graph's edges, lower end first and sorted.
struct Edges {
    ends: Vec<(u32, u32)>,
    /// Where each lower end's edges start.
    starts: Vec<u32>,
}

impl Edges {
    fn of(graph: &Graph) -> Self {
        let mut ends: Vec<_> = graph.edges().iter().map(|&(a, b)| (a.min(b), a.max(b))).collect();
        ends.sort_unstable();
        let mut starts = Vec::new();
        for (place, &(lower, _)) in (0..).zip(&ends) {
            starts.resize(lower as usize + 1, place);
        }
        starts.push(ends.len() as u32);
        Self { ends, starts }
    }

    fn join(&self, a: u32, b: u32) -> bool {
        let lower = a.min(b) as usize;
        let Some(&[start, end]) = self.starts.get(lower..lower + 2) else { return false };
        self.ends[start as usize..end as usize].binary_search_by_key(&a.max(b), |edge| edge.1).is_ok()
    }

    /// Gives each graph a stream of its own, which does not depend on its place in a collection.
    fn fingerprint(&self) -> u64 {
        let absorb = |state: u64, &(a, b): &(u32, u32)| {
            Random::new(state ^ (u64::from(a) << 32 | u64::from(b))).below(u64::MAX)
        };
        self.ends.iter().fold(0, absorb)
    }
}
