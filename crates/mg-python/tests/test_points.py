"""Points, from arrays, tables and files."""

import pickle
from fractions import Fraction
from pathlib import Path

import numpy
import pandas
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import mgame
from mgame import Game

PATIENTS = Path(__file__).parents[3] / "examples" / "patients.csv"
PLACES = pandas.DataFrame({"lon": [2.5, 13], "lat": [48.5, 52]})


@pytest.mark.parametrize(
    ("metric", "theirs"),
    [("euclidean", None), ("squared", "sqeuclidean"), ("manhattan", "cityblock"), ("mahalanobis", None)],
)
def test_two_arrays_cost_what_scipy_finds(metric, theirs):
    random = numpy.random.default_rng(1)
    x, y = random.normal(size=(70, 3)), random.normal(size=(90, 3)) + 1
    costs = cdist(x, y, theirs or metric)
    found = Game.from_points(x, y, metric=metric).matching()
    best = costs[linear_sum_assignment(costs)].sum()
    assert float(found.value) == pytest.approx(best, abs=70 * float(found.unit))
    assert costs[found.pair_indices(by_side=True)].sum() == pytest.approx(best)
    assert found.pairs[0][0] == ("row", 0)
    assert found.verify()


def test_a_table_gives_what_its_file_gives_and_joins_back():
    table = pandas.read_csv(PATIENTS)
    terms = {"metric": "mahalanobis", "side": "treated", "within": "sex"}
    of_file = Game.read(PATIENTS, **terms).matching(capacities="treated=1..2")
    for given in (table, table.set_index("patient")):
        found = Game.from_points(given, **terms).matching(capacities="treated=1..2")
        assert found.to_json() == of_file.to_json()
    joined = table.join(found.to_pandas("players")["set"], on="patient")
    assert joined.groupby("set")["treated"].agg(["sum", "size"]).to_numpy().tolist() == [[1, 3]] * 4
    assert found.to_pandas("balance").loc["age", "after"] == float(found.balance["age"]["after"])


def test_strata_and_sides_may_be_columns_or_values():
    table = pandas.DataFrame({"x": [0, 1, 10, 12], "site": list("abab")}, index=[7, 5, 3, 1])
    for within in ("site", ["site"], table["site"], dict(table["site"])):
        assert Game.from_points(table, coordinates="x", within=within).matching().value == 21
    assert Game.from_points(table["x"].to_numpy(), within=list("abab")).matching().pairs == [(0, 2), (1, 3)]
    assert Game.from_points([0, 1], [1, 0], within=(["a", "b"], ["a", "b"])).matching().value == 2
    sites = (pandas.Series(["a", "b"]),) * 2
    assert Game.from_points([0, 1], [1, 0], within=sites).matching().value == 2
    assert Game.from_points([0, 1, 5], side=[False, True, False]).matching().pairs == [(1, 0)]
    treated, controls = table.iloc[:2], table.iloc[2:]
    assert Game.from_points(treated, controls, within="site").matching().pairs == [(7, 3), (5, 1)]


def test_the_column_of_sides_is_no_coordinate_however_the_sides_are_given():
    table = pandas.read_csv(PATIENTS, index_col="patient").drop(columns="sex")
    value = Game.from_points(table, side="treated", metric="mahalanobis").matching().value
    treated, controls = table[table.treated == 1], table[table.treated == 0]
    for points, side in [((table,), table.treated.to_numpy()), ((treated, controls.iloc[:, ::-1]), None)]:
        with pytest.warns(match="tells the sides"):
            game = Game.from_points(*points, side=side, metric="mahalanobis")
        assert float(game.matching().value) == pytest.approx(float(value))
    table = table.rename(columns={"treated": "given"})
    with pytest.raises(mgame.Refusal, match="only tells the sides"):
        Game.from_points(table, side=table.given.to_numpy())


def test_a_series_of_the_table_goes_by_its_rows_and_not_by_their_ids():
    table = pandas.DataFrame({"id": [0, 2, 1, 3], "x": [0, 1, 10, 12], "site": list("abab")})
    for within in ("site", table["site"]):
        assert Game.from_points(table, coordinates="x", within=within).matching().value == 21


def test_a_table_that_was_an_array_keeps_all_its_columns():
    points = [[1, 5], [2, 9], [3, 1], [4, 4]]
    assert Game.from_points(pandas.DataFrame(points)).edges() == Game.from_points(points).edges()


def test_the_other_questions_list_the_pairs():
    rides = Game.from_points([[0, 0], [3, 4], [6, 8]]).with_outside_options(4)
    assert rides.nucleolus().allocation == {0: 4, 1: 1, 2: 4}
    assert rides.matching().value == 9
    assert rides.subgame([2, 0]).edges() == [(2, 0, 10)]
    assert Game.from_points([1, 2, 3], metric="dot").solve().pairs == [(1, 2)]
    with pytest.raises(ValueError, match="matching lists none"):
        Game.from_points(numpy.arange(20_000), metric="dot").nucleolus()


def test_games_and_results_come_back_from_pickles(tmp_path):
    nodes = tmp_path / "nodes.tsp"
    nodes.write_text("DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0.1 0\n2 0.6 0\nEOF\n")
    games = [
        Game.read(nodes, costs=True),
        Game.read(PATIENTS, side="treated", within="sex", caliper=20),
        Game.from_points([[0, 0], [1, 1], [5, 5]], unit=0.01),
    ]
    for game in games:
        found = game.matching()
        assert pickle.loads(pickle.dumps(game)).matching().to_json() == found.to_json()
        copy = pickle.loads(pickle.dumps(found))
        assert copy.verify()
        assert copy.to_pandas("players").equals(found.to_pandas("players"))
        assert copy.to_pandas("balance").equals(found.to_pandas("balance"))
    assert [games[0].matching().value, found.value] == [1, Fraction("1.41")]


@pytest.mark.parametrize(
    ("make", "says"),
    [
        (lambda: Game.from_points([[0, 1], [numpy.nan, 2]]), "coordinate 0 of 1 is missing"),
        (lambda: Game.from_points([[0, 1], [2, 1], [3, 1]], metric="mahalanobis"), "same in every row"),
        (lambda: Game.from_points([[0, 1], [1]]), "as many in each row"),
        (lambda: Game.from_points([[0, 1]], [[1, 2, 3]]), "as many coordinates"),
        (lambda: Game.from_points([0, 1, 2], side=[1, 2, 3]), "two values"),
        (lambda: Game.from_points([0, 1], within=["a", None]), "within is missing for 1"),
        (lambda: Game.from_points(PLACES, PLACES.to_numpy(), metric="sphere"), "give two tables"),
        (lambda: Game.from_points(PLACES[["lat"]], PLACES, metric="squared"), "give coordinates"),
        (lambda: Game.from_points(PLACES.set_axis(["x", "y"], axis=1), metric="sphere"), '"y", "x"'),
        (lambda: Game.from_points([0, 1], metric="cosine"), "euclidean"),
        (lambda: Game.from_points(pandas.DataFrame({"lat": [1.5, 2], "lon": [3, 4]})), 'metric="sphere"'),
        (lambda: Game.from_points(pandas.DataFrame({"x": [1, 2]}), within="site"), "no column"),
    ],
)
def test_bad_points_name_the_cause(make, says):
    with pytest.raises(ValueError, match=says):
        make()


def test_a_table_of_attributes_has_points_as_its_cure():
    people = pandas.DataFrame({"age": [30, 31, 50], "income": [1200, 1300, 5000]}, index=list("abc"))
    with pytest.raises(mgame.Refusal, match="from_points"):
        Game.from_market(people)
