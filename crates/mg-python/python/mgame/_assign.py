"""Assignments from arrays to arrays."""

from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._labels import is_missing

Indices = NDArray[numpy.intp]


class Assignment:
    """The answer of `assign`. Its amounts are exact fractions, and are made when they are first asked for.

    The duals of a row and a column add up to their cell, less any limit, where they are paired. Elsewhere
    they add up to no more than that, or under `maximize` to no less. `astype(float)` rounds them.

    >>> found = mgame.assign([[4, 1], [2, 0]])
    >>> found.value, found.row_duals.sum() + found.column_duals.sum()
    (Fraction(3, 1), Fraction(3, 1))
    """

    rows: Indices
    """The rows that are assigned, in order."""
    columns: Indices
    """The column of each of them."""

    def __init__(self, found: tuple[Indices, Indices, _native.Amounts]) -> None:
        self.rows, self.columns, self._amounts = found

    @cached_property
    def value(self) -> Fraction:
        """The total of the chosen cells."""
        return self._amounts.value()

    @cached_property
    def _duals(self) -> list[NDArray[Any]]:
        return [numpy.array(side, dtype=object) for side in self._amounts.duals()]

    @property
    def row_duals(self) -> NDArray[Any]:
        """One for each row of the matrix."""
        return self._duals[0]

    @property
    def column_duals(self) -> NDArray[Any]:
        """One for each column of the matrix."""
        return self._duals[1]

    def __getstate__(self) -> dict[str, Any]:
        """Users' pickles hold these names."""
        return {name: getattr(self, name) for name in ("rows", "columns", "value", "_duals")}

    def __repr__(self) -> str:
        return f"Assignment(rows={self.rows!r}, columns={self.columns!r})"


def assign(cost: Any, limit: float | None = None, maximize: bool = False) -> Any:
    """Pairs as many rows and columns as fit, at the least total cost, exactly.

    A dense or sparse matrix gives an `Assignment`. A stack or a list of matrices is solved on all cores, and
    gives a list of them. A pair is forbidden by `inf`, or `-inf` under `maximize`, by a mask, and where a
    sparse matrix stores nothing. A stored 0 is a pair.

    With `limit`, it minimises the sum of cost - limit over the pairs that it forms, so only cells below the
    limit form one. Under `maximize` it maximises that sum. The comparison is exact, so for cells of `float32`
    that may equal the limit, give it as a `float32` too.

    >>> mgame.assign([[0.1, 0.2], [0.2, 0.9]])
    Assignment(rows=array([0, 1]), columns=array([1, 0]))
    >>> mgame.assign([[0.1, 0.2], [0.2, 0.9]], limit=0.25)
    Assignment(rows=array([0]), columns=array([0]))
    >>> [found.value for found in mgame.assign([[[1, 5], [5, 1]], [[7, 3]]])]
    [Fraction(2, 1), Fraction(3, 1)]
    """
    if limit is not None and type(limit) is not float:
        limit = _as_limit(limit)
    if type(cost) is numpy.ndarray and (found := _native.assign(cost, bool(maximize), limit)):
        return Assignment(found)
    if not isinstance(cost, list | tuple) and not is_sparse(cost) and not hasattr(cost, "columns"):
        cost = numpy.asanyarray(cost)
    if not _is_batch(cost):
        found = _native.assign(_readable(cost, False), bool(maximize), limit)
        found = found or _native.assign(_readable(cost, True), bool(maximize), limit)
        assert found is not None
        return Assignment(found)
    answers = _native.assign_all(_each_readable(cost, False), bool(maximize), limit)
    if answers is None:
        answers = _native.assign_all(_each_readable(cost, True), bool(maximize), limit)
    assert answers is not None
    return list(map(Assignment, answers))


def _as_limit(limit: Any) -> float:
    if isinstance(limit, bool | numpy.bool_):
        raise TypeError(f"limit is {limit!r}; to maximise, write maximize=True")
    if not isinstance(limit, int | float | numpy.integer | numpy.floating):
        raise TypeError(f"limit is {limit!r}; give a float, an int or None")
    return int(limit) if isinstance(limit, int | numpy.integer) else float(limit)


def _is_batch(cost: Any) -> bool:
    if not isinstance(cost, list | tuple):
        return isinstance(cost, numpy.ndarray) and cost.ndim == 3
    # An empty list may be a row or a matrix.
    first = next((it for it in cost if not isinstance(it, list | tuple) or it), None)
    return not cost or is_sparse(first) or numpy.ndim(first) == 2  # type: ignore[arg-type]


def _each_readable(matrices: Any, may_have_repeats: bool) -> list[Any]:
    readable: list[Any] = []
    try:
        for matrix in matrices:
            readable.append(_readable(matrix, may_have_repeats))
    except (TypeError, ValueError) as error:
        raise type(error)(f"in matrix {len(readable)}, {error}") from None
    return readable


def _readable(matrix: Any, may_have_repeats: bool) -> Any:
    """As the native side takes it."""
    if is_sparse(matrix):
        return stored(matrix, may_have_repeats)
    if not isinstance(matrix, numpy.ndarray):
        matrix = _as_array(matrix)
    if matrix.ndim != 2:
        raise ValueError(f"expected a matrix or a stack of matrices, got the shape {matrix.shape}")
    cells = numpy.asarray(matrix)
    if cells is not matrix and numpy.ma.is_masked(matrix):
        is_given = ~numpy.ma.getmaskarray(matrix)
        starts = numpy.concatenate([[0], is_given.sum(1).cumsum()])
        return _compressed(cells.shape, starts, is_given.nonzero()[1]), plain(cells[is_given])[None]
    return plain(cells)


def _as_array(given: Any) -> Any:
    """Of lists or a table, whose cells may differ in type."""
    is_listed = isinstance(given, list | tuple)
    if is_listed and any(isinstance(row, numpy.ma.MaskedArray) for row in given):
        return numpy.ma.array(given)
    cells = numpy.asarray(given)
    if cells.dtype == object and cells.ndim == 2:
        for place, cell in numpy.ndenumerate(cells):
            if is_missing(cell):
                raise ValueError(f"cell {place} is {cell}; to forbid a pair, give it an infinite cost")
        return _as_array(cells.tolist()) if not is_listed else cells
    is_mixed = is_listed or len(set(map(str, getattr(given, "dtypes", ())))) > 1
    if (
        is_mixed
        and cells.dtype.kind == "f"
        and (is_long := numpy.isfinite(cells) & (abs(cells) >= 2**53)).any()
    ):
        exact = numpy.array(given.astype(object) if hasattr(given, "astype") else given, dtype=object)
        wholes = (int(it) for it in exact[is_long] if isinstance(it, int | numpy.integer))
        if rounded := [it for it in wholes if it != float(it)]:
            raise ValueError(
                f"beside the other cells, {rounded[0]} would be rounded to a float; give an array of floats, "
                "or one of integers with a mask for no pair"
            )
    return cells


def plain(cells: NDArray[Any]) -> NDArray[Any]:
    """The same numbers in a type that is read in place. It is a copy only if it has to be."""
    kind = cells.dtype
    if kind.kind not in "biuf" or kind.itemsize > 8:
        raise TypeError(
            f"the cells are of the type {kind}; give floats or integers of up to 64 bits, with inf for no "
            "pair, or use Game.from_market for fractions and longer numbers"
        )
    if kind.kind == "b":
        return cells.view(numpy.uint8)
    if kind.kind == "f" and kind.itemsize == 2:
        return cells.astype(numpy.float32)
    return cells if kind.isnative and cells.flags.aligned else cells.astype(kind.newbyteorder("="))


def is_sparse(matrix: Any) -> bool:
    return hasattr(type(matrix), "tocsr")


def by_rows(matrix: Any) -> Any:
    if len(matrix.shape) != 2:
        raise ValueError(f"expected a sparse matrix, got the shape {matrix.shape}")
    rows = matrix.tocsr()
    # Zeros only fill up a block.
    if matrix.format == "bsr":
        rows = rows.copy()
        rows.eliminate_zeros()
    return rows


def pattern(rows: Any) -> tuple[Any, ...]:
    return _compressed(rows.shape, rows.indptr, rows.indices[: rows.indptr[-1]])


def stored(matrix: Any, may_have_repeats: bool) -> tuple[Any, NDArray[Any]]:
    """A sparse matrix as the native side takes it. As in SciPy, a cell that is stored twice is their sum."""
    rows = by_rows(matrix)
    if may_have_repeats:
        rows = rows.copy()
        rows.sum_duplicates()
    return pattern(rows), numpy.ascontiguousarray(plain(rows.data[: rows.indptr[-1]]))[None]


def _compressed(shape: tuple[int, ...], starts: NDArray[Any], columns: NDArray[Any]) -> tuple[Any, ...]:
    kind = numpy.int32 if starts.dtype == columns.dtype == numpy.int32 else numpy.int64
    return tuple(shape), numpy.ascontiguousarray(starts, kind), numpy.ascontiguousarray(columns, kind)
