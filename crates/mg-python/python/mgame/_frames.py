"""Sources from pandas tables. The reader of files is shown the rows that tell how to take them."""

import unicodedata
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import NDArray

from . import _arrow, _native
from ._cells import Reading, as_keywords, refuse_doubts
from ._edges import is_a, numbers_of, of_codes, of_tuples, whole_if_possible
from ._files import printable
from ._labels import Label, is_missing, listed, type_of
from ._sources import Duplicates, Pairs
from ._wording import refusal

if TYPE_CHECKING:
    import pandas

# The reader is shown so many rows at either end, and those that bring in so many players on each side.
_TOP, _BOTTOM, _PLAYERS = 1_000, 20, 2_000

Ends = list[tuple[NDArray[Any], NDArray[Any]]]


def as_table(edges: Any) -> Any:
    """A Series by pairs, or a table of polars or Arrow. For other edges it is None."""
    if is_a(edges, "pandas", "Series") and edges.index.nlevels == 2:
        return edges.reset_index(name="weight" if edges.name is None else edges.name, allow_duplicates=True)
    return edges if _arrow.is_table(edges) else None


def of_frame(
    frame: Any,
    named: tuple[Hashable, Hashable, Hashable],
    market: bool | None,
    players: Iterable[Label],
    duplicates: Duplicates | None,
    reading: Reading,
) -> tuple[Pairs, bool]:
    """The pairs, and whether they have costs. A column `named` `...` is found. A weight of None is 1."""
    frame = _arrow.as_pandas(frame)
    if not is_a(frame, "pandas", "DataFrame"):
        raise TypeError(f"a {type(frame).__name__} is no pandas DataFrame; for pairs, use from_edges")
    index, players = frame.index, listed(players)
    if None not in index.names and set(index.names).isdisjoint(frame.columns):
        frame = frame.reset_index().set_axis(index.to_flat_index())
    if reading.skip:
        frame = frame.drop(columns=reading.skip, errors="ignore")
        frame = frame[~frame.isin(reading.skip).any(axis=1)]
    flags, shown = _flags(frame, named, market), numpy.arange(len(frame))
    shown = shown[(shown < _TOP) | (shown >= len(frame) - _BOTTOM)]
    found = reading.understand(rows := _rows(frame, shown), flags, is_list=True)
    if found.has_choices:
        return reading.told(_of_choices(frame, players, reading, flags)), True
    refuse_doubts(found, rows)
    used = found.used or _as_named(frame, named, found)
    if totals := [shown[at - 1] for is_row, at, role in found.left_out if is_row and role == "summary"]:
        reading.note_left_out(list(frame.iloc[totals, used[0]]), "rows")
        frame = frame.take(numpy.delete(numpy.arange(len(frame)), totals))
    if len(used) == 2 < frame.shape[1] and named[2] is not None:
        reading.note(
            f"took none of {list(frame)} as the weight; give weight= one of them, or None if each earns 1"
        )

    headings = [printable(str(heading)) for heading in rows[0]]
    first, second = sorted(used[:2]) if named[:2] == (..., ...) else used[:2]
    buyers = _native.order_of_sides(headings[first], headings[second])[1]
    if _native.order_of_sides(headings[used[0]], headings[used[1]])[0]:
        used = used[1::-1] + used[2:]
    columns = [frame.iloc[:, at] for at in used]
    ends = [_factorize(column) for column in columns[:2]]
    gaps: list[Any] = [*(codes < 0 for codes, _ in ends), *(column.isna() for column in columns[2:])]
    for column, is_gap in zip(columns, gaps, strict=True):
        if is_gap.any():
            row = frame.index[int(is_gap.argmax())]
            raise ValueError(f"row {row} has nothing under {column.name!r}; fill it in or remove the row")
    if len(shown) < len(frame):
        rows = _rows(frame, _telling_rows(ends))
        refuse_doubts(reading.understand(rows, flags, is_list=True), rows)
    weights = _weights(columns[2]) if columns[2:] else numpy.ones(len(frame), dtype=numpy.int64)
    labels, codes = _joined(ends, [column.name for column in columns[:2]], market, players)
    _refuse_lookalikes(labels, reading)
    pairs = of_codes(labels, codes, weights, players, duplicates)
    if pairs.sides:
        pairs.sides = pairs.sides[0] if used[0] == first else [not it for it in pairs.sides[0]], buyers
    elif found.game and found.game.first_side():
        # Only the rows that the reader saw are a market.
        reading.name_ends(None, None)
    return reading.told(pairs), reading.costs


def _refuse_lookalikes(labels: list[Label], reading: Reading) -> None:
    """In a file they would be one player, while here each label is its own."""
    seen: dict[str, str] = {}
    for label in labels[: 2 * _PLAYERS]:
        if isinstance(label, str):
            first = seen.setdefault(unicodedata.normalize("NFC", label.replace("\u200b", "").strip()), label)
            if first != label and first not in reading.keep and label not in reading.keep:
                raise ValueError(
                    f"{first!a} and {label!a} look alike; spell each player one way, "
                    f"or use keep=[{label!a}] if they are two"
                )


def _flags(frame: "pandas.DataFrame", named: tuple[Hashable, ...], market: bool | None) -> list[str]:
    headings: list[Hashable] = list(frame.columns)
    flags = [] if market is None else [f"--input-format={'market-list' if market else 'edges'}"]
    for flag, heading in zip(("source", "target", "weight"), named, strict=True):
        if heading is None and flag == "weight":
            flags.append("--unweighted")
        elif heading is not ...:
            if headings.count(heading) != 1:
                raise ValueError(f"the table needs just one column {heading!r}, and has {headings}")
            flags.append(f"--{flag}-column={headings.index(heading) + 1}")
    return flags


def _rows(frame: "pandas.DataFrame", places: NDArray[Any]) -> list[list[Any]]:
    """The header, and then these."""
    columns = [listed(frame.iloc[places, at]) for at in range(frame.shape[1])]
    cells = ([None if is_missing(cell) else cell for cell in row] for row in zip(*columns, strict=True))
    return [list(frame.columns), *cells]


def _as_named(frame: "pandas.DataFrame", named: tuple[Hashable, ...], found: _native.Understood) -> list[int]:
    """The columns of a table in which the reader found none."""
    headings: list[Hashable] = list(frame.columns)
    places = [headings.index(it) for it in named if it is not ... and it is not None]
    if len(set(places)) == 3 - (named[2] is None):
        return places
    if frame.empty and frame.shape[1] in (2, 3):
        return list(range(frame.shape[1]))
    raise refusal(found.refusal, lambda _: None) if found.refusal else ValueError("the table has no pairs")


def _telling_rows(ends: Ends) -> NDArray[Any]:
    """The first rows, and those in which the first players appear. Their codes count up in that order."""
    firsts = [numpy.diff(numpy.maximum.accumulate(codes), prepend=-1).nonzero()[0] for codes, _ in ends]
    return numpy.unique(numpy.concatenate([numpy.arange(_TOP), *(it[:_PLAYERS] for it in firsts)]))


def _of_choices(frame: "pandas.DataFrame", players: list[Label], reading: Reading, flags: list[str]) -> Pairs:
    rows = _rows(frame, numpy.arange(len(frame)))
    found = reading.understand(rows, flags, is_list=True)
    if found.refusal:
        raise refusal(found.refusal, as_keywords(rows))
    assert found.game is not None
    label_of = {
        str(row[at]).removesuffix(".0").strip(): row[at] for row in rows[1:] for at in found.used[::-1]
    }
    label_of = {name: label_of.get(name, name) for name in found.game.names()}
    edges = found.game.edges()
    u, v = (edges.get(end, "label", label_of) for end in "uv")
    pairs = of_tuples(
        zip(u, v, edges.get("weight", "amount", None), strict=True), [*players, *label_of.values()], None
    )
    is_first = dict(zip(label_of.values(), found.game.first_side() or (), strict=False))
    pairs.sides = ([is_first.get(label, True) for label in pairs.labels], 0) if is_first else None
    return pairs


def _weights(column: Any) -> NDArray[Any]:
    kind = type_of(column)
    return numbers_of(column.to_numpy(dtype=kind if isinstance(kind, numpy.dtype) else None))


def _joined(
    ends: Ends,
    headings: list[Hashable],
    market: bool | None,
    players: list[Label],
) -> tuple[list[Label], NDArray[Any]]:
    """The players of both columns, and the places of each row's two among them."""
    import pandas

    (first, firsts), (second, seconds) = ends
    labels = numpy.concatenate([firsts, seconds], dtype=None if firsts.dtype == seconds.dtype else object)
    codes, distinct = (labels.dtype == object and _native.number_texts(labels)) or pandas.factorize(labels)
    shared = seconds[codes[len(firsts) :] < len(firsts)]
    if len(shared) and market:
        for player in players:
            if not (isinstance(player, tuple) and len(player) == 2 and player[0] in headings):
                sides = " or ".join(repr((heading, player)) for heading in headings)
                raise ValueError(f"{player!r} in the list of players has no side; write {sides}")
        tagged = [(headings[at], label) for at in (0, 1) for label in listed(ends[at][1])]
        return tagged, numpy.column_stack([first, second + len(firsts)])
    # As in a file, the players stand in the order in which the rows name them.
    places, order = pandas.factorize(numpy.column_stack([codes[first], codes[len(firsts) + second]]).ravel())
    return listed(distinct[order]), places


def _factorize(column: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The place of each cell among the different ones, or -1 if it is empty; and those."""
    holds_objects = column.dtype == object or getattr(column.dtype, "storage", None) == "python"
    if holds_objects and (texts := _native.number_texts(numpy.asarray(column.array, dtype=object))):
        return texts
    codes, labels = column.factorize()
    is_plain = isinstance(labels.dtype, numpy.dtype) and labels.dtype.kind in "iuf"
    return codes, whole_if_possible(labels.to_numpy()) if is_plain else labels.to_numpy(dtype=object)
