//! The third stage: decides what a text is, and says why.
//!
//! `order.rs` lists the kinds of evidence from the strongest down, and each other file weighs one kind.

mod census;
mod columns;
mod counts;
mod first_row;
mod foreign;
mod keywords;
mod lists;
mod order;

mod sides;
mod size_line;
mod tables;
mod two_mode;
mod verdict;

pub use keywords::announced;
pub use order::{as_told, recognise};
pub use two_mode::with_two_sides;
pub use verdict::Verdict;
