//! A row or a column of a matrix that is no node: totals, or the effort of sampling.

use crate::model::evidence::{Margin, MatrixEvidence};
use crate::model::{Remark, as_argument, excerpt};
use crate::scan::headings::word_for_totals;

pub fn check(matrix: &MatrixEvidence, is_two_mode: bool) -> Result<(), Remark> {
    let (rows, columns) = (&matrix.rows[..], &matrix.columns[..]);
    // Pivot tables put totals along two sides, which leaves a matrix square.
    let has_both_totals = rows.len() > 2
        && [rows, columns]
            .iter()
            .all(|side| side.last().is_some_and(|last| last.holds_sums && last.sum != 0.0));
    for (what, side, across) in [("row", rows, columns), ("column", columns, rows)] {
        let grand_total: f64 = side.iter().map(|margin| margin.sum).sum();
        let is_beyond_chance = |margin: &Margin| {
            is_two_mode && side.len().min(across.len()) > 3 && margin.sum > 2.0 * across.len() as f64
        };
        for margin in side.iter().filter(|margin| margin.filled > 0) {
            let dwarfs = margin.sum >= 0.499 * grand_total;
            let evidence = if margin.holds_sums && (has_both_totals || is_beyond_chance(margin)) {
                "holds totals"
            } else if (dwarfs || margin.filled == across.len()) && is_named_as_no_node(margin, side) {
                "seems to hold totals or the effort of sampling"
            } else {
                continue;
            };
            let (name, flag) = match &*margin.name {
                "" => (format!("the last {what}"), "--cells".to_owned()),
                name => (format!("the {what} {}", excerpt(name)), format!("--ignore {}", as_argument(name))),
            };
            return Err(margin.place.remark(format!(
                "{name} {evidence}; leave it out with {flag}, or if it is a node, give all the numbers with --cells"
            )));
        }
    }
    Ok(())
}

/// `Sample 3` is a node where the others are samples too.
fn is_named_as_no_node(margin: &Margin, side: &[Margin]) -> bool {
    let Some(word) = word_for_totals(&margin.name) else { return false };
    let alike = side.iter().filter(|other| word_for_totals(&other.name) == Some(word)).take(3).count();
    side.len() > 1 && alike < 3 && alike < side.len()
}
