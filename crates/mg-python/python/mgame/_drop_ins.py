"""Functions with the arguments, results and errors of networkx and SciPy."""

import warnings
from collections.abc import Hashable
from typing import Any, Literal

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._assign import Indices, by_rows, is_sparse, pattern, plain, stored
from ._labels import Label
from ._sources import Objective


def max_weight_matching(
    G: Any, maxcardinality: bool = False, weight: Hashable = "weight"
) -> set[tuple[Label, Label]]:
    """The heaviest matching of a networkx graph, or with `maxcardinality` the heaviest of the largest.

    An edge without the attribute `weight` weighs 1. The matching is exactly optimal; among several that are,
    it may be another than networkx's.

    >>> import networkx
    >>> G = networkx.Graph([(1, 2, {"weight": 5}), (2, 3, {"weight": 11}), (3, 4, {"weight": 5})])
    >>> mgame.max_weight_matching(G)
    {(2, 3)}
    >>> sorted(mgame.max_weight_matching(G, maxcardinality=True))
    [(1, 2), (3, 4)]
    """
    return _best_pairs(G, weight, "most-pairs" if maxcardinality else "matching")


def min_weight_matching(G: Any, weight: Hashable = "weight") -> set[tuple[Label, Label]]:
    """The lightest among the matchings of a networkx graph that have the most pairs.

    >>> import networkx
    >>> mgame.min_weight_matching(networkx.Graph([(1, 2, {"weight": 5}), (2, 3, {"weight": 4})]))
    {(2, 3)}
    """
    return _best_pairs(G, weight, "minimize")


def _best_pairs(graph: Any, weight: Hashable, objective: Objective) -> set[tuple[Label, Label]]:
    if graph.is_multigraph() or graph.is_directed():
        import networkx

        kind = "directed" if graph.is_directed() else "multigraph"
        raise networkx.NetworkXNotImplemented(f"not implemented for {kind} type")
    return set(_native.pair_up(list(graph.adjacency()), weight, objective))


def linear_sum_assignment(cost_matrix: ArrayLike, maximize: bool = False) -> tuple[Indices, Indices]:
    """Assigns all of a matrix's shorter side at the least total cost, and gives the rows and their columns.

    The rows are sorted. `inf` forbids a cell, or `-inf` under `maximize`. NaN, the other infinity and a
    matrix without a full assignment raise `ValueError`. The assignment is exactly optimal; among several
    that are, it may be another than SciPy's.

    >>> mgame.linear_sum_assignment([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    (array([0, 1, 2]), array([1, 0, 2]))
    """
    found = _native.assign_fully(cost_matrix, maximize)
    found = found or _native.assign_fully(_as_matrix(cost_matrix), maximize)
    assert found is not None
    return found


def _as_matrix(given: ArrayLike) -> NDArray[Any]:
    matrix = numpy.asarray(given)
    if matrix.dtype == object and not isinstance(given, numpy.ndarray):
        matrix = numpy.asarray(matrix.tolist())
    if matrix.dtype.kind not in "biuf" and not isinstance(given, numpy.ndarray):
        matrix = numpy.asarray(given, dtype=numpy.float64)
    if matrix.dtype.kind not in "biuf" or matrix.dtype.itemsize > 8:
        matrix = matrix.astype(numpy.float64, casting="safe")
    if matrix.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {matrix.ndim} array")
    return plain(matrix)


def min_weight_full_bipartite_matching(biadjacency: Any, maximize: bool = False) -> tuple[Indices, Indices]:
    """Assigns all of a sparse matrix's shorter side at the least total, and gives the rows and their columns.

    As in SciPy, a stored 0 is no pair and draws a warning; `assign` takes it as one. Without a full
    assignment it raises `ValueError`.

    >>> from scipy.sparse import csr_array
    >>> mgame.min_weight_full_bipartite_matching(csr_array([[3, 1, 0], [0, 2, 9]]))
    (array([0, 1]), array([0, 1]))
    """
    if not is_sparse(biadjacency):
        raise TypeError("graph must be sparse")
    rows = by_rows(biadjacency)
    if rows.dtype.kind not in "biuf":
        raise ValueError(f"expected a matrix containing numerical entries, got {rows.dtype}")
    if rows.dtype.itemsize > 8:
        rows = rows.astype(numpy.float64)
    found = rows.data.all() and _native.assign_fully(stored(rows, False), maximize)
    if not found:
        rows = rows.copy()
        rows.sum_duplicates()
        if not rows.data.all():
            warnings.warn("explicit zero weights are removed before matching", stacklevel=2)
            rows.eliminate_zeros()
        found = _native.assign_fully(stored(rows, False), maximize)
    assert found is not None
    return found


def maximum_bipartite_matching(
    graph: Any, perm_type: Literal["row", "column"] = "row"
) -> NDArray[numpy.int32]:
    """A matching with the most pairs among the cells that a sparse matrix stores, whatever they hold.

    It gives each column's row, or with `perm_type="column"` each row's column, and -1 for none.

    >>> from scipy.sparse import csr_array
    >>> mgame.maximum_bipartite_matching(csr_array([[1, 1, 0], [1, 0, 0]]))
    array([ 1,  0, -1], dtype=int32)
    """
    if not is_sparse(graph):
        raise TypeError("graph must be sparse")
    if perm_type not in ("row", "column"):
        raise ValueError(f'perm_type is {perm_type!r}; give "row" or "column"')
    columns = _native.match_most(pattern(by_rows(graph)))
    if perm_type == "column":
        return columns
    rows, matched = numpy.full(graph.shape[1], -1, dtype=numpy.int32), numpy.flatnonzero(columns >= 0)
    rows[columns[matched]] = matched
    return rows
