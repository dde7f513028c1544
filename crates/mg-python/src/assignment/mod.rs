//! Assignments from arrays to arrays.

mod costs;

use costs::{Compressed, Given, pattern_of};
use mg_matching::{Aim, Assignment, Costs, Error, largest_assignment};
use numpy::{PyArray1, PyArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};

use crate::failure::Failure;
use crate::numbers::fraction;
use crate::work;

/// Fewer dense cells are solved within a blink, so that waking a thread to watch for Ctrl-C would not repay.
const LEAST_WATCHED: usize = 1 << 19;

/// So few take less time than letting go of the interpreter, or than sharing out a batch.
const LEAST_DETACHED: usize = 1 << 10;
const LEAST_SHARED: usize = 1 << 13;

/// A stored cell of a sparse matrix takes as long as so many dense ones, and at most so much memory.
const SPARSE_WORK: usize = 16;
const SPARSE_BYTES: u64 = 128;

type Indices<'py> = Bound<'py, PyArray1<isize>>;

/// The rows that are assigned, their columns, and the rest of the answer.
type Found<'py> = (Indices<'py>, Indices<'py>, Amounts);

#[pyclass(frozen, module = "mgame._native")]
pub struct Amounts(Assignment);

#[pymethods]
impl Amounts {
    fn value<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        fraction(py, self.0.value())
    }

    /// Those of the rows, and those of the columns.
    fn duals<'py>(&self, py: Python<'py>) -> PyResult<Vec<Vec<Bound<'py, PyAny>>>> {
        let sides = run(py, self.0.columns().len() * SPARSE_WORK, || Ok(self.0.duals()))?;
        sides.iter().map(|side| side.iter().map(|dual| fraction(py, dual)).collect()).collect()
    }
}

fn aim(maximize: bool, limit: Option<Bound<PyAny>>) -> PyResult<Aim> {
    let aim = if maximize { Aim::HIGHEST } else { Aim::LOWEST };
    let Some(limit) = limit else { return Ok(aim) };
    let whole = limit.cast::<PyInt>().ok().and_then(|whole| {
        whole
            .extract()
            .map(|it: i64| aim.limit(it))
            .or_else(|_| whole.extract().map(|it: u64| aim.limit(it)))
            .ok()
    });
    whole.map_or_else(|| Ok(aim.limit(limit.extract::<f64>()?)), Ok)
}

/// Runs a job that is worth so many dense cells.
fn run<T: Send>(py: Python, size: usize, job: impl FnOnce() -> Result<T, Failure> + Send) -> PyResult<T> {
    match size {
        ..LEAST_DETACHED => work::contained(job).map_err(|it| it.raised(py)),
        LEAST_DETACHED..LEAST_WATCHED => py.detach(|| work::contained(job)).map_err(|it| it.raised(py)),
        _ => work::run_borrowing(py, |_| job()),
    }
}

fn size_of(py: Python, costs: &Costs) -> PyResult<usize> {
    let (cells, (rows, columns)) = (costs.cell_count(), costs.shape());
    if rows.checked_mul(columns) == Some(cells) && cells > 0 {
        return Ok(cells);
    }
    let items = cells + rows + columns;
    if items * SPARSE_WORK >= LEAST_WATCHED {
        Failure::unless_room_for(items, SPARSE_BYTES, "cells, rows and columns")
            .map_err(|it| it.raised(py))?;
    }
    Ok(items * SPARSE_WORK)
}

/// It is `None` where [`Given::costs`] is.
fn solve(matrix: &Bound<PyAny>, aim: Aim) -> PyResult<Option<Result<Assignment, Error>>> {
    let (py, Some(given)) = (matrix.py(), Given::of(matrix)) else { return Ok(None) };
    let Some(costs) = given.costs()? else { return Ok(None) };
    run(py, size_of(py, &costs)?, || Ok(Some(mg_matching::assign(&costs, aim))))
}

fn indices<'py>(py: Python<'py>, best: &Assignment) -> (Indices<'py>, Indices<'py>) {
    let pairs = best.columns().iter().enumerate().filter_map(|(row, column)| Some([row, (*column)?]));
    let mut ends = Vec::with_capacity(2 * best.columns().len());
    (0..2).for_each(|end| ends.extend(pairs.clone().map(|pair| pair[end] as isize)));
    let (rows, columns) = ends.split_at(ends.len() / 2);
    (PyArray1::from_slice(py, rows), PyArray1::from_slice(py, columns))
}

fn found(py: Python, best: Assignment) -> Found {
    let (rows, columns) = indices(py, &best);
    (rows, columns, Amounts(best))
}

#[pyfunction]
pub fn assign<'py>(
    matrix: &Bound<'py, PyAny>,
    maximize: bool,
    limit: Option<Bound<'py, PyAny>>,
) -> PyResult<Option<Found<'py>>> {
    let best = solve(matrix, aim(maximize, limit)?)?.transpose();
    Ok(best.map_err(|error| PyValueError::new_err(error.to_string()))?.map(|best| found(matrix.py(), best)))
}

/// It is `None` if it would be for any of the matrices.
#[pyfunction]
pub fn assign_all<'py>(
    matrices: &Bound<'py, PyList>,
    maximize: bool,
    limit: Option<Bound<'py, PyAny>>,
) -> PyResult<Option<Vec<Found<'py>>>> {
    let (py, aim) = (matrices.py(), aim(maximize, limit)?);
    let Some(given) = matrices.iter().map(|it| Given::of(&it)).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let Some(all) = given.iter().map(Given::costs).collect::<PyResult<Option<Vec<_>>>>()? else {
        return Ok(None);
    };
    let size = all.iter().map(|costs| size_of(py, costs)).sum::<PyResult<usize>>()?;
    let answers = match size {
        ..LEAST_SHARED => {
            run(py, size, || Ok(all.iter().map(|costs| mg_matching::assign(costs, aim)).collect()))?
        }
        _ => work::run_borrowing(py, |_| Ok(mg_matching::assign_all(&all, aim)))?,
    };
    let one = |(at, best): (usize, Result<Assignment, Error>)| match best {
        Ok(best) => Ok(found(py, best)),
        Err(error @ Error::Limit) => Err(PyValueError::new_err(error.to_string())),
        Err(error) => Err(PyValueError::new_err(format!("in matrix {at}, {error}"))),
    };
    answers.into_iter().enumerate().map(one).collect::<PyResult<_>>().map(Some)
}

/// All of the shorter side, with the errors of SciPy's solvers.
#[pyfunction]
pub fn assign_fully<'py>(
    matrix: &Bound<'py, PyAny>,
    maximize: &Bound<PyAny>,
) -> PyResult<Option<(Indices<'py>, Indices<'py>)>> {
    let cause = match solve(matrix, aim(maximize.is_truthy()?, None)?)? {
        None => return Ok(None),
        Some(Ok(best)) if best.is_full() => return Ok(Some(indices(matrix.py(), &best))),
        Some(Ok(_)) if matrix.is_instance_of::<PyTuple>() => "no full matching exists".to_owned(),
        Some(Ok(_)) => "cost matrix is infeasible".to_owned(),
        Some(Err(Error::Cell { row, column, .. })) => {
            format!("matrix contains invalid numeric entries, first in cell ({row}, {column})")
        }
        Some(Err(error)) => error.to_string(),
    };
    Err(PyValueError::new_err(cause))
}

/// Each row's column in a matching with the most pairs, or −1.
#[pyfunction]
pub fn match_most<'py>(py: Python<'py>, compressed: Compressed<'py>) -> PyResult<Bound<'py, PyArray1<i32>>> {
    let pattern = pattern_of(&compressed)?;
    let columns = run(py, compressed.2.len()? * SPARSE_WORK, || Ok(largest_assignment(&pattern)))?;
    Ok(PyArray1::from_iter(py, columns.into_iter().map(|column| column.map_or(-1, |it| it as i32))))
}

/// The row and the column of each cell that can be in a cheapest assignment, if cells may be off by the share `error`.
#[pyfunction]
pub fn contenders<'py>(
    matrix: &Bound<'py, PyAny>,
    error: f64,
) -> PyResult<Bound<'py, numpy::PyArray2<isize>>> {
    let (py, given) = (matrix.py(), Given::of(matrix));
    let costs = given.as_ref().map(Given::costs).transpose()?.flatten();
    let costs = costs.ok_or_else(|| PyTypeError::new_err("this is no aligned matrix of real numbers"))?;
    let places = run(py, costs.cell_count(), || Ok(mg_matching::contenders(&costs, error)?))?;
    let ends = Vec::from_iter(places.iter().flat_map(|&(row, column)| [row as isize, column as isize]));
    PyArray1::from_vec(py, ends).reshape([places.len(), 2])
}
