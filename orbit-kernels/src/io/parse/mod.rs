//! A parser for each format that is not a table.

pub mod gml;
pub mod graph6;
pub mod graphml;
pub mod leda;
pub mod matrix_market;
mod nodes;
pub mod orca;
pub mod pajek;
pub mod sif;
pub mod tu;
mod words;

pub use nodes::NamedNodes;
pub use words::{first_word, lines, node_count, value};

use super::Names;

/// What every parser yields. Each end is below `names.len()`.
#[derive(Default)]
pub struct Parsed {
    pub names: Names,
    pub edges: Vec<(u32, u32)>,
}
