//! Python values, as the untyped tree from which the library reads its input.

use numpy::{PyArray1, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use obscost::input::{Content, Node};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyMapping, PySequence, PyString};

/// A record is a mapping or a namespace, and a list is a sequence or anything that NumPy takes for an array.
pub struct Value<'py> {
    object: Bound<'py, PyAny>,
    /// Whether its keys are the user's own names, which keep their spelling, and not fields in snake case.
    has_own_keys: bool,
}

fn to_camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| match word.split_at_checked(1) {
        Some((initial, rest)) => name + &initial.to_uppercase() + rest,
        None => name + "_" + word,
    })
}

/// The same value in one of the few types that `Value` knows: a NumPy scalar as Python's own, a table of pandas as an
/// array, and a namespace as its dictionary.
fn simplify<'py>(object: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = object.py();
    if object.is_none()
        || object.is_instance_of::<PyFloat>()
        || object.is_instance_of::<PyInt>()
        || object.is_instance_of::<PyString>()
        || object.is_instance_of::<PyList>()
        || object.is_instance_of::<PyDict>()
        || object.cast_exact::<PyUntypedArray>().is_ok_and(|array| array.ndim() > 0)
    {
        Ok(object.clone())
    } else if object.hasattr(intern!(py, "__array__"))? {
        let array = py.import(intern!(py, "numpy"))?.call_method1(intern!(py, "asarray"), (object,))?;
        if array.cast::<PyUntypedArray>()?.ndim() == 0 { array.call_method0("item") } else { Ok(array) }
    } else if object.cast::<PyMapping>().is_ok() {
        py.get_type::<PyDict>().call1((object,))
    } else if object.is_instance(&py.import(intern!(py, "types"))?.getattr("SimpleNamespace")?)? {
        object.getattr(intern!(py, "__dict__"))
    } else {
        Ok(object.clone())
    }
}

impl<'py> Value<'py> {
    pub fn new(object: &Bound<'py, PyAny>) -> Self {
        // What cannot be simplified is refused later, under the name of its field.
        Self { object: simplify(object).unwrap_or_else(|_| object.clone()), has_own_keys: false }
    }

    fn new_or_absent(&self, object: Option<Bound<'py, PyAny>>) -> Self {
        Self::new(&object.unwrap_or_else(|| self.object.py().None().into_bound(self.object.py())))
    }

    /// A record's fields, under the names that the library has for them.
    fn list_fields(&self) -> impl Iterator<Item = (String, Bound<'py, PyAny>)> {
        self.object.cast::<PyDict>().into_iter().flatten().map(|(key, value)| {
            let name = key.to_string();
            (if self.has_own_keys { name } else { to_camel_case(&name) }, value)
        })
    }
}

impl Node for Value<'_> {
    fn content(&self) -> Content {
        let object = &self.object;
        if object.is_none() {
            Content::Absent
        } else if let Ok(flag) = object.cast::<PyBool>() {
            Content::Flag(flag.is_true())
        } else if let Ok(text) = object.cast::<PyString>() {
            text.to_cow().map_or(Content::Other("broken text"), |text| Content::Text(text.into()))
        } else if object.is_instance_of::<PyDict>() {
            Content::Record
        } else if object.is_instance_of::<PyUntypedArray>() || object.cast::<PySequence>().is_ok() {
            Content::List(object.len().unwrap_or(usize::MAX))
        } else if let Ok(number) = object.extract() {
            Content::Number(number)
        } else if object.is_instance_of::<PyInt>() {
            Content::Other("too large a number")
        } else if object.hasattr("toarray").unwrap_or(false) {
            Content::Other("a sparse matrix, which needs .toarray()")
        } else {
            Content::Other("of another type")
        }
    }

    fn item(&self, index: usize) -> Self {
        self.new_or_absent(self.object.get_item(index).ok())
    }

    fn keys(&self) -> Vec<String> {
        self.list_fields().map(|(name, _)| name).collect()
    }

    fn get(&self, key: &str) -> Self {
        let field = self.list_fields().find(|(name, _)| name == key).map(|(_, value)| value);
        Self { has_own_keys: key == "parameters", ..self.new_or_absent(field) }
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        let array = self.object.cast::<PyUntypedArray>().ok()?;
        if let Ok(floats) = array.cast::<PyArray1<f64>>()
            && let Ok(numbers) = floats.to_vec()
        {
            return Some(numbers);
        }
        // A row with gaps in memory, as in a transposed table, or of another type of number.
        let is_numeric =
            array.ndim() == 1 && b"fiu".contains(&numpy::PyArrayDescrMethods::kind(&array.dtype()));
        is_numeric.then(|| {
            array.call_method1("astype", ("float64",)).ok()?.cast::<PyArray1<f64>>().ok()?.to_vec().ok()
        })?
    }
}
