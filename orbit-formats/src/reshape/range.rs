//! A rectangle of cells, as a spreadsheet names it.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::model::cells::cell_name;
use crate::model::{excerpt, limits};

/// Rows and columns count from 0.
#[derive(Clone, Debug)]
pub struct CellRange {
    pub(super) rows: Range<usize>,
    pub(super) columns: Range<usize>,
}

impl FromStr for CellRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let corners = text.split_once(':').and_then(|(first, last)| corner(first).zip(corner(last)));
        match corners {
            Some(((top, left), (bottom, right))) if top <= bottom && left <= right => {
                Ok(Self { rows: top..bottom + 1, columns: left..right + 1 })
            }
            _ => Err(format!(
                "--cells takes the top left and the bottom right cell, such as C4:HZ230, and not {}",
                excerpt(text)
            )),
        }
    }
}

/// The row and the column of a cell such as `C4` or `$C$4`.
fn corner(name: &str) -> Option<(usize, usize)> {
    let name = name.trim().replace('$', "").to_ascii_uppercase();
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    let add = |number: usize, letter: u8| {
        Some(26 * number + usize::from(letter - b'A') + 1).filter(|&number| number <= limits::COLUMNS)
    };
    let column = letters.bytes().try_fold(0, add)?.checked_sub(1)?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)? as usize, column))
}

impl fmt::Display for CellRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}:{}",
            cell_name(self.rows.start, self.columns.start),
            cell_name(self.rows.end - 1, self.columns.end - 1)
        )
    }
}
