//! Holds the graph against the whole file, and asks when much of the file is unexplained.
//!
//! Recognition goes by a table's first rows, and only rules readings out. Here the result must make sense of the rest.

mod cells;
mod ends;
mod margins;
mod rows;
mod source;
mod survey;
mod zeros;

use self::survey::Survey;
use crate::model::cells::{RECALCULATE, UNCALCULATED};
use crate::model::evidence::Evidence;
use crate::model::{Parsed, Remark};
use crate::parse::table::Options;
use crate::parse::table::list::Listing;

pub use source::Source;

/// Fails with a question that names the flag which settles it. `is_told` says that the user has named the format.
pub fn check(
    parsed: &Parsed,
    text: &str,
    is_told: bool,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    match &parsed.evidence {
        None => Ok(()),
        Some(Evidence::Matrix(_)) if options.cut_out.is_some() => Ok(()),
        Some(Evidence::Matrix(matrix)) => {
            rows::check_titles(matrix.wide_titles, matrix.rows.len(), matrix.first_row)?;
            margins::check(matrix, parsed.first_side.is_some())
        }
        Some(Evidence::List(list)) => {
            let are_ends_given = options.columns.is_some();
            if options.header.is_none() && !are_ends_given {
                rows::check_titles(list.wide_titles, parsed.edges.len() + parsed.unwanted, list.first_row)?;
            }
            if !are_ends_given {
                rows::check_last_row(list, parsed)?;
            }
            if list.widest < 3 {
                return Ok(());
            }
            let survey = Survey::new(list, parsed, text)?;
            if !are_ends_given {
                ends::check(&survey)?;
            }
            if options.conditions.is_empty() {
                zeros::check(&survey, is_told || are_ends_given, notes)?;
            }
            Ok(())
        }
    }
}

/// Fails if a list leaves a block of numbers unexplained. Recognition asks this before it looks for other ends.
pub fn check_for_a_matrix(listing: &Listing, text: &str, options: &Options) -> Result<(), Remark> {
    if listing.evidence.widest < 3 {
        return Ok(());
    }
    cells::check(&Survey::new(&listing.evidence, &listing.parsed, text)?, text, options.lines_above)
}

/// A formula without a value does no harm in a column that is not read.
pub fn check_formulas(parsed: &Parsed, text: &str) -> Result<(), Remark> {
    let Some(first) = text.find(UNCALCULATED) else { return Ok(()) };
    if !parsed.names.iter().any(|name| name.ends_with(UNCALCULATED)) {
        return Ok(());
    }
    Err(Remark::at(&text[first..], format!("a node is named by a formula without a value; {RECALCULATE}")))
}
