//! Patterns whose loops are walked at run time.

use std::cell::Cell;
use std::sync::Arc;

use super::enumeration::Nests;
use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::base::random::Random;
use crate::graph::ranked::Ranked;
use crate::runtime::Credits;
use crate::runtime::enumeration::{InLists, InMasks, Loops};

/// The random descents for an estimate: this many for each edge, within these bounds. Hubs allow fewer.
const PROBES_FOR_AN_EDGE: usize = 4;
const MOST_PROBES: usize = 1 << 14;
const LEAST_PROBES: usize = 16;
const MOST_STEPS: usize = 1 << 24;
const NANOSECONDS_OF_A_CANDIDATE: f64 = 5.0;

#[derive(Clone)]
pub(super) struct Walked {
    patterns: Vec<Arc<Loops>>,
    sizes: Vec<usize>,
}

impl Walked {
    pub(super) fn new(patterns: Vec<Arc<Loops>>) -> Self {
        Self { sizes: patterns.iter().map(|loops| loops.size()).collect(), patterns }
    }
}

/// Every column is wanted.
impl Nests for Walked {
    fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    fn in_one_word(&self, search: InMasks<u64>, pin: usize, _: &[bool], out: &mut Credits) {
        self.patterns.iter().enumerate().for_each(|(column, loops)| loops.in_masks(search, pin, column, out));
    }

    fn in_two_words(&self, search: InMasks<u128>, pin: usize, _: &[bool], out: &mut Credits) {
        self.patterns.iter().enumerate().for_each(|(column, loops)| loops.in_masks(search, pin, column, out));
    }

    fn in_lists(&self, search: InLists, pin: usize, _: &[bool], out: &mut Credits) {
        self.patterns.iter().enumerate().for_each(|(column, loops)| loops.in_lists(search, pin, column, out));
    }

    /// Pins are drawn in proportion to their degree.
    fn nanoseconds(&self, graph: &Ranked, _: &[usize]) -> f64 {
        let (marks, monitor) = (memory::filled(Cell::new(0), graph.node_count()), Monitor::new(None, None));
        let (search, steps, mut random) =
            (InLists { graph, marks: &marks, monitor: &monitor }, graph.targets.len(), Random::new(1));
        let most = (MOST_STEPS / graph.max_degree().max(1)).clamp(LEAST_PROBES, MOST_PROBES);
        let probes = most.min(PROBES_FOR_AN_EDGE * graph.edge_count());
        let mut candidates = 0.0;
        for probe in 0..probes {
            let step = ((2 * probe + 1) as u64 * steps as u64 / (2 * probes) as u64) as u32;
            let pin = graph.offsets.partition_point(|&offset| offset <= step) - 1;
            let found: f64 = self.patterns.iter().map(|loops| loops.probe(search, pin, &mut random)).sum();
            candidates += found * steps as f64 / (probes * graph.degree(pin)) as f64;
        }
        NANOSECONDS_OF_A_CANDIDATE * candidates
    }
}
