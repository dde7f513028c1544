"""Every question gives what the command line gives, in every form and after a pickle."""

import gzip
import io
import json
import pickle
import re
from fractions import Fraction
from pathlib import Path

import pandas
import pytest
from support import EXAMPLES, command

import mgame

pytestmark = pytest.mark.filterwarnings("ignore::mgame.Note")

GROUPS, ROOM, ALONE = (EXAMPLES / f"{name}.csv" for name in ("countries", "vacancies", "alone"))
PROVEN = ["solve", "matching", "core", "stable", "nucleolus", "least_core", "subsidy", "blocking_value"]
UNPROVEN = ["blocking_pairs", "ranges", "shapley", "banzhaf"]

# The file, the question, its keywords, and whether it has a certificate.
CASES = [
    *(
        (file, question, {}, question in PROVEN)
        for file in ("triangle", "houses")
        for question in [*PROVEN, *UNPROVEN, "nucleon"]
    ),
    *(
        ("triangle", question, {"outside_options": ALONE}, question in PROVEN)
        for question in PROVEN + UNPROVEN
    ),
    *(
        ("pool", question, {"groups": GROUPS}, False)
        for question in ("core", "least_core", "nucleolus", "shapley", "banzhaf")
    ),
    *(
        ("pool", "fair_matching", {"groups": GROUPS, "rule": rule}, True)
        for rule in ("shapley", "nucleolus", "contribution")
    ),
    ("pool", "fair_matching", {"groups": GROUPS, "estimate": True, "samples": 30, "seed": 4}, True),
    ("tennis", "solve", {"groups": Path(__file__).with_name("clubs.csv")}, False),
    ("shifts", "matching", {"minimize": True}, True),
    ("shifts", "matching", {"most_pairs": True, "minimize": False}, True),
    ("jobs", "matching", {"capacities": ROOM}, True),
    ("jobs", "matching", {"capacities": ROOM, "minimize": True}, True),
    ("jobs", "stable", {"capacities": ROOM}, True),
    ("tennis", "banzhaf", {"estimate": True, "samples": 50, "seed": 3}, False),
    ("triangle", "blocking_pairs", {"at_most": 0}, False),
    ("houses", "ranges", {"sellers": "first"}, False),
]


def flags_of(keywords):
    given = {key.replace("_", "-"): value for key, value in keywords.items() if value is not False}
    return [f"--{flag}" if value is True else f"--{flag}={value}" for flag, value in given.items()]


def as_json(value):
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    return str(value) if isinstance(value, Fraction) else value


@pytest.mark.parametrize(("name", "question", "keywords", "is_proven"), CASES)
def test_a_result_is_that_of_the_command(name, question, keywords, is_proven, tmp_path):
    file, own = EXAMPLES / f"{name}.csv", dict(keywords)
    game = mgame.Game.read(file, costs=name == "shifts")
    game = game.with_outside_options(own.pop("outside_options")) if "outside_options" in own else game
    words = [question.replace("_", "-"), file, *flags_of(keywords)]
    words += ["--maximize"] if keywords.get("minimize") is False else []
    stored = command(*words, "--certificate" if is_proven else "--format=json").stdout
    text = command(*words).stdout
    table = pandas.read_csv(io.StringIO(command(*words, "--format=csv", "--decimals=9").stdout))
    keys = {
        key: value
        for key, value in json.loads(stored).items()
        if key not in ("players", "edges", "certificate", "format_version")
    }
    if "received" in keys:
        keys["received"] = {group: int(count) for group, count in keys["received"].items()}

    found = getattr(game, question)(**own)
    for result in (found, pickle.loads(pickle.dumps(found))):
        assert result.to_json() == stored
        assert {key: as_json(getattr(result, key)) for key in keys} == keys
        assert [
            ours
            for ours, theirs in zip(str(result).splitlines(), text.splitlines(), strict=True)
            if ours != theirs and not re.search("--|`", theirs)
        ] == []
        assert "--" not in str(result)
        frame = result.to_pandas()
        table = table.rename(columns={"estimate": "payoff", "estimated_share": "share"})
        pandas.testing.assert_frame_equal(
            frame.reset_index(drop=frame.index.name is None), table, check_dtype=False, atol=1e-8
        )
        if is_proven:
            assert result.verify().valid
        else:
            with pytest.raises(ValueError, match="no certificate"):
                result.verify()
    if is_proven:
        found.save(tmp_path / "result.json")
        terms = {key: keywords[key] for key in ("capacities", "groups") if key in keywords}
        assert (
            game.verify(tmp_path / "result.json", **terms).command
            == json.loads(stored)["certificate"]["command"]
        )


@pytest.mark.parametrize("order", ["binary", "size"])
@pytest.mark.parametrize(("name", "keywords"), [("tennis", {}), ("pool", {"groups": GROUPS})])
def test_coalition_values_are_those_of_export(order, name, keywords):
    file = EXAMPLES / f"{name}.csv"
    found = mgame.Game.read(file).coalition_values(order=order, **keywords)
    rows = command(
        "export", file, f"--order={order}", "--format=csv", *flags_of(keywords)
    ).stdout.splitlines()[1:]
    assert [
        f"{' + '.join(members)},{value}" for members, value in found.to_pandas(exact=True).value.items()
    ] == rows


def test_a_split_may_be_given_in_any_form():
    game, offer = mgame.Game.read(EXAMPLES / "tennis.csv"), pandas.read_csv(EXAMPLES / "offer.csv")
    series = offer.set_index("player").payoff
    stored = command("check", EXAMPLES / "tennis.csv", EXAMPLES / "offer.csv", "--format=json").stdout
    for split in (
        EXAMPLES / "offer.csv",
        offer,
        series[::-1],
        series.to_dict(),
        series[list(game.players)].to_numpy(),
    ):
        assert game.check(split).to_json() == stored
    assert game.check(game.nucleolus()).in_core


def test_a_changed_result_is_not_valid():
    game = mgame.Game.from_edges([(1, 2, 7), (2, 3, 5), (1, 3, 4)])
    stored = json.loads(game.nucleolus().to_json())
    assert game.verify(io.StringIO(json.dumps(stored)), expect="nucleolus")
    assert not game.verify(io.StringIO(json.dumps(stored)), expect="least_core")
    stored["allocation"] = {"1": "3", "2": "10/3", "3": "2/3"}
    assert not game.verify(io.StringIO(json.dumps(stored)))


@pytest.mark.parametrize("name", ["game.csv", "game.graphml", "game.json.gz"])
def test_the_command_verifies_what_python_saves(name, tmp_path):
    game = mgame.Game.from_edges([((0, 1), 2, 0.1), (2, "2", Fraction(1, 4)), ("2", (0, 1), 0.3)])
    game.write(tmp_path / name)
    game.solve().save(tmp_path / "fair.json.gz")
    assert "allocation" in json.loads(gzip.decompress((tmp_path / "fair.json.gz").read_bytes()))
    assert command("verify", tmp_path / name, tmp_path / "fair.json.gz").stdout.startswith("Valid")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["fair.json.gz", name]


def test_rounds_carry_credits_in_any_form(tmp_path):
    register = EXAMPLES / "register.csv"
    owners = pandas.read_csv(register)
    last, flags = None, []
    for number in (1, 2, 3):
        file, stored = EXAMPLES / f"round-{number}.csv", tmp_path / f"{number}.json"
        command(
            "fair-matching",
            file,
            "--groups",
            register,
            "--skip-absent",
            "--certificate",
            "-o",
            stored,
            *flags,
        )
        forms = [None] if last is None else [last, last.credits, pandas.Series(last.credits), flags[1]]
        for credits in forms:
            last = mgame.Game.read(file).fair_matching(owners, credits=credits, skip_absent=True)
            assert (last.to_json(), last.verify().valid) == (stored.read_text(), True)
        flags = ["--credits", stored]


def test_targets_and_groups_keep_their_labels():
    star, groups = mgame.Game.from_edges([(0, 1), (0, 2)]), [("hub", 0), 1, 2.5]
    found = star.fair_matching(groups, targets={2.5: "3/4", 1: 0.25, ("hub", 0): 1}, credits={"away": 1})
    assert (found.pairs, found.rule) == ([(0, 2)], None)
    assert found.credits == {("hub", 0): 0, 1: Fraction(1, 4), 2.5: Fraction(-1, 4), "away": 1}
    assert list(found.to_pandas().index) == [*groups, "away"]
    from_file = star.fair_matching(list("abc"), targets=io.StringIO("group,amount\nb,1\na,1\nc,0\n"))
    assert from_file.pairs == [(0, 1)]


def test_the_vertices_of_a_market_are_its_two_optima():
    found = mgame.Game.from_edges([(1, "house", 9), (2, "house", 7)]).ranges(vertices=True)
    assert sorted(found.vertices, key=lambda it: it["house"]) == [found.buyer_optimal, found.seller_optimal]
    assert (
        found.to_numpy().tolist()
        == found.to_pandas()[["least", "greatest"]].to_numpy().tolist()
        == [[0, 2], [7, 9], [0, 0]]
    )


def test_long_fractions_arrive_whole():
    weight = Fraction(10**5000 + 1, 3**40)
    found = mgame.Game.from_edges([(1, 2, weight)]).with_outside_options({1: -weight}).nucleolus()
    for result in (found, pickle.loads(pickle.dumps(found))):
        assert result.allocation == {1: 0, 2: weight}
        assert result.to_numpy(exact=True).tolist() == [0, weight]


def test_the_picture_is_the_report_s_and_names_stay_text(tmp_path):
    game = mgame.Game.read(EXAMPLES / "triangle.csv")
    game.report(tmp_path / "game.svg")
    svg = command("report", EXAMPLES / "triangle.csv", "--format=svg").stdout
    assert (tmp_path / "game.svg").read_text() == svg
    shapes = re.compile("<circle.*")
    assert shapes.findall(game.nucleolus()._repr_html_()) == shapes.findall(svg)
    assert (
        "Bo gets 7/2 (3.5)<" in game.subsidy()._repr_html_() and " gets " not in game.matching()._repr_html_()
    )
    hostile = mgame.Game.from_edges([("<script>x</script>", "\x1b[31m&", 1)])
    for result in (hostile.solve(), hostile.matching(minimize=True)):
        assert "<script" not in result._repr_html_() and "\x1b" not in result._repr_html_() + repr(result)


def test_a_verdict_on_stability_is_true_or_false():
    for edges, is_stable in (([(1, 2), (2, 3)], True), ([(1, 2), (2, 3), (1, 3)], False)):
        game = mgame.Game.from_edges(edges)
        assert [bool(it) for it in (game.core(), game.stable(), game.check(game.nucleolus()))] == [
            is_stable
        ] * 3
