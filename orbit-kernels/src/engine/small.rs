//! The node table of a small, sparse graph, such as a molecule, straight from masks: no ranking, frame or thread.

use super::back_end::{BackEnd, Cost, Fit};
use super::job::Job;
use super::options::{Engine, Options};
use crate::base::simd::Supported;
use crate::catalogue::shape::Shape;
use crate::runtime::SmallGraph;
use crate::runtime::enumeration::join;
use crate::table::Destination;
use crate::{Error, Graph};

const MOST_NODES: usize = 64;
/// These kernels visit each core from each of its nodes, so on a denser graph the ranked ones are faster.
const MOST_EDGES_OF_A_NODE: usize = 3;
const NANOSECONDS_OF_A_CELL: f64 = 10.0;

pub(super) fn suits(options: &Options, shape: Shape, graph: &Graph) -> bool {
    options.engine == Engine::Auto
        && shape.in_masks().is_some()
        && graph.node_count() <= MOST_NODES.min(options.tuning.most_in_masks)
        && graph.edge_count() <= MOST_EDGES_OF_A_NODE * graph.node_count()
}

/// All orbits of a shape.
pub(super) struct InMasks(pub Shape);

impl BackEnd for InMasks {
    fn engine(&self) -> Engine {
        Engine::Decomposition
    }

    fn fit(&self, job: &Job) -> Result<Fit, Error> {
        let is_best = job.has_all_rows() && suits(job.options, self.0, job.subject.graph);
        Ok(if is_best { Fit::Best } else { Fit::Unfit })
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        Ok(Cost {
            nanoseconds: (job.rows() * self.0.columns()) as f64 * NANOSECONDS_OF_A_CELL,
            bytes: 0.0,
            ..Cost::default()
        })
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let (shape, graph) = (self.0, job.subject.graph);
        let (kernel, program) = shape.in_masks().zip(shape.program()).expect("the graph suits");
        let mut rows = [0; MOST_NODES];
        join(&mut rows, graph.edges());
        let mut counts = Vec::with_capacity(graph.node_count() * shape.columns());
        let simd = Supported::up_to(job.options.tuning.simd)?;
        kernel(SmallGraph { rows: &rows[..graph.node_count()], simd }, &mut counts);
        job.monitor.check()?;
        for row in counts.chunks_mut(shape.columns()) {
            (program.gross.narrow)(row);
            if !job.options.gross {
                shape.induced_from_gross(row);
            }
        }
        destination.take(graph.node_count(), counts.into_iter().map(|count| count.0).collect())
    }
}
