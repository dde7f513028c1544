"""Sources from matrices: numpy's, SciPy's sparse ones and pandas tables."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _arrow, _native
from ._assign import by_rows, is_sparse
from ._cells import Reading, refuse_doubts
from ._edges import is_a, numbers_of
from ._files import printable
from ._labels import Label, listed, refuse_repeats
from ._sources import Cells, Labelled, Matrix, is_empty

# The reader judges each row and column by its first cells. It is shown so many of them at either end.
_PROBES = 32
_ENDS = 1_000


def of_market(
    matrix: Any, rows: Iterable[Label] | None, columns: Iterable[Label] | None, reading: Reading
) -> Labelled:
    matrix = _arrow.as_pandas(matrix, has_labels=True)
    buyers = 0
    if is_table := is_a(matrix, "pandas", "DataFrame"):
        _refuse_labels(rows, columns)
        buyers = _native.order_of_sides(*(printable(str(axis.names[-1] or "")) for axis in matrix.axes))[1]
        matrix = _without_margins(matrix, reading)
        rows, columns = matrix.index, matrix.columns
        if columns.names[-1] is not None:
            reading.name_ends(rows.names[-1], columns.names[-1])
    cells = _cells(matrix)
    if not is_table:
        _refuse_costs(cells, reading)
    first, second = _labels(rows, cells.shape[0], "rows"), _labels(columns, cells.shape[1], "columns")
    labels = market_labels(first, second, is_unlabelled=rows is None and columns is None)
    sides = [True] * len(first) + [False] * len(second), buyers
    if isinstance(cells, numpy.ndarray):
        return reading.told(Matrix(labels, sides, None, cells))
    ends = numpy.column_stack([cells.row, cells.col + len(first)]).astype(numpy.uint32)
    return reading.told(Cells(labels, sides, None, ends, numbers_of(cells.data)))


def market_labels(first: list[Label], second: list[Label], *, is_unlabelled: bool) -> list[Label]:
    if is_unlabelled or not set(first).isdisjoint(second):
        return [*zip(repeat("row"), first), *zip(repeat("column"), second)]
    return first + second


def of_adjacency(matrix: Any, players: Iterable[Label] | None, reading: Reading) -> Labelled:
    matrix = _arrow.as_pandas(matrix, has_labels=True)
    if is_table := is_a(matrix, "pandas", "DataFrame"):
        _refuse_labels(players)
        matrix = _aligned(_without_margins(matrix, reading))
        players = matrix.index
        reading.name_ends(None, None)
    cells = _cells(matrix)
    if not is_table:
        _refuse_costs(cells, reading)
    if cells.shape[0] != cells.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not {cells.shape}; use from_market instead")
    labels = _labels(players, cells.shape[0], "players")
    if isinstance(cells, numpy.ndarray):
        return reading.told(Matrix(labels, None, None, _upper_half(cells)))
    rows, columns, weights = cells.row, cells.col, numbers_of(cells.data)
    is_given = (weights != 0) & ~is_empty(weights)
    if numpy.any(is_given & (rows < columns)) and numpy.any(is_given & (rows > columns)):
        given = type(cells)((cells.data[is_given], (rows[is_given], columns[is_given])), shape=cells.shape)
        _refuse_differences(numpy.column_stack((given != given.T).nonzero()))
    is_lower = numpy.any(is_given & (rows > columns)) or not numpy.any(rows < columns)
    kept = rows > columns if is_lower else rows < columns
    ends = numpy.column_stack([rows, columns])[kept].astype(numpy.uint32)
    return reading.told(Cells(labels, None, None, ends, weights[kept]))


def _refuse_labels(*given: object) -> None:
    if any(labels is not None for labels in given):
        raise ValueError("a table has labels of its own; select from it with loc, or change them with rename")


def _without_margins(frame: Any, reading: Reading) -> Any:
    """Without what the user skips, and what the reader leaves out of such a file."""
    for label in reading.skip:
        if label not in frame.index and label not in frame.columns:
            raise ValueError(f"skip has {label!r}, which labels no row or column; correct it")
    if reading.skip:
        frame = frame.drop(index=reading.skip, columns=reading.skip, errors="ignore")
    if frame.empty:
        return frame
    places = [_ends(length) for length in frame.shape]
    part, names = frame.iloc[places[0]], [it.name for it in frame.axes]
    # A pivot without `values` puts their name above all its columns.
    if part.columns.nlevels == 2 and len(values := part.columns.unique(0)) == 1:
        part, names = part.droplevel(0, axis=1), [*names, values[0]]
    corner = "\\".join(str(name) for name in names if name is not None)
    top, side = part.iloc[:_PROBES, places[1]], part.iloc[_PROBES:, places[1][:_PROBES]]
    cells = [row for it in (top, side) for row in it.to_numpy(dtype=object, na_value=None).tolist()]
    rows = [[corner, *top.columns], *([label, *row] for label, row in zip(part.index, cells, strict=True))]
    found = reading.understand(rows, ["--input-format=market", "--source-column=1"])
    refuse_doubts(found, rows)
    if reading.words and len(names) > 2:
        reading.words = (reading.words[0], printable(str(names[2])), *reading.words[2:])
    margins = [(is_row, at) for is_row, at, role in found.left_out if role in ("summary", "index")]
    for axis, what in enumerate(("rows", "columns")):
        left = [places[axis][at - 1] for is_row, at in margins if is_row != axis]
        if left:
            reading.note_left_out(list(frame.axes[axis][left]), what)
            frame = frame.take(numpy.delete(numpy.arange(frame.shape[axis]), left), axis=axis)
    return frame


def _ends(length: int) -> list[int]:
    return sorted({*range(min(length, _ENDS)), *range(max(length - _ENDS, 0), length)})


def _refuse_costs(cells: Any, reading: Reading) -> None:
    """An array has no labels, so only its numbers can speak of costs or ranks."""
    reading.refuse_labels()
    if reading.is_directed or 0 in cells.shape:
        return
    part: Any = cells if isinstance(cells, numpy.ndarray) else cells.tocsr()
    top, side = part[:_PROBES, :_ENDS], part[_PROBES:_ENDS, :_PROBES]
    rows = [row for it in (top, side) for row in (it if part is cells else it.toarray()).tolist()]
    rows = [["", *range(len(rows[0]))], *([at, *row] for at, row in enumerate(rows))]
    all_of_it = [f"--keep=2:{len(rows)}", "--keep=B:ZZZ"]
    refuse_doubts(reading.understand(rows, ["--input-format=market", "--source-column=1", *all_of_it]), rows)


def _aligned(frame: Any) -> Any:
    """With its columns in the order of its rows."""
    rows, columns = list(frame.index), list(frame.columns)
    if rows == columns or len(rows) != len(columns):
        return frame
    # Half a table needs no row for its first player, and no column for its last.
    for early, late in ((columns, rows), (rows, columns)):
        if len(early) > 1 and early[1:] == late[:-1] and early[0] != late[-1]:
            return frame.astype(object).reindex(index=[*early, late[-1]], columns=[*early, late[-1]])
    if set(rows) != set(columns):
        raise ValueError("the rows and the columns have different labels; relabel them, or use from_market")
    return frame[rows]


def _upper_half(cells: NDArray[Any]) -> NDArray[Any]:
    """The matrix must be symmetric, or have all its pairs on one side of the diagonal."""
    is_void = is_empty(cells)
    is_void[~is_void] = numpy.isin(cells[~is_void], [numpy.inf, -numpy.inf])
    plain = numpy.where(is_void, 0, cells)
    above, below = numpy.triu(plain != 0, 1).any(), numpy.tril(plain != 0, -1).any()
    if above and below:
        _refuse_differences(numpy.argwhere(plain != plain.T))
    is_lower = (below and not above) or not numpy.triu(~is_void, 1).any()
    return cells.T if is_lower else cells


def _refuse_differences(places: NDArray[Any]) -> None:
    if len(places):
        row, column = places[0]
        raise ValueError(
            f"cells ({row}, {column}) and ({column}, {row}) differ; if that is rounding, give (A + A.T) / 2, "
            "and if the rows and the columns are two sides, use from_market"
        )


def _labels(given: Iterable[Label] | None, count: int, what: str) -> list[Label]:
    if given is None:
        return list(range(count))
    labels = listed(given)
    if len(labels) != count:
        raise ValueError(f"the matrix has {count} {what}, but {len(labels)} labels were given")
    refuse_repeats(labels, f"the {what}")
    return labels


def _cells(matrix: Any) -> Any:
    """A copy: an array with NaN or None in its empty cells, or SciPy's coordinates without repeats."""
    types = matrix.dtypes if is_a(matrix, "pandas", "DataFrame") else ()
    if {getattr(it, "fill_value", None) for it in types} == {0}:
        matrix = matrix.sparse.to_coo()
    if is_a(matrix, "pandas", "DataFrame"):
        # One type for all columns would round long integers, and lengthen short floats.
        kinds = set(matrix.dtypes)
        is_plain = len(kinds) == 1 and isinstance(kinds.pop(), numpy.dtype)
        matrix = matrix.to_numpy() if is_plain else _mixed(matrix)
    elif isinstance(matrix, list | tuple):
        matrix = _stacked(matrix)
    elif not is_sparse(matrix):
        matrix = numpy.asanyarray(matrix)
    if len(matrix.shape) != 2:
        raise ValueError(f"expected a matrix with rows of equal length, got the shape {matrix.shape}")
    if sum(matrix.shape) > _native.MOST_PLAYERS:
        raise ValueError(f"a matrix of the shape {matrix.shape} has too many players; split the game")
    if is_sparse(matrix):
        cells = by_rows(matrix).tocoo(copy=True)
        cells.sum_duplicates()
        return cells
    cells = numbers_of(numpy.asarray(matrix))
    if numpy.ma.is_masked(matrix):
        cells = cells if cells.dtype.kind == "f" else cells.astype(object)
        cells[numpy.ma.getmaskarray(matrix)] = numpy.nan
    return cells


def _stacked(rows: Sequence[Any]) -> Any:
    """Each row keeps its mask and its digits."""
    if all(isinstance(row, numpy.ndarray) and row.dtype == rows[0].dtype for row in rows):
        return numpy.ma.array(rows)
    return numpy.array(
        [listed(row) if hasattr(row, "__array__") and numpy.ndim(row) else row for row in rows], dtype=object
    )


def _mixed(frame: Any) -> NDArray[Any]:
    """Floats if they hold every cell as it is, and objects otherwise."""
    kinds = [getattr(kind, "numpy_dtype", kind) for kind in frame.dtypes]
    if all(isinstance(kind, numpy.dtype) and (kind == numpy.float64 or kind.kind in "biu") for kind in kinds):
        floats = frame.astype(numpy.float64).to_numpy()
        if not numpy.any(numpy.isfinite(floats) & (abs(floats) >= 2**53)):
            return numpy.asarray(floats)
    cells = numpy.empty(frame.shape, dtype=object)
    for at in range(frame.shape[1]):
        cells[:, at] = listed(frame.iloc[:, at])
        if len(frame) and all(isinstance(cell, str) and cell[:1].isalpha() for cell in cells[:, at]):
            raise ValueError(
                f"the column {frame.columns[at]!r} holds words; drop it, or use set_index if they are labels"
            )
    return cells
