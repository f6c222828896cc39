//! What is built on counts. The crate's root gives each module its public path.

pub mod compare;
pub mod dynamic;
pub mod fit;
pub mod generate;
pub mod instances;
pub mod lattice;
pub mod motifs;
pub mod normalise;
pub mod spectrum;
