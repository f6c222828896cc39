//! Counts many small graphs at once.
//!
//! A disjoint union's table is its parts' tables stacked, so a batch of small graphs pays once
//! for ranking, buffers and passes. The smallest need none of those, and are counted one by one.

use crate::base::{memory, parallel};
use crate::catalogue::shape::Shape;
use crate::engine::options::Options;
use crate::engine::request::Selection;
use crate::engine::small;
use crate::table::Cells;
use crate::{Error, Graph};

/// The nodes and edges in a batch: few enough for its sums to stay in the cache.
const BATCH: usize = 2048;
/// A graph with more is worth all the threads by itself.
const LARGE: usize = 1 << 17;

fn size(graph: &Graph) -> usize {
    graph.node_count() + graph.edge_count() + 1
}

fn rows(shape: Shape, graph: &Graph) -> usize {
    Selection::All.rows(shape.kind, graph)
}

pub(crate) fn count(options: &Options, shape: Shape, graphs: &[Graph]) -> Result<Vec<Cells>, Error> {
    let cells = graphs.iter().map(|graph| rows(shape, graph) as u128 * shape.columns() as u128).sum::<u128>();
    memory::ensure(cells * if options.wide { 16 } else { 8 })?;
    let (monitor, total) = (options.monitor(), graphs.iter().map(size).sum::<usize>());
    let mut filled = 0;
    let batches = graphs.chunk_by(|a, b| {
        filled += size(a);
        let fits =
            filled + size(b) <= BATCH && ![a, b].iter().any(|graph| small::suits(options, shape, graph));
        filled *= usize::from(fits);
        fits
    });
    let mut batches: Vec<_> = batches.map(|batch| (batch, Ok(Vec::new()))).collect();
    let run = |(batch, tables): &mut (&[Graph], _), serial: bool| {
        let options = Options { serial, ..*options };
        let count = |graph: &Graph| options.count(shape, graph, Selection::All, &monitor.silent());
        *tables = match batch {
            [graph] => count(graph).map(|cells| vec![cells]),
            _ => count(&Graph::disjoint_union(batch)).map(|cells| split(&cells, batch, shape)),
        };
        monitor.advance(batch.iter().map(size).sum::<usize>() as f64 / total as f64);
    };
    let (large, small): (Vec<_>, Vec<_>) = batches.iter_mut().partition(|batch| size(&batch.0[0]) > LARGE);
    let serial = small.len() > 1;
    large.into_iter().for_each(|batch| run(batch, false));
    parallel::share(&mut vec![(); parallel::threads(total)], small.into_iter(), |_, batches| {
        batches.for_each(|batch| run(batch, serial))
    });

    let mut tables = Vec::with_capacity(graphs.len());
    for (_, counted) in batches {
        tables.extend(counted?);
    }
    monitor.advance(1.0);
    Ok(tables)
}

fn split(cells: &Cells, graphs: &[Graph], shape: Shape) -> Vec<Cells> {
    let mut start = 0;
    let part = |graph: &Graph| {
        let span = start..start + rows(shape, graph) * shape.columns();
        start = span.end;
        match cells {
            Cells::Narrow(cells) => Cells::Narrow(cells[span].to_vec()),
            Cells::Wide(cells) => Cells::Wide(cells[span].to_vec()),
        }
    };
    graphs.iter().map(part).collect()
}
