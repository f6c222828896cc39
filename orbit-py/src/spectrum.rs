//! Spectra and kernels.

use orbit_kernels::spectrum::{self, Scaling};
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::background;
use crate::errors::{Failure, choose};
use crate::graph::{Graph, side_by_side};

#[pyclass(frozen, module = "orbit_kernels._native")]
pub struct Spectrum(spectrum::Spectrum<'static>);

#[pymethods]
impl Spectrum {
    #[new]
    fn new(size: usize, method: &str, epsilon: f64, delta: f64, seed: u64) -> Result<Self, Failure> {
        let methods = [
            ("all", &spectrum::Spectrum::all(size)),
            ("connected", &spectrum::Spectrum::connected(size)),
            ("sampled", &spectrum::Spectrum::sampled(size, epsilon, delta, seed)),
        ];
        Ok(Self(choose("method", method, &methods)?.clone()?))
    }

    #[getter]
    fn columns(&self) -> Vec<&'static str> {
        self.0.columns().to_vec()
    }

    fn counts<'py>(&self, py: Python<'py>, graphs: Vec<Graph>) -> Array<'py> {
        let (spectrum, shape) = (self.0, [graphs.len(), self.0.columns().len()]);
        let counts = background::run(py, move |flag| {
            Ok(spectrum.cancel(flag).counts_of_each(&side_by_side(&graphs))?)
        })?;
        arrays::integers(py, counts.concat(), shape)
    }

    fn features<'py>(&self, py: Python<'py>, graphs: Vec<Graph>, scaling: &str) -> Array<'py> {
        let (spectrum, scaling) = (self.0, scaling.parse::<Scaling>()?);
        let features = background::run(py, move |flag| {
            Ok(spectrum.cancel(flag).features(&side_by_side(&graphs), scaling)?)
        });
        arrays::matrix(py, features?)
    }

    fn kernel<'py>(
        &self,
        py: Python<'py>,
        graphs: Vec<Graph>,
        training: Option<Vec<Graph>>,
        scaling: &str,
    ) -> Array<'py> {
        let (spectrum, scaling) = (self.0, scaling.parse::<Scaling>()?);
        let kernel = background::run(py, move |flag| {
            let (spectrum, graphs) = (spectrum.cancel(flag), side_by_side(&graphs));
            Ok(match training {
                Some(training) => spectrum.kernel_between(&graphs, &side_by_side(&training), scaling),
                None => spectrum.kernel(&graphs, scaling),
            }?)
        });
        arrays::matrix(py, kernel?)
    }
}
