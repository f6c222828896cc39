//! Holland and Leinhardt's census of all sets of three nodes.

use super::DirectedTotals;
use crate::Error;
use crate::catalogue::DirectedGraphlet;
use crate::catalogue::directed::TRIADS;
use crate::engine::back_end::{BackEnd, Cost, Fit};
use crate::engine::job::Job;
use crate::engine::options::Engine;
use crate::table::Destination;

pub(in crate::engine) struct Triads;

impl BackEnd for Triads {
    fn engine(&self) -> Engine {
        Engine::Decomposition
    }

    fn fit(&self, _: &Job) -> Result<Fit, Error> {
        Ok(Fit::Best)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        DirectedTotals(3).estimate(job)
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let (totals, nodes) = (DirectedTotals(3).totals(job)?, job.subject.graph.node_count() as u128);
        // Each single arc, and each mutual pair, makes a triad with every other node. Those that are not connected remain.
        let mut alone = [totals[0], totals[1]].map(|pairs| pairs * nodes.saturating_sub(2));
        let mut census = TRIADS.map(|(_, id)| {
            let Some(graphlet) = id.and_then(|id| DirectedGraphlet::with_id(3, id)) else { return 0 };
            for (from, to) in graphlet.arcs() {
                let is_mutual = graphlet.arcs().any(|arc| arc == (to, from));
                alone[usize::from(is_mutual)] -=
                    u128::from(!is_mutual || from < to) * totals[graphlet.index()];
            }
            totals[graphlet.index()]
        });
        [census[1], census[2]] = alone;
        let all = nodes * nodes.saturating_sub(1) * nodes.saturating_sub(2) / 6;
        census[0] = all - census.iter().sum::<u128>();
        destination.put(1, &census)
    }
}
