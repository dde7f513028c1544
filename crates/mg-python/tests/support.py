"""What several tests share."""

import itertools
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).parents[3]
EXAMPLES = ROOT / "examples"
PROGRAM = Path(sysconfig.get_path("scripts")) / "mgame"


def command(*arguments, check=True):
    """Runs the `mgame` that came with the package."""
    run = subprocess.run(
        [PROGRAM, *map(str, arguments)], capture_output=True, encoding="utf-8", cwd=ROOT, check=False
    )
    assert run.returncode == 0 or not check, run.stderr
    return run


def python(code):
    """Runs a program in an interpreter of its own, and gives what it prints."""
    run = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, timeout=300, check=False
    )
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout.strip()


def matchings(edges):
    """Every set of these edges in which no player stands twice."""
    for size in range(len(edges) + 1):
        chosen = [
            it
            for it in itertools.combinations(edges, size)
            if len({end for edge in it for end in edge[:2]}) == 2 * size
        ]
        if not chosen:
            return
        yield from chosen
