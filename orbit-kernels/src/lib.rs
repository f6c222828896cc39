//! Exact graphlet orbit counts for nodes and edges.

mod error;
mod graph;
#[cfg(feature = "io")]
pub mod io;

pub use error::Error;
pub use graph::{Dropped, EdgeSource, Graph};
