"""Races assignments from arrays against SciPy, lapcpp, lapjv, lap, POT and OR-Tools, conversion included.

Its arguments are words that select the races whose names contain them. Each run has a process of its own,
since some peers never end. It fails if a peer finds a better answer; one that finds a worse is left out.
It needs Linux, for the memory.
"""

import ctypes
import math
import multiprocessing
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import lap
import lapcpp
import lapjv
import matrices
import numpy
import ot
import scipy.optimize
import scipy.sparse.csgraph
from ortools.graph.python import linear_sum_assignment as or_tools

import mgame

# Runners take turns, so that a busy moment of the machine does not fall on one.
TURNS, SECONDS_A_TURN = 3, 0.3
# A peer is stopped after so many times our own time, or so many seconds if that is more.
PATIENCE, LEAST_PATIENCE = 2, 2.0

MOST_TO_FASTEST, MEAN_TO_FASTEST = 2, 0.7
DENSE_PEERS = ("lapcpp", "lapjv", "lap", "POT")


class Runner(NamedTuple):
    solve: Callable[[Any], Any]
    pairs: Callable[[Any], Any] = lambda answer: answer
    """The rows and their columns, which is not timed."""


class Race(NamedTuple):
    inputs: list[Any]
    runners: dict[str, Runner]
    """Ours is first."""
    total: Callable[[Any, Any, Any], float]
    """What a matrix, rows and columns come to. Less is better."""


class Measure(NamedTuple):
    seconds: float
    totals: list[float]
    megabytes: float


def of_columns(columns: Any) -> tuple[Any, Any]:
    rows = numpy.flatnonzero(columns >= 0)
    return rows, columns[rows]


def cost(matrix: Any, rows: Any, columns: Any) -> float:
    return math.fsum(matrix[rows, columns])


def dense(inputs: list[Any]) -> Race:
    is_wide = inputs[0].shape[0] != inputs[0].shape[1]
    masses = numpy.ones(len(inputs[0]))
    runners = {
        "ours": Runner(mgame.linear_sum_assignment),
        "SciPy": Runner(scipy.optimize.linear_sum_assignment),
        "lapcpp": Runner(lambda it: lapcpp.lapjv(it, is_wide, math.inf, False)),
    }
    # The others pad to a square.
    if max(inputs[0].shape) <= 2_000:
        runners["lap"] = Runner(lambda it: lap.lapjv(it, is_wide, math.inf, False), first_columns)
    if not is_wide:
        is_long = inputs[0].dtype != numpy.float32
        runners["lapjv"] = Runner(lambda it: lapjv.lapjv(it, force_doubles=is_long), first_columns)
        runners["POT"] = Runner(lambda it: ot.emd(masses, masses, it, numItermax=10**9), numpy.nonzero)
    return Race(inputs, runners, cost)


def first_columns(answer: Any) -> tuple[Any, Any]:
    return of_columns(answer[0])


def tracked(inputs: list[Any], limit: float = 0.8) -> Race:
    """SciPy has no limit, and gets the costs cut off there in advance."""
    inputs = [numpy.minimum(it, limit) for it in inputs]
    runners = {
        "ours": Runner(lambda it: mgame.assign(it, limit), lambda found: (found.rows, found.columns)),
        "SciPy": Runner(scipy.optimize.linear_sum_assignment),
        "lapcpp": Runner(lambda it: lapcpp.lapjv(it, False, limit, False)),
        "lap": Runner(lambda it: lap.lapjv(it, False, limit, False), first_columns),
    }
    return Race(inputs, runners, lambda matrix, rows, columns: cost(matrix - limit, rows, columns))


def by_or_tools(matrix: Any) -> Any:
    """It takes integers, so floats are rounded to six places."""
    solver, cells = or_tools.SimpleLinearSumAssignment(), matrix.data
    rows = numpy.repeat(numpy.arange(matrix.shape[0], dtype=numpy.int32), numpy.diff(matrix.indptr))
    whole = cells if cells.dtype == numpy.int64 else numpy.rint(cells * 1e6).astype(numpy.int64)
    solver.add_arcs_with_cost(rows, matrix.indices, whole)
    solver.solve()
    return solver


def sparse(inputs: list[Any]) -> Race:
    count = inputs[0].shape[0]
    runners = {
        "ours": Runner(mgame.min_weight_full_bipartite_matching),
        "SciPy": Runner(scipy.sparse.csgraph.min_weight_full_bipartite_matching),
    }
    if count >= 100_000:
        runners["OR-Tools"] = Runner(
            by_or_tools, lambda solver: of_columns(numpy.array(list(map(solver.right_mate, range(count)))))
        )
    return Race(inputs, runners, cost)


def largest(inputs: list[Any]) -> Race:
    solvers = {"ours": mgame, "SciPy": scipy.sparse.csgraph}
    runners = {name: Runner(it.maximum_bipartite_matching, of_columns) for name, it in solvers.items()}
    return Race(inputs, runners, lambda _, rows, __: -len(rows))


def market(inputs: list[Any]) -> Race:
    def as_game(matrix: Any) -> Any:
        return mgame.Game.from_market(matrix, costs=True).matching().pair_indices(by_side=True)

    return Race(
        inputs, {"ours": Runner(as_game), "SciPy": Runner(scipy.optimize.linear_sum_assignment)}, cost
    )


def races() -> Iterator[tuple[str, Callable[[list[Any]], Race], matrices.Maker]]:
    groups = [(dense, matrices.DENSE), (tracked, matrices.TRACKED), (sparse, matrices.SPARSE)]
    for race, makers in [*groups, (largest, matrices.PATTERNS), (market, matrices.MARKETS)]:
        yield from ((f"{race.__name__}/{name}", race, make) for name, make in makers.items())


def megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1e3


def take_turn(race: Race, runner: Runner, results: Connection) -> None:
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before, peak = megabytes("VmRSS"), 0.0
    times: list[float] = []
    while sum(times) < SECONDS_A_TURN:
        start = time.perf_counter()
        answers = list(map(runner.solve, race.inputs))
        times.append(time.perf_counter() - start)
        peak = peak or megabytes("VmHWM")
    totals = [race.total(it, *runner.pairs(answer)) for it, answer in zip(race.inputs, answers, strict=True)]
    results.send(Measure(min(times), totals, peak - before))


def in_process(race: Race, runner: Runner, seconds: float | None) -> Measure | None:
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=take_turn, args=(race, runner, theirs))
    process.start()
    theirs.close()
    found: Measure | None = ours.recv() if ours.poll(seconds) else None
    process.kill()
    process.join()
    return found


def measure(name: str, race: Race) -> tuple[dict[str, Measure], list[str]]:
    """The best turn of each runner, and remarks. One that was stopped counts with the time that it had."""
    best: dict[str, Measure] = {}
    remarks, runners, patience = [], dict(race.runners), None
    for _ in range(TURNS):
        for peer, runner in list(runners.items()):
            found = in_process(race, runner, None if peer == "ours" else patience)
            if found is None:
                del runners[peer]
                remarks.append(f"{peer} was stopped")
                best.setdefault(peer, Measure(patience or 0, [], math.nan))
                continue
            best[peer] = min(found, best.get(peer, found))
            patience = max(PATIENCE * best["ours"].seconds, LEAST_PATIENCE)
            excess = numpy.subtract(found.totals, best["ours"].totals)
            rounding = numpy.abs(best["ours"].totals) * 1e-6
            if (excess < 0).any():
                sys.exit(f"{name}: {peer} found a better answer")
            if (excess > rounding).any():
                del runners[peer], best[peer]
                remarks.append(f"{peer} is wrong")
    return best, remarks


def verdict(what: str, ratio: float, most: float) -> str:
    return f"{what} {ratio:.2g}{'' if ratio <= most else f' MISSES {most}'}"


def main() -> None:
    mgame.configure(threads=1)
    to_fastest = []
    for name, enter, make in races():
        if sys.argv[1:] and not any(word in name for word in sys.argv[1:]):
            continue
        race = enter(matrices.several(make))
        best, remarks = measure(name, race)
        ours, said = best["ours"], []
        ratios = {peer: ours.seconds / it.seconds for peer, it in best.items()}
        said += [verdict(peer, ratios[peer], 1) for peer in ("SciPy", "OR-Tools") if peer in best]
        if fastest := max(ratios.keys() & DENSE_PEERS, key=ratios.__getitem__, default=None):
            to_fastest.append(ratios[fastest])
            said.append(verdict(fastest, ratios[fastest], MOST_TO_FASTEST))
        if "OR-Tools" in best:
            said.append(verdict("its memory", ours.megabytes / best["OR-Tools"].megabytes, 2))
        if getattr(race.inputs[0], "nbytes", 0) > 2e8:
            said.append(verdict("the matrix's memory", ours.megabytes * 1e6 / race.inputs[0].nbytes, 0.25))
        seconds = ours.seconds / len(race.inputs)
        print(f"{name:32} {seconds:9.3g} s {ours.megabytes:4.0f} MB ", "; ".join(said + remarks), flush=True)
    if to_fastest:
        print(
            verdict("geometric mean to the fastest:", statistics.geometric_mean(to_fastest), MEAN_TO_FASTEST)
        )


if __name__ == "__main__":
    main()
