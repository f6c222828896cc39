//! Fitting models.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use orbit_kernels::compare::Measure;
use orbit_kernels::fit::Study;
use orbit_kernels::generate::Model;
use orbit_kernels::{Counter, Error, Graph};

use crate::{assert_close, random_graph, small_graphs, star, with_threads};

fn study(measure: Measure, graph: &Graph) -> Study<'_> {
    Study::new(Counter::new(), measure, graph).unwrap().seed(5)
}

fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}

#[test]
fn a_fit_follows_from_the_distances_among_the_drawn_graphs_however_they_are_gathered() {
    let graph = random_graph(1, 36, 0.5);
    for &measure in Measure::ALL {
        let study = study(measure, &graph);
        let models = if measure == Measure::Rgf { &Model::ALL[..2] } else { Model::ALL };
        let fits = study.rank(models, 6).unwrap();
        assert!(fits.len() == models.len() && fits.is_sorted_by_key(|fit| fit.mean));
        for fit in fits {
            let mut graphs = Vec::from_iter((0..6).map(|number| study.graph(fit.model, number).unwrap()));
            graphs.push(graph.clone());
            let values = measure.matrix(&Counter::new(), &graphs).unwrap();
            let distance = |a: usize, b: usize| (values.row(a)[b] - values.row(a)[a]).abs();
            let from_others = |a| mean((0..6).filter(|&b| b != a).map(|b| distance(a, b)));
            assert_close(fit.mean, from_others(6));
            assert_close(fit.sd, (mean((0..6).map(|b| (distance(6, b) - fit.mean).powi(2))) * 1.2).sqrt());
            assert_close(fit.within, mean((0..6).map(from_others)));
            assert_eq!(fit.p, (0..=6).filter(|&a| from_others(a) >= from_others(6)).count() as f64 / 7.0);

            let summaries = [0..1, 1..6].map(|numbers| study.summaries(fit.model, numbers).unwrap()).concat();
            assert_eq!(study.fit_among(fit.model, summaries).unwrap(), fit);
        }
    }
}

#[test]
fn a_fit_depends_on_the_seed_and_not_on_the_threads_or_the_other_models() {
    let graph = random_graph(2, 60, 0.1);
    let study = study(Measure::Gcd11, &graph);
    let all = with_threads(1, || study.rank(Model::ALL, 8).unwrap());
    assert_eq!(with_threads(3, || study.rank(Model::ALL, 8).unwrap()), all);
    for fit in &all {
        assert_eq!(study.rank(&[fit.model, fit.model], 8).unwrap(), std::slice::from_ref(fit));
        assert_ne!(study.clone().seed(6).rank(&[fit.model], 8).unwrap()[0].mean, fit.mean);
    }
}

#[test]
fn degenerate_graphs_give_numbers_and_a_fit_that_says_nothing_says_so() {
    for graph in &small_graphs() {
        for measure in [Measure::Gcd11, Measure::GddaGeometric, Measure::RgfYaveroglu, Measure::NetEmdSmooth]
        {
            let fits = study(measure, graph).rank(Model::ALL, 2).unwrap();
            assert!(fits.iter().flat_map(|fit| [fit.mean, fit.sd, fit.within, fit.p]).all(f64::is_finite));
            let nodes = graph.node_count();
            if graph.edge_count() == 0 || 2 * graph.edge_count() == nodes * (nodes - 1) {
                assert!(fits[0].p == 1.0 && fits[0].caveat().unwrap().contains("says nothing"), "{fits:?}");
            }
        }
    }
}

#[test]
fn a_model_that_does_not_fit_has_a_caveat_however_few_the_repeats() {
    let graph = Model::Geometric.graph(150, 600, 1).unwrap();
    let fit = |repeats| study(Measure::Gcd11, &graph).rank(&[Model::Uniform], repeats).unwrap().remove(0);
    assert!(fit(19).is_rejected() && fit(19).caveat().unwrap().contains("does not fit: p = 1/20"));
    assert!(!fit(18).is_rejected() && fit(18).caveat().unwrap().contains("may not fit: p = 1/19"));
}

#[test]
fn counts_beyond_64_bits_are_fitted() {
    let graph = star(150_000);
    assert!(Counter::new().node_table(5, &graph).is_err());
    let study = study(Measure::NetEmd, &graph);
    let drawn = study.summaries(Model::Configuration, 0..2).unwrap();
    assert_eq!(study.fit_among(Model::Configuration, drawn).unwrap().mean, 0.0);
}

#[test]
fn what_cannot_be_fitted_is_refused_with_its_cause() {
    let graph = Model::Geometric.graph(100, 400, 1).unwrap();
    let error =
        |measure, models, repeats| study(measure, &graph).rank(models, repeats).unwrap_err().to_string();
    assert!(error(Measure::Gcd11, Model::ALL, 1).contains("at least 2 repeats"));
    assert!(error(Measure::Gcd11, &[], 5).contains("at least one model"));
    assert!(error(Measure::Gcd11, Model::ALL, usize::MAX).contains("memory"));
    let rgf = error(Measure::Rgf, Model::ALL, 5);
    assert!(
        rgf.contains("drawn from the uniform model lacks graphlet g") && rgf.contains("rgf-yaveroglu"),
        "{rgf}"
    );
}

#[test]
fn a_summary_that_is_cut_short_or_of_another_measure_is_refused() {
    let graph = random_graph(3, 9, 0.5);
    let of = |measure| study(measure, &graph).summaries(Model::Uniform, 0..1).unwrap().remove(0);
    for measure in [Measure::Gcd11, Measure::RgfYaveroglu, Measure::NetEmd] {
        let (study, whole) = (study(measure, &graph), of(measure));
        let is_taken = |bytes: &[u8]| study.fit_among(Model::Uniform, [bytes, &whole]).is_ok();
        assert!(is_taken(&whole) && !is_taken(&of(Measure::Gdda)) && !is_taken(&[&whole[..], &[0]].concat()));
        assert!((0..whole.len()).all(|length| !is_taken(&whole[..length])));
    }
}

#[test]
fn a_fit_reports_its_progress_and_can_be_cancelled() {
    let (graph, shares, flag) = (random_graph(4, 30, 0.2), Mutex::new(Vec::new()), AtomicBool::new(false));
    let record = |share| shares.lock().unwrap().push(share);
    Study::new(Counter::new().progress(&record), Measure::NetEmd, &graph)
        .unwrap()
        .rank(Model::ALL, 4)
        .unwrap();
    let shares = shares.into_inner().unwrap();
    assert!(
        shares.is_sorted() && shares.windows(2).all(|two| two[1] - two[0] < 0.03) && shares.ends_with(&[1.0])
    );

    let stop = |share| flag.store(share > 0.3, Ordering::Relaxed);
    let study = Study::new(Counter::new().progress(&stop).cancel(&flag), Measure::Gcd11, &graph).unwrap();
    assert_eq!(study.rank(Model::ALL, 4), Err(Error::Cancelled));
}
