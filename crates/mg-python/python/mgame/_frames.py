"""Sources from pandas tables. The reader of CSV files judges their headings."""

import csv
import io
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._edges import is_a, numbers_of, of_codes, whole_if_possible
from ._files import printable
from ._labels import Label, listed
from ._sources import SEEM_COSTS, Duplicates, Pairs
from ._wording import warn

if TYPE_CHECKING:
    import pandas

_SAMPLE_ROWS = 100


def of_frame(
    frame: "pandas.DataFrame",
    named: tuple[Hashable, Hashable, Hashable],
    *,
    market: bool | None,
    costs: bool,
    players: Iterable[Label],
    duplicates: Duplicates | None,
) -> Pairs:
    """Of the `named` columns, one that is `...` is to be found. A weight of None is 1."""
    if not is_a(frame, "pandas", "DataFrame"):
        raise TypeError(f"a {type(frame).__name__} is no pandas DataFrame; for pairs, use from_edges")
    rows = frame.index
    if None not in rows.names and set(rows.names).isdisjoint(frame.columns):
        frame = frame.reset_index()
    columns = [frame.iloc[:, place] for place in _places(frame, named)]
    is_swapped, buyers_come_first = _order_of_sides(columns[0].name, columns[1].name)
    if is_swapped:
        columns[:2] = columns[1::-1]
    if not costs and columns[2:] and _survey([["u", "v", columns[2].name], [1, 2, 1]], [])[2]:
        warn(SEEM_COSTS)

    ends = [_factorize(column) for column in columns[:2]]
    gaps: list[Any] = [*(codes < 0 for codes, _ in ends), *(column.isna() for column in columns[2:])]
    for column, is_missing in zip(columns, gaps, strict=True):
        if is_missing.any():
            row = rows[int(is_missing.argmax())]
            raise ValueError(f"row {row} has nothing under {column.name!r}; fill it in or remove the row")
    weights = _weights(columns[2]) if columns[2:] else numpy.ones(len(frame), dtype=numpy.int64)
    players = listed(players)
    labels, codes, is_market = _joined(ends, [column.name for column in columns[:2]], market, players)
    pairs = of_codes(labels, codes, weights, players, duplicates)
    if is_market:
        are_first = numpy.ones(len(pairs.labels), dtype=bool)
        are_first[pairs.ends[:, 1]] = False
        pairs.sides = are_first.tolist(), buyers_come_first
    return pairs


def _weights(column: Any) -> NDArray[Any]:
    return numbers_of(column.to_numpy(dtype=getattr(column.dtype, "numpy_dtype", None)))


def _joined(
    ends: list[tuple[NDArray[Any], NDArray[Any]]],
    headings: list[Hashable],
    market: bool | None,
    players: list[Label],
) -> tuple[list[Label], NDArray[Any], bool]:
    """The players of both columns, the places of each row's two among them, and whether none is in both."""
    import pandas

    (first, firsts), (second, seconds) = ends
    labels = numpy.concatenate([firsts, seconds], dtype=None if firsts.dtype == seconds.dtype else object)
    codes, distinct = (labels.dtype == object and _native.number_texts(labels)) or pandas.factorize(labels)
    shared = seconds[codes[len(firsts) :] < len(firsts)]
    if len(shared) and market is None:
        _refuse_two_sides(headings, listed(shared[:1])[0])
    if len(shared) and market:
        for player in players:
            if not (isinstance(player, tuple) and len(player) == 2 and player[0] in headings):
                sides = " or ".join(repr((heading, player)) for heading in headings)
                raise ValueError(f"{player!r} in the list of players has no side; write {sides}")
        tagged = [(headings[at], label) for at in (0, 1) for label in listed(ends[at][1])]
        return tagged, numpy.column_stack([first, second + len(firsts)]), True
    # As in a file, the players stand in the order in which the rows name them.
    places, order = pandas.factorize(numpy.column_stack([codes[first], codes[len(firsts) + second]]).ravel())
    return listed(distinct[order]), places, not len(shared)


def _order_of_sides(one: Hashable, other: Hashable) -> tuple[bool, bool]:
    """Whether the reader takes the second of such columns first, and whether it knows its first to buy."""
    table, flags = _as_csv([[one, other], ["ann", "bo"]]), ["--header=yes", "--delimiter=,"]
    try:
        game = _native.read(table.encode(), "table.csv", flags, [], "matching")[0]
    except ValueError:
        return False, False
    return game.names() == ["bo", "ann"], (game.market() or ([], False))[1]


def _factorize(column: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The place of each cell among the different ones, or -1 if it is empty; and those."""
    holds_objects = column.dtype == object or getattr(column.dtype, "storage", None) == "python"
    if holds_objects and (texts := _native.number_texts(numpy.asarray(column.array, dtype=object))):
        return texts
    codes, labels = column.factorize()
    is_plain = isinstance(labels.dtype, numpy.dtype) and labels.dtype.kind in "iuf"
    return codes, whole_if_possible(labels.to_numpy()) if is_plain else labels.to_numpy(dtype=object)


def _places(frame: "pandas.DataFrame", named: tuple[Hashable, ...]) -> list[int]:
    """Of the two columns of players, and of the weights if there are any."""
    headings: list[Hashable] = list(frame.columns)
    is_unweighted = named[2] is None
    for heading in named[:2] if is_unweighted else named:
        if heading is not ... and headings.count(heading) != 1:
            raise ValueError(f"the table needs just one column {heading!r}, and has {headings}")
    source, target, weight = (None if it is ... or it is None else headings.index(it) for it in named)
    given = [place for place in (source, target, weight) if place is not None]
    if (source is None) != (target is None) or len(set(given)) < len(given):
        raise ValueError(
            "source, target and weight need a column each; name both of the first two or neither"
        )
    if len(given) == 3 or (source is not None and is_unweighted):
        return given
    if frame.empty and len(headings) in (2, 3):
        return list(range(len(headings)))

    flags = ["--input-format=edges", "--header=yes", "--duplicates=max", *["--unweighted"] * is_unweighted]
    for flag, place in zip(("source", "target", "weight"), (source, target, weight), strict=True):
        flags += [] if place is None else [f"--{flag}-column={place + 1}"]
    roles, notes, _, refusal = _survey([headings, *frame.head(_SAMPLE_ROWS).itertuples(index=False)], flags)
    players = given[:2] if source is not None else [at for at, role in enumerate(roles) if role == "labels"]
    weights = [weight] if weight is not None else [at for at, role in enumerate(roles) if role == "weight"]
    lacks_weights = not (weights or is_unweighted) and len(headings) > 2
    if len(players) != 2 or (lacks_weights and (refusal or len(roles) < len(headings))):
        raise ValueError(
            f"the roles of the columns {headings} are not clear; give source=, target= and weight=, "
            "or for a matrix use from_market or from_adjacency"
        )
    if lacks_weights:
        notes = [
            f"took none of {headings} as the weight; give weight= one of them, or None if each pair earns 1"
        ]
    for note in notes:
        if "as the weight" in note:
            warn(note.replace("--weight-column", "weight=").replace("--unweighted", "weight=None"))
    return players + ([] if is_unweighted else weights)


def _as_csv(rows: Iterable[Iterable[Any]]) -> str:
    table = io.StringIO()
    csv.writer(table).writerows(rows)
    return printable(table.getvalue())


def _survey(rows: Iterable[Iterable[Any]], flags: list[str]) -> tuple[list[str], list[str], bool, str | None]:
    return _native.survey(_as_csv(rows), ["--delimiter=,", *flags])


def _refuse_two_sides(headings: list[Hashable], shared: Label) -> None:
    """Under headings such as worker and firm, worker 1 is rarely firm 1."""
    one, two = ("ann", "bo") if isinstance(shared, str) and not shared.isdigit() else (1, 2)
    refusal = _survey([[*headings[:2], "weight"], [one, two, 1], [two, 3, 1]], [])[3] or ""
    if "appears under both" in refusal:
        cure = "give market=True if those are two players, or market=False if they are one"
        if "donations" in refusal:
            cure = 'give market=False if each row is a pair, or else use Game.read with format="donations"'
        raise ValueError(f"{shared!r} appears under both {headings[0]!r} and {headings[1]!r}; {cure}")
