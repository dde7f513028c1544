"""Workbooks as another library reads them, and their sheets as DataFrames."""

import json
import pickle
from fractions import Fraction

import numpy
import openpyxl
import pandas
import pytest
from support import EXAMPLES, command

from mgame import Game

pytestmark = pytest.mark.filterwarnings("ignore::mgame.Note")

NAMES = ["=1+1", "007", "1e5", "@SUM(A1)", "TRUE", "3/4", "<&>", "_x0041_", "名前"]


def cells(path):
    return {sheet.title: [list(row) for row in sheet.values] for sheet in openpyxl.load_workbook(path)}


def test_names_stay_text_and_amounts_are_numbers(tmp_path):
    scores = [(name, f"mentee {at}", at + 1) for at, name in enumerate(NAMES)]
    table = pandas.DataFrame(scores, columns=["=Mentor", "Mentee", "Score"])
    Game.from_pandas(table, maximize=True, keep=NAMES).solve().save(tmp_path / "answer.xlsx")
    book = openpyxl.load_workbook(tmp_path / "answer.xlsx")
    assert book.sheetnames == ["Pairs", "Players", "Summary"]
    assert list(book["Pairs"].values) == [("=Mentor", "Mentee", "Score"), *scores]
    assert {tuple(cell.data_type for cell in row) for row in book["Pairs"]} == {
        ("s", "s", "s"),
        ("s", "s", "n"),
    }
    assert list(book["Players"].values)[:2] == [
        ("player", "side", "partner", "Score", "payoff", "least", "greatest"),
        ("=1+1", "=Mentor", "mentee 0", 1, 0.5, 0, 1),
    ]
    assert ("value", 45) in book["Summary"].values
    for sheet in book:
        assert sheet.freeze_panes == "A2"
        assert sheet.column_dimensions["A"].width > max(len(str(cell.value)) for cell in sheet["A"])


def test_what_a_cell_cannot_hold_is_told(tmp_path):
    game = Game.from_edges([("a\x1b", "b\uffff", Fraction(1, 3)), ("c", "d", 10**400)])
    game.matching().save(tmp_path / "answer.xlsx")
    found = cells(tmp_path / "answer.xlsx")
    assert [row[2] for row in found["Pairs"][1:]] == [1 / 3, str(10**400)]
    assert "some amounts are rounded" in found["Summary"][-1][1]
    with pytest.raises(OSError, match="write CSV or JSON"):
        Game.from_edges([("a" * 40_000, "b")]).matching().save(tmp_path / "long.xlsx")
    assert not (tmp_path / "long.xlsx").exists()


@pytest.mark.parametrize(
    ("words", "sheets"),
    [
        ("solve jobs.csv --capacities vacancies.csv", "Pairs Players Summary"),
        ("solve pool.csv --groups countries.csv", "Pairs Players Summary"),
        ("matching choices.csv", "Pairs Players Summary"),
        ("stable houses.csv", "Pairs Players Summary"),
        ("fair-matching pool.csv --groups countries.csv", "Pairs Players Summary"),
        ("blocking-pairs triangle.csv", "Pairs Players Summary"),
        ("check tennis.csv offer.csv", "Pairs Summary"),
        ("core triangle.csv", "Summary Odd cycles"),
        ("ranges houses.csv --vertices", "Players Summary Extreme points"),
        ("export triangle.csv", "Summary Coalitions"),
        ("inspect houses.csv", "Players Summary The first rows"),
        *((f"{it} houses.csv", "Players Summary") for it in ("nucleolus", "subsidy", "shapley", "nucleon")),
    ],
)
def test_every_table_has_a_sheet(words, sheets, tmp_path):
    words = [EXAMPLES / word if word.endswith(".csv") else word for word in words.split()]
    for name in ("one.xlsx", "two.xlsx"):
        command(*words, "--output", tmp_path / name)
    found = cells(tmp_path / "one.xlsx")
    assert " ".join(found) == sheets and all(len(rows) > 1 for rows in found.values())
    assert (tmp_path / "one.xlsx").read_bytes() == (tmp_path / "two.xlsx").read_bytes()
    if sheets.startswith("Pairs Players"):
        pairs = json.loads(command(*words, "--format=json").stdout)["pairs"]
        assert [row[:2] for row in found["Pairs"][1:]] == pairs


def test_several_games_share_a_workbook_that_tells_of_a_bad_one(tmp_path):
    files = ["examples/triangle.csv", "examples/none.csv", "examples/tennis.csv"]
    assert command("matching", *files, "--output", tmp_path / "all.xlsx", check=False).returncode == 2
    found = cells(tmp_path / "all.xlsx")
    assert [row[0] for row in found["Pairs"]] == ["file", files[0], *[files[2]] * 3]
    assert [row[:2] for row in found["Summary"] if row[0] == files[1]] == [[files[1], "error"]]


def test_a_workbook_is_a_split_that_check_takes(tmp_path):
    command("solve", "examples/houses.csv", "--output", tmp_path / "fair.xlsx")
    assert "is stable" in command("check", "examples/houses.csv", tmp_path / "fair.xlsx").stdout


@pytest.mark.parametrize(
    "ask",
    [
        lambda: Game.read(EXAMPLES / "houses.csv").solve(),
        lambda: Game.read(EXAMPLES / "houses.csv").ranges(),
        lambda: Game.read(EXAMPLES / "jobs.csv").solve(capacities={"Mill": 2}),
        lambda: Game.read(EXAMPLES / "choices.csv").solve(),
        lambda: Game.from_pandas(pandas.read_csv(EXAMPLES / "choices.csv")).matching(),
        lambda: Game.read(EXAMPLES / "pool.csv").solve(groups=EXAMPLES / "countries.csv"),
        lambda: Game.from_edges([(1, 2, 7), (2, 3, 5), (1, 3, 4)]).subsidy(),
        lambda: Game.from_edges([(1, 2, 7), (2, 3, 5), (1, 3, 4)]).blocking_pairs(),
        lambda: Game.read(EXAMPLES / "pool.csv").fair_matching(EXAMPLES / "countries.csv"),
    ],
)
def test_a_pickled_result_gives_the_same_sheets(ask, tmp_path):
    found = ask()
    forms = []
    for result in (found, pickle.loads(pickle.dumps(found))):
        result.save(tmp_path / "answer.xlsx")
        sheets = cells(tmp_path / "answer.xlsx")
        told = [row for row in sheets.pop("Summary") if row[0] in ("answer", "note", "value")]
        forms.append(({name: rows[1:] for name, rows in sheets.items()}, sheets.get("Pairs"), told))
        assert "<table>" in result._repr_html_()
    assert forms[0] == forms[1]


def test_pairs_and_players_are_tables_with_the_user_s_labels():
    jobs = pandas.DataFrame({"firm": [10, 20, 10, 20], "worker": [1, 1, 2, 3], "gain": [5, 9, 4, 2]})
    game = Game.from_pandas(jobs)
    found = game.solve()
    assert found.to_pandas("pairs").values.tolist() == [[10, 2, 4], [20, 1, 9]]
    players = found.to_pandas("players", exact=True)
    assert list(players) == ["side", "partner", "weight", "payoff", "least", "greatest"]
    assert players.partner.to_dict() == {10: 2, 2: 10, 20: 1, 1: 20, 3: None}
    assert players.side.to_dict() == {10: "firm", 20: "firm", 1: "worker", 2: "worker", 3: "worker"}
    assert players.payoff.to_dict() == found.allocation
    assert (
        dict(zip(players.index, zip(players.least, players.greatest, strict=True), strict=True))
        == game.ranges().ranges
    )
    several = game.solve(capacities={20: 2}).to_pandas("players")
    assert several.loc[20, ["partner", "weight", "capacity"]].tolist() == [(1, 3), 11, 2]
    with pytest.raises(ValueError, match="no table of pairs"):
        game.nucleolus().to_pandas("pairs")


def test_pairs_come_as_indices():
    costs = numpy.random.default_rng(1).integers(10, 99, (5, 7))
    game = Game.from_market(costs, costs=True)
    found = game.solve()
    assert costs[found.pair_indices(by_side=True)].sum() == found.value
    assert [
        (game.players[u], game.players[v]) for u, v in zip(*found.pair_indices(), strict=True)
    ] == found.pairs
    with pytest.raises(ValueError, match="no market"):
        Game.from_edges([(1, 2), (2, 3)]).matching().pair_indices(by_side=True)


def test_tuples_and_tables_keep_their_sides_and_words(tmp_path):
    edges = [("mill", "ann", 9), ("yard", "ann", 8), ("mill", "bo", 7)]
    for game in (Game.from_edges(edges), Game.from_edges(numpy.array(edges, dtype=object))):
        assert game.matching().pairs == [("mill", "bo"), ("yard", "ann")]
        assert {edge[:2] for edge in game.edges()} == {edge[:2] for edge in edges}
    table = pandas.DataFrame(edges, columns=["employer", "hire", "gain"])
    margins = table.pivot_table(index="employer", columns="hire", values="gain", aggfunc="sum", margins=True)
    game = pickle.loads(pickle.dumps(Game.from_market(margins)))
    assert "employer hire weight" in " ".join(str(game.solve()).split())
    game.report(tmp_path / "page.html", capacities={"mill": 2})
    assert "skipped &#39;All&#39; among the rows" in (tmp_path / "page.html").read_text()


def test_labels_that_both_sides_have_are_as_typed_in_a_sheet_and_players_in_a_table(tmp_path):
    (tmp_path / "game.csv").write_text("student,project,score\n1,1,2\n1,2,9\n")
    found = pickle.loads(pickle.dumps(Game.read(tmp_path / "game.csv", format="market-list"))).solve()
    found.save(tmp_path / "answer.xlsx")
    assert cells(tmp_path / "answer.xlsx")["Pairs"][1] == ["1", "2", 9]
    assert found.to_pandas("pairs").values.tolist() == [["r1", "c2", 9]]
    rooms = pandas.DataFrame({"who": ["rob", "cy"], "whom": ["cy", "rob"], "score": [3, 4]})
    assert "('who', 'rob')" in str(Game.from_pandas(rooms, market=True).matching())
