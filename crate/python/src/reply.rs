//! Results and errors, on their way to Python.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pythonize::pythonize;
use serde::Serialize;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Why a call has no result.
pub enum Failure {
    Input(obscost::Error),
    Python(PyErr),
}

impl From<obscost::Error> for Failure {
    fn from(error: obscost::Error) -> Self {
        Self::Input(error)
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

/// Dictionaries, lists, numbers and text, with the fields named as in JavaScript.
pub fn to_python<'py>(py: Python<'py>, value: &impl Serialize) -> PyResult<Bound<'py, PyAny>> {
    Ok(pythonize(py, value)?)
}

/// Runs one call. Bad input is raised as the package's `InputError`, and a panic as an ordinary exception.
pub fn guard<T>(py: Python<'_>, call: impl FnOnce() -> Result<T, Failure>) -> PyResult<T> {
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(result)) => Ok(result),
        Ok(Err(Failure::Python(error))) => Err(error),
        Ok(Err(Failure::Input(error))) => {
            let details = to_python(py, &error)?;
            Err(PyErr::from_value(py.import("obscost._errors")?.call_method1("make_error", (details,))?))
        }
        Err(_) => {
            Err(PyRuntimeError::new_err("obscost met a fault of its own. Please report it, with the input."))
        }
    }
}
