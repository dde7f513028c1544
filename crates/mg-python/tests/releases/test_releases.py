"""Programs and pickles of every release keep working."""

import doctest
import inspect
import pickle

import pytest
from record import RELEASES, entries, facts, listed
from support import ROOT


def parameters(arguments):
    return list(inspect.signature(eval(f"lambda {arguments[:-1]}: None")).parameters.values())


def accepts_as_before(now, then):
    """Only optional arguments may be added, and none in front of a positional one."""
    positional = [it for it in then if it.kind is it.POSITIONAL_OR_KEYWORD]
    are_added_optional = all(it.default is not it.empty for it in now if it not in then)
    return now[: len(positional)] == positional and all(it in now for it in then) and are_added_optional


@pytest.mark.filterwarnings("ignore::mgame.Note")
def test_the_documented_examples_of_the_last_release_hold(monkeypatch):
    monkeypatch.chdir(ROOT)
    flags = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
    run = doctest.testfile(str(RELEASES[-1] / "examples.txt"), module_relative=False, optionflags=flags)
    assert (run.failed, run.attempted > 50) == (0, True)


def test_every_listed_name_is_used_as_before():
    today = dict(line.partition("(")[::2] for line in entries())
    for line in listed():
        name, _, arguments = line.partition("(")
        assert name in today and bool(arguments) == bool(today[name]), line
        assert accepts_as_before(parameters(today[name]), parameters(arguments)), line


def unordered(edges):
    """Which player of a market's pair stands first is no part of the game."""
    return [({u, v}, weight) for u, v, weight in edges]


@pytest.mark.parametrize("folder", RELEASES, ids=lambda it: it.name)
def test_stored_pickles_open_whole(folder):
    stored = pickle.loads((folder / "samples.pickle").read_bytes())
    assert stored
    for sample, then in stored:
        now = facts(sample)
        for held in (now, then):
            held["edges"] = unordered(held.get("edges", ()))
        assert {name: now[name] for name in then} == then


def test_results_of_an_earlier_release_give_workbooks_and_tables(tmp_path):
    samples = pickle.loads((RELEASES[0] / "samples.pickle").read_bytes())
    results = [(it, then) for it, then in samples if "table" in then and "values" not in then]
    assert len(results) > 10
    for result, then in results:
        result.save(tmp_path / "answer.xlsx")
        assert "<table>" in result._repr_html_() or not any(then["table"].values())
        if then.get("pairs"):
            pairs = result.to_pandas("pairs")
            assert set(map(frozenset, zip(pairs.u, pairs.v, strict=True))) == set(
                map(frozenset, then["pairs"])
            )


def test_a_pickled_file_opens_as_the_game_that_it_was():
    """Most of these files are refused today, or read otherwise."""
    stored = pickle.loads(RELEASES[0].joinpath("files.pickle").read_bytes())
    assert len(stored) > 100
    for name, (pickled, players, edges) in stored.items():
        for game in (pickle.loads(pickled), pickle.loads(pickle.dumps(pickle.loads(pickled)))):
            assert (game.players, unordered(game.edges())) == (players, unordered(edges)), name
