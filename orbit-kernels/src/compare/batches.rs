//! Reduces each graph of a collection to a summary, without holding every table at once.

use crate::catalogue::Graphlet;
use crate::{Counter, Error, Graph, Table};

/// The nodes whose rows are held at one time, unless a single graph has more.
const NODES: usize = 1 << 14;

fn batches(graphs: &[Graph]) -> impl Iterator<Item = &[Graph]> {
    let mut filled = 0;
    graphs.chunk_by(move |a, b| {
        filled += a.node_count();
        let fits = filled + b.node_count() <= NODES;
        filled *= usize::from(fits);
        fits
    })
}

/// What `summarise` makes of each graph's induced node table.
pub(crate) fn summaries<T>(
    counter: &Counter,
    size: usize,
    graphs: &[Graph],
    summarise: impl Fn(&Table<u128>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let mut summaries = Vec::with_capacity(graphs.len());
    for batch in batches(graphs) {
        for table in counter.gross(false).wide().node_tables(size, batch)? {
            summaries.push(summarise(&table)?);
        }
    }
    Ok(summaries)
}

/// Each graph's induced graphlet totals.
pub(crate) fn totals(counter: &Counter, size: usize, graphs: &[Graph]) -> Result<Vec<Vec<u128>>, Error> {
    let first_orbits = Graphlet::up_to(size)?.filter_map(|graphlet| graphlet.node_orbits().next());
    let columns: Vec<_> = first_orbits.map(|orbit| (orbit.index(), orbit.nodes().count() as u128)).collect();
    let add_up = |table: &Table<u128>| {
        let total =
            |&(column, holders): &(usize, u128)| table.iter().map(|row| row[column]).sum::<u128>() / holders;
        Ok(columns.iter().map(total).collect())
    };
    let mut totals = Vec::with_capacity(graphs.len());
    for batch in batches(graphs) {
        match batch {
            [graph] => totals.push(counter.gross(false).graphlet_totals(size, graph)?),
            _ => totals.extend(summaries(counter, size, batch, add_up)?),
        }
    }
    Ok(totals)
}
