//! `orbit_kernels._native`: plain arrays in and out. The Python modules beside it check arguments and add labels.

mod arrays;
mod background;
mod compare;
mod count;
mod draw;
mod errors;
mod graph;
mod read;
mod spectrum;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        compare::{correlations, degree_distributions, measure_matrix, mmd, nearest, similarity},
        count::{graphlet_totals, node_tables, table},
        draw::drawing,
        graph::Graph,
        read::{read_collection, read_graph},
        spectrum::Spectrum,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
