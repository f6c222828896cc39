//! Cells as tab-separated text, which is what sheets, typed tables and parts of tables become.

use std::borrow::Cow;

/// Stands for a formula that its workbook holds no value for.
pub const UNCALCULATED: &str = "=(a formula without a value)";

pub const RECALCULATE: &str = "open the workbook in a spreadsheet program, and save it again";

/// A cell on one line, in quotes where it would otherwise be split or start a comment.
pub fn as_text(cell: &str) -> Cow<'_, str> {
    let cell = cell.trim();
    if cell.starts_with(['"', '#', '%']) || cell.contains(char::is_control) {
        format!("\"{}\"", cell.replace(char::is_control, " ").replace('"', "\"\"")).into()
    } else {
        cell.into()
    }
}

/// A cell's name in a spreadsheet, such as `C4`, from its row and its column counted from 0.
pub fn cell_name(row: usize, column: usize) -> String {
    let (mut letters, mut rest) = (String::new(), column + 1);
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    format!("{letters}{}", row + 1)
}
