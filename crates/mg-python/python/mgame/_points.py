"""Sources from points: arrays and tables with a row for each player."""

from collections.abc import Hashable, Iterable, Mapping
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy
from numpy.typing import NDArray

from . import _arrow
from ._cells import Reading, several
from ._edges import is_a
from ._files import printable
from ._labels import Label, is_missing, listed, refuse_repeats
from ._matrices import market_labels
from ._sources import Cloud
from ._wording import Keywords, Settings, keywords, refusal

Metric: TypeAlias = Literal["euclidean", "squared", "manhattan", "mahalanobis", "sphere", "dot"]

# The reader judges the columns by so many rows.
_PROBES = 1_000


class Columns(NamedTuple):
    """The keywords that may name columns of a table."""

    coordinates: Any
    players: Any
    side: Any
    within: Any
    has_y: bool


class _Part(NamedTuple):
    """The points of one array or table."""

    labels: list[Label] | None
    cells: NDArray[numpy.float64]
    headings: list[Hashable] | None
    table: Any


def of_points(
    x: Any, y: Any, metric: str | None, named: Columns, sizes: tuple[Any, Any], reading: Reading
) -> Cloud:
    """`sizes` are the caliper and the unit."""
    if y is not None and named.side is not None:
        raise ValueError("y is the other side already; leave out y or side")
    parts = [_part(x, metric, named, reading)]
    if y is not None:
        parts.append(_second_part(parts[0], y, metric, named, reading))
    labels = _labels(parts, named.players)
    cells = numpy.concatenate([part.cells for part in parts])
    columns = parts[0].headings or parts[-1].headings or list(range(cells.shape[1]))
    for row, column in numpy.argwhere(~numpy.isfinite(cells))[:1]:
        raise ValueError(
            f"the coordinate {columns[column]!r} of {labels[row]!r} is missing or infinite; fill it in, or "
            "leave out the row or the column"
        )
    reading.words = [None, None], None if metric == "dot" else "distance", "amounts", [], [], False
    are_first = None if y is None else [at < len(parts[0].cells) for at in range(len(labels))]
    if named.side is not None:
        are_first = _sides(_by_row(named.side, parts, labels, "side"), named.side, reading)
    if are_first is not None and named.coordinates is None and any(it.table is not None for it in parts):
        kept = _unlike_sides(cells, columns, numpy.array(are_first), named.side, reading)
        cells, columns = cells[:, kept], [columns[at] for at in kept]
    caliper, unit = (None if it is None else str(it) for it in sizes)
    sides, strata = None if are_first is None else (are_first, 0), _strata(named.within, parts, labels)
    headings = [printable(str(it)) for it in columns]
    cloud = Cloud(labels, sides, None, cells, metric or "euclidean", headings, strata, caliper, unit)
    return reading.told(cloud)


def _second_part(first: _Part, y: Any, metric: str | None, named: Columns, reading: Reading) -> _Part:
    """Its coordinates are in the order of the first."""
    part = _part(y, metric, named, reading)
    if first.headings and part.headings:
        if set(first.headings) != set(part.headings):
            raise ValueError(f"x has the columns {first.headings} and y {part.headings}; give coordinates")
        return part._replace(cells=part.cells[:, [part.headings.index(it) for it in first.headings]])
    if (counts := [it.cells.shape[1] for it in (first, part)]) != counts[::-1]:
        raise ValueError(f"x and y must have as many coordinates, not {counts}")
    for _, _, headings, table in (first, part):
        if named.coordinates is None and headings and headings != [it for it in table if it in headings]:
            raise ValueError(f"the table is read as {headings}, and the array may not be; give two tables")
    return part


def _unlike_sides(
    cells: NDArray[numpy.float64], columns: list[Any], are_first: NDArray[Any], side: Any, reading: Reading
) -> list[int]:
    """The places of the columns but for that of the sides. The reader of files knows which may be that."""
    kept = []
    for at, name in enumerate(columns):
        own = [cells[chosen, at] for chosen in (are_first, ~are_first)]
        if all(len(it) and (it == it[0]).all() for it in own) and name not in reading.keep:
            rows = [[name, "side"], *([f"{own[it][0]:g}", it] for it in (0, 1, 1))]
            is_named = Reading(True, False).understand(rows, ["--coordinates=2"]).refusal
            is_copy = Reading(True, False).understand(rows, ["--side=2"]).refusal
            if is_named or name == getattr(side, "name", None):
                reading.note(f"skipped the column {name!r}, which tells the sides; coordinates may name it")
                continue
            if is_copy and is_copy.is_doubt and len(cells) > 2:
                raise refusal(is_copy, partial(_keywords, header=[name]))
        kept.append(at)
    return kept


def _part(given: Any, metric: str | None, named: Columns, reading: Reading) -> _Part:
    given = _arrow.as_pandas(given)
    given = given.to_frame() if is_a(given, "pandas", "Series") else given
    if is_a(given, "pandas", "DataFrame"):
        return _of_table(given, metric, named, reading)
    reading.refuse_labels()
    cells = _floats(_arrow.as_numpy(given), "the points")
    if cells.ndim not in (1, 2):
        raise ValueError(f"the points have the shape {cells.shape}; give a row of coordinates for each")
    cells = cells.reshape(-1, 1) if cells.ndim == 1 else cells
    if named.coordinates is None or not all(isinstance(it, int) for it in several(named.coordinates)):
        return _Part(None, cells, None, None)
    return _Part(None, cells[:, several(named.coordinates)], several(named.coordinates), None)


def _floats(given: Any, what: str) -> NDArray[numpy.float64]:
    try:
        if numpy.asarray(given).dtype.kind not in "biufO":
            raise ValueError
        if hasattr(given, "to_numpy"):
            return numpy.asarray(given.to_numpy(dtype=float, na_value=numpy.nan))
        return numpy.ma.filled(numpy.ma.asarray(given, dtype=float), numpy.nan)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{what} must be real numbers, as many in each row; correct that") from None


def _is_column(name: Any, table: Any) -> bool:
    try:
        return table is not None and name in table.columns
    except TypeError:
        return False


def _of_table(table: Any, metric: str | None, named: Columns, reading: Reading) -> _Part:
    """The reader of files chooses the columns. An index that is not the default one has the labels."""
    for label in reading.skip:
        if label not in table.index and label not in table.columns:
            raise ValueError(f"skip has {label!r}, which labels no row or column; correct it")
    table = table.drop(index=reading.skip, columns=reading.skip, errors="ignore")
    refuse_repeats(list(table.columns), "the columns")
    chosen = [] if named.coordinates is None else several(named.coordinates)
    for name in chosen:
        if name not in table.columns:
            raise ValueError(f"coordinates has {name!r}, which is not among {list(table)}; correct it")
    terms = [it for it in (named.side, *_criteria(named.within, table)) if _is_column(it, table)]
    shown = table.drop(columns=[it for it in terms if it not in chosen]).iloc[:_PROBES]
    rows = [list(shown.columns), *shown.to_numpy(dtype=object, na_value=None).tolist()]
    flags = [f"--coordinates={rows[0].index(name) + 1}" for name in chosen]
    flags += [] if metric is None else [f"--metric={'sphere' if metric == 'sphere' else 'euclidean'}"]
    is_numbered = table.index.name is None and table.index.dtype.kind in "iu"
    is_array = table.columns.dtype.kind in "iu" and all(it.kind in "iuf" for it in shown.dtypes)
    if _is_column(named.players, table):
        flags.append(f"--source-column={rows[0].index(named.players) + 1}")
    elif not is_numbered or is_array or named.players is not None:
        rows = [[*row, at or "row"] for at, row in enumerate(rows)]
        flags.append(f"--source-column={len(rows[0])}")
    # Sides that are given leave no doubt about a column that could tell them.
    if named.side is not None or named.has_y:
        rows = [[*row, at % 2 if at else "side of the row"] for at, row in enumerate(rows)]
        flags.append(f"--side={len(rows[0])}")
    found = reading.understand(rows, ["--input-format=points", *flags])
    if found.refusal and (found.refusal.is_doubt or not found.used):
        raise refusal(found.refusal, lambda settings: _keywords(settings, rows[0]))
    headings = [shown.columns[at] for at in found.used[found.labels :]]
    naming = [shown.columns[at] for at in found.used[: found.labels] if at < len(shown.columns)]
    # Among few rows, a column of kinds may look like names.
    if naming and named.players is None and named.has_y and not table[naming[0]].is_unique:
        naming = []
    if not headings:
        raise ValueError(f"none of the columns {list(shown.columns)} holds numbers; give coordinates")
    if not chosen and (left := [it for it in shown.columns if it not in headings + naming]):
        reading.note(f"skipped the columns {', '.join(map(repr, left))}; coordinates may name them")
    cells = numpy.column_stack([_floats(table[it], f"the cells of {it!r}") for it in headings])
    return _Part(listed(table[naming[0]] if naming else table.index), cells, headings, table)


def _keywords(settings: Settings, header: list[Any]) -> Keywords | None:
    found: Keywords = {}
    for keyword, value in keywords(settings).items():
        if keyword in ("source_column", "side"):
            column = header[value - 1] if isinstance(value, int) else value
            found["side" if keyword == "side" else "players"] = column
        elif keyword == "coordinates":
            found[keyword] = [header[int(it) - 1] if it.isdecimal() else it for it in str(value).split(",")]
        elif keyword in ("metric", "skip", "keep"):
            found[keyword] = value
        else:
            return None
    return found


def _labels(parts: list[_Part], players: Any) -> list[Label]:
    own = [list(range(len(part.cells))) if part.labels is None else part.labels for part in parts]
    if players is not None and not _is_column(players, parts[0].table):
        labels = _in_order(players, sum(map(len, own)), "players")
        refuse_repeats(labels, "the points")
        return labels
    for labels in own:
        refuse_repeats(labels, "the points")
    return own[0] if len(own) == 1 else market_labels(own[0], own[1], is_unlabelled=False)


def _in_order(given: Any, count: int, what: str) -> list[Any]:
    values = listed(given) if isinstance(given, Iterable) and not isinstance(given, str) else None
    if values is None:
        raise ValueError(f"{what} is {given!r}, which is no column; give one, or a value for each point")
    if len(values) != count:
        raise ValueError(f"there are {count} points, but {len(values)} values in {what}; give one for each")
    return values


def _by_row(given: Any, parts: list[_Part], labels: list[Label], what: str) -> list[Any]:
    """From a column, a value by label, a value for each point in order, or such values for x and for y."""
    if all(_is_column(given, part.table) for part in parts):
        values = [value for part in parts for value in listed(part.table[given])]
    elif is_a(given, "pandas", "Series") and len(parts) == 1 and _has_index(parts[0].table, given.index):
        # Labels from a column of IDs may look like that index, in another order.
        values = listed(given)
    elif isinstance(given, Mapping) or (is_a(given, "pandas", "Series") and set(labels) <= set(given.index)):
        values = list(map(dict(given.items()).get, labels))
    elif len(parts) == 2 and isinstance(given, tuple | list) and [numpy.ndim(it) for it in given] == [1, 1]:
        both = zip(given, parts, strict=True)
        values = [it for own, part in both for it in _in_order(own, len(part.cells), what)]
    else:
        values = _in_order(given, len(labels), what)
    for label, value in zip(labels, values, strict=True):
        if is_missing(value):
            raise ValueError(f"{what} is missing for {label!r}; fill it in, or leave out the row")
    return values


def _has_index(table: Any, index: Any) -> bool:
    return table is not None and bool(table.index.equals(index))


def _criteria(within: Any, table: Any) -> list[Any]:
    """Several columns are several criteria, and anything else is one."""
    if isinstance(within, list | tuple) and within and all(_is_column(it, table) for it in within):
        return list(within) if len(within) < len(table) or isinstance(within[0], str) else [within]
    return [] if within is None else [within]


def _strata(within: Any, parts: list[_Part], labels: list[Label]) -> list[int] | None:
    columns = [_by_row(it, parts, labels, "within") for it in _criteria(within, parts[0].table)]
    numbers: dict[Any, int] = {}
    return [numbers.setdefault(it, len(numbers)) for it in zip(*columns, strict=True)] if columns else None


def _sides(values: list[Any], side: Any, reading: Reading) -> list[bool]:
    """Whether each is on the first side. The reader of files says which that is, and what both are called."""
    if len(both := list(dict.fromkeys(values))) != 2:
        raise ValueError(f"side must have two values, not {both[:5]}; correct it")
    heading, words = side if isinstance(side, str) else getattr(side, "name", None) or "side", reading.words
    rows = [[heading, "x"], *([value, 0] for value in both)]
    found = Reading(True, False).understand(rows, ["--side=1", "--coordinates=2"])
    if found.game and words:
        reading.words = found.game.wording()[0], *words[1:]
    first = both[0] if not found.game or (found.game.first_side() or [True])[0] else both[1]
    return [bool(value == first) for value in values]
