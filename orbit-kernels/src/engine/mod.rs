//! Requests, the choice of engine, and the drivers that run generated code over a whole graph.

pub(crate) mod chosen;
pub(crate) mod collection;
mod crowd;
pub(crate) mod decomposition;
#[cfg(feature = "directed")]
pub(crate) mod directed;
mod enumeration;
pub(crate) mod equations;
pub(crate) mod estimate;
#[cfg(feature = "labelled")]
pub(crate) mod labelled;
pub(crate) mod options;
pub(crate) mod patterns;
pub(crate) mod request;
mod rows;
mod small;
