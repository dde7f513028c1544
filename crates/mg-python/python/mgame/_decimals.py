"""The cheapest assignment of a matrix whose floats stand for their decimals, as in any game.

The route for arrays reads them as binary fractions, which are a little off. So it only rules out the cells
that are in no optimum either way, and the few others are solved as a game.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy
from numpy.typing import NDArray

from . import _native
from ._assign import assign


class Cheapest(NamedTuple):
    places: NDArray[numpy.intp]
    """A row and a column for each pair, in the order of the rows."""
    value: Fraction


def cheapest_in_decimals(costs: NDArray[Any]) -> Cheapest:
    if costs.dtype.kind != "f":
        found = assign(costs)
        return Cheapest(numpy.column_stack([found.rows, found.columns]), found.value)
    best = _among(costs, _native.contenders(costs, float(numpy.finfo(costs.dtype).eps)))
    # Those who are left have only forbidden cells between them, or only cells of one huge cost.
    rows, columns = (numpy.delete(numpy.arange(costs.shape[end]), best.places[:, end]) for end in (0, 1))
    left = numpy.column_stack([rows[: len(columns)], columns[: len(rows)]])
    rest = _among(costs, left[numpy.isfinite(costs[left[:, 0], left[:, 1]])])
    places = numpy.concatenate([best.places, rest.places])
    return Cheapest(places[places[:, 0].argsort()], best.value + rest.value)


def _among(costs: NDArray[Any], places: NDArray[numpy.intp]) -> Cheapest:
    """By a game of just these cells and their players, in which the columns count on from the rows."""
    offsets = numpy.array([0, len(costs)])
    players, ends = numpy.unique((places + offsets).ravel(), return_inverse=True)
    names, cells = list(map(str, players.tolist())), costs[places[:, 0], places[:, 1]]
    numbered = ends.reshape(-1, 2).astype(numpy.uint32)
    game, _ = _native.build(names, numbered, cells, None, None, None, "minimize")
    keys = _native.ask(game, "matching", {}, None).keys()
    chosen = numpy.array(keys.get("pairs", "plain", None), dtype=numpy.intp).reshape(-1, 2)
    return Cheapest(numpy.sort(chosen) - offsets, keys.get("value", "amount", None))
