//! The random models.

use std::collections::HashMap;

use orbit_kernels::Graph;
use orbit_kernels::generate::Model;

use crate::{cycle, small_graphs};

fn degrees(graph: &Graph) -> Vec<usize> {
    let degree = |node| graph.edges().iter().filter(|&&(a, b)| a == node || b == node).count();
    (0..graph.node_count() as u32).map(degree).collect()
}

#[test]
fn each_model_keeps_what_it_promises_from_empty_to_complete_graphs() {
    for (like, seed) in small_graphs().iter().zip(0..) {
        for &model in Model::ALL {
            let drawn = model.graph_like(like, seed).unwrap();
            assert_eq!((drawn.node_count(), drawn.dropped()), (like.node_count(), Default::default()));
            let by_size = model.graph(like.node_count(), like.edge_count(), seed);
            match model {
                Model::Configuration | Model::Sticky => {
                    assert!(by_size.unwrap_err().to_string().contains("degrees"));
                    assert!(model == Model::Sticky || degrees(&drawn) == degrees(like));
                }
                _ => assert_eq!(
                    (drawn.edges(), drawn.edge_count()),
                    (by_size.unwrap().edges(), like.edge_count())
                ),
            }
        }
    }
}

#[test]
fn the_configuration_model_draws_each_graph_with_the_degrees_equally_often() {
    // Six nodes of degree 2 make 60 cycles and 10 pairs of triangles.
    let mut times = HashMap::<_, f64>::new();
    for seed in 0..7000 {
        let drawn = Model::Configuration.graph_like(&cycle(6), seed).unwrap();
        let mut edges = Vec::from_iter(drawn.edges().iter().map(|&(a, b)| (a.min(b), a.max(b))));
        edges.sort_unstable();
        *times.entry(edges).or_default() += 1.0;
    }
    let chi_squared: f64 = times.values().map(|times| (times - 100.0).powi(2) / 100.0).sum();
    assert!(times.len() == 70 && chi_squared < 115.0, "{} graphs, χ² = {chi_squared}", times.len());
}

#[test]
fn the_sticky_model_joins_each_pair_with_its_probability() {
    // Two hubs whose chance is cut to 1, nodes of several degrees, and a lone one.
    let spokes = (0..9).map(|leaf| (leaf, 10)).chain((3..9).map(|leaf| (leaf, 11)));
    let like = Graph::with_nodes(12, spokes.chain([(10, 11), (7, 8), (6, 8)])).unwrap();
    let (degrees, draws) = (degrees(&like), 20_000);
    let mut times = [[0.0; 12]; 12];
    for seed in 0..draws {
        for &(a, b) in Model::Sticky.graph_like(&like, seed).unwrap().edges() {
            times[a.min(b) as usize][a.max(b) as usize] += 1.0;
        }
    }
    for (a, b) in (0..12).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let chance = ((degrees[a] * degrees[b]) as f64 / (2 * like.edge_count()) as f64).min(1.0);
        let (share, error) = (times[a][b] / draws as f64, (chance * (1.0 - chance) / draws as f64).sqrt());
        assert!((share - chance).abs() <= 4.0 * error, "{a}-{b}: {share} is not {chance}");
    }
}

#[test]
fn the_sticky_model_draws_a_graph_whose_pairs_are_too_many_to_try() {
    let edges = Model::Sticky.graph_like(&cycle(1_000_000), 1).unwrap().edge_count();
    assert!(edges.abs_diff(1_000_000) < 4000, "{edges}");
}

#[test]
fn a_seed_gives_the_graphs_that_it_gave_in_the_releases() {
    let checksum =
        |model: Model| model.graph(300, 900, 5).unwrap().edges().iter().map(|(a, b)| a * b).sum::<u32>();
    let models = [Model::Uniform, Model::Geometric, Model::PreferentialAttachment];
    assert_eq!(models.map(checksum), [19889634, 19596572, 9603525]);
}
