"""The page's sorting and searching, in Chromium."""

import html
import json
import os
import shutil
import subprocess

import pytest

from mgame import Game

BROWSER = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(
    not BROWSER and not os.environ.get("MGAME_NEEDS_BROWSER"),
    reason="there is no Chromium; put chromium on the PATH, or name it in CHROMIUM",
)

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1200,800 --dump-dom"
)

# What a reader of the page does and sees. The page's policy lets only a script within it run.
VISITOR = """<script>
const pairs = document.querySelector("section");
const seen = (section = pairs) =>
  [...section.querySelectorAll("tbody tr")]
    .filter((row) => row.offsetHeight)
    .map((row) => row.cells[0].textContent);
const click = (column) => pairs.querySelectorAll("th button")[column].click();
function type(text) {
  const box = document.querySelector("input");
  box.value = text;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}
document.body.textContent = JSON.stringify((() => { %s })());
</script></body>"""


@pytest.fixture
def visit(tmp_path):
    def visit(game, steps):
        page = tmp_path / "page.html"
        game.report(page)
        page.write_text(page.read_text("utf-8").replace("</body>", VISITOR % steps), "utf-8")
        flags = [*FLAGS.split(), f"--user-data-dir={tmp_path / 'profile'}"]
        # Chromium does not start as root with its sandbox.
        flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        run = subprocess.run(
            [BROWSER, *flags, page.as_uri()], capture_output=True, encoding="utf-8", timeout=120, check=True
        )
        return json.loads(html.unescape(run.stdout.split("<body>")[1].split("</body>")[0]))

    return visit


# As floats the last two weights are equal, and as texts all are in another order.
MENTORS = Game.from_edges(
    [
        ("Room 10", "Zoë", "19/2"),
        ("Room 9", "Abe", 100),
        ("Émile", "Kit", 10**20 + 1),
        ("Ann", "Zoe Lee", 10**20),
    ],
    players=["Lone"],
)


def test_a_heading_sorts_its_column_exactly_and_both_ways(visit):
    steps = "return [2, 2, 0].map((column) => (click(column), seen()));"
    by_weight = ["Room 10", "Room 9", "Ann", "Émile"]
    assert visit(MENTORS, steps) == [by_weight, by_weight[::-1], ["Ann", "Émile", "Room 9", "Room 10"]]


def test_a_search_filters_every_table_by_either_name(visit):
    steps = """return ["ZOE", "room abe", "lone", ""].map((text) => (
        type(text), [seen(), seen(pairs.nextElementSibling), pairs.querySelector("small").textContent]));"""
    assert visit(MENTORS, steps) == [
        [["Room 10", "Ann"], [], "2 found in 4"],
        [["Room 9"], [], "1 found in 4"],
        [[], ["Lone"], "0 found in 4"],
        [["Room 10", "Room 9", "Émile", "Ann"], ["Lone"], "4 rows"],
    ]


def test_thousands_of_pairs_can_be_searched(visit):
    game = Game.from_edges((f"mentor {at}.", f"mentee {at}.", at + 1) for at in range(3000))
    steps = 'const all = seen().length; click(2); click(2); type("299"); return [all, seen().slice(0, 2)];'
    assert visit(game, steps) == [3000, ["mentor 2999.", "mentor 2998."]]
