"""The questions that a game answers."""

import functools
import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any, Literal, ParamSpec, TypeAlias, TypeVar

from . import _answers, _files, _native
from ._labels import Label, listed, names_of
from ._result import Result, Setting, Verdict
from ._running import Watcher, listening, whole
from ._sources import Aim, Source
from ._terms import Groups, Listing, Table, Terms

P = ParamSpec("P")
R = TypeVar("R", bound=Result)
Grouping: TypeAlias = Table | Callable[[Label], Label]
Rule: TypeAlias = Literal["shapley", "banzhaf", "nucleolus", "benefit", "contribution", "tau"]


def _question(method: Callable[P, R]) -> Callable[P, R]:
    """Says why a question lacks the keyword of a term, where Python would only say that it does."""
    name = method.__name__.replace("coalition_values", "export").replace("_", "-")
    keywords = inspect.signature(method).parameters.keys()

    @functools.wraps(method)
    def ask(*arguments: P.args, **given: P.kwargs) -> R:
        for keyword in given.keys() - keywords:
            _native.admit(name, keyword)
        return method(*arguments, **given)

    return ask


class Questions:
    """The part of `Game` that solves."""

    _source: Source
    _costs: bool
    _limits: Mapping[str, dict[Label, Any]] = MappingProxyType({})
    """The capacities and quantities that came with its file."""

    @property
    def _objective(self) -> Aim:
        return self._chosen(None)

    def _chosen(self, minimize: bool | None, most_pairs: bool = False) -> Aim:
        if self._costs if minimize is None else minimize:
            return "shared-costs" if self._source.has_options and not most_pairs else "minimize"
        return "most-pairs" if most_pairs else "matching"

    def _setting(
        self,
        objective: Aim | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        capacities: Listing | None = None,
        quantities: Listing | None = None,
        pairs: int | None = None,
    ) -> Setting:
        objective = objective or self._objective
        terms, own = Terms(self._source, objective), self._limits
        places, minimums = terms.capacities(own.get("capacities") if capacities is None else capacities)
        return Setting(
            self._source,
            objective,
            places,
            None if groups is None else terms.groups(groups, skip_absent),
            minimums=minimums,
            quantities=terms.quantities(own.get("quantities") if quantities is None else quantities),
            count=None if pairs is None else whole(pairs, "pairs"),
        )

    def _ask(
        self,
        kind: type[R],
        question: str,
        progress: Watcher,
        minimize: bool | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        **settings: Any,
    ) -> R:
        return _ask(
            kind, question, self._setting(self._chosen(minimize), groups, skip_absent), progress, settings
        )

    @_question
    def solve(
        self,
        *,
        minimize: bool | None = None,
        most_pairs: bool = False,
        pairs: int | None = None,
        capacities: Listing | None = None,
        quantities: Listing | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        progress: Watcher = False,
    ) -> _answers.Solution:
        """Who goes with whom and, where there is money to share, the fairest split. Start here.

        It takes the terms of `matching`. Where some must pair up it gives no split, and under `capacities`
        or `quantities` the payments of `stable`.

        >>> found = mgame.Game.from_edges([("ann", "bo", 7), ("bo", "cy", 5)]).solve()
        >>> found.pairs, found.core_empty, found.allocation["bo"]
        ([('ann', 'bo')], False, Fraction(6, 1))
        """
        setting = self._setting(
            self._chosen(minimize, most_pairs), groups, skip_absent, capacities, quantities, pairs
        )
        # Among ties, these are the pairs of `matching`.
        known = matrix.cheapest_ends.tolist() if (matrix := setting.plain_costs) else None
        return _ask(_answers.Solution, "solve", setting, progress, {"known_pairs": known})

    @_question
    def matching(
        self,
        *,
        minimize: bool | None = None,
        most_pairs: bool = False,
        pairs: int | None = None,
        capacities: Listing | None = None,
        quantities: Listing | None = None,
        progress: Watcher = False,
    ) -> _answers.Matching:
        """The heaviest matching.

        With `most_pairs` it is the heaviest, and with `minimize` the lightest, among the matchings with the
        most pairs. With `pairs` it has exactly so many. Weights of 0 or less are then pairs too. In a game of
        costs, `minimize` is the default. Beside outside options it is the least total of pairs and singles.

        >>> game = mgame.Game.from_edges([(1, 2, 5), (2, 3, 11), (3, 4, 5)])
        >>> game.matching().pairs, game.matching(most_pairs=True).pairs
        ([(2, 3)], [(1, 2), (3, 4)])
        >>> game.matching(capacities={2: 2}).value
        Fraction(16, 1)
        >>> game.matching(pairs=1, minimize=True).value
        Fraction(5, 1)
        """
        setting = self._setting(
            self._chosen(minimize, most_pairs), None, False, capacities, quantities, pairs
        )
        if matrix := setting.plain_costs:
            return _answers.Matching._of_matrix(setting, matrix)
        return _ask(_answers.Matching, "matching", setting, progress, {})

    @_question
    def core(
        self,
        *,
        minimize: bool | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        progress: Watcher = False,
    ) -> _answers.Core:
        """A split that no coalition would leave, or the reason why there is none.

        >>> core = mgame.Game.from_edges([(1, 2), (2, 3), (1, 3)]).core()
        >>> core.core_empty, core.allocation, core.witness["gap"]
        (True, None, Fraction(1, 2))
        """
        return self._ask(_answers.Core, "core", progress, minimize, groups, skip_absent)

    @_question
    def stable(
        self,
        *,
        minimize: bool | None = None,
        capacities: Listing | None = None,
        quantities: Listing | None = None,
        progress: Watcher = False,
    ) -> _answers.Stable:
        """Pairs and payments that no two players would leave.

        >>> jobs = mgame.Game.from_edges([("mill", "ann", 9), ("mill", "bo", 7), ("mill", "cy", 4)])
        >>> found = jobs.stable(capacities={"mill": 2})
        >>> found.stable, found.pairs, [sum(shares) for shares in found.payments]
        (True, [('mill', 'ann'), ('mill', 'bo')], [Fraction(9, 1), Fraction(7, 1)])
        >>> jobs.stable(quantities={"mill": 4, "ann": 3, "bo": 3, "cy": 3}).per_unit["mill"]
        Fraction(7, 1)
        """
        return _ask(
            _answers.Stable,
            "stable",
            self._setting(self._chosen(minimize), capacities=capacities, quantities=quantities),
            progress,
            {},
        )

    @_question
    def nucleolus(
        self,
        *,
        minimize: bool | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        progress: Watcher = False,
    ) -> _answers.Nucleolus:
        """The fairest split: it helps the worst-off coalition most, then the next, and so on.

        >>> path = mgame.Game.from_edges([(1, 2, 4), (2, 3, 2), (3, 4, 4)])
        >>> path.nucleolus(groups={1: "north", 2: "south", 3: "south", 4: "north"}).allocation
        {'north': Fraction(3, 1), 'south': Fraction(5, 1)}
        """
        return self._ask(_answers.Nucleolus, "nucleolus", progress, minimize, groups, skip_absent)

    @_question
    def least_core(
        self,
        *,
        minimize: bool | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        progress: Watcher = False,
    ) -> _answers.LeastCore:
        """How well off the worst-off coalition can be made, and a split that does it.

        >>> mgame.Game.from_edges([(1, 2), (2, 3), (1, 3)]).least_core().epsilon
        Fraction(-1, 3)
        """
        return self._ask(_answers.LeastCore, "least-core", progress, minimize, groups, skip_absent)

    @_question
    def subsidy(self, *, minimize: bool | None = None, progress: Watcher = False) -> _answers.Subsidy:
        """The least outside money that leaves no pair wanting to walk away.

        >>> mgame.Game.from_edges([(1, 2), (2, 3), (1, 3)]).subsidy().subsidy
        Fraction(1, 2)
        """
        return self._ask(_answers.Subsidy, "subsidy", progress, minimize)

    @_question
    def blocking_value(
        self, *, minimize: bool | None = None, progress: Watcher = False
    ) -> _answers.BlockingValue:
        """The split under which the pairs that get less than their weight lack least in all.

        >>> mgame.Game.from_edges([(1, 2), (2, 3), (1, 3)]).blocking_value().blocking_value
        Fraction(1, 1)
        """
        return self._ask(_answers.BlockingValue, "blocking-value", progress, minimize)

    @_question
    def blocking_pairs(
        self,
        *,
        minimize: bool | None = None,
        time_limit: float | None = 30,
        at_most: int | None = None,
        progress: Watcher = False,
    ) -> _answers.BlockingPairs:
        """The split with the fewest blocking pairs, or with `at_most` whether some split has no more.

        That is NP-hard. After `time_limit` seconds it gives the best split found, and a lower bound.

        >>> found = mgame.Game.from_edges([(1, 2), (2, 3), (1, 3)]).blocking_pairs()
        >>> found.count, found.optimal
        (1, True)
        """
        if time_limit is not None and not time_limit >= 0:
            raise ValueError(f"time_limit is {time_limit}; give a number of seconds, or None")
        most = None if at_most is None else whole(at_most, "at_most")
        return self._ask(
            _answers.BlockingPairs, "blocking-pairs", progress, minimize, time_limit=time_limit, at_most=most
        )

    @_question
    def ranges(
        self,
        *,
        minimize: bool | None = None,
        vertices: bool = False,
        sellers: Literal["first", "second", "rows", "columns"] | Iterable[Label] | None = None,
        capacities: Listing | None = None,
        quantities: Listing | None = None,
        progress: Watcher = False,
    ) -> _answers.Ranges:
        """The least and the most that each player gets in any stable split.

        `vertices` also lists the extreme points of the core. In a market `sellers` names the side that
        sells, or lists its players, where neither a heading nor the outside options tell. Under `capacities`
        or `quantities` the ranges are for one unit, and a seller's are its competitive prices.

        >>> mgame.Game.from_edges([("ann", "house", 9), ("bo", "house", 7)]).ranges().ranges["house"]
        (Fraction(7, 1), Fraction(9, 1))
        """
        if sellers is not None and not isinstance(sellers, str):
            sellers = [
                self._source.view(self._objective).place(label, "the sellers") for label in listed(sellers)
            ]
        setting = self._setting(self._chosen(minimize), capacities=capacities, quantities=quantities)
        return _ask(_answers.Ranges, "ranges", setting, progress, {"vertices": vertices, "sellers": sellers})

    @_question
    def shapley(
        self,
        *,
        minimize: bool | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        samples: int | None = None,
        seed: int = 0,
        estimate: bool = False,
        progress: Watcher = False,
    ) -> _answers.Contributions:
        """What each player adds, on average over all orders of arrival.

        It is sampled in components of more than 25 players, beyond 25 groups, or under `estimate`. There are
        10,000 `samples` by default, or fewer for a large game.

        >>> found = mgame.Game.from_edges([(1, 2), (2, 3)]).shapley()
        >>> found.exact, found.allocation[2]
        (True, Fraction(2, 3))
        """
        draws = _draws(samples, seed, estimate)
        return self._ask(_answers.Contributions, "shapley", progress, minimize, groups, skip_absent, **draws)

    @_question
    def banzhaf(
        self,
        *,
        minimize: bool | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        samples: int | None = None,
        seed: int = 0,
        estimate: bool = False,
        progress: Watcher = False,
    ) -> _answers.Contributions:
        """What each player adds, on average over all coalitions of the others. It is sampled as `shapley` is.

        >>> mgame.Game.from_edges([(1, 2), (2, 3)]).banzhaf().allocation[2]
        Fraction(3, 4)
        """
        draws = _draws(samples, seed, estimate)
        return self._ask(_answers.Contributions, "banzhaf", progress, minimize, groups, skip_absent, **draws)

    @_question
    def nucleon(self, *, progress: Watcher = False) -> _answers.Nucleon:
        """Like the nucleolus, but a coalition is judged by the share of its own value that it gets.

        >>> mgame.Game.from_edges([(1, 2, 7), (2, 3, 5), (1, 3, 4)]).nucleon().to_numpy()
        array([2.625, 3.5  , 0.875])
        """
        return self._ask(_answers.Nucleon, "nucleon", progress)

    @_question
    def fair_matching(
        self,
        groups: Grouping,
        *,
        rule: Rule | None = None,
        targets: Table | None = None,
        credits: Table | _answers.FairMatching | None = None,
        skip_absent: bool = False,
        samples: int | None = None,
        seed: int = 0,
        estimate: bool = False,
        progress: Watcher = False,
    ) -> _answers.FairMatching:
        """Among the largest matchings, the heaviest that serves each group closest to its fair share.

        The shares are those of `rule`, by default "shapley", or else your own `targets`, by group. `credits`
        is what the groups bring in: the last round's result, or amounts by group.

        >>> pool = mgame.Game.from_edges([("n1", "s1"), ("n1", "w1")])
        >>> first = pool.fair_matching(groups=lambda patient: patient[0])
        >>> first.pairs, first.credits["s"]
        ([('n1', 'w1')], Fraction(1, 3))
        >>> pool.fair_matching(groups=lambda patient: patient[0], credits=first).pairs
        [('n1', 's1')]
        """
        terms, settings = Terms(self._source, self._objective), _draws(samples, seed, estimate)
        present = terms.groups(groups, skip_absent)
        credits = credits.credits if isinstance(credits, _answers.FairMatching) else credits
        brought = {} if credits is None else terms.credits(credits, present)
        # Groups that only have a credit come last.
        labels, count = list(dict.fromkeys([*present.labels, *brought])), len(present.labels)
        name_of = dict(zip(labels, names_of(labels), strict=True))
        due = None if targets is None else terms.targets(targets, labels, count, skip_absent)
        for keyword, amounts in (("credits", brought or None), ("targets", due)):
            if amounts is not None:
                settings[keyword] = [(name_of[group], amount) for group, amount in amounts.items()]
        setting = replace(self._setting(), groups=Groups(labels, list(name_of.values()), present.owners))
        return _ask(_answers.FairMatching, "fair-matching", setting, progress, {"rule": rule, **settings})

    @_question
    def coalition_values(
        self,
        *,
        minimize: bool | None = None,
        order: Literal["binary", "size"] = "binary",
        groups: Grouping | None = None,
        skip_absent: bool = False,
        progress: Watcher = False,
    ) -> _answers.CoalitionValues:
        """The value of every coalition of up to 25 players or groups, as `mgame export` lists them.

        The "binary" order is 1, 2, 12, 3, 13, 23, 123, and "size" is 1, 2, 3, 12, 13, 23, 123.

        >>> mgame.Game.from_edges([(1, 2, 7), (2, 3, 5)]).coalition_values().to_numpy()
        array([0., 0., 7., 0., 0., 5., 7.])
        """
        setting = replace(
            self._setting(self._chosen(minimize), groups, skip_absent), is_by_size=order == "size"
        )
        return _ask(_answers.CoalitionValues, "export", setting, progress, {"order": order})

    @_question
    def check(
        self, split: Table | _answers.Split, *, minimize: bool | None = None, progress: Watcher = False
    ) -> _answers.Audit:
        """Audits a split that you propose: who would walk away, and how much they would gain.

        >>> audit = mgame.Game.from_edges([(1, 2, 7), (2, 3, 5)]).check({1: 4, 2: 3, 3: 0})
        >>> audit.in_core, audit.blocking_pairs, audit.shortfalls
        (False, [(2, 3)], [Fraction(2, 1)])
        """
        table = split._amounts("allocation") if isinstance(split, Result) else split
        if table is None:
            raise ValueError("that result holds no split; give one with an allocation")
        payoffs = Terms(self._source, self._objective).payoffs(table)
        return self._ask(_answers.Audit, "check", progress, minimize, split=payoffs)

    def verify(
        self,
        result: _files.Readable | Result,
        *,
        expect: str | None = None,
        pairs: int | None = None,
        capacities: Listing | None = None,
        quantities: Listing | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
    ) -> Verdict:
        """Checks a stored result against its certificate and this game, without solving.

        Give the same `capacities` or `quantities` as it was found under. With `expect`, only the proof of
        that command is valid, with `pairs` only one for so many, and with `groups` only a fair matching.

        >>> found = mgame.Game.from_edges([(1, 2, 7)]).nucleolus()
        >>> mgame.Game.from_edges([(1, 2, 8)]).verify(found).valid
        False
        """
        content, name = (
            (result.to_json().encode(), "the result") if isinstance(result, Result) else _files.read(result)
        )
        claimed = _native.Game.claimed_objective(content)
        objective = None if claimed == "matching" else claimed
        setting = self._setting(objective, groups, skip_absent, capacities, quantities, pairs)
        return setting.judge(content, name, expect and expect.replace("_", "-"))


def _ask(kind: type[R], question: str, setting: Setting, progress: Watcher, settings: dict[str, Any]) -> R:
    with listening(progress) as listener:
        return kind(setting, _native.ask(setting.game, question, settings, listener))


def _draws(samples: int | None, seed: int, estimate: bool) -> dict[str, Any]:
    count = None if samples is None else whole(samples, "samples")
    return {"samples": count, "seed": whole(seed, "seed"), "estimate": estimate}
