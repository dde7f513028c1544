//! The keys or the table of an answer, whose parts become Python objects only when they are asked for.

use std::sync::Arc;

use mg_graph::Amount;
use mg_results::Value;
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyList, PyString, PyTuple};

use crate::failure::Failure;
use crate::numbers::fraction;

/// One that comes from JSON has its amounts as texts, so whoever asks says what a text stands for.
#[pyclass(frozen, from_py_object, module = "mgame._native")]
#[derive(Clone)]
pub struct Tree(Arc<Value>);

/// From a name to the user's own label. Without it, names are their own labels.
type Labels<'py> = Option<Bound<'py, PyDict>>;

impl From<Value> for Tree {
    fn from(value: Value) -> Self {
        Self(Arc::new(value))
    }
}

impl From<Tree> for Value {
    fn from(tree: Tree) -> Self {
        Arc::unwrap_or_clone(tree.0)
    }
}

impl Tree {
    /// A key that is missing counts as null.
    fn at(&self, path: &str) -> &Value {
        path.split_terminator('.').fold(&self.0, |value, step| match value {
            Value::Object(entries) => {
                entries.iter().find(|(key, _)| key == step).map_or(&Value::Null, |(_, it)| it)
            }
            _ => &Value::Null,
        })
    }
}

#[pymethods]
impl Tree {
    /// From what `json.loads` gives.
    #[new]
    fn new(plain: &Bound<PyAny>) -> PyResult<Self> {
        value_of(plain).map(Self::from)
    }

    fn headings(&self, path: &str) -> Vec<&str> {
        let Value::Object(entries) = self.at(path) else { return Vec::new() };
        entries.iter().map(|(key, _)| &**key).collect()
    }

    fn has(&self, path: &str) -> bool {
        !matches!(self.at(path), Value::Null)
    }

    /// What stands at a path of keys with dots between. Its texts and amounts become what `leaf` says: `"amount"` for
    /// fractions, `"label"`, `"plain"` for texts, or `"given"` to stay as they are.
    fn get<'py>(
        &self,
        py: Python<'py>,
        path: &str,
        leaf: &str,
        labels: Labels<'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        Converter { py, leaf, labels }.convert(self.at(path), true)
    }

    /// All amounts below a path, in order, each as the nearest float. Null is NaN.
    fn floats<'py>(&self, py: Python<'py>, path: &str) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let mut floats = Vec::new();
        py.detach(|| gather(self.at(path), &mut floats)).map_err(|failure| failure.raised(py))?;
        Ok(PyArray1::from_vec(py, floats))
    }
}

fn with_amount<T>(value: &Value, look: impl FnOnce(&Amount) -> T) -> Result<Option<T>, Failure> {
    Ok(match value {
        Value::Amount(amount) | Value::Rough(amount) => Some(look(amount)),
        Value::Text(text) => Some(look(&Amount::parse_unbounded(text)?)),
        _ => None,
    })
}

fn gather(value: &Value, floats: &mut Vec<f64>) -> Result<(), Failure> {
    match value {
        Value::List(items) => items.iter().try_for_each(|item| gather(item, floats)),
        Value::Object(entries) => entries.iter().try_for_each(|(_, item)| gather(item, floats)),
        leaf => with_amount(leaf, Amount::to_f64).map(|float| floats.push(float.unwrap_or(f64::NAN))),
    }
}

struct Converter<'py, 'a> {
    py: Python<'py>,
    leaf: &'a str,
    labels: Labels<'py>,
}

impl<'py> Converter<'py, '_> {
    /// Only the outermost list stays one. Those inside are pairs and intervals, and so tuples.
    fn convert(&self, value: &Value, is_outermost: bool) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        match value {
            Value::Null => Ok(py.None().into_bound(py)),
            Value::Bool(truth) => truth.into_bound_py_any(py),
            Value::Count(count) => count.into_bound_py_any(py),
            Value::Float(float) => float.into_bound_py_any(py),
            Value::Text(text) if self.leaf == "amount" => fraction(
                py,
                &Amount::parse_unbounded(text).map_err(|error| PyValueError::new_err(error.to_string()))?,
            ),
            Value::Text(text) if self.leaf == "label" => self.label(text),
            Value::Text(text) => text.into_bound_py_any(py),
            Value::Amount(amount) | Value::Rough(amount) if self.leaf != "plain" => fraction(py, amount),
            Value::Amount(amount) | Value::Rough(amount) => amount.to_string().into_bound_py_any(py),
            Value::List(items) => {
                let items =
                    items.iter().map(|item| self.convert(item, false)).collect::<PyResult<Vec<_>>>()?;
                Ok(if is_outermost {
                    PyList::new(py, items)?.into_any()
                } else {
                    PyTuple::new(py, items)?.into_any()
                })
            }
            Value::Object(entries) => {
                let dict = PyDict::new(py);
                entries
                    .iter()
                    .try_for_each(|(name, it)| dict.set_item(self.label(name)?, self.convert(it, false)?))?;
                Ok(dict.into_any())
            }
        }
    }

    fn label(&self, name: &str) -> PyResult<Bound<'py, PyAny>> {
        let name = PyString::new(self.py, name).into_any();
        self.labels.as_ref().map_or(Ok(name.clone()), |labels| labels.as_any().get_item(&name))
    }
}

fn value_of(plain: &Bound<PyAny>) -> PyResult<Value> {
    Ok(if plain.is_none() {
        Value::Null
    } else if let Ok(text) = plain.cast::<PyString>() {
        Value::Text(text.to_str()?.to_owned())
    } else if let Ok(truth) = plain.cast::<PyBool>() {
        truth.is_true().into()
    } else if let Ok(float) = plain.cast::<PyFloat>() {
        Value::Float(float.value())
    } else if let Ok(dict) = plain.cast::<PyDict>() {
        Value::Object(
            dict.iter().map(|(key, it)| Ok((key.extract()?, value_of(&it)?))).collect::<PyResult<_>>()?,
        )
    } else if let Ok(items) = plain.try_iter() {
        Value::List(items.map(|item| value_of(&item?)).collect::<PyResult<_>>()?)
    } else {
        Value::Count(plain.extract()?)
    })
}
