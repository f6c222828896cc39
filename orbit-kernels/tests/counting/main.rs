//! Tests of the counts, through the public API.

mod against_oracle;
mod bipartite;
mod changing;
mod chosen;
mod expected_tables;
mod graphs;
mod hooks;
mod inputs;
mod instances;
mod lattice;
mod neighbourhoods;
mod oracle;
mod primitives;
mod shards;
#[cfg(feature = "k6")]
mod six_node_primitives;
mod small_graphs;
mod streaming;
mod twins;
mod two_mode;
