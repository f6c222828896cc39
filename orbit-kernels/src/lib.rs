//! Exact graphlet orbit counts for nodes and edges.
//!
//! A *graphlet* is a small connected graph, and an *orbit* is a position in it, up to symmetry.
//! This crate counts how often each node or edge of a graph holds each orbit, with kernels that
//! its build script derives and writes.
//!
//! ```
//! use orbit_kernels::{Graph, count_orbits};
//!
//! let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
//! let counts = count_orbits::<5>(&graph)?;
//! let row: &[u64; 73] = counts.node(2);
//! assert_eq!(row[3], 1); // node 2 is in one triangle
//! # Ok::<(), orbit_kernels::Error>(())
//! ```
//!
//! [`Counter`] holds the options, and [`EdgeSource`] lets other graph types join. [`PatternSet`] counts patterns of
//! your own.
//!
//! | Feature | Adds |
//! |---|---|
//! | `nauty` (default) | nauty as the build script's labeller; needs libclang, and changes no result |
//! | `rayon` (default) | threads |
//! | `k6`, `k7` | graphlets of 6 and of 7 nodes |
//! | `k7-decomposition` | node orbits of 7 nodes on real networks, for a build of many minutes |
//! | `directed` | directed graphs, their orbits, totals and motifs |
//! | `labelled` | orbits and totals that know the label of each node |
//! | `petgraph`, `ndarray`, `serde` | those crates' types and traits |
//! | `io` | graph files and table files |
//! | `io-compression`, `io-archives`, `io-json`, `io-xlsx`, `io-all` | more kinds of file to read |
#![cfg_attr(docsrs, feature(doc_cfg))]

mod base;
mod bipartite;
pub mod catalogue;
mod chosen;
pub mod compare;
mod counter;
#[cfg(feature = "directed")]
mod directed;
pub mod dynamic;
mod engine;
pub mod generate;
mod graph;
mod instances;
#[cfg(feature = "io")]
pub mod io;
#[cfg(feature = "labelled")]
pub mod labelled;
pub mod lattice;
pub mod motifs;
mod patterns;
#[doc(hidden)]
mod runtime;
pub mod shards;
pub mod spectrum;
mod streaming;
mod table;

// One emitter writes kernels of all shapes, so some have names that they do not use.
#[allow(unused_variables, unused_mut, unused_imports, clippy::all)]
#[forbid(unsafe_code)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/mod.rs"));

    #[cfg(feature = "directed")]
    pub(crate) mod directed {
        include!(concat!(env!("OUT_DIR"), "/directed.rs"));
    }

    #[cfg(feature = "labelled")]
    pub(crate) mod labelled {
        include!(concat!(env!("OUT_DIR"), "/labelled.rs"));
    }
}

pub use base::error::Error;
#[doc(hidden)]
pub use base::simd::Simd;
pub use catalogue::size::{EdgeSize, NodeSize, Size};
pub use counter::{Counter, count_edge_orbits, count_graphlets, count_orbits};
#[cfg(feature = "directed")]
pub use directed::{DirectedCounter, count_directed_orbits};
pub use engine::estimate::{Engine, Estimate};
#[doc(hidden)]
pub use engine::request::Tuning;
#[cfg(feature = "directed")]
pub use graph::DiGraph;
#[cfg(feature = "petgraph")]
pub use graph::PetgraphView;
pub use graph::{Dropped, EdgeSource, Graph};
#[cfg(feature = "labelled")]
pub use labelled::count_labelled_orbits;
pub use patterns::PatternSet;
#[doc(hidden)]
pub use runtime::exported as __runtime;
pub use table::{Count, EdgeCounts, NodeCounts, Table};
#[cfg(feature = "directed")]
pub use table::{DirectedCounts, DirectedSize};
