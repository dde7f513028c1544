//! Giving numbers to the players of many edges, without a loop in Python.

use mg_graph::GameBuilder;
use numpy::{PyArray1, PyArray2, PyArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString, PyTuple};

use crate::arrays::readable;

/// Takes edges apart into the numbers of their ends and their weights. `numbers` gains each label that is new.
#[pyfunction]
pub fn number_edges<'py>(
    edges: &Bound<'py, PyAny>,
    numbers: &Bound<'py, PyDict>,
) -> PyResult<(Bound<'py, PyArray2<u32>>, Bound<'py, PyList>)> {
    let (py, mut ends) = (edges.py(), Vec::new());
    let (weights, one) = (PyList::empty(py), 1u8.into_pyobject(py)?.into_any());
    for (at, edge) in edges.try_iter()?.enumerate() {
        let edge = edge?;
        let misshapen =
            || format!("edge {at} is {edge:.60?}; give (player, player) or (player, player, weight)");
        let is_text = edge.is_instance_of::<PyString>() || edge.is_instance_of::<PyBytes>();
        let parts = match edge.cast::<PyTuple>() {
            Ok(tuple) => tuple.clone(),
            Err(_) if is_text || edge.is_instance_of::<PyDict>() || !edge.hasattr("__getitem__")? => {
                return Err(PyTypeError::new_err(misshapen()));
            }
            Err(_) => py.get_type::<PyTuple>().call1((&edge,))?.cast_into()?,
        };
        if !matches!(parts.len(), 2 | 3) {
            return Err(PyValueError::new_err(misshapen()));
        }
        for label in parts.iter().take(2) {
            ends.push(match numbers.get_item(&label)? {
                Some(number) => number.extract()?,
                None => numbers.set_item(label, numbers.len()).map(|()| numbers.len() as u32 - 1)?,
            });
        }
        let weight = parts.iter().nth(2).unwrap_or_else(|| one.clone());
        // The third part of a networkx edge holds its attributes.
        weights.append(match weight.cast::<PyDict>() {
            Ok(attributes) if attributes.is_empty() => one.clone(),
            Ok(attributes) => attributes.get_item("weight")?.ok_or_else(|| {
                PyValueError::new_err(format!(
                    "edge {at} has attributes, but no \"weight\"; use from_networkx to name another"
                ))
            })?,
            Err(_) => weight,
        })?;
        py.check_signals()?;
    }
    Ok((PyArray1::from_vec(py, ends).reshape([weights.len(), 2])?, weights))
}

type Column<'py, T> = Bound<'py, PyArray1<T>>;
type Numbered<'py> = (Column<'py, u32>, Column<'py, Py<PyAny>>);

/// A number for each label, and the different labels in order, unless some are no texts. pandas takes three times as long.
#[pyfunction]
pub fn number_texts<'py>(labels: &Column<'py, Py<PyAny>>) -> PyResult<Option<Numbered<'py>>> {
    let (py, mut names, mut distinct) = (labels.py(), GameBuilder::default(), Vec::new());
    let number = |label: &Py<PyAny>| {
        let number =
            names.add_player(label.bind(py).cast_exact::<PyString>().ok()?.to_str().ok()?).ok()?.index();
        if number == distinct.len() {
            distinct.push(label.clone_ref(py));
        }
        Some(number as u32)
    };
    let numbers = readable(labels)?.as_array().iter().map(number).collect::<Option<_>>();
    Ok(numbers.map(|numbers| (PyArray1::from_vec(py, numbers), PyArray1::from_vec(py, distinct))))
}
