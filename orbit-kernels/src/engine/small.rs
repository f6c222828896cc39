//! The node table of a small, sparse graph, such as a molecule, straight from masks: no ranking, frame or thread.

use super::options::Options;
use crate::base::monitor::Monitor;
use crate::base::simd::Supported;
use crate::catalogue::shape::Shape;
use crate::runtime::SmallGraph;
use crate::runtime::enumeration::join;
use crate::table::Cells;
use crate::{Engine, Error, Graph};

const MOST_NODES: usize = 64;
/// These kernels visit each core from each of its nodes, so on a denser graph the ranked ones are faster.
const MOST_EDGES_OF_A_NODE: usize = 3;

pub(super) fn suits(options: &Options, shape: Shape, graph: &Graph) -> bool {
    options.engine == Engine::Auto
        && shape.in_masks().is_some()
        && graph.node_count() <= MOST_NODES.min(options.tuning.most_in_masks)
        && graph.edge_count() <= MOST_EDGES_OF_A_NODE * graph.node_count()
}

/// For a graph that [`suits`].
pub(super) fn count(
    options: &Options,
    shape: Shape,
    graph: &Graph,
    monitor: &Monitor,
) -> Result<Cells, Error> {
    let (kernel, program) = shape.in_masks().zip(shape.program()).expect("the graph suits");
    let mut rows = [0; MOST_NODES];
    join(&mut rows, graph.edges());
    let mut counts = Vec::with_capacity(graph.node_count() * shape.columns());
    kernel(
        SmallGraph { rows: &rows[..graph.node_count()], simd: Supported::up_to(options.tuning.simd)? },
        &mut counts,
    );
    monitor.check()?;
    for row in counts.chunks_mut(shape.columns()) {
        (program.gross.narrow)(row);
        if !options.gross {
            shape.induced_from_gross(row);
        }
    }
    monitor.advance(1.0);
    let counts = counts.into_iter().map(|count| count.0);
    Ok(if options.wide {
        Cells::Wide(counts.map(u128::from).collect())
    } else {
        Cells::Narrow(counts.collect())
    })
}
