//! The first stage: from a stream to the documents inside it, in memory and within the limits.

#[cfg(feature = "archives")]
mod archive;
mod budget;
#[cfg(feature = "archives")]
mod choice;
mod compression;
mod document;
mod layers;
pub mod members;
mod signatures;
#[cfg(feature = "xlsx")]
mod workbook;

pub use document::{Document, Origin};
pub use layers::unpack;
