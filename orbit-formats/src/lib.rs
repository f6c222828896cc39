//! Reads graphs from the files that people have.
//!
//! This is a part of `orbit-kernels`, and may change with any version of it. Programs use `orbit_kernels::io`.
//!
//! ```
//! let listing = orbit_formats::Reader::new().read("links.csv", "source,target\nTP53,MDM2\n".as_bytes())?;
//! assert_eq!((&listing.edges[..], &*listing.names.get(1).unwrap()), (&[(0, 1)][..], "MDM2"));
//! # Ok::<(), orbit_formats::ReadError>(())
//! ```
//!
//! A file is unpacked, decoded, recognised and parsed, in that order, and becomes a [`Listing`].
#![deny(unsafe_code)]

// Each layer imports only from those listed before it.

mod model;

mod unpack;

mod decode;

mod scan;

mod parse;

mod recognise;

mod read;

pub use model::limits::UNION_NODES;
pub use model::{InputFormat, Names, ReadError, Remark, excerpt};
pub use read::{About, Findings, Listing, NodeLabels, Reader, Sink};
