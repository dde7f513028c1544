"""`assign` is exact on any array, and a market of costs takes its route without a change of answer."""

import itertools
import json
import math
import pickle
from fractions import Fraction

import numpy
import pandas
import pytest
import scipy.sparse
import scipy.sparse.csgraph

import mgame


def best(cells, limit):
    """The most pairs and their least cost, or under a limit the least sum of cost - limit."""
    rows, columns = cells.shape
    scores = []
    for chosen in itertools.product([None, *range(columns)], repeat=rows):
        own = [cells[pair] for pair in enumerate(chosen) if pair[1] is not None]
        if len(set(chosen) - {None}) == len(own) and math.inf not in own:
            total = sum(Fraction(it) - Fraction(limit or 0) for it in own)
            scores.append((-len(own) if limit is None else 0, total))
    return min(scores)


def forms(cells):
    is_given = numpy.isfinite(cells)
    sparse = scipy.sparse.coo_array((cells[is_given], is_given.nonzero()), shape=cells.shape)
    masked = numpy.ma.array(numpy.where(is_given, cells, 0), mask=~is_given)
    dense = [cells, cells.tolist(), numpy.asfortranarray(cells), cells.astype(">f8"), pandas.DataFrame(cells)]
    return [*dense, masked, list(masked), sparse, sparse.tocsc(), scipy.sparse.csr_matrix(sparse)]


def test_every_form_agrees_with_brute_force_and_has_its_duals():
    draw = numpy.random.default_rng(1)
    for case in range(120):
        cells = draw.choice([0, 0.1, 0.2, 0.3, -1e-200, 1e18, math.inf], draw.integers(1, 5, 2))
        limit, sign = [None, 0.25, 0.2][case % 3], [1, -1][case % 2]
        matrices, aim = forms(sign * cells), (limit and sign * limit, sign < 0)
        expected = best(cells, limit)
        for found in [mgame.assign(it, *aim) for it in matrices] + mgame.assign(matrices, *aim):
            count, offset = len(found.rows), Fraction(limit or 0)
            assert sign * found.value == sum(map(Fraction, cells[found.rows, found.columns]))
            assert (-count if limit is None else 0, sign * found.value - count * offset) == expected
            assert sorted(set(found.rows)) == list(found.rows) and len(set(found.columns)) == count
            bounds = sign * numpy.add.outer(found.row_duals, found.column_duals) + offset
            assert (bounds <= cells.astype(object)).all()
            assert list(bounds[found.rows, found.columns]) == cells[found.rows, found.columns].tolist()


@pytest.mark.parametrize("kind", ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4"])
def test_a_stack_of_any_type_gives_what_each_matrix_gives(kind):
    stack = numpy.random.default_rng(2).integers(0, 3, (40, 20, 30)).astype(kind)[:, ::-1, 1:]
    answers = mgame.assign(stack, maximize=True)
    assert [it.value for it in answers] == [mgame.assign(it.astype(float), None, True).value for it in stack]
    assert mgame.assign(stack[:0]) == mgame.assign([]) == []


def test_long_integers_empty_matrices_and_pickles():
    assert mgame.assign(numpy.array([[2**64 - 1, 2**64 - 2]], dtype=numpy.uint64)).value == 2**64 - 2
    assert [len(mgame.assign([[2**63 - 2, 2**63 - 1]], 2**63 - it).rows) for it in (1, 2)] == [1, 0]
    assert (
        mgame.assign([[10**18, 0.5]]).value
        == mgame.assign(pandas.DataFrame([[1, 0.5]]).convert_dtypes()).value
    )
    for empty in (numpy.empty((0, 3)), scipy.sparse.csr_array((2, 3)), [[math.inf]], [[]]):
        found = mgame.assign(empty)
        assert (found.rows.dtype, len(found.columns), found.value) == (numpy.intp, 0, 0)
        assert (len(found.row_duals), len(found.column_duals)) == numpy.shape(empty)
    found = mgame.assign([[0.5, 3], [1, 7]])
    copy = pickle.loads(pickle.dumps(found))
    assert (repr(copy), copy.value, list(copy.row_duals)) == (repr(found), 4, list(found.row_duals))


def test_a_cell_that_is_stored_twice_is_the_sum():
    twice = scipy.sparse.csr_array(([2, 3, 2], [0, 1, 0], [0, 3]), shape=(1, 2))
    assert mgame.assign(twice).columns.tolist() == mgame.assign([twice])[0].columns.tolist() == [1]
    assert mgame.min_weight_full_bipartite_matching(twice)[1].tolist() == [1]
    assert twice.nnz == 3


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        (([[1, math.nan]],), ValueError, r"cell \(0, 1\) is NaN"),
        (([[1], [math.inf]], None, True), ValueError, r"cell \(1, 0\)"),
        ((scipy.sparse.csc_array([[0, 1], [math.nan, 0]]),), ValueError, r"cell \(1, 0\)"),
        (([[[1]], [[-math.inf]]],), ValueError, "in matrix 1, cell"),
        (([[1]], math.nan), ValueError, "the limit is NaN"),
        (([[1]], True), TypeError, "write maximize=True"),
        (([1, 2],), ValueError, "expected a matrix"),
        (([[Fraction(1, 3)]],), TypeError, "Game.from_market"),
        (([[2**60 + 1, math.inf]],), ValueError, "would be rounded"),
        (([[numpy.int64(2**60 + 1), math.inf]],), ValueError, "would be rounded"),
        ((pandas.DataFrame({"a": [2**60 + 1], "b": [0.5]}),), ValueError, "would be rounded"),
        ((pandas.DataFrame([[1, None]], dtype="Int64"),), ValueError, r"cell \(0, 1\) is"),
        (([[], numpy.eye(2)],), ValueError, "in matrix 0, expected a matrix"),
        (([[1]], Fraction(1, 3)), TypeError, "give a float"),
        (([[1j]],), TypeError, "complex"),
    ],
)
def test_bad_input_is_refused_with_its_place(arguments, error, words):
    with pytest.raises(error, match=words):
        mgame.assign(*arguments)


def test_the_sparse_stand_ins_agree_with_scipy():
    draw = numpy.random.default_rng(3)
    for case in range(60):
        shape = draw.integers(1, 40, 2)
        matrix = scipy.sparse.csr_array(draw.integers(1, 99, shape) * (draw.random(shape) < 0.15))
        for kind in ("row", "column"):
            ours, theirs = (
                it.maximum_bipartite_matching(matrix, kind) for it in (mgame, scipy.sparse.csgraph)
            )
            assert (ours.dtype, ours.shape, sum(ours >= 0)) == (theirs.dtype, theirs.shape, sum(theirs >= 0))
        if sum(ours >= 0) == min(shape):
            solvers = (it.min_weight_full_bipartite_matching for it in (mgame, scipy.sparse.csgraph))
            assert len({matrix[solve(matrix, case % 2)].sum() for solve in solvers}) == 1


def test_a_market_of_costs_is_solved_in_decimals_and_proven_on_all_pairs():
    draw = numpy.random.default_rng(4)
    for case in range(150):
        # As binary fractions, 0.1 + 0.2 is more than 0.3, and no less than the float after it.
        choices = [0, 0.1, 0.2, 0.3, 0.30000000000000004, 0.4, 1e18, math.nan, math.inf]
        cells = draw.choice(choices[: 6 + case % 4] + [1e18] * (case % 8 == 1) * 20, draw.integers(1, 8, 2))
        cells = [cells, cells.astype(numpy.float32), draw.integers(-2, 3, cells.shape)][case % 3]
        game = mgame.Game.from_market(cells, costs=True)
        found = game.matching()
        listed = mgame.Game.from_edges(game.edges(), players=game.players, costs=True).matching()
        assert (found.value, len(found.pairs), found.perfect) == (
            listed.value,
            len(listed.pairs),
            listed.perfect,
        )
        assert Fraction(json.loads(found.to_json())["value"]) == found.value
        stored = json.loads(found.to_json())["pairs"]
        assert found.verify() and stored == [[str(u), str(v)] for u, v in found.pairs]
        assert pickle.loads(pickle.dumps(found)).pairs == game.solve().pairs == found.pairs


def test_a_market_of_costs_lists_its_pairs_only_when_they_are_needed():
    game = mgame.Game.from_market(numpy.random.default_rng(5).random((20, 300)), costs=True)
    found = game.matching()
    assert len(found.to_pandas()) == len(found.pair_indices(by_side=True)[0]) == 20 and "20 pairs" in str(
        found
    )
    assert not game._source._views
    assert str(found) == found._whole.text().rstrip() and game._source._views
    with pytest.raises(ValueError, match="is a cost of -inf"):
        mgame.Game.from_market([[1, -math.inf]], costs=True)
