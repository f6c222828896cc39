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
#[cfg(feature = "parquet")]
mod parquet;
mod signatures;
#[cfg(feature = "xlsx")]
mod workbook;

pub use document::{Document, Kind, Origin};
pub use layers::unpack;
