//! Graphlet spectra, and Shervashidze and others' graphlet kernel.
//!
//! A spectrum tells how many sets of 3, 4 or 5 nodes induce each graph of that size.
//!
//! ```
//! use orbit_kernels::Graph;
//! use orbit_kernels::spectrum::{Scaling, Spectrum};
//!
//! let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
//! let paw = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
//! let (graphs, spectrum) = ([triangle, paw], Spectrum::all(3)?);
//! assert_eq!(spectrum.kernel(&graphs, Scaling::Sum)?.as_slice(), [1.0, 0.25, 0.25, 0.375]);
//! assert_eq!(spectrum.kernel_between(&graphs[1..], &graphs, Scaling::None)?.as_slice(), [1.0, 6.0]);
//! # Ok::<(), orbit_kernels::Error>(())
//! ```

mod family;
mod kernel;
#[cfg(feature = "labelled")]
mod labelled;
mod sample;

use std::sync::atomic::AtomicBool;

use crate::runtime::Family;
pub use kernel::Scaling;
#[cfg(feature = "labelled")]
pub use labelled::LabelledSpectra;
use sample::Sample;

use crate::compare::batches;
use crate::{Counter, EdgeSource, Error, Graph};

/// Which spectrum to take. A graph with too few nodes has one of all zeros.
///
/// A column is named for its components, with `n` for a lone node: `g2+n` is a triangle and a node apart
/// from it. The graphlets come first, in the order of their numbers.
///
/// ```
/// use orbit_kernels::Graph;
/// use orbit_kernels::spectrum::Spectrum;
///
/// // 0 - 1
/// //  \ /
/// //   2 - 3
/// let paw = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// assert_eq!(Spectrum::all(3)?.columns(), ["g1", "g2", "g0+n", "n+n+n"]);
/// assert_eq!(Spectrum::all(3)?.counts(&paw)?, [2, 1, 1, 0]);
/// assert_eq!(Spectrum::connected(3)?.counts_of_each(&[paw])?, [[2, 1]]);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Spectrum<'a> {
    family: &'static Family,
    method: Method,
    cancel: &'a AtomicBool,
}

#[derive(Clone, Copy, Debug)]
enum Method {
    All,
    Connected,
    Sampled(Sample),
}

impl<'a> Spectrum<'a> {
    /// The exact counts of all 4, 11 or 34 graphs of `size` nodes, at the cost of counting the graphlets.
    ///
    /// At 5 nodes a graph may have up to 50 million nodes. See [`Spectrum`] for an example.
    pub fn all(size: usize) -> Result<Self, Error> {
        static NEVER: AtomicBool = AtomicBool::new(false);
        Ok(Self { family: Family::of(size)?, method: Method::All, cancel: &NEVER })
    }

    /// The exact counts of the 2, 6 or 21 graphlets of `size` nodes. See [`Spectrum`] for an example.
    pub fn connected(size: usize) -> Result<Self, Error> {
        Ok(Self { method: Method::Connected, ..Self::all(size)? })
    }

    /// The columns of [`Spectrum::all`], counted over node sets that are drawn uniformly and independently.
    ///
    /// With probability 1 − `delta`, their shares are within `epsilon` of the true ones in L1 distance.
    /// The sample depends on the seed and the graph, but not on the threads or on other graphs.
    ///
    /// ```
    /// use orbit_kernels::Graph;
    /// use orbit_kernels::spectrum::Spectrum;
    ///
    /// let spectrum = Spectrum::sampled(3, 0.1, 0.1, 7)?;
    /// assert_eq!(spectrum.sample_size(), Some(1016));
    /// assert_eq!(spectrum.counts(&Graph::from_edges([(0, 1), (1, 2)])?)?, [1016, 0, 0, 0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn sampled(size: usize, epsilon: f64, delta: f64, seed: u64) -> Result<Self, Error> {
        let all = Self::all(size)?;
        Ok(Self { method: Method::Sampled(Sample::new(all.family, epsilon, delta, seed)?), ..all })
    }

    /// Stops counting or sampling with [`Error::Cancelled`] soon after the flag is raised.
    ///
    /// ```
    /// use orbit_kernels::spectrum::Spectrum;
    /// use orbit_kernels::{Error, Graph};
    ///
    /// let stop = std::sync::atomic::AtomicBool::new(true);
    /// let result = Spectrum::all(3)?.cancel(&stop).counts(&Graph::from_edges([(0, 1), (1, 2)])?);
    /// assert_eq!(result, Err(Error::Cancelled));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cancel(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: flag, ..self }
    }

    /// The name of each column. See [`Spectrum`] for an example.
    pub fn columns(&self) -> &'static [&'static str] {
        match self.method {
            Method::Connected => &self.family.names[..self.family.connected],
            _ => self.family.names,
        }
    }

    /// How many node sets a sampled spectrum draws: ⌈2 (columns · ln 2 + ln(1/δ)) / ε²⌉. See
    /// [`Spectrum::sampled`] for an example.
    pub fn sample_size(&self) -> Option<u64> {
        match self.method {
            Method::Sampled(sample) => Some(sample.sets),
            _ => None,
        }
    }

    /// A graph's count in each column. See [`Spectrum`] for an example.
    pub fn counts(&self, graph: &impl EdgeSource) -> Result<Vec<u128>, Error> {
        Ok(self.counts_of_each(std::slice::from_ref(&*graph.to_graph()?))?.concat())
    }

    /// The counts of many graphs, taken side by side. See [`Spectrum`] for an example.
    pub fn counts_of_each(&self, graphs: &[Graph]) -> Result<Vec<Vec<u128>>, Error> {
        let Self { family, method, cancel } = *self;
        let totals =
            || batches::totals(&Counter::new().cancel(cancel), family.size, graphs).map(Vec::into_iter);
        match method {
            Method::All => {
                graphs.iter().try_for_each(|graph| family.check_fits(graph.node_count()))?;
                let complete =
                    |(totals, graph): (Vec<_>, &Graph)| (family.counts)(graph.node_count() as u128, &totals);
                Ok(totals()?.zip(graphs).map(complete).collect())
            }
            Method::Connected => {
                Ok(totals()?.map(|totals| totals[totals.len() - family.connected..].to_vec()).collect())
            }
            Method::Sampled(sample) => sample.draw_each(family, graphs, cancel),
        }
    }
}
