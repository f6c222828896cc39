//! The library's errors as Python's exceptions.

use orbit_kernels::Error;
use orbit_kernels::io::ReadError;
use orbit_memory::Shortage;
use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyRuntimeError, PyValueError};

/// An exception that `?` can make from the library's errors, with or without the GIL.
pub struct Failure(PyErr);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error.to_string().replace("`Counter::wide`", "wide=True");
        Self(match error {
            Error::OutOfMemory { .. } | Error::MatrixTooLarge { .. } => PyMemoryError::new_err(message),
            Error::Overflow { .. } | Error::CellOverflow { .. } | Error::SumsTooLarge { .. } => {
                PyOverflowError::new_err(message)
            }
            Error::TriadsNotReached { .. } => PyRuntimeError::new_err(message),
            _ => PyValueError::new_err(message),
        })
    }
}

impl From<Shortage> for Failure {
    fn from(shortage: Shortage) -> Self {
        Error::from(shortage).into()
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self(match error.io_error() {
            Some(cause) => std::io::Error::new(cause.kind(), error.to_string()).into(),
            None if error.is_out_of_memory() => PyMemoryError::new_err(error.to_string()),
            None => PyValueError::new_err(error.to_string()),
        })
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

/// The choice with this name, or an error that lists them.
pub fn choose<T: Copy>(argument: &str, name: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let known: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        Error::InvalidArgument(format!("{argument} must be one of {}, but is `{name}`", known.join(", ")))
    })
}
