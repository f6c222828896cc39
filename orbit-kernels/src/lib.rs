//! Exact graphlet orbit counts for nodes and edges.

mod error;
mod graph;

pub use error::Error;
pub use graph::{Dropped, EdgeSource, Graph};
