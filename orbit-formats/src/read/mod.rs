//! Runs the stages, and gives their result its public form.

mod collection;
mod findings;
mod labels;
mod listing;
mod reader;
mod sides;

pub use collection::{About, Sink};
pub use findings::Findings;
pub use labels::NodeLabels;
pub use listing::Listing;
pub use reader::Reader;
