"""The drop-ins pass their peers' own tests, and are exact where those round."""

import itertools
import math
import os
import random
import subprocess
import sys
from fractions import Fraction

import networkx
import numpy
import pandas
import pytest
import scipy.optimize
from support import matchings

import mgame

# Runs installed tests, and fails unless they reach our function.
HARNESS = """
import sys, pytest, mgame, scipy.optimize, scipy.sparse.csgraph
from mgame import _native
calls, native = [], _native.{native}
_native.{native} = lambda *arguments: calls.append(1) or native(*arguments)
scipy.optimize.linear_sum_assignment = mgame.linear_sum_assignment
scipy.sparse.csgraph.maximum_bipartite_matching = mgame.maximum_bipartite_matching
scipy.sparse.csgraph.min_weight_full_bipartite_matching = mgame.min_weight_full_bipartite_matching
sys.exit(pytest.main(["-q", "-p", "no:cacheprovider", "--pyargs", "{module}"]) or len(calls) < 15)
"""


@pytest.mark.parametrize(
    ("module", "native"),
    [
        ("networkx.algorithms.tests.test_matching", "pair_up"),
        ("scipy.optimize.tests.test_linear_assignment", "assign_fully"),
        ("scipy.sparse.csgraph.tests.test_matching", "assign_fully"),
        ("scipy.sparse.csgraph.tests.test_matching", "match_most"),
    ],
)
def test_the_peer_s_own_tests_pass(module, native, tmp_path):
    environment = os.environ | {"NETWORKX_TEST_BACKEND": "mgame", "NETWORKX_FALLBACK_TO_NX": "True"}
    program = [sys.executable, "-c", HARNESS.format(module=module, native=native)]
    run = subprocess.run(program, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert run.returncode == 0 and " passed" in run.stdout and "xfailed" not in run.stdout, (
        run.stdout + run.stderr
    )


def test_matchings_agree_with_brute_force():
    draw = random.Random(1)
    for seed in range(150):
        graph = networkx.gnm_random_graph(draw.randint(0, 7), draw.randint(0, 10), seed=seed)
        graph.add_edges_from((node, node) for node in list(graph)[:1])
        for *_, attributes in list(graph.edges(data=True))[1:]:
            attributes["pay"] = draw.choice([-3, 0, 1, 0.1, 0.2, 0.3, Fraction(1, 3), 10**30, 1e-30])
        pay = {
            frozenset((u, v)): Fraction(str(weight)) for u, v, weight in graph.edges(data="pay", default=1)
        }
        scores = [
            (len(chosen), sum(pay[frozenset(pair)] for pair in chosen))
            for chosen in matchings(list(graph.edges))
        ]
        view = graph.subgraph(graph) if seed % 2 else graph
        found = [
            mgame.max_weight_matching(view, weight="pay"),
            mgame.max_weight_matching(view, True, "pay"),
            mgame.min_weight_matching(view, "pay"),
        ]
        assert all(networkx.is_matching(graph, pairs) for pairs in found)
        heaviest, largest, cheapest = (
            (len(pairs), sum(pay[frozenset(pair)] for pair in pairs)) for pairs in found
        )
        assert (heaviest[1], largest) == (max(total for _, total in scores), max(scores))
        assert cheapest == max(scores, key=lambda score: (score[0], -score[1]))


@pytest.mark.filterwarnings("error")
def test_the_backend_sees_a_change_of_the_graph():
    graph = networkx.path_graph(3)
    for edge in [(0, 1), (1, 2), (0, 1)]:
        graph.edges[edge]["weight"] = graph.size(weight="weight")
        assert networkx.max_weight_matching(graph, backend="mgame") == {edge}
        assert networkx.min_weight_matching(graph, backend="mgame").isdisjoint({edge})


def test_graphs_are_refused_as_networkx_refuses_them():
    for kind in (networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph):
        with pytest.raises(networkx.NetworkXNotImplemented) as theirs:
            networkx.max_weight_matching(kind())
        with pytest.raises(networkx.NetworkXNotImplemented, match=str(theirs.value)):
            mgame.max_weight_matching(kind())
    with pytest.raises(ValueError, match="'a' and 'b' is NaN"):
        mgame.min_weight_matching(networkx.Graph([("a", "b", {"weight": math.nan})]))


def test_assignments_agree_with_brute_force():
    draw = numpy.random.default_rng(1)
    for _ in range(300):
        matrix = draw.choice([0.1, 0.2, 0.3, 1e-200, -1e100, 7], draw.integers(1, 5, 2))
        tall = matrix if len(matrix) >= matrix.shape[1] else matrix.T
        totals = [
            sum(Fraction(tall[row, column]) for column, row in enumerate(rows))
            for rows in itertools.permutations(range(len(tall)), tall.shape[1])
        ]
        for maximize, best in ((False, min(totals)), (True, max(totals))):
            assert sum(map(Fraction, matrix[mgame.linear_sum_assignment(matrix, maximize)])) == best


WHOLE = numpy.random.default_rng(2).permutation(300 * 280).reshape(300, 280) ** 2


@pytest.mark.parametrize(
    "matrix",
    [
        WHOLE,
        WHOLE.T[::-1, ::3],
        WHOLE[:9, :9].astype(">f8"),
        WHOLE[:9, :9].astype(numpy.uint64),
        WHOLE[:9, :9].astype(numpy.float32),
        numpy.frombuffer(b"?" + WHOLE[:9, :9].astype(float).tobytes(), offset=1).reshape(9, 9),
        [[Fraction(1, 2), 3], ["1", 0]],
        pandas.DataFrame(WHOLE[:9, :9]).convert_dtypes(),
        numpy.full((5, 3), 2.5),
        numpy.broadcast_to(0.0, (300, 400)),
        numpy.empty((0, 4)),
    ],
)
def test_any_array_gives_what_scipy_gives(matrix):
    ours, theirs = mgame.linear_sum_assignment(matrix), scipy.optimize.linear_sum_assignment(matrix)
    assert [(it.dtype, it.tolist()) for it in ours] == [(it.dtype, it.tolist()) for it in theirs]


@pytest.mark.parametrize(
    "matrix",
    [
        3,
        None,
        [[1, 2], [3]],
        [["a"]],
        [[1j]],
        numpy.array([[1j]]),
        numpy.array([[1]], dtype=object),
        [[math.inf]],
        [[None]],
    ],
)
@pytest.mark.parametrize("maximize", [False, True])
def test_matrices_are_refused_as_scipy_refuses_them(matrix, maximize):
    with pytest.raises((TypeError, ValueError)) as theirs:
        scipy.optimize.linear_sum_assignment(matrix, maximize)
    with pytest.raises(theirs.type) as ours:
        mgame.linear_sum_assignment(matrix, maximize)
    assert str(ours.value).startswith(str(theirs.value))


def test_long_integers_are_not_rounded():
    assert mgame.linear_sum_assignment(2**60 + numpy.eye(2, dtype=numpy.int64))[1].tolist() == [1, 0]
