"""Sources from pandas tables of pairs. The reader of CSV files judges their headings."""

import csv
import io
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._edges import numbers_of, of_codes, whole_if_possible
from ._files import printable
from ._labels import Label
from ._sources import SEEM_COSTS, Duplicates, Pairs
from ._wording import warn

if TYPE_CHECKING:
    import pandas

_SAMPLE_ROWS = 100


def of_frame(
    frame: "pandas.DataFrame",
    named: tuple[Hashable, Hashable, Hashable],
    *,
    unweighted: bool,
    market: bool | None,
    costs: bool,
    players: Iterable[Label],
    duplicates: Duplicates | None,
) -> Pairs:
    import pandas

    if not isinstance(frame, pandas.DataFrame):
        raise TypeError(f"a {type(frame).__name__} is no pandas DataFrame; for pairs, use from_edges")
    if unweighted and named[2] is not None:
        raise ValueError("weight= and unweighted=True contradict each other; leave out one")
    places = _places(frame, named, unweighted)
    columns = [frame.iloc[:, place] for place in places]
    (first, firsts), (second, seconds) = map(_factorize, columns[:2])
    for column, is_missing in zip(
        columns, [first < 0, second < 0, *(it.isna() for it in columns[2:])], strict=True
    ):
        if is_missing.any():
            row = frame.index[int(is_missing.argmax())]
            raise ValueError(f"row {row} has nothing under {column.name!r}; fill it in or remove the row")
    weights = numbers_of(columns[2].to_numpy()) if places[2:] else numpy.ones(len(frame), dtype=numpy.int64)
    headings = [column.name for column in columns]
    if not costs and places[2:] and _survey([["u", "v", headings[2]], [1, 2, 1]], [])[2]:
        warn(SEEM_COSTS)

    labels = numpy.concatenate([firsts, seconds], dtype=None if firsts.dtype == seconds.dtype else object)
    codes, shared = pandas.factorize(labels)
    if len(shared) < len(labels) and market is None:
        _refuse_two_sides(headings, labels[len(firsts) :][codes[len(firsts) :] < len(firsts)].tolist()[0])
    if market:
        sides = [_listed(firsts), _listed(seconds)]
        if len(shared) < len(labels):
            sides = [[(headings[at], label) for label in sides[at]] for at in (0, 1)]
        ends = numpy.column_stack([first, second + len(firsts)])
        return of_codes([*sides[0], *sides[1]], ends, weights, players, duplicates)
    # As in a file, the players stand in the order in which the rows name them.
    ends, order = pandas.factorize(numpy.column_stack([codes[first], codes[len(firsts) + second]]).ravel())
    return of_codes(_listed(shared[order]), ends, weights, players, duplicates)


def _factorize(column: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The place of each cell among the different ones, or -1 if it is empty; and those."""
    holds_objects = column.dtype == object or getattr(column.dtype, "storage", None) == "python"
    if holds_objects and (texts := _native.number_texts(numpy.asarray(column.array, dtype=object))):
        return texts
    codes, labels = column.factorize()
    is_plain = isinstance(labels.dtype, numpy.dtype) and labels.dtype.kind in "iuf"
    return codes, whole_if_possible(labels.to_numpy()) if is_plain else labels.to_numpy(dtype=object)


def _listed(labels: NDArray[Any]) -> list[Label]:
    return list(labels.tolist())


def _places(frame: "pandas.DataFrame", named: tuple[Hashable, ...], unweighted: bool) -> list[int]:
    """Of the two columns of players, and of the weights if there are any."""
    headings: list[Hashable] = list(frame.columns)
    for heading in named:
        if heading is not None and headings.count(heading) != 1:
            raise ValueError(f"the table needs just one column {heading!r}, and has {headings}")
    source, target, weight = (None if heading is None else headings.index(heading) for heading in named)
    given = [place for place in (source, target, weight) if place is not None]
    if (source is None) != (target is None) or len(set(given)) < len(given):
        raise ValueError(
            "source=, target= and weight= need a column each; give both of the first two or neither"
        )
    if len(given) == 3 or (source is not None and unweighted):
        return given
    if frame.empty and len(headings) in (2, 3):
        return list(range(len(headings)))

    flags = ["--input-format=edges", "--header=yes", "--duplicates=max", *["--unweighted"] * unweighted]
    for flag, place in zip(("source", "target", "weight"), (source, target, weight), strict=True):
        flags += [] if place is None else [f"--{flag}-column={place + 1}"]
    roles, notes, _, refusal = _survey([headings, *frame.head(_SAMPLE_ROWS).itertuples(index=False)], flags)
    players = given[:2] if source is not None else [at for at, role in enumerate(roles) if role == "labels"]
    weights = [weight] if weight is not None else [at for at, role in enumerate(roles) if role == "weight"]
    is_in_doubt = (
        not (weights or unweighted) and len(headings) > 2 and (refusal or len(roles) < len(headings))
    )
    if len(players) != 2 or is_in_doubt:
        raise ValueError(
            f"the roles of the columns {headings} are not clear; name them with source=, target= and weight= "
            "(or unweighted=True), or for a matrix use from_market or from_adjacency"
        )
    for note in notes:
        if "as the weight" in note:
            warn(note.replace("--weight-column", "weight="))
    return players + ([] if unweighted else weights)


def _survey(rows: Iterable[Iterable[Any]], flags: list[str]) -> tuple[list[str], list[str], bool, str | None]:
    table = io.StringIO()
    csv.writer(table).writerows(rows)
    return _native.survey(printable(table.getvalue()), ["--delimiter=,", *flags])


def _refuse_two_sides(headings: list[Hashable], shared: Label) -> None:
    """Under headings such as worker and firm, worker 1 is rarely firm 1."""
    one, two = ("ann", "bo") if isinstance(shared, str) and not shared.isdigit() else (1, 2)
    refusal = _survey([[*headings[:2], "weight"], [one, two, 1], [two, 3, 1]], [])[3] or ""
    if "appears under both" in refusal:
        cure = "give market=True if those are two players, or market=False if they are one"
        if "donations" in refusal:
            cure = 'give market=False if each row is a pair, or else use Game.read with format="donations"'
        raise ValueError(f"{shared!r} appears under both {headings[0]!r} and {headings[1]!r}; {cure}")
