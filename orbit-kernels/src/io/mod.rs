//! Reads graphs from the files that people have, and writes tables of counts.
//!
//! ```
//! use orbit_kernels::io::Reader;
//!
//! let network = Reader::new().read("links.csv", "source,target\nTP53,MDM2\nTP53,ATM\n".as_bytes())?;
//! assert_eq!(network.graph.edges(), [(0, 1), (0, 2)]);
//! assert_eq!(network.names.get(2).unwrap(), "ATM");
//! # Ok::<(), orbit_kernels::io::ReadError>(())
//! ```
//!
//! A file goes one way: bytes, text, a detected format, that format's parser, a [`Network`].

mod collection;
pub mod draw;
mod error;
mod format;
mod limits;
mod names;
mod network;
mod parse;
mod reader;
mod table;
mod text;
mod write;

pub use collection::Collection;
pub use error::ReadError;
pub use format::InputFormat;
pub use names::Names;
pub use network::Network;
pub use reader::Reader;
pub use write::{OutputFormat, TableWriter};
