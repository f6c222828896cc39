//! Cuts text into lines, words, cells and XML elements, for recognition and for the parsers.

mod attributes;
mod delimiter;
pub mod headings;
mod lists;
mod nodes;
mod rows;
pub mod words;
pub mod xml;

pub use attributes::LabelAttribute;
pub use delimiter::BLANKS;
pub use lists::Lists;
pub use nodes::{NamedNodes, labelled_from_one};
pub use rows::{PREAMBLE_ROWS, Row, Table};
