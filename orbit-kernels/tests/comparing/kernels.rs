//! Kernel matrices.

use orbit_kernels::spectrum::{Scaling, Spectrum};

use crate::{assert_close, small_graphs, with_threads};

#[test]
fn the_kernel_is_the_dot_product_of_scaled_spectra() {
    let (graphs, spectrum) = (small_graphs(), Spectrum::all(4).unwrap());
    let counts = spectrum.counts_of_each(&graphs).unwrap();
    let dot = |a: usize, b: usize| counts[a].iter().zip(&counts[b]).map(|(a, b)| a * b).sum::<u128>() as f64;
    let sum = |a: usize| counts[a].iter().sum::<u128>() as f64;
    let [raw, by_sum, cosine] = [Scaling::None, Scaling::Sum, Scaling::Cosine]
        .map(|scaling| spectrum.kernel(&graphs, scaling).unwrap());
    for (a, b) in (0..graphs.len()).flat_map(|a| (0..graphs.len()).map(move |b| (a, b))) {
        assert_eq!(raw.row(a)[b], dot(a, b));
        assert_close(by_sum.row(a)[b], dot(a, b) / (sum(a) * sum(b)).max(1.0));
        assert_close(cosine.row(a)[b], dot(a, b) / (dot(a, a) * dot(b, b)).sqrt().max(1.0));
    }
}

#[test]
fn the_rectangular_kernel_is_a_block_of_the_square_one_on_any_threads() {
    let graphs = [small_graphs(), small_graphs()].concat();
    for spectrum in [Spectrum::all(5), Spectrum::connected(5), Spectrum::sampled(5, 0.5, 0.5, 3)] {
        let spectrum = spectrum.unwrap();
        let square = with_threads(3, || spectrum.kernel(&graphs, Scaling::Sum).unwrap());
        let block = with_threads(1, || {
            spectrum.kernel_between(&graphs[100..], &graphs[..100], Scaling::Sum).unwrap()
        });
        assert_eq!(block.rows(), 30);
        assert!(block.iter().zip(square.iter().skip(100)).all(|(part, whole)| part == &whole[..100]));
    }
}

#[test]
fn an_empty_collection_has_an_empty_kernel() {
    let spectrum = Spectrum::all(3).unwrap();
    assert_eq!(spectrum.kernel(&[], Scaling::Sum).unwrap().rows(), 0);
    let flat = spectrum.kernel_between(&small_graphs(), &[], Scaling::Sum).unwrap();
    assert_eq!((flat.rows(), flat.columns()), (65, 0));
}
