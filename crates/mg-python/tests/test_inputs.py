"""A game is the same from whatever it is made, and what is dropped or wrong is told."""

import copy
import io
import math
import pickle
import random
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

import networkx
import numpy
import pandas
import pytest
import scipy.sparse
from support import EXAMPLES, command, matchings

import mgame
from mgame import Game

EDGES = [(3, 1, 0.7), (1, 2, 0.5), (3, 2, 0.4), (2, 0, 0.1)]
MATRIX = numpy.zeros((4, 4))
for u, v, weight in EDGES:
    MATRIX[u, v] = MATRIX[v, u] = weight
FRAME = pandas.DataFrame(EDGES, columns=["u", "v", "weight"])
GRAPH = networkx.Graph([(u, v, {"weight": weight}) for u, v, weight in EDGES])


def weights_of(game):
    return {frozenset((u, v)): weight for u, v, weight in game.edges()}


@pytest.mark.parametrize(
    "game",
    [
        lambda: Game.from_edges(iter(EDGES)),
        lambda: Game.from_edges([list(edge) for edge in EDGES]),
        lambda: Game.from_edges([(u, v, Decimal(str(w))) for u, v, w in EDGES]),
        lambda: Game.from_edges([(u, v, Fraction(str(w))) for u, v, w in EDGES]),
        lambda: Game.from_edges([(u, v, numpy.float32(w)) for u, v, w in EDGES]),
        lambda: Game.from_edges({(u, v): w for u, v, w in EDGES}),
        lambda: Game.from_edges(numpy.array(EDGES)),
        lambda: Game.from_edges(numpy.array(EDGES, dtype=object)),
        lambda: Game.from_edges(numpy.array(EDGES, dtype="i2,u1,f2")),
        lambda: Game.from_edges(FRAME.to_records(index=False)),
        lambda: Game.from_edges(GRAPH.edges(data=True)),
        lambda: Game.from_edges(networkx.MultiGraph(GRAPH).edges),
        lambda: Game.from_edges(FRAME.groupby(["u", "v"]).weight.sum()),
        lambda: Game.from_edges([(u, v, numpy.array([w])) for u, v, w in EDGES]),
        lambda: Game.from_pandas(FRAME.set_index(["u", "v"])),
        lambda: Game.from_adjacency(pandas.DataFrame(MATRIX).convert_dtypes().replace(0, None)),
        lambda: Game.from_adjacency(
            pandas.DataFrame(MATRIX).astype(pandas.SparseDtype(float, 0)), costs=True
        ),
        lambda: Game.from_adjacency(numpy.where(numpy.tril(MATRIX) > 0, MATRIX, math.inf), costs=True),
        lambda: Game.from_networkx(GRAPH),
        lambda: Game.from_networkx(networkx.MultiGraph(GRAPH)),
        lambda: Game.from_pandas(FRAME),
        lambda: Game.from_pandas(FRAME[["weight", "v", "u"]].assign(remark="none")),
        lambda: Game.from_pandas(FRAME.astype({"u": "category", "v": "Int64", "weight": "Float32"})),
        lambda: Game.from_pandas(FRAME.astype(float).set_axis([5, 6, 7], axis=1), 5, 6, 7),
        lambda: Game.from_adjacency(MATRIX),
        lambda: Game.from_adjacency(MATRIX.tolist()),
        lambda: Game.from_adjacency(numpy.tril(MATRIX).astype(">f4")),
        lambda: Game.from_adjacency(numpy.ma.masked_equal(MATRIX + 9 * (MATRIX == 0), 9)),
        lambda: Game.from_adjacency(pandas.DataFrame(MATRIX).iloc[::-1].replace(0, math.nan)),
        lambda: Game.from_adjacency(pandas.DataFrame(MATRIX).astype({1: "Float32"}).replace(0, None)),
        lambda: Game.from_adjacency(scipy.sparse.csr_array(MATRIX)),
        lambda: Game.from_adjacency(scipy.sparse.tril(scipy.sparse.coo_matrix(MATRIX))),
    ],
)
def test_every_form_gives_the_same_game(game):
    expected = {frozenset((u, v)): Fraction(str(weight)) for u, v, weight in EDGES}
    for made in (game(), pickle.loads(pickle.dumps(game()))):
        assert weights_of(made) == expected
        assert {type(player) for player in made.players} == {int}


def test_players_stand_in_the_order_of_their_rows():
    for game in (Game.from_edges(EDGES), Game.from_edges(numpy.array(EDGES)), Game.from_pandas(FRAME)):
        assert game.players == (3, 1, 2, 0)
    assert Game.from_pandas(FRAME, players=[9, 2]).players == (9, 2, 3, 1, 0)


def test_labels_that_print_alike_stay_apart():
    class Twin:
        def __repr__(self):
            return "twin"

    labels = [1, "1", (1,), "(1,)", Twin(), Twin(), "", "\udc80", frozenset(), 2.5]
    edges = [(u, v, 2 * at + 2) for at, (u, v) in enumerate(zip(labels[::2], labels[1::2], strict=True))]
    for game in (Game.from_edges(edges), Game.from_pandas(pandas.DataFrame(edges, dtype=object), 0, 1, 2)):
        found = game.solve()
        assert found.allocation == {label: at // 2 + 1 for at, label in enumerate(labels)}
        assert (list(found.to_pandas().index), found.verify().valid) == (labels, True)


def test_numbers_lose_no_digit():
    long = 2**63 + 1
    markets = [
        [[long, 0.5]],
        numpy.array([[long, 0]], dtype=numpy.uint64),
        pandas.DataFrame({0: [long - 2], 1: [0.5]}),
    ]
    assert [Game.from_market(it).matching().value for it in markets] == [long, long, long - 2]
    draw = random.Random(1)
    floats = [5e-324, 1.7976931348623157e308, 2**-25, 1e22, 1e23] + [
        draw.random() * 10.0 ** draw.randint(-30, 30) for _ in range(300)
    ]
    star = Game.from_market(numpy.array([floats]))
    assert [weight for *_, weight in star.edges()] == [Fraction(repr(it)) for it in floats]


def test_a_game_is_its_own_copy():
    matrix, frame = MATRIX.copy(), FRAME.copy()
    games = [Game.from_adjacency(matrix), Game.from_pandas(frame)]
    matrix[:], frame.loc[:, "weight"] = 0, 0.0
    assert [pickle.loads(pickle.dumps(game)).matching().value for game in games] == [Fraction(4, 5)] * 2


@pytest.mark.filterwarnings("ignore::mgame.Note")
def test_each_objective_sees_the_pairs_that_it_should():
    draw = random.Random(2)
    for _ in range(60):
        cells = [[draw.choice([math.nan, -2, -0.5, 0, 0, 1, 3]) for _ in range(3)] for _ in range(3)]
        edges = [
            (row, "abc"[column], cell)
            for row in range(3)
            for column, cell in enumerate(cells[row])
            if not math.isnan(cell)
        ]
        stored = (
            [cell for *_, cell in edges],
            ([row for row, *_ in edges], ["abc".index(it[1]) for it in edges]),
        )
        scores = [(len(chosen), sum(weight for *_, weight in chosen)) for chosen in matchings(edges)]
        best = [
            max(total for _, total in scores),
            max(scores)[1],
            -max((size, -total) for size, total in scores)[1],
        ]
        text = "row,a,b,c\n" + "".join(f"r{at},{','.join(map(str, row))}\n" for at, row in enumerate(cells))
        for game in (
            Game.from_edges(edges),
            Game.from_market(numpy.array(cells)),
            Game.from_market(scipy.sparse.coo_array(stored, shape=(3, 3))),
            Game.read(io.StringIO(text), format="market"),
        ):
            for whole in (game, game.subgame(game.players[::-1])):
                found = [whole.matching(), whole.matching(most_pairs=True), whole.matching(minimize=True)]
                assert [result.value for result in found] == best
                assert all(result.verify() for result in found)


def test_costs_are_minimised_and_not_shared():
    edges = [("ann", "early", -1), ("ann", "late", 2), ("bo", "early", 0), ("bo", "late", math.inf)]
    game = Game.from_edges(edges, costs=True)
    assert (game.matching().value, game.subgame(["ann", "early"]).matching().value) == (2, -1)
    with pytest.raises(ValueError, match="takes no costs"):
        game.nucleolus()


def test_a_market_keeps_the_labels_of_a_table():
    bids = pandas.read_csv(EXAMPLES / "houses.csv", index_col=0)
    assert Game.from_market(bids).ranges().to_json() == Game.read(EXAMPLES / "houses.csv").ranges().to_json()
    assert Game.from_market(pandas.DataFrame([[1]])).players == (("row", 0), ("column", 0))
    assert Game.from_market([[5], [0]], rows="ab", columns=[7]).ranges().buyers == ["a", "b"]


@pytest.mark.filterwarnings("ignore::mgame.Note")
def test_outside_options_follow_a_subgame_and_are_replaced():
    game = Game.read(EXAMPLES / "bids.csv", outside_options="Reserve price")
    plain = Game.read(EXAMPLES / "bids.csv", skip="Reserve price")
    assert game.subgame(["Kai", "Villa"]).outside_options == {"Villa": 50}
    assert game.subgame(["Villa"]).matching().value == 50
    assert game.with_outside_options({}).matching().value == plain.matching().value
    assert weights_of(game) == weights_of(plain)


def test_a_pair_that_loses_counts_under_an_objective():
    game = Game.generate("unit", players=2).with_outside_options([5, 0])
    assert (game.matching().value, game.matching(most_pairs=True).value) == (5, 1)


def test_a_game_may_shrink_for_many_rounds():
    game = Game.from_edges((at, at + 1) for at in range(1100))
    while len(game.players) > 2:
        game = game.subgame(game.players[1:])
    assert pickle.loads(pickle.dumps(game)).edges() == [(1099, 1100, 1)]
    with pytest.raises(ValueError, match="no player"):
        game.subgame([0])


def test_a_table_of_texts_is_read_as_its_file():
    for kind in (object, "string", "category"):
        frame = pandas.read_csv(EXAMPLES / "tennis.csv", dtype={"u": kind, "v": kind})
        assert (
            Game.from_pandas(frame).solve().to_json() == Game.read(EXAMPLES / "tennis.csv").solve().to_json()
        )
        frame.loc[4, "v"] = None
        with pytest.raises(ValueError, match="row 4 has nothing under 'v'"):
            Game.from_pandas(frame)


def test_a_market_keeps_its_sides():
    bids = pandas.DataFrame({"seller": ["loft", "villa"], "buyer": ["zoe", "ann"], "weight": [5, 4]})
    graph = networkx.from_pandas_edgelist(bids, "seller", "buyer", "weight")
    networkx.set_node_attributes(graph, {"ann": 0, "zoe": 0, "loft": 1, "villa": 1}, "bipartite")
    for market, selling in (
        (Game.from_pandas(bids), "first"),
        (Game.from_pandas(bids, "seller", "buyer", "weight", players=["villa"]), "first"),
        (Game.from_pandas(bids, "buyer", "seller", "weight"), "second"),
        (Game.from_market(bids.pivot(index="buyer", columns="seller", values="weight")), "columns"),
        (Game.from_networkx(graph), "second"),
        (Game.read(io.StringIO(bids.to_csv(index=False))), "first"),
    ):
        for game in (market, market.subgame(sorted(market.players)).with_outside_options({})):
            assert game.ranges().buyer_optimal == {"ann": 4, "zoe": 5, "loft": 0, "villa": 0}
            assert sorted(game.ranges(sellers=selling).buyers) == ["ann", "zoe"]
            assert sorted(game.ranges(sellers=["ann", "loft"]).buyers) == ["villa", "zoe"]


def test_groups_may_be_given_in_any_form():
    graph, clubs = networkx.path_graph("abcd"), {"a": 0, "b": 1, "c": 1, "d": 0}
    networkx.set_node_attributes(graph, clubs, "club")
    game = Game.from_networkx(graph)
    forms = [clubs.items(), list(clubs.items())[::-1], graph.nodes(data="club"), clubs.get, [0, 1, 1, 0]]
    forms += [[{"a", "d"}, {"b", "c"}], {0: ["a", "d"], 1: ["b", "c"]}, defaultdict(int, b=1, c=1)]
    assert [game.shapley(groups=it).allocation for it in forms] == [
        {0: Fraction(1, 2), 1: Fraction(3, 2)}
    ] * 8
    assert game.matching(capacities=graph.degree).value == 3


def test_dates_stay_labels():
    days = numpy.array(["2020-01-01", "2020-01-02"], dtype="datetime64[ns]")
    assert (
        Game.from_edges(days[None]).players
        == Game.from_adjacency(numpy.eye(2), players=days).players
        == tuple(days)
    )


def test_labels_that_print_their_address_survive_a_copy():
    labels = [object(), object()]
    game = Game.from_edges([(*labels, 3)])
    copied, found, grouped = copy.deepcopy((labels, game.solve(), game.shapley(groups=lambda it: it)))
    assert (found.pairs, list(grouped.allocation), found.verify().valid) == ([tuple(copied)], copied, True)


def test_a_game_of_costs_is_written_whole(tmp_path):
    game = Game.from_market([[4, 0], [2, -1]], costs=True)
    game.matching().save(tmp_path / "best.json")
    for name in ("costs.csv", "costs.graphml", "costs.mtx", "costs.dimacs", "costs.net", "costs.gml"):
        game.write(tmp_path / name)
        assert command("verify", tmp_path / name, tmp_path / "best.json").stdout.startswith("Valid")


def test_a_family_is_that_of_the_command():
    text = command("generate", "market", "--rows=4", "--columns=9", "--max-weight=5", "--seed=2").stdout
    assert weights_of(Game.generate("market", rows=4, columns=9, max_weight=5, seed=2)) == weights_of(
        Game.read(io.StringIO(text))
    )


def test_a_table_that_goes_with_a_file_is_read_in_its_locale():
    game = Game.read(
        io.BytesIO("u;v;weight\nЮля;Ян;3,000\n".encode("cp1251")),
        encoding="windows-1251",
        decimal_mark="comma",
    )
    alone = io.BytesIO("player;amount\nЯн;1,000\n".encode("cp1251"))
    assert game.with_outside_options(alone).nucleolus().allocation == {"Юля": 1, "Ян": 2}


@pytest.mark.parametrize(
    ("make", "note"),
    [
        (lambda: Game.from_edges([(1, 1, 2)]), "dropped 1 loop"),
        (lambda: Game.from_edges([(1, 2, -2)]), "dropped 1 negative weight"),
        (lambda: Game.from_edges([(1, 2), (2, 1)]), "merged 1 repeat"),
        (lambda: Game.from_networkx(networkx.DiGraph([(1, 2)])), "directed"),
        (lambda: Game.from_networkx(networkx.Graph([(1, 2, {"weight": 2}), (2, 3)])), "weight 1 to 1 edge"),
        (lambda: Game.from_networkx(networkx.Graph([(1, 2, {"value": 2})])), "'value'"),
        (lambda: Game.read(io.StringIO("u,v,weight\na,a,1\na,b,2")), "input: dropped 1 loop"),
        (lambda: Game.from_edges(EDGES).with_outside_options(numpy.arange(4)), "order of game.players"),
        (lambda: Game.from_adjacency(MATRIX, costs=True), "0 as a pair"),
        (lambda: Game.from_pandas(FRAME.assign(weight="far").rename(columns={"weight": "way"})), "weight="),
        (lambda: Game.from_market(pandas.DataFrame({"ID": [7, 8], "loft": [1, 2]})), "'ID'"),
        (lambda: Game.from_market(pandas.DataFrame({"loft": [1, 2, 3]}, ["ann", "bo", "Total"])), "'Total'"),
    ],
)
def test_notes_are_warnings_of_the_caller(make, note):
    with pytest.warns(mgame.Note, match=note) as heard:
        make()
    assert [warning.filename for warning in heard] == [__file__]


PAIR = Game.from_edges([(1, 2, 3)])
WAGES = pandas.DataFrame({"worker": [1, 2], "firm": [2, 3], "wage": [5, 6]})


@pytest.mark.parametrize(
    ("make", "kind", "words"),
    [
        (lambda: Game(EDGES), TypeError, "from_edges"),
        (lambda: Game.from_edges(["ab"]), TypeError, "edge 0 is 'ab'"),
        (lambda: Game.from_edges([(1, 2), (1, 2, 3, 4)]), ValueError, "edge 1"),
        (lambda: Game.from_edges([(1, 2), (None, 2)]), ValueError, "edge 1 has None"),
        (lambda: Game.from_edges([([], 2)]), TypeError, "unhashable"),
        (lambda: Game.from_edges([(1, 2, None)]), TypeError, '"1" and "2" is of the type NoneType'),
        (lambda: Game.from_edges([(1, 2, 1j)]), TypeError, "complex"),
        (lambda: Game.from_edges([(1, 2, "much")]), ValueError, "not a number"),
        (lambda: Game.from_edges([(1, 2, math.nan)]), ValueError, "NaN"),
        (lambda: Game.from_edges([(1, 2, Decimal("Infinity"))]), ValueError, "infinite"),
        (lambda: Game.from_edges([(1, 2, Decimal("1e999999999"))]), ValueError, "exponent"),
        (lambda: Game.from_edges([(1, 2, 1), (2, 1, -math.inf)]), ValueError, "both infinite and finite"),
        (lambda: Game.from_edges([(1, 2, 1), (2, 1, 2)]), ValueError, 'duplicates="max"'),
        (lambda: Game.from_edges(EDGES, duplicates="first"), ValueError, '"mean"'),
        (lambda: Game.from_edges(MATRIX), ValueError, "from_adjacency"),
        (lambda: Game.from_edges([(1, 2, numpy.timedelta64(1, "h"))]), TypeError, "timedelta64"),
        (lambda: Game.from_edges([(1, 2, {"pay": 3})]), ValueError, "from_networkx"),
        (lambda: Game.from_edges(scipy.sparse.csr_array(numpy.eye(3))), TypeError, "from_adjacency"),
        (
            lambda: Game.from_market(pandas.read_csv(EXAMPLES / "houses.csv").set_axis(list("abcd"), axis=1)),
            ValueError,
            "set_index",
        ),
        (lambda: Game.from_market(FRAME, rows="abcd"), ValueError, "labels of its own"),
        (lambda: Game.from_edges(EDGES).ranges(sellers=[0]), ValueError, "on one side"),
        (lambda: Game.from_edges(GRAPH), TypeError, "from_networkx"),
        (lambda: Game.from_networkx(GRAPH, weight="wieght"), ValueError, "no edge has"),
        (lambda: Game.from_pandas(FRAME, weight="value"), ValueError, "one column 'value'"),
        (lambda: Game.from_pandas(FRAME.mask(FRAME == 0.4)), ValueError, "row 2 has nothing under 'weight'"),
        (lambda: Game.from_pandas(WAGES, weight="wage"), ValueError, "market=True"),
        (lambda: Game.from_pandas(WAGES, weight="wage", market=True, players=[4]), ValueError, "'firm', 4"),
        (lambda: Game.from_pandas(WAGES.assign(hours=[7.5, 3])), ValueError, 'weight="wage"'),
        (lambda: Game.from_market([[1, 2], [3]]), ValueError, "equal length"),
        (lambda: Game.from_market(MATRIX, rows="aabc"), ValueError, "'a' twice"),
        (lambda: Game.from_market(scipy.sparse.coo_array((10**9, 5))), ValueError, "too many players"),
        (lambda: Game.from_adjacency([[0, 1], [2, 0]]), ValueError, r"cells \(0, 1\) and \(1, 0\)"),
        (
            lambda: Game.from_adjacency(scipy.sparse.eye_array(3, k=1) + scipy.sparse.eye_array(3, k=-2)),
            ValueError,
            "differ",
        ),
        (lambda: Game.read(EXAMPLES / "none.csv"), FileNotFoundError, "none.csv"),
        (lambda: Game.read(EXAMPLES / "shifts.csv"), ValueError, "costs=True"),
        (
            lambda: Game.read(io.StringIO(",a,b\nx,1,2\nBudget,3,4\nReserve,5,6")),
            ValueError,
            r'skip=\[".*", ".*"\] if',
        ),
        (lambda: Game.read(EXAMPLES / "bids.csv"), ValueError, 'line 6.* skip="Reserve price"'),
        (lambda: Game.read(io.StringIO("u,v,weight\na,b,--skip")), ValueError, '"--skip"'),
        (lambda: Game.read(EXAMPLES / "tennis.csv", format="docx"), ValueError, "format=.*graphml"),
        (lambda: Game.read(EXAMPLES / "tennis.csv").subgame(["Ida"]), ValueError, "'Ida' in the subgame"),
        (lambda: Game.generate("sparse", players=9).subgame([1]), ValueError, "write '1'"),
        (lambda: Game.generate("dense"), ValueError, 'no family "dense".* geometric'),
        (lambda: Game.from_edges([(1, 2, 10**400)]).core().to_numpy(), OverflowError, "exact=True"),
        (lambda: Game.generate("sparse", nodes=9), ValueError, "nodes"),
        (lambda: Game.generate("sparse", players=10**12), ValueError, "players"),
        (lambda: Game.generate("sparse", players=40).coalition_values(), ValueError, "at most 25"),
        (lambda: PAIR.stable(capacities={1: 1.5}), TypeError, "capacity of 1"),
        (lambda: PAIR.stable(capacities={1: -1}), ValueError, "capacity of 1"),
        (lambda: PAIR.stable(capacities=[1]), ValueError, "2 players, but 1"),
        (lambda: PAIR.shapley(groups={1: "a"}), ValueError, "player 2 has nothing"),
        (lambda: PAIR.shapley(groups={1: "a", 2: "a", 3: "b"}), ValueError, "3 in the groups"),
        (lambda: PAIR.with_outside_options({1: math.nan}), ValueError, 'outside option of "1"'),
        (lambda: PAIR.with_outside_options({1: 1}).nucleon(), ValueError, "ratios"),
        (lambda: PAIR.fair_matching([0, 1], rule="dice"), ValueError, "tau"),
        (lambda: PAIR.fair_matching([0, 1], targets={0: 1}), ValueError, 'group "1" has no target'),
        (lambda: PAIR.fair_matching([0, 1], targets={0: 1, 1: 1, 2: 0}), ValueError, "skip_absent"),
        (lambda: PAIR.blocking_pairs(time_limit=math.nan), ValueError, "time_limit"),
        (lambda: PAIR.verify(io.StringIO("{")), ValueError, "line 1"),
        (lambda: PAIR.write("game.xlsx"), ValueError, "as a .xlsx"),
        (lambda: PAIR.solve().save("fair.csv"), ValueError, "JSON"),
        (lambda: Game.from_edges([(1, 2), (2, 3), (1, 3)]).core().to_numpy(), ValueError, "least_core"),
    ],
)
def test_bad_input_is_an_ordinary_exception(make, kind, words):
    with pytest.raises(kind, match=words):
        make()
