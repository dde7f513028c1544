"""Races the Python package against networkx, rustworkx and the command line, conversion included.

Its arguments are the path of the `mgame` program, and words that select the races whose names contain them.
It fails if any two answers differ. A missed target is reported, and is no failure.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import networkx
import numpy
import pandas
import rustworkx
from numpy.typing import NDArray

import mgame

SECONDS_EACH = 2


class Runner(NamedTuple):
    name: str
    run: Callable[[], Any]
    most: float
    """The target for our time over this one's."""


class Race(NamedTuple):
    ours: Callable[[], Any]
    peers: list[Runner]
    score: Callable[[Any], Any]
    """What all answers must agree on, as far as the peers round."""


def matching(is_geometric: bool) -> Race:
    random, nodes = numpy.random.default_rng(1), 5000
    if is_geometric:
        graph = networkx.random_geometric_graph(nodes, math.sqrt(10 / math.pi / nodes), seed=1)
    else:
        graph = networkx.gnm_random_graph(nodes, 5 * nodes, seed=1)
    for *_, attributes in graph.edges(data=True):
        attributes["weight"] = int(random.integers(1, 10**6))
    # rustworkx gets its own graph in advance, so only our conversion is timed.
    theirs: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    theirs.extend_from_weighted_edge_list(list(graph.edges(data="weight")))
    peers = [Runner("rustworkx", lambda: rustworkx.max_weight_matching(theirs, weight_fn=int), 1 / 30)]
    # networkx takes minutes, so one graph has to do.
    if not is_geometric:
        peers.append(Runner("networkx", lambda: networkx.max_weight_matching(graph), 1 / 100))
    return Race(
        lambda: mgame.max_weight_matching(graph),
        peers,
        lambda pairs: sum(graph.edges[pair]["weight"] for pair in pairs),
    )


def nucleolus(program: str, folder: Path, family: str, are_floats: bool) -> Race:
    file, output = folder / "game.csv", folder / "fair.json"
    subprocess.run(
        [program, "generate", family, "-n", "100000", "--max-weight", "1000000", "-o", file], check=True
    )
    table = pandas.read_csv(file, dtype={"weight": float}).dropna()
    if are_floats:
        table["weight"] /= 1234.5
    table.to_csv(file, index=False)
    table = pandas.read_csv(file)

    def command() -> Path:
        flags = ["--quiet", "--threads", "1", "--decimals", "12", "--output", str(output)]
        subprocess.run([program, "nucleolus", file, *flags], check=True)
        return output

    def score(answer: Path | NDArray[Any]) -> Any:
        payoffs = (
            json.loads(answer.read_text())["allocation"].values() if isinstance(answer, Path) else answer
        )
        return numpy.sort(list(payoffs))

    return Race(
        lambda: mgame.Game.from_pandas(table).nucleolus().to_numpy(),
        [Runner("the command", command, 1.3)],
        score,
    )


def races(program: str, folder: Path) -> Iterator[tuple[str, Callable[[], Race]]]:
    yield "matching/random", partial(matching, False)
    yield "matching/geometric", partial(matching, True)
    for family in ("market", "geometric"):
        for weights in ("whole", "floats"):
            yield (
                f"nucleolus/{family}/{weights}",
                partial(nucleolus, program, folder, family, weights == "floats"),
            )


def measure(run: Callable[[], Any]) -> tuple[float, Any]:
    """The least time of as many runs as fit, and of three unless it is very slow."""
    times: list[float] = []
    while sum(times) < SECONDS_EACH or (len(times) < 3 and sum(times) < 5 * SECONDS_EACH):
        start = time.perf_counter()
        answer = run()
        times.append(time.perf_counter() - start)
    return min(times), answer


def main() -> None:
    program, *filters = sys.argv[1:]
    mgame.configure(threads=1)
    with tempfile.TemporaryDirectory() as folder:
        for name, make in races(os.path.abspath(program), Path(folder)):
            if filters and not any(word in name for word in filters):
                continue
            race = make()
            seconds, answer = measure(race.ours)
            for peer in race.peers:
                their_seconds, theirs = measure(peer.run)
                if not numpy.allclose(race.score(answer), race.score(theirs), rtol=1e-14, atol=1e-11):
                    sys.exit(f"{name}: our answer differs from that of {peer.name}")
                ratio = seconds / their_seconds
                print(
                    f"{name:28} {seconds:9.3g} s  {peer.name:12} {their_seconds:9.3g} s  ratio {ratio:<8.2g}"
                    f" target {peer.most:<6.2g} {'met' if ratio <= peer.most else 'MISSED'}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
