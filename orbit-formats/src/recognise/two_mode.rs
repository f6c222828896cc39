//! What a text is, when the user says that it has two sides.

use super::order::{as_told, recognise};
use super::sides::refuse_bare_matrix;
use super::verdict::Verdict;
use crate::model::{InputFormat, Remark};
use crate::parse::matrix_market;
use crate::parse::table::{Options, is_konect};
use crate::scan::Table;

/// A square of numbers has two sides like any other matrix, and so does a table that nothing else explains.
pub fn recognise_two_mode(
    text: &str,
    told: Option<InputFormat>,
    extension: Option<&str>,
    options: &Options,
) -> Result<Verdict, Remark> {
    let told = told.or(is_konect(text).then_some(InputFormat::EdgeList));
    let as_matrix =
        || Verdict::new(InputFormat::TwoMode, "--bipartite says that it has two sides").tried(text, options);
    match told.map_or_else(|| recognise(text, extension, options), |format| as_told(format, text, options)) {
        Ok(verdict) if verdict.format == InputFormat::Adjacency => as_matrix(),
        Ok(verdict) if verdict.format == InputFormat::MatrixMarket => {
            Ok(verdict.with_reading(vec![matrix_market::read_two_mode(text)?], Vec::new()))
        }
        Ok(verdict) => Ok(verdict),
        Err(error) if told.is_some() => Err(error),
        Err(error) => {
            // With up to three columns it may as well be a broken list of weighted edges.
            let is_wide = |verdict: &Verdict| {
                verdict.reading().is_some_and(|graphs| {
                    graphs[0].first_side.is_some_and(|rows| graphs[0].names.len() > rows + 3)
                })
            };
            let looks_like_one = Table::open(text, options.delimiter)
                .is_ok_and(|table| refuse_bare_matrix(&table.sample).is_err());
            as_matrix().ok().filter(|verdict| looks_like_one || is_wide(verdict)).ok_or(error)
        }
    }
}
