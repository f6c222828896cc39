//! Labelled tables, totals and spectra, and the positions of two-mode networks.

use numpy::IntoPyArray;
use orbit_kernels::labelled::SparseRows;
use orbit_kernels::spectrum::{LabelledSpectra, Scaling};
use pyo3::prelude::*;

use crate::arrays::{self, Array, Counts};
use crate::background;
use crate::count::Options;
use crate::errors::Failure;
use crate::graph::{Graph, side_by_side};

/// The names of the columns, and SciPy's `data`, `indices` and `indptr`.
type Sparse<'py> = Result<(Vec<String>, [Bound<'py, PyAny>; 3]), Failure>;

/// A sparse matrix that owns all its parts.
struct Parts<Value> {
    columns: Vec<String>,
    values: Vec<Value>,
    places: Vec<usize>,
    starts: Vec<usize>,
}

impl<Value: numpy::Element> Parts<Value> {
    fn of(rows: SparseRows<impl ToString, Value>) -> Self {
        let columns = rows.columns.iter().map(ToString::to_string).collect();
        Self { columns, values: rows.values, places: rows.places, starts: rows.starts }
    }

    fn into_python(self, py: Python<'_>) -> Sparse<'_> {
        let signed = |numbers: Vec<usize>| Vec::from_iter(numbers.into_iter().map(|number| number as i64));
        let [places, starts] =
            [self.places, self.starts].map(|numbers| signed(numbers).into_pyarray(py).into_any());
        Ok((self.columns, [self.values.into_pyarray(py).into_any(), places, starts]))
    }
}

#[pyfunction]
pub fn labelled_table(
    py: Python<'_>,
    graph: Graph,
    labels: Vec<String>,
    options: Options,
    nodes: Option<Vec<u32>>,
) -> Sparse<'_> {
    let parts = background::run(py, move |cancel| {
        let (counter, graph) = (options.counter(cancel)?, &*graph.0);
        let table = match nodes {
            Some(nodes) => counter.labelled_rows(options.k, graph, &labels, &nodes),
            None => counter.labelled_table(options.k, graph, &labels),
        }?;
        Ok(Parts::of(table.to_sparse_rows()))
    });
    parts?.into_python(py)
}

#[pyfunction]
pub fn labelled_totals(
    py: Python<'_>,
    graph: Graph,
    labels: Vec<String>,
    options: Options,
) -> Result<Vec<(String, u128)>, Failure> {
    background::run(py, move |cancel| {
        let totals = options.counter(cancel)?.labelled_totals(options.k, &*graph.0, &labels)?;
        Ok(totals.into_iter().map(|(graphlet, total)| (graphlet.to_string(), total)).collect())
    })
}

#[pyclass(frozen, name = "LabelledSpectra", module = "orbit_kernels._native")]
pub struct Spectra(LabelledSpectra);

#[pymethods]
impl Spectra {
    #[new]
    fn new(
        py: Python<'_>,
        graphs: Vec<Graph>,
        labels: Vec<Vec<String>>,
        options: Options,
    ) -> Result<Self, Failure> {
        background::run(py, move |cancel| {
            Ok(Self(options.counter(cancel)?.labelled_spectra(options.k, &side_by_side(&graphs), &labels)?))
        })
    }

    fn counts<'py>(&self, py: Python<'py>) -> Sparse<'py> {
        let SparseRows { columns, starts, places, values, .. } = self.0.counts().clone();
        let narrowed = |(&count, &place): (&u128, &usize)| {
            let cause = || {
                format!("the count of {} does not fit 64 bits; use count_labelled_graphlets", columns[place])
            };
            u64::try_from(count).map_err(|_| pyo3::exceptions::PyOverflowError::new_err(cause()))
        };
        let values = values.iter().zip(&places).map(narrowed).collect::<PyResult<_>>()?;
        Parts { columns, values, places, starts }.into_python(py)
    }

    fn features<'py>(&self, py: Python<'py>, scaling: &str) -> Sparse<'py> {
        Parts::of(self.0.features(scaling.parse::<Scaling>()?)).into_python(py)
    }

    fn kernel<'py>(this: Py<Self>, py: Python<'py>, training: Py<Self>, scaling: &str) -> Array<'py> {
        let scaling = scaling.parse::<Scaling>()?;
        arrays::matrix(
            py,
            background::run(py, move |_| Ok(this.get().0.kernel(&training.get().0, scaling)?))?,
        )
    }
}

#[pyfunction]
pub fn bipartite_positions(py: Python<'_>, graph: Graph, first_side: usize, options: Options) -> Array<'_> {
    let counts = background::run(py, move |cancel| {
        let (counter, graph) = (options.counter(cancel)?, &*graph.0);
        Ok(if options.wide {
            Counts::Wide(counter.wide().bipartite_positions(options.k, graph, first_side)?)
        } else {
            Counts::Narrow(counter.bipartite_positions(options.k, graph, first_side)?)
        })
    });
    counts?.into_array(py)
}
