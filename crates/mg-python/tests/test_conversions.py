"""Other libraries' objects give the game that they stand for."""

import io
from fractions import Fraction

import networkx
import numpy
import pandas
import polars
import pyarrow
import pytest
import scipy.sparse
from support import python

import mgame
from mgame import Game

CODED = pandas.ArrowDtype(pyarrow.dictionary(pyarrow.int32(), pyarrow.float32()))
TABLES = pytest.mark.parametrize("table", [polars.DataFrame, pyarrow.table, pyarrow.record_batch])


def test_costs_are_taken_from_the_column_of_costs():
    rows = "worker,task,score,cost\nPell,Kiln,5,1\nPell,Loom,1,9\nSabra,Kiln,1,8\nSabra,Loom,5,2\n"
    assert Game.from_pandas(pandas.read_csv(io.StringIO(rows)), costs=True).matching().value == 3


@pytest.mark.parametrize("total", ["sum", "mean", "max"])
def test_the_margins_of_a_pivot_do_not_play(total):
    rows = pandas.DataFrame({"worker": list("PPSS"), "task": list("KLKL"), "score": [1, 9, 8, 2]})
    pivot = rows.pivot_table("score", "worker", "task", total, margins=True)
    try:
        with pytest.warns(mgame.Note, match="All"):
            game = Game.from_market(pivot)
    except mgame.Refusal as refusal:
        game = Game.from_market(pivot, **refusal.cures[0])
    assert game.matching().value == 17


def test_a_series_by_pairs_gets_the_refusals_of_a_table():
    rows = pandas.DataFrame({"worker": list("PPSS"), "task": list("KLKL"), "cost": [1, 9, 8, 2]})
    with pytest.raises(mgame.Refusal, match="cost"):
        Game.from_edges(rows.set_index(["worker", "task"]).cost)
    stacked = rows.pivot_table("cost", "worker", "task", "sum", margins=True).stack()
    with pytest.raises(mgame.Refusal, match="All") as refused:
        Game.from_edges(stacked)
    assert Game.from_edges(stacked, **refused.value.cures[0]).matching().value == 17
    with pytest.raises(ValueError, match="filter"):
        Game.from_edges([("P", "All", 3)], skip="All")


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph])
def test_the_edges_at_some_nodes_keep_their_weights(kind):
    graph = kind([(1, 2, {"weight": 5, "age": 8}), (3, 4, {"weight": 4})])
    assert Game.from_edges(graph.edges([1])).edges() == [(1, 2, 5)]
    assert Game.from_edges(graph.edges([1], data="age")).edges() == [(1, 2, 8)]


def test_a_view_of_a_graph_has_the_edges_that_it_lists():
    graph = networkx.Graph([(1, 2, {"weight": 5}), (2, 3, {"weight": 4}), (3, 4, {"weight": 5})])
    half = networkx.subgraph_view(graph, filter_edge=lambda u, v: u < v)
    assert mgame.max_weight_matching(half) == {(1, 2), (3, 4)}
    arcs = networkx.DiGraph([(1, 2, {"weight": 9}), (2, 1, {"weight": 1}), (2, 3, {"weight": 5})])
    view = arcs.to_undirected(as_view=True)
    for match in (mgame.max_weight_matching, mgame.min_weight_matching):
        assert match(view) == match(networkx.Graph(list(view.edges(data=True))))


def test_the_zeros_that_fill_a_block_are_no_pairs():
    blocks = scipy.sparse.kron(scipy.sparse.eye(2), scipy.sparse.csr_array([[6, 2], [0, 9]]), format="bsr")
    assert Game.from_market(blocks, costs=True).matching().value == 30


@TABLES
@pytest.mark.parametrize("count", [2, 3, 4])
def test_the_rows_of_polars_and_arrow_are_the_edges(table, count):
    columns = {"u": [1, 2, 3, 4][:count], "v": [5, 6, 7, 8][:count], "weight": [9, 2**60 + 1, 7, 6][:count]}
    rows = sorted(zip(*columns.values(), strict=True))
    assert sorted(Game.from_edges(table(columns)).edges()) == rows
    assert sorted(Game.from_pandas(table(columns)).edges()) == rows
    with pytest.raises(mgame.Refusal, match="cost"):
        Game.from_edges(table({"u": [1], "v": [2], "cost": [3]}))


@TABLES
def test_polars_and_arrow_go_wherever_pandas_does(table):
    market = Game.from_market(table({"buyer": ["ann", "bo"], "loft": [9, None], "villa": [7, 8]}))
    assert market.edges() == [("ann", "loft", 9), ("ann", "villa", 7), ("bo", "villa", 8)]
    room = table({"player": ["ann", "villa"], "capacity": [2, 2]})
    assert market.matching(capacities=room).value == 24
    assert market.with_outside_options(table({"it": [0, 0, 10, 0]})["it"]).outside_options == {"loft": 10}
    ring = table({"name": ["a", "b"], "a": [0, 3], "b": [3, 0]})
    assert Game.from_adjacency(ring).edges() == [("a", "b", 3)]


def test_arrow_keeps_its_gaps_its_index_and_its_headings():
    coded = pyarrow.array([5, None]).dictionary_encode()
    with pytest.raises(ValueError, match="nothing under 'w'"):
        Game.from_edges(pyarrow.table({"u": ["a", "b"], "v": ["x", "y"], "w": coded}))
    pairs = pandas.DataFrame({"u": list("abc"), "v": list("xyz")}, index=[4, 9, 2])
    assert [weight for *_, weight in Game.from_edges(pyarrow.table(pairs)).edges()] == [1, 1, 1]
    bids = pandas.DataFrame({"x": [5, 3, 1], "y": [2, 7, 4]}, index=["p", "q", "r"])
    assert Game.from_market(pyarrow.table(bids)).edges() == Game.from_market(bids).edges()
    turned = polars.LazyFrame({"weight": [10], "source": [1], "target": [3]})
    assert Game.from_edges(turned, players=pyarrow.array([3])).edges() == [(1, 3, 10)]
    assert len(Game.from_market(polars.DataFrame({"x": ["1/3", "1/2"], "y": ["2", "7"]})).edges()) == 4


def test_a_corner_says_who_buys_as_in_the_file():
    bids = pandas.read_csv(io.StringIO("lot\\bidder,X,Y\na,5,3\nb,2,7\n"), index_col=0)
    assert Game.from_market(bids).ranges().buyers == ["X", "Y"]


def test_the_largest_unsigned_integers_are_exact():
    top = 2**64 - 1
    matrix = numpy.array([[top, top - 1, 0], [top - 1, top, 0], [0, 0, 1]], dtype=numpy.uint64)
    for square in (matrix[:2, :2], pandas.DataFrame(matrix[:2, :2], dtype="UInt64")):
        assert mgame.linear_sum_assignment(square)[1].tolist() == [1, 0]
    assert mgame.linear_sum_assignment(matrix, maximize=True)[1].tolist() == [0, 1, 2]


@pytest.mark.parametrize("kind", ["float32", "Float32", "float32[pyarrow]", "category", CODED])
def test_a_short_float_is_its_own_decimal_everywhere(kind):
    column = pandas.Series([0.1], index=["ann"], dtype="float32")
    if kind is CODED:
        column = pandas.Series(pyarrow.array(column).dictionary_encode(), column.index, kind)
    column = column.astype(kind)
    listed = pandas.DataFrame({"u": "ann", "v": "loft", "weight": column})
    games = [Game.from_pandas(listed), Game.from_market(pandas.DataFrame({"loft": column}))]
    games += [Game.from_edges(polars.DataFrame({"u": [1], "v": [2], "weight": numpy.float32([0.1])}))]
    assert [game.edges()[0][2] for game in games] == [Fraction(1, 10)] * 3
    assert games[0].with_outside_options(column).outside_options == {"ann": Fraction(1, 10)}


def test_a_list_of_rows_keeps_its_masks_and_digits():
    masked = numpy.ma.array([50, 2], mask=[True, False])
    for other in (numpy.ma.array([3, 4]), [3, 4], numpy.float32([3, 0.1])):
        weights = [weight for *_, weight in Game.from_market([masked, other]).edges()]
        assert weights == [2, 3, Fraction(str(other[1]))]
    with pytest.raises(ValueError, match="NaN"):
        Game.from_edges([numpy.ma.array([1, 2, 9], mask=[False, False, True])])


def test_text_is_not_decoded_again():
    xml = "<?xml version='1.0' encoding='ISO-8859-1'?>"
    xml += "<graphml><graph><edge source='Zoë' target='b'/></graph></graphml>"
    assert Game.read(io.StringIO(xml)).players == ("Zoë", "b")


def test_networkx_does_the_work_on_weights_that_we_refuse():
    code = """
import os; os.environ["NETWORKX_BACKEND_PRIORITY"] = "mgame"
import networkx, numpy
from mgame import _backend
for weights in ([numpy.timedelta64(it, "s") for it in (5, 7)], [5, 7.5]):
    graph = networkx.Graph([(1, 2, {"w": weights[0]}), (2, 3, {"w": weights[1]})])
    is_ours = _backend.should_run("max_weight_matching", (graph, False, "w"), {}) is True
    print(is_ours, sorted(*networkx.max_weight_matching(graph, weight="w")))
"""
    assert python(code) == "False [2, 3]\nTrue [2, 3]"


def test_groups_may_be_any_collection_of_sets():
    graph = networkx.Graph([(1, 2), (3, 4), (4, 5)])
    game, parts = Game.from_networkx(graph), [frozenset({1, 2}), frozenset({3, 4, 5})]
    named = dict(enumerate(parts))
    for groups in (
        networkx.connected_components(graph),
        named,
        named.values(),
        set(parts),
        pandas.Series(named),
    ):
        assert game.shapley(groups=groups).allocation == {0: 1, 1: 1}
    owners = {player: part for part in parts for player in part}
    assert game.shapley(groups=owners).allocation == dict.fromkeys(parts, 1)
