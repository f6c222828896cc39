//! Delimited text, as people and spreadsheets save it: an edge list or an adjacency matrix.

mod delimiter;
mod headings;
mod layout;
mod list;
mod matrix;
mod rows;
mod shape;

use super::error::Remark;
use super::parse::Parsed;
use rows::Table;

/// What the user has said about the table.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub delimiter: Option<char>,
    pub header: Option<bool>,
    pub columns: Option<[String; 2]>,
}

pub fn edge_list(text: &str, options: &Options, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    list::read(&Table::open(text, options.delimiter)?, options, notes)
}

pub fn adjacency(text: &str, options: &Options, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    matrix::read(&Table::open(text, options.delimiter)?, options.header, notes)
}

pub fn list_or_matrix(text: &str, options: &Options, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let table = Table::open(text, options.delimiter)?;
    if options.columns.is_none() && shape::is_matrix(&table) {
        notes.push(Remark::general("taken as an adjacency matrix (overrule with --input-format edges)"));
        return matrix::read(&table, options.header, notes);
    }
    if options.columns.is_none() {
        list::refuse_two_numberings(text)?;
        list::refuse_dimacs(text)?;
    }
    list::read(&table, options, notes)
}
