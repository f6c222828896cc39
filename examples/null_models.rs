//! Sets a network's graphlet degree distributions against those of random graphs, after Melckenbeeck and others.
//!
//! Each model gives an ensemble with the network's numbers of nodes and edges. Standard output gets the
//! distributions as TSV, ready to plot, and standard error each model's mean agreement with the network.
//!
//! ```sh
//! cargo run --release -p orbit-examples --example null_models FILE > distributions.tsv
//! ```

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{BufWriter, Write};

use orbit_kernels::catalogue::Orbit;
use orbit_kernels::compare::DegreeDistributions;
use orbit_kernels::generate::Model;
use orbit_kernels::io::Reader;
use orbit_kernels::{Family, Graph, Query};

const SIZE: usize = 5;
const ENSEMBLE: u64 = 100;
const MODELS: [Model; 3] = [Model::Uniform, Model::PreferentialAttachment, Model::Geometric];

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("give a graph file")?;
    let network = Reader::new().read_path(path).map_err(|error| error.to_string())?.graph;
    let own = distributions(&network)?;

    let mut out = BufWriter::new(std::io::stdout().lock());
    writeln!(out, "source\torbit\tdegree\tnodes")?;
    write_mean(&mut out, "Network", std::slice::from_ref(&own))?;
    for model in MODELS {
        let ensemble = ensemble(model, &network, ENSEMBLE)?;
        write_mean(&mut out, &format!("{model:?}"), &ensemble)?;
        eprintln!("{model:?}: agreement {:.3}", mean_agreement(&own, &ensemble)?);
    }
    Ok(out.flush()?)
}

fn distributions(graph: &Graph) -> Result<DegreeDistributions, orbit_kernels::Error> {
    DegreeDistributions::new(&Query::new(Family::Orbits).size(SIZE).wide().table(graph)?)
}

fn ensemble(
    model: Model,
    like: &Graph,
    count: u64,
) -> Result<Vec<DegreeDistributions>, orbit_kernels::Error> {
    (0..count).map(|seed| distributions(&model.graph(like.node_count(), like.edge_count(), seed)?)).collect()
}

fn mean_agreement(
    own: &DegreeDistributions,
    ensemble: &[DegreeDistributions],
) -> Result<f64, orbit_kernels::Error> {
    let agreements =
        ensemble.iter().map(|other| own.agreements(other)).collect::<Result<Vec<_>, _>>()?.concat();
    Ok(agreements.iter().sum::<f64>() / agreements.len() as f64)
}

/// For each orbit and graphlet degree, the mean number of nodes that have it.
fn write_mean(
    out: &mut impl Write,
    source: &str,
    ensemble: &[DegreeDistributions],
) -> Result<(), Box<dyn Error>> {
    for orbit in Orbit::up_to(SIZE)? {
        let mut sums = BTreeMap::<u128, usize>::new();
        for &(degree, nodes) in ensemble.iter().filter_map(|graph| graph.of(orbit)).flatten() {
            *sums.entry(degree).or_default() += nodes;
        }
        for (degree, nodes) in sums {
            writeln!(out, "{source}\t{orbit}\t{degree}\t{}", nodes as f64 / ensemble.len() as f64)?;
        }
    }
    Ok(())
}

#[test]
fn a_random_graph_agrees_best_with_its_own_model() {
    for truth in MODELS {
        let network = truth.graph(300, 900, ENSEMBLE).unwrap();
        let own = distributions(&network).unwrap();
        let fit = |model| mean_agreement(&own, &ensemble(model, &network, 3).unwrap()).unwrap();
        assert!(MODELS.iter().all(|&model| model == truth || fit(model) < fit(truth)), "{truth:?}");
    }
}
