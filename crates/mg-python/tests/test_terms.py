"""Shared costs, a number of pairs, minimums and quantities."""

import io
import pickle
from fractions import Fraction

import numpy
import pandas
import pytest

import mgame

TAXI = [("Ann", "Bo", 11), ("Bo", "Cy", 9), ("Ann", "Cy", 12)]
STUDY = pandas.DataFrame(
    [("T1", "C1", 1), ("T1", "C2", 2), ("T1", "C3", 2), ("T2", "C3", 6), ("T2", "C2", 9)],
    columns=["treated", "control", "distance"],
)
GRAIN = "Gain,Bakery,Brewery,supply\nHill,9,6,4.5\nVale,7,5,6\ndemand,5,3,\n"


def proven(game, result, **terms):
    """The result, which must verify and show the same after a pickle."""
    again = pickle.loads(pickle.dumps(result))
    assert result.verify() and again.verify() and game.verify(result, **terms)
    for table in ("pairs", "players") if hasattr(result, "pairs") else ("players",):
        pandas.testing.assert_frame_equal(result.to_pandas(table), again.to_pandas(table))
    assert "<svg" in again._repr_html_()
    return result


def test_riders_share_their_costs():
    rides = mgame.Game.from_edges(TAXI, costs=True).with_outside_options({"Ann": 10, "Bo": 8, "Cy": 6})
    fair = proven(rides, rides.solve())
    assert fair.allocation == {"Ann": Fraction(22, 3), "Bo": Fraction(13, 3), "Cy": Fraction(16, 3)}
    assert fair.value == rides.shapley().to_numpy(exact=True).sum() == 17
    assert rides.check(fair).imputation
    assert rides.edges()[0] == ("Ann", "Bo", 11)
    assert pickle.loads(pickle.dumps(rides)).subgame(["Bo", "Cy"]).core().value == 9


def test_a_price_for_staying_single_is_paid_unless_the_most_pairs_are_wanted():
    far = mgame.Game.from_edges([(1, 2, 1), (3, 4, 100)], costs=True)
    assert [far.with_outside_options(alone).matching().value for alone in (2, 0)] == [5, 0]
    assert far.with_outside_options(2).matching(most_pairs=True).value == far.matching().value == 101
    with pytest.raises(ValueError, match="outside options"):
        far.nucleolus()


@pytest.mark.filterwarnings("ignore:dropped 1 negative")
def test_options_make_pairs_of_weights_that_earn_nothing():
    game = mgame.Game.from_edges([(1, 2, -1), (3, 4, 4)]).with_outside_options(-1)
    assert proven(game, game.solve()).value == 3
    scores = mgame.Game.from_market([[0, numpy.nan], [numpy.nan, 3]])
    assert len(scores.with_outside_options("rows=-2").matching().pairs) == 2
    assert len(scores.matching(capacities={"rows": (1, 1)}).pairs) == 2


def test_a_number_of_pairs_is_exact_or_refused():
    game = mgame.Game.from_edges([(1, 2, 5), (2, 3, 11), (3, 4, 5)])
    assert [proven(game, game.matching(pairs=count), pairs=count).value for count in range(3)] == [0, 11, 10]
    assert not game.verify(game.matching(pairs=1), pairs=2)
    assert game.verify(game.matching(pairs=1, minimize=True)).command == "minimize-pairs"
    with pytest.raises(ValueError, match="at most 2 "):
        game.matching(pairs=3)
    with pytest.raises(TypeError, match="cannot walk away"):
        game.core(pairs=1)


@pytest.mark.parametrize(
    "capacities",
    [
        "treated=1..3",
        {"rows": (1, 3)},
        {"first": "1..3", "T1": range(4)},
        pandas.DataFrame({"player": ["T1", "T2"], "minimum": [None, 1], "capacity": [3, 3]}),
        pandas.DataFrame({"capacity": [3, 3], "minimum": [1, 1]}, index=["T1", "T2"]),
    ],
)
def test_minimums_are_taken_as_people_say_them(capacities):
    study = mgame.Game.from_pandas(STUDY, costs=True)
    assert proven(study, study.solve(capacities=capacities), capacities=capacities).value == 9


def test_capacities_are_one_number_or_a_file():
    study = mgame.Game.from_pandas(STUDY, costs=True)
    table = io.StringIO("player,minimum,capacity\nT1,1,3\nT2,1,3\n")
    assert [study.matching(capacities=it).value for it in (2, "rows=3", table)] == [18, 5, 9]
    for capacities, cause in [("rows=2..3", '"T1"'), ({"T9": 2}, "no player"), ({"T1": (3, 1)}, "at most 1")]:
        with pytest.raises(ValueError, match=cause):
            study.matching(capacities=capacities)


def test_quantities_trade_many_units():
    costs = mgame.Game.from_market([[1, 5], [5, 1]], costs=True)
    moved = proven(costs, costs.matching(quantities=[3, 3, 3, 3]), quantities=3)
    assert (moved.value, moved.units) == (6, [3, 3])
    assert costs.matching(quantities=numpy.array([0.1, 0.2, 0.2, 0.1])).value == Fraction(7, 10)
    with pytest.raises(ValueError, match="negative"):
        costs.matching(quantities=-1)

    grain = mgame.Game.read(io.StringIO(GRAIN), quantities=["supply", "demand"])
    for game in (grain, pickle.loads(pickle.dumps(grain))):
        stable = proven(game, game.stable())
        assert (stable.value, stable.per_unit["Hill"], sum(stable.units)) == (59, 2, 8)
    assert grain.ranges().verify() and grain.ranges().ranges["Bakery"] == (7, 7)
    assert grain.subgame(["Vale", "Bakery"]).matching().units == [5]
    with pytest.warns(mgame.Note, match="quantity 1 to 2 players"):
        assert grain.ranges(quantities={"Hill": 0, "Vale": 6}).ranges["Hill"][1] is None
    for gaps in ({"Hill": 2}, {"Hill": 0.5, "Vale": 0.5}):
        with pytest.raises(ValueError, match="has no quantity"):
            grain.matching(quantities=gaps)
    assert grain.matching(quantities={"Hill": 2, "all": 1}).value == 15
    with pytest.raises(ValueError, match="NP-hard"):
        grain.nucleolus()


def test_a_fair_matching_is_the_heaviest_of_its_ties():
    pool = mgame.Game.from_edges([("hub", "x", 1), ("hub", "y", 5), ("hub", "z", 3)])
    found = pool.fair_matching({"hub": "A", "x": "B", "y": "C", "z": "B"}, targets={"A": 1, "B": 1, "C": 0})
    assert (found.pairs, found.weight, found.verify().valid) == ([("hub", "z")], 3, True)
