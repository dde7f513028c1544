//! Borrowing numpy's arrays as matrices, in their own type.

use mg_matching::ndarray::{ArrayView2, Axis};
use mg_matching::{Cell, Costs, Error, Pattern};
use numpy::{
    Element, PyArray1, PyArray2, PyArrayDescrMethods, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arrays::readable;

/// A sparse matrix's shape, `indptr` and `indices`.
pub type Compressed<'py> = ((usize, usize), Bound<'py, PyAny>, Bound<'py, PyAny>);

/// An array, or a tuple of what is [`Compressed`] and of the stored cells as one row.
pub struct Given<'py> {
    cells: Bound<'py, PyUntypedArray>,
    compressed: Option<Compressed<'py>>,
}

impl<'py> Given<'py> {
    pub fn of(matrix: &Bound<'py, PyAny>) -> Option<Self> {
        if let Ok(cells) = matrix.cast::<PyUntypedArray>() {
            return Some(Self { cells: cells.clone(), compressed: None });
        }
        let (compressed, cells) = matrix.cast::<PyTuple>().ok()?.extract().ok()?;
        Some(Self { cells, compressed: Some(compressed) })
    }

    /// It is `None` unless they can be read as they are: two dimensions of plain, aligned numbers, and no cell twice.
    pub fn costs(&self) -> PyResult<Option<Costs<'_>>> {
        let kind = self.cells.dtype();
        match (kind.kind(), kind.itemsize()) {
            (b'f', 8) => self.of_type::<f64>(),
            (b'f', 4) => self.of_type::<f32>(),
            (b'i', 8) => self.of_type::<i64>(),
            (b'i', 4) => self.of_type::<i32>(),
            (b'i', 2) => self.of_type::<i16>(),
            (b'i', 1) => self.of_type::<i8>(),
            (b'u', 8) => self.of_type::<u64>(),
            (b'u', 4) => self.of_type::<u32>(),
            (b'u', 2) => self.of_type::<u16>(),
            (b'u', 1) => self.of_type::<u8>(),
            _ => Ok(None),
        }
    }

    #[expect(
        unsafe_code,
        reason = "numpy's register of borrows makes a stack of 10,000 matrices 3.5 times as slow"
    )]
    fn of_type<C: Cell + Element + 'static>(&self) -> PyResult<Option<Costs<'_>>> {
        let Ok(array) = self.cells.cast::<PyArray2<C>>() else { return Ok(None) };
        let shape = (array.shape()[0], array.shape()[1]);
        if shape.0.saturating_add(shape.1) > mg_graph::limits::PLAYERS && self.compressed.is_none() {
            return Err(PyValueError::new_err(format!(
                "a matrix of the shape {shape:?} has too many rows or columns"
            )));
        }
        let cells = match (array.is_empty(), array.is_aligned()) {
            // numpy calls an empty array aligned wherever it lies.
            (true, _) => ArrayView2::from_shape(shape, &[]).expect("it has no cell"),
            // SAFETY: it is aligned, `self` keeps it alive, and this module holds no mutable borrow of any array.
            (false, true) => unsafe { array.as_array() },
            (false, false) => return Ok(None),
        };
        let Some(compressed) = &self.compressed else { return Ok(Some(Costs::dense(cells))) };
        let Some(cells) = cells.index_axis_move(Axis(0), 0).to_slice() else { return Ok(None) };
        match Costs::sparse(pattern_of(compressed)?, cells) {
            Err(Error::Repeat { .. }) => Ok(None),
            costs => costs.map(Some).map_err(|error| PyValueError::new_err(error.to_string())),
        }
    }
}

/// Both arrays must be contiguous, and of `int32` or of `int64`.
pub fn pattern_of((shape, starts, columns): &Compressed) -> PyResult<Pattern> {
    fn of_type<I: Element + Copy + TryInto<u32>>(
        shape: (usize, usize),
        arrays: [&Bound<PyAny>; 2],
    ) -> PyResult<Pattern> {
        let (starts, columns) =
            (readable(arrays[0].cast::<PyArray1<I>>()?)?, readable(arrays[1].cast::<PyArray1<I>>()?)?);
        Pattern::from_rows(shape, starts.as_slice()?, columns.as_slice()?)
            .map_err(|it| PyValueError::new_err(it.to_string()))
    }
    let read = if starts.is_instance_of::<PyArray1<i32>>() { of_type::<i32> } else { of_type::<i64> };
    read(*shape, [starts, columns])
}
