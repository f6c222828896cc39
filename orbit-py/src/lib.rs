//! `orbit_kernels._native`: plain arrays in and out. The Python modules beside it check arguments and add labels.

mod adjacency;
mod arrays;
mod background;
mod collections;
mod compare;
mod count;
mod directed;
mod draw;
mod dynamic;
mod errors;
mod generate;
mod graph;
mod labelled;
mod motifs;
mod read;
mod shards;
mod spectrum;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        adjacency::from_adjacency,
        collections::{signed_tables, stacked_tables},
        compare::{correlations, degree_distributions, measure_matrix, mmd, nearest, similarity},
        count::{chosen_columns, columns, graphlet_totals, node_tables, orbit_list, stream, table},
        directed::{
            DiGraph, directed_columns, directed_matrix, directed_stream, directed_table, directed_totals,
            triad_census,
        },
        draw::{drawing, labelled_drawing},
        dynamic::DynamicCounter,
        generate::{generate_graph, random_graph},
        graph::Graph,
        labelled::{Spectra, bipartite_positions, labelled_table, labelled_totals},
        motifs::{null_totals, significance},
        read::{read_collection, read_digraph, read_digraphs, read_graph, read_labels, read_two_mode},
        shards::{Part, finish_shards, round_count, run_shard},
        spectrum::Spectrum,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
