//! Cuts a table to what the user says it is, before anything is guessed. A line keeps its number, unless the table is
//! transposed.

mod block;
mod ignored;
mod range;
mod transposed;

use std::borrow::Cow;

use crate::model::cells::as_text;
use crate::model::{InputFormat, Remark};

pub use block::cut_out;
pub use ignored::without_ignored;
pub use range::CellRange;
pub use transposed::with_a_row_for_each_edge;

/// A table with tabs between its cells, and what is known of it by now.
#[derive(Default)]
pub struct Reshaped {
    pub text: String,
    /// What the summary calls it.
    pub name: String,
    pub format: Option<InputFormat>,
    /// Whether it is a matrix with names above it, and to its left.
    pub cut_out: Option<[bool; 2]>,
    /// The names of `--ignore` that it no longer has.
    pub ignored: Vec<String>,
}

impl Reshaped {
    /// For a copy of `text`, in which empty cells may be filled and others quoted.
    fn of(text: &str, name: String) -> Result<Self, Remark> {
        orbit_memory::ensure(4 * text.len() as u128)?;
        Ok(Self { name, ..Self::default() })
    }

    fn add_row<'c>(&mut self, cells: impl Iterator<Item = Cow<'c, str>>) {
        for (place, cell) in cells.enumerate() {
            if place > 0 {
                self.text.push('\t');
            }
            self.text.push_str(&as_text(&cell));
        }
        self.text.push('\n');
    }

    /// Stands for a line that is left out. Unlike a blank one, it sets nothing apart.
    fn add_gap(&mut self) {
        self.text.push_str("#\n");
    }
}
