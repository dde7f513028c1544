"""The examples in the docstrings, the README and the docs show what really happens."""

import doctest
import importlib
import pkgutil
import re
import shutil

import pytest
from support import ROOT

import mgame

FLAGS = doctest.NORMALIZE_WHITESPACE


def test_the_docstrings_hold():
    modules = [mgame] + [
        importlib.import_module(f"mgame.{it.name}") for it in pkgutil.iter_modules(mgame.__path__)
    ]
    runs = [doctest.testmod(module, extraglobs={"mgame": mgame}, optionflags=FLAGS) for module in modules]
    assert sum(run.failed for run in runs) == 0
    assert sum(run.attempted for run in runs) > 50


def test_everything_public_has_a_docstring():
    for name in mgame.__all__:
        item = getattr(mgame, name)
        members = [getattr(item, it) for it in vars(item) if it[0] != "_"] if isinstance(item, type) else []
        assert [it for it in [item, *members] if it is not None and not it.__doc__] == []


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_pages_hold(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL))
    run = doctest.DocTestRunner(optionflags=FLAGS).run(
        doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    )
    assert (run.failed, run.attempted > 2) == (0, True)
