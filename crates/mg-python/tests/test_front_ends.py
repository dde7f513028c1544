"""The command and Python answer the same questions under the same terms, in the same bytes."""

import itertools
import re

import pytest
from support import command

import mgame

pytestmark = pytest.mark.filterwarnings("ignore::mgame.Note")

TOOLS = {"inspect", "verify", "report", "generate", "convert", "completions", "help"}
LISTED = re.findall(r"^  ([a-z-]+)  ", command("--help").stdout.partition("Options:")[0], re.MULTILINE)
QUESTIONS = [name for name in LISTED if name not in TOOLS]

# Many matchings are as good, so the two must also break ties alike.
PAIRS = ["ab", "bc", "ac", "cd", "de", "ef", "df", "fg", "gh", "hi", "bi"]
FILES = {
    "game": "u,v,weight\n" + "".join(f"{u},{v},1\n" for u, v in PAIRS),
    "outside_options": "player,amount\nc,0.25\n",
    "capacities": "player,capacity\nc,2\nf,2\n",
    "groups": "player,group\n" + "".join(f"{it},g{at % 3}\n" for at, it in enumerate("abcdefghi")),
    "split": "player,payoff\n" + "".join(f"{it},0.4\n" for it in "abcdefghi"),
}


def test_every_question_is_found():
    assert len(QUESTIONS) >= 16


@pytest.mark.parametrize("question", QUESTIONS)
def test_both_give_the_same_bytes_or_both_refuse(question, tmp_path):
    paths = {name: tmp_path / f"{name}.csv" for name in FILES}
    for name, text in FILES.items():
        paths[name].write_text(text)
    method = {"export": "coalition_values"}.get(question, question.replace("-", "_"))
    split, answered = [paths["split"]] * (question == "check"), 0
    choices = [
        ("minimize", "most_pairs", None),
        *((it, None) for it in ("outside_options", "capacities", "groups")),
    ]
    for chosen in itertools.product(*choices):
        terms = {term: paths.get(term, True) for term in chosen if term}
        flags = [
            f"--{term.replace('_', '-')}" + ("" if it is True else f"={it}") for term, it in terms.items()
        ]
        words = [question, paths["game"], *split, *flags]
        game = mgame.Game.read(paths["game"])
        if "outside_options" in terms:
            game = game.with_outside_options(terms.pop("outside_options"))
        try:
            found = getattr(game, method)(*split, **terms)
        except (TypeError, ValueError) as refusal:
            run = command(*words, check=False)
            assert run.returncode == 2 and re.search(" takes no |groups|need a market", str(refusal)), words
            assert len(flags) != 1 or question == "fair-matching" or str(refusal) in run.stderr, words
            continue
        is_proven = '"certificate"' in found.to_json()
        assert found.to_json() == command(*words, "--certificate" if is_proven else "--format=json").stdout, (
            words
        )
        assert not is_proven or found.verify().valid
        if question != "export":
            # Each front end words its own advice, after a semicolon.
            texts = [
                re.sub(r"; [^;]*(--|=).*", "", it).strip() for it in (str(found), command(*words).stdout)
            ]
            assert texts[0] == texts[1], words
        answered += 1
    assert answered


@pytest.mark.parametrize(
    "name", ["g.csv", "g.gml.gz", "g.dat", "g.csv.xz", "g.zip", "g.tsv", "g.edgelist", "g.gexf"]
)
def test_a_game_is_written_as_the_command_writes_it(name, tmp_path):
    source, ours, theirs = tmp_path / "game.csv", tmp_path / name, tmp_path / f"their-{name}"
    source.write_text(FILES["game"])
    run = command("convert", source, "-q", "--output", theirs, check=False)
    if run.returncode:
        with pytest.raises(ValueError) as refusal:
            mgame.Game.read(source).write(ours)
        assert run.stderr == f"error: {refusal.value}\n" and not ours.exists()
    else:
        mgame.Game.read(source).write(ours)
        assert ours.read_bytes() == theirs.read_bytes()


def test_a_result_is_saved_as_the_command_saves_it(tmp_path):
    (source := tmp_path / "game.csv").write_text(FILES["game"])
    found = mgame.Game.read(source).nucleolus()
    for name in ("r.json", "r.json.gz", "r.jsonl"):
        found.save(tmp_path / name)
        command("nucleolus", source, "--certificate", "--output", tmp_path / f"their-{name}")
        assert (tmp_path / name).read_bytes() == (tmp_path / f"their-{name}").read_bytes()
    for name in ("r.json.xz", "r.zip", "r.csv"):
        with pytest.raises(ValueError, match="writes JSON"):
            found.save(tmp_path / name)
    with pytest.raises(FileNotFoundError):
        found.save(tmp_path / "nowhere" / "r.json")
