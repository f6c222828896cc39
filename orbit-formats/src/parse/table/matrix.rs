//! Adjacency matrices: bare, with names on top, or with names on top and down the side.

use super::grid::{Frame, Grid};
use super::options::Options;
use super::shape::{frame_of_a_square, is_same_node};
use crate::model::evidence::Margin;
use crate::model::{Names, Parsed, Remark, excerpt};
use crate::scan::{NamedNodes, Table};

const OTHERWISE: &str = "leave out what is no node with --ignore or --cells; if this is an edge list, use \
    --input-format edges, and if rows and columns are different nodes, --input-format two-mode";

/// Only if the user has said that it is an adjacency matrix may the columns be named otherwise than the rows.
pub fn read(
    table: &Table,
    options: &Options,
    is_told: bool,
    notes: &mut Vec<Remark>,
) -> Result<Parsed, Remark> {
    let frame = Frame::cut_out(table, options).unwrap_or_else(|| frame_of_a_square(table, options.header));
    let misfit = |row, found, width| {
        format!(
            "an adjacency matrix is square, and row {row} has {found} entries for {width} columns; {OTHERWISE}"
        )
    };
    let mut grid = Grid::read(table, &frame, options, misfit, notes)?;
    let (rows, columns) = (&grid.matrix.rows, &grid.matrix.columns);
    let size = columns.len();
    if let Some(extra) = rows.get(size) {
        let name = if extra.name.is_empty() { "this".to_owned() } else { excerpt(&extra.name) };
        return Err(fault(
            extra,
            format!("an adjacency matrix is square, and {name} is a row too many for {size} columns"),
        ));
    }
    if rows.len() < size {
        let found = rows.len();
        let last = Some(&columns[size - 1].name).filter(|name| !name.is_empty());
        let last = last.map(|name| format!(", up to {}", excerpt(name))).unwrap_or_default();
        return Err(fault(
            &columns[0],
            format!("an adjacency matrix is square, and this one has {found} rows and {size} columns{last}"),
        ));
    }
    let names = match (frame.header.is_some(), frame.has_row_names) {
        (false, false) => Names::numbered(size),
        (false, true) => numbered(rows, "row")?.into_names(),
        (true, false) => numbered(columns, "column")?.into_names(),
        (true, true) => {
            match numbered(columns, "column").and_then(|nodes| Ok((columns_of(rows, &nodes)?, nodes))) {
                Ok((column_of_row, nodes)) => {
                    grid.entries.iter_mut().for_each(|(row, _)| *row = column_of_row[*row as usize]);
                    nodes.into_names()
                }
                Err(error) if is_told => by_position(rows, columns, notes)?.ok_or(error)?,
                Err(error) => return Err(error),
            }
        }
    };
    Ok(grid.into_parsed(names))
}

fn fault(margin: &Margin, cause: String) -> Remark {
    margin.place.remark(format!("{cause}; {OTHERWISE}"))
}

/// The nodes that some rows or columns name.
pub fn numbered(margins: &[Margin], what: &str) -> Result<NamedNodes, Remark> {
    let mut nodes = NamedNodes::default();
    for (place, margin) in margins.iter().enumerate() {
        if margin.name.is_empty() || nodes.number(&margin.name)? as usize != place {
            let cause = format!(
                "each {what} needs a name of its own, and {} is none; say where the numbers are with --cells, or if \
                 this is an edge list, use --input-format edges",
                excerpt(&margin.name)
            );
            return Err(margin.place.remark(cause));
        }
    }
    Ok(nodes)
}

/// The column with each row's name.
fn columns_of(rows: &[Margin], columns: &NamedNodes) -> Result<Vec<u32>, Remark> {
    let mut has_row = vec![false; columns.len()];
    let column_of = |(place, row): (u32, &Margin)| {
        let found = columns.find(&row.name).or(is_same_node(&row.name, columns.name(place)).then_some(place));
        found.filter(|&column| !std::mem::replace(&mut has_row[column as usize], true)).ok_or_else(|| {
            let cause = format!(
                "a square matrix has one row for each column, and the row {} has no column left; if the columns are \
                 only spelled otherwise, use --input-format adjacency",
                excerpt(&row.name)
            );
            fault(row, cause)
        })
    };
    (0..).zip(rows).map(column_of).collect()
}

/// The rows' names, unless a column shows that the two sides are in different orders.
fn by_position(
    rows: &[Margin],
    columns: &[Margin],
    notes: &mut Vec<Remark>,
) -> Result<Option<Names>, Remark> {
    let nodes = numbered(rows, "row")?;
    // Columns that are merely numbered may start from another number.
    let is_elsewhere =
        |(place, column): (u32, &Margin)| nodes.find(&column.name).is_some_and(|row| row != place);
    let are_numbered = columns.iter().all(|column| column.name.parse::<u64>().is_ok());
    if !are_numbered && (0..).zip(columns).any(is_elsewhere) {
        return Ok(None);
    }
    if let Some((row, column)) = rows.iter().zip(columns).find(|(row, column)| row.name != column.name) {
        notes.push(column.place.remark(format!(
            "the columns are taken to be in the order of the rows, whose names stand: {} for {}",
            excerpt(&row.name),
            excerpt(&column.name)
        )));
    }
    Ok(Some(nodes.into_names()))
}
