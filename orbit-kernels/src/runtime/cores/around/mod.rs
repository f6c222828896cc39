//! Cores of six nodes that lie within two steps of the pin, whatever its rank. All start from its [`Surroundings`].
//!
//! [`Surroundings`]: surroundings::Surroundings

mod common_graphs;
mod edge_triples;
mod lanes;
mod matrices;
mod row_links;
mod surroundings;
mod two_ends;

pub(super) use common_graphs::CommonGraphs;
pub(super) use edge_triples::EdgeTriples;
pub(super) use matrices::NearMatrices;
pub(super) use two_ends::TwoEnds;
