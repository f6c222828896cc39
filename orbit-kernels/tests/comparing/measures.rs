//! Measures between graphs and between collections. The command's tests hold them to reference values.

use orbit_kernels::compare::{Correlations, DegreeDistributions, Measure, Mmd};
use orbit_kernels::{Counter, Graph};

use crate::{assert_close, cycle, random_graph, small_graphs, star, with_threads};

#[test]
fn every_measure_is_finite_and_symmetric_on_degenerate_graphs() {
    let graphs = [small_graphs(), vec![cycle(3), cycle(4), star(2)]].concat();
    for &measure in Measure::ALL.iter().filter(|&&measure| measure != Measure::Rgf) {
        let matrix = with_threads(3, || measure.matrix(&Counter::new(), &graphs).unwrap());
        assert!(
            matrix.as_slice().iter().all(|value| value.is_finite() && value.is_sign_positive()),
            "{measure:?}"
        );
        let with_itself = if measure.name().starts_with("gdda") { 1.0 } else { 0.0 };
        for (a, graph) in graphs.iter().enumerate().step_by(7) {
            assert_eq!(matrix.row(a)[a], with_itself);
            assert_eq!(measure.between(&Counter::new(), &graphs[66], graph).unwrap(), matrix.row(66)[a]);
        }
    }
}

#[test]
fn no_measure_sees_a_relabelling_or_the_gross_option() {
    let graph = random_graph(1, 30, 0.3);
    let relabelled =
        Graph::with_nodes(30, graph.edges().iter().map(|&(a, b)| (a * 7 % 30, b * 7 % 30))).unwrap();
    let other = random_graph(2, 30, 0.3);
    for measure in [Measure::Gcd11, Measure::Gcd73, Measure::Gdda, Measure::RgfYaveroglu, Measure::NetEmd] {
        let plain = measure.between(&Counter::new(), &graph, &other).unwrap();
        assert_close(measure.between(&Counter::new().gross(true), &relabelled, &other).unwrap(), plain);
    }
}

#[test]
fn rgf_names_the_graphlet_that_one_graph_lacks_and_the_other_variant() {
    let error = Measure::Rgf.between(&Counter::new(), &star(3), &cycle(3)).unwrap_err().to_string();
    assert!(error.contains("graph 2 of 2 lacks graphlet g1") && error.contains("rgf-yaveroglu"), "{error}");
}

#[test]
fn rgf_skips_graphlets_that_both_graphs_lack() {
    // The stars hold 6, 4, 1 and 10, 10, 5 smaller stars, and nothing else.
    let pairs = [(6.0, 10.0), (4.0, 10.0), (1.0, 5.0)];
    let expected = pairs.map(|(a, b): (f64, f64)| ((a / 11.0).ln() - (b / 25.0).ln()).abs()).iter().sum();
    assert_close(Measure::Rgf.between(&Counter::new(), &star(4), &star(5)).unwrap(), expected);
    assert_eq!(Measure::Rgf.between(&Counter::new(), &Graph::default(), &star(1)), Ok(0.0));
}

#[test]
fn agreement_is_zero_without_a_common_count_and_one_where_both_lack_the_orbit() {
    let of = |graph: &Graph| DegreeDistributions::new(&Counter::new().node_table(3, graph).unwrap()).unwrap();
    let (edge, triangle) = (of(&star(1)), of(&cycle(3)));
    assert_eq!(edge.agreements(&triangle).unwrap(), [0.0, 1.0, 1.0, 1.0 - 0.5f64.sqrt()]);
    assert_eq!(Measure::GddaGeometric.between(&Counter::new(), &star(1), &cycle(3)), Ok(0.0));
}

#[test]
fn a_constant_column_correlates_with_nothing() {
    let correlations = Correlations::all(&Counter::new().node_table(4, &cycle(4)).unwrap()).unwrap();
    let row = correlations.matrix().row(8);
    assert!(row.iter().enumerate().all(|(orbit, &value)| value == f64::from(orbit == 8)), "{row:?}");
    // Degrees are 2 and triangles 0, so the row of ones makes them opposite.
    assert_eq!(correlations.matrix().row(0)[3], -1.0);
}

#[test]
fn correlations_are_those_of_plain_ranks_for_small_and_large_counts() {
    let table = Counter::new().node_table(5, &random_graph(3, 40, 0.2)).unwrap();
    let ranks = |orbit: usize| {
        let column = Vec::from_iter(table.iter().map(|row| row[orbit]).chain([1]));
        let side = |value: &u64| column.iter().map(|other| f64::from(value.cmp(other) as i8)).sum::<f64>();
        Vec::from_iter(column.iter().map(side))
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (ranks, found) = (Vec::from_iter((0..73).map(ranks)), Correlations::all(&table).unwrap());
    for (a, row) in ranks.iter().zip(found.matrix().iter()) {
        for (b, &value) in ranks.iter().zip(row) {
            assert_close(value, dot(a, b) / (dot(a, a) * dot(b, b)).sqrt());
        }
    }
}

#[test]
fn tables_of_the_wrong_kind_or_size_are_refused() {
    let nodes = |size| Counter::new().node_table(size, &cycle(5)).unwrap();
    for size in 2..=5 {
        let edges = Counter::new().edge_table(size, &cycle(5)).unwrap();
        assert!(Correlations::all(&edges).is_err() && DegreeDistributions::new(&edges).is_err());
    }
    assert!(Correlations::non_redundant(&nodes(3)).is_err());
    assert!(Correlations::all(&nodes(4)).unwrap().distance(&Correlations::all(&nodes(5)).unwrap()).is_err());
    let [four, five] = [4, 5].map(|size| DegreeDistributions::new(&nodes(size)).unwrap());
    assert!(four.agreements(&five).is_err());
}

#[test]
fn mmd_of_two_graphs_follows_from_their_mean_rows() {
    // A triangle's mean row has 2 edges and 1 triangle, and a lone node's is all zeros.
    for (mmd, squared) in [(Mmd::Euclidean, 5.0), (Mmd::HalfL1, 2.25)] {
        let value = mmd.between(&Counter::new(), &[cycle(3)], &[random_graph(0, 1, 0.0)]).unwrap();
        assert_close(value, 2.0 - 2.0 * f64::exp(-squared / 1800.0));
    }
}

#[test]
fn mmd_leaves_out_graphs_with_no_nodes() {
    let reference = [Graph::default(), cycle(3), star(5), Graph::default()];
    let generated = [cycle(4), Graph::default()];
    assert_eq!((Mmd::left_out(&reference), Mmd::left_out(&generated)), (2, 1));
    for mmd in Mmd::ALL {
        let without = mmd.between(&Counter::new(), &reference[1..3], &generated[..1]).unwrap();
        assert_eq!(mmd.between(&Counter::new(), &reference, &generated), Ok(without));
    }
}

#[test]
fn mmd_names_the_collection_that_has_nothing_left() {
    let error =
        |a: &[Graph], b: &[Graph]| Mmd::Euclidean.between(&Counter::new(), a, b).unwrap_err().to_string();
    for nothing in [&[][..], &[Graph::default()]] {
        assert_eq!(error(nothing, &[cycle(3)]), "the reference collection holds no graph with nodes");
        assert_eq!(error(&[cycle(3)], nothing), "the generated collection holds no graph with nodes");
    }
}

#[test]
fn gross_tables_are_refused() {
    let gross = Counter::new().gross(true).node_table(4, &cycle(5)).unwrap();
    assert!(DegreeDistributions::new(&gross).unwrap_err().to_string().contains("induced"));
    assert!(Correlations::all(&gross).unwrap_err().to_string().contains("induced"));
}
