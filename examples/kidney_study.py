"""How close do fair matchings keep the countries of a kidney exchange to their shares?

Each pool runs as a programme of 24 rounds. A quarter of its pairs are there at the start, the others arrive
evenly, and an unmatched pair leaves after four rounds. Pools are independent, so Dask spreads them.

    pip install "dask[distributed]" matplotlib pandas
    python examples/kidney_study.py --pools 20 --output study.png
    python examples/kidney_study.py --scheduler tcp://HOST:8786

Without --scheduler it starts a local cluster. The workers need mgame and nothing of this file.
"""

import argparse
import warnings
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from fractions import Fraction
from pathlib import Path
from typing import Any

import pandas
from dask.distributed import Client, LocalCluster
from matplotlib.figure import Figure

import mgame

ROUNDS = 24
PATIENCE = 4
POLICIES = ("any largest matching", "fair, without credits", "fair, with credits")


def run_programme(everyone: mgame.Game, countries: int, policy: str) -> dict[str, Any]:
    """The deviation is how far the countries end from the sum of their shares, for each transplant."""
    # The cluster runs one task on each core already.
    mgame.configure(threads=1)
    pairs, first = everyone.players, len(everyone.players) // 4
    country = {pair: number % countries for number, pair in enumerate(pairs)}
    arrival = {pair: 0 for pair in pairs[:first]}
    arrival |= {pair: 1 + at * (ROUNDS - 1) // (len(pairs) - first) for at, pair in enumerate(pairs[first:])}
    owed = dict.fromkeys(range(countries), Fraction(0))
    transplants = 0
    for now in range(ROUNDS):
        pool = everyone.subgame(pair for pair, since in arrival.items() if since <= now < since + PATIENCE)
        credits = owed if policy == "fair, with credits" else None
        with warnings.catch_warnings():
            # In a small pool some countries have nobody waiting.
            warnings.filterwarnings("ignore", "groups that have no player", mgame.Note)
            fair = pool.fair_matching(country, credits=credits, skip_absent=True)
        exchanges = pool.matching().pairs if policy == "any largest matching" else fair.pairs
        matched = [pair for exchange in exchanges for pair in exchange]
        received = Counter(country[pair] for pair in matched)
        owed = {it: debt + fair.shares.get(it, 0) - received[it] for it, debt in owed.items()}
        transplants += len(matched)
        for pair in matched:
            del arrival[pair]
    deviation = sum(map(abs, owed.values())) / max(transplants, 1)
    return {"countries": countries, "policy": policy, "transplants": transplants, "deviation": deviation}


def study(client: Client, pools: int, pairs: int, countries: Sequence[int]) -> pandas.DataFrame:
    """A row for each pool, number of countries and policy."""
    games = [client.submit(mgame.Game.generate, "kidney", players=pairs, seed=seed) for seed in range(pools)]
    runs = [
        client.submit(run_programme, game, count, policy)
        for game in games
        for count in countries
        for policy in POLICIES
    ]
    return pandas.DataFrame(client.gather(runs))


def plot(table: pandas.DataFrame, path: Path) -> None:
    percent = 100 * table.deviation.astype(float)
    means = percent.groupby([table.countries, table.policy]).mean().unstack()
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = means.plot(ax=figure.subplots(), marker="o", xticks=list(means.index), grid=True)
    axes.set(xlabel="countries", ylabel="deviation, % of transplants", ylim=(0, None))
    figure.savefig(path)
    print(means.round(2).to_string())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--scheduler", help="the address of a running cluster")
    parser.add_argument("--pools", type=int, default=5, help="how many pools to average over")
    parser.add_argument("--pairs", type=int, default=2000, help="the patients in each, with their donors")
    parser.add_argument("--countries", type=int, nargs="+", default=range(4, 16), help="the numbers to try")
    parser.add_argument("--output", type=Path, default="kidney_study.png", help="where the plot goes")
    options = parser.parse_args()
    if min(options.pools, options.pairs, *options.countries) < 1:
        parser.error("--pools, --pairs and --countries must be 1 or more")
    with ExitStack() as stack:
        cluster = options.scheduler or stack.enter_context(
            LocalCluster(host="127.0.0.1", dashboard_address=None)
        )
        table = study(stack.enter_context(Client(cluster)), options.pools, options.pairs, options.countries)
    plot(table, options.output)


if __name__ == "__main__":
    main()
