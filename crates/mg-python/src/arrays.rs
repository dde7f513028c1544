//! Reading numpy's arrays.

use numpy::ndarray::Dimension;
use numpy::{Element, PyArray, PyArrayMethods, PyReadonlyArray, PyUntypedArrayMethods};
use pyo3::prelude::*;

/// The array itself, or a copy where Rust may not read it in place: Dask and packed records leave items unaligned.
pub fn readable<'py, T: Element, D: Dimension>(
    array: &Bound<'py, PyArray<T, D>>,
) -> PyResult<PyReadonlyArray<'py, T, D>> {
    // numpy calls an empty array aligned wherever it lies.
    if array.is_aligned() && !array.is_empty() {
        return Ok(array.try_readonly()?);
    }
    Ok(array.call_method0("copy")?.cast_into::<PyArray<T, D>>()?.try_readonly()?)
}
