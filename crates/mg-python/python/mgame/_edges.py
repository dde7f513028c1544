"""Sources from lists of pairs: Python's own, networkx graphs and arrays."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._cells import Reading, refuse_doubts
from ._files import printable
from ._labels import Label, is_missing, listed
from ._sources import Duplicates, Pairs
from ._wording import counted, warn


def is_a(given: object, module: str, name: str) -> bool:
    """Nobody can have such an object unless its module is loaded, so this imports nothing."""
    return isinstance(given, getattr(sys.modules.get(module), name, ()))


def of_tuples(edges: Any, players: Iterable[Label], duplicates: Duplicates | None) -> Pairs:
    if is_a(edges, "networkx.classes.reportviews", "OutEdgeView"):
        edges = edges(data="weight", default=1)
    elif is_a(edges, "networkx.classes.reportviews", "OutEdgeDataView") and edges._data is False:
        edges = edges._viewer(edges._nbunch, data="weight", default=1)
    elif isinstance(edges, Mapping):
        edges = [(*pair, weight) if isinstance(pair, tuple) else pair for pair, weight in edges.items()]
    numbers = {label: number for number, label in enumerate(dict.fromkeys(listed(players)))}
    ends, weights = _native.number_edges(edges, numbers)
    return _finished(Pairs(list(numbers), None, duplicates, ends, weights))


def _finished(pairs: Pairs) -> Pairs:
    """With its labels checked, and as a market if no player stands both first and second."""
    if not set(map(type, pairs.labels)) <= {str, int, tuple}:
        for number, label in enumerate(pairs.labels):
            if is_missing(label):
                edges = numpy.flatnonzero((pairs.ends == number).any(axis=1))
                place = f"edge {edges[0]}" if len(edges) else "the list of players"
                raise ValueError(f"{place} has {label!r} as a player; fill it in or remove it")
    are_first = numpy.ones(len(pairs.labels), dtype=bool)
    are_first[pairs.ends[:, 1]] = False
    if len(pairs.ends) and are_first[pairs.ends[:, 0]].all():
        pairs.sides = are_first.tolist(), 0
    return pairs


def of_graph(graph: Any, weight: str | None, duplicates: Duplicates | None, reading: Reading) -> Pairs:
    absent = object()
    edges = list(graph.edges(data=weight, default=absent)) if weight is not None else list(graph.edges())
    bare = 0 if weight is None else sum(edge[2] is absent for edge in edges)
    if bare:
        if bare == len(edges) and weight != "weight":
            raise ValueError(f"no edge has the attribute {weight!r}; name another, or give weight=None")
        if bare < len(edges):
            warn(f"gave the weight 1 to {counted(bare, 'edge')} without one")
        elif others := {name for *_, attributes in graph.edges(data=True) for name in attributes}:
            names = ", ".join(sorted(map(repr, others)))
            warn(f"every pair has the weight 1; give weight= one of {names}, or None if that is meant")
        edges = [edge[:2] if edge[2] is absent else edge for edge in edges]
    if weight is not None and not reading.is_directed:
        rows: list[list[Any]] = [["u", "v", weight], *([0, 1, it[2]] for it in edges[:1] if len(it) == 3)]
        refuse_doubts(reading.understand(rows, ["--weight-column=3"], is_list=True), rows)
    if graph.is_directed():
        warn("the graph is directed; each arc was read as an edge")
    pairs, sides = of_tuples(edges, graph, duplicates), [side for _, side in graph.nodes(data="bipartite")]
    if weight is not None and bare < len(edges):
        pairs.words = [None, None], printable(str(weight)), "amounts", [], [], False
    if pairs.sides and not pairs.sides[0][pairs.ends.min()]:
        # As in a file, the earliest node in an edge is on the first side, whichever way the arcs point.
        pairs.sides = [not is_first for is_first in pairs.sides[0]], 0
    if sides and all(side in (0, 1) for side in sides):
        are_first = numpy.array(sides) == 0
        if numpy.all(are_first[pairs.ends[:, 0]] != are_first[pairs.ends[:, 1]]):
            pairs.sides = are_first.tolist(), 0
    return pairs


def of_array(edges: NDArray[Any], players: Iterable[Label], duplicates: Duplicates | None) -> Pairs:
    """Rows of two or three columns, or records of as many fields."""
    if edges.dtype.names:
        columns = [edges[name] for name in edges.dtype.names]
    else:
        columns = list(numpy.asarray(edges).T) if edges.ndim == 2 else []
    if edges.dtype == object or not len(edges):
        return of_tuples(edges, players, duplicates)
    if len(columns) not in (2, 3):
        raise ValueError(
            f"the edges have the shape {edges.shape}; give two columns of players and perhaps one of "
            "weights, or for a matrix use from_market or from_adjacency"
        )
    if numpy.ma.is_masked(edges):
        raise ValueError("the edges have masked cells; fill them in or remove their rows")
    weights = numbers_of(columns[2]) if len(columns) == 3 else numpy.ones(len(edges), dtype=numpy.int64)
    first, second = map(whole_if_possible, columns[:2])
    if first.dtype.kind != second.dtype.kind or first.dtype == object:
        return of_tuples(zip(listed(first), listed(second), weights, strict=True), players, duplicates)
    labels, starts, codes = numpy.unique(
        numpy.column_stack([first, second]).ravel(), return_index=True, return_inverse=True
    )
    order = numpy.argsort(starts)
    return of_codes(listed(labels[order]), numpy.argsort(order)[codes], weights, players, duplicates)


def of_codes(
    labels: list[Label],
    codes: NDArray[Any],
    weights: NDArray[Any],
    players: Iterable[Label],
    duplicates: Duplicates | None,
) -> Pairs:
    """`codes` are places in `labels`, two for each edge. The `players` go before the others."""
    if leading := listed(players):
        numbers = {label: number for number, label in enumerate(dict.fromkeys([*leading, *labels]))}
        labels, codes = list(numbers), numpy.array([numbers[label] for label in labels], dtype=int)[codes]
    return _finished(Pairs(labels, None, duplicates, codes.reshape(-1, 2).astype(numpy.uint32), weights))


def whole_if_possible(players: NDArray[Any]) -> NDArray[Any]:
    """A column of weights makes floats of the players' numbers beside it."""
    if players.dtype.kind != "f" or not numpy.all((numpy.floor(players) == players) & (abs(players) < 2**53)):
        return players
    return players.astype(numpy.int64)


def numbers_of(given: NDArray[Any]) -> NDArray[Any]:
    """A copy in a type that the native side takes whole, or else as objects. No digit is lost."""
    kind, size = given.dtype.kind, given.dtype.itemsize
    if kind in "bi" or (kind == "u" and given.max(initial=0) < 2**63):
        return given.astype(numpy.int64)
    if kind == "f" and size in (4, 8):
        return given.astype(f"f{size}")
    if kind == "f":
        return numpy.where(numpy.isnan(given), None, given.astype(str).astype(object))  # type: ignore[call-overload, no-any-return]
    if kind in "uOUT":
        return given.astype(object)
    raise TypeError(f"the weights are of the type {given.dtype}; give real numbers")
