//! Reduces each graph of a collection to a summary, without holding every table at once.

use crate::{Counter, Error, Family, Graph, Root, Table};

/// The nodes whose rows are held at one time, unless a single graph has more.
const NODES: usize = 1 << 14;

/// What `summarise` makes of each graph's induced node table.
pub(crate) fn summaries<T>(
    counter: &Counter,
    size: usize,
    mut graphs: &[Graph],
    summarise: impl Fn(&Table<u128>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let query = counter.query(Family::Orbits).size(size).gross(false).wide();
    let mut summaries = Vec::with_capacity(graphs.len());
    while !graphs.is_empty() {
        let mut nodes = 0;
        let fitting = graphs.iter().take_while(|graph| {
            nodes += graph.node_count();
            nodes <= NODES
        });
        let batch;
        (batch, graphs) = graphs.split_at(fitting.count().max(1));
        for table in query.tables(batch)? {
            summaries.push(summarise(&table)?);
        }
    }
    Ok(summaries)
}

/// Each graph's induced graphlet totals.
pub(crate) fn totals(counter: &Counter, size: usize, graphs: &[Graph]) -> Result<Vec<Vec<u128>>, Error> {
    let query = counter.query(Family::Orbits).size(size).root(Root::Totals).gross(false).wide();
    Ok(query.tables(graphs)?.into_iter().map(Table::into_vec).collect())
}
