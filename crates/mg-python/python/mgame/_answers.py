"""The results of the questions. Users' pickles hold these classes, so their names must stay."""

import itertools
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar, overload

from numpy.typing import NDArray

from ._labels import Label
from ._result import Result, Setting, Sheet, amounts_of
from ._sources import Matrix

if TYPE_CHECKING:
    import pandas

Pair: TypeAlias = tuple[Label, Label]
Payoffs: TypeAlias = dict[Label, Fraction]
Interval: TypeAlias = tuple[Fraction, Fraction]

T = TypeVar("T")


class Key(Generic[T]):
    """An attribute that is made from the key of its name when it is first asked for."""

    def __init__(self, read: Callable[[Result, str], Any], doc: str) -> None:
        self.read, self.__doc__ = read, doc

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, result: None, owner: type) -> "Key[T]": ...
    @overload
    def __get__(self, result: Result, owner: type) -> T: ...
    def __get__(self, result: Result | None, owner: type) -> Any:
        return self if result is None else vars(result).setdefault(self.name, self.read(result, self.name))


def _witness(result: Result, key: str) -> dict[str, Any] | None:
    readers = {"gap": amounts, "pairs": players, "half_pairs": players, "epsilon": amounts}
    parts = {part: read(result, f"{key}.{part}") for part, read in readers.items()}
    return {part: found for part, found in parts.items() if found is not None} or None


def _payees(result: Result, key: str) -> Any:
    return result._keys.get(key, "label", result._payees)


def _counts(result: Result, key: str) -> dict[Label, int]:
    return {group: int(count) for group, count in amounts(result, key).items()}


def _array(result: Result, key: str, exact: bool) -> NDArray[Any]:
    if not result._setting.is_free:
        raise ValueError(
            f"under costs or most pairs, or if some must pair up, nothing is split, so there is no {key}"
        )
    if not result._keys.has(key):
        raise ValueError(f"no split is stable, so there is no {key}; least_core() comes closest")
    return amounts_of(result._keys, key, exact)


amounts, plain, players = Result._amounts, Result._plain, Result._players


class Split(Result):
    """A result with a payoff for each player, or for each group."""

    def to_numpy(self, *, exact: bool = False) -> NDArray[Any]:
        """The payoffs in the order of `allocation`, as floats unless `exact`.

        >>> mgame.Game.from_edges([("ann", "bo", 7), ("bo", "cy", 5)]).nucleolus().to_numpy()
        array([1., 6., 0.])
        """
        return _array(self, "allocation", exact)


class Matching(Result):
    """The answer of `Game.matching`."""

    value = Key[Fraction](amounts, "What the pairs earn or cost, with any outside options.")
    pairs = Key[list[Pair]](players, "Who pairs up.")
    perfect = Key[bool](plain, "Whether everyone is matched, or every place filled.")
    units = Key[list[Fraction] | None](amounts, "Under quantities, what each pair trades.")

    @classmethod
    def _of_matrix(cls, setting: Setting, source: Matrix) -> "Matching":
        """What is most often asked needs no name for each of many players."""
        found = object.__new__(cls)
        found._setting, found._ends = setting, source.cheapest_ends
        pairs = [(source.labels[u], source.labels[v]) for u, v in found._ends.tolist()]
        vars(found).update(pairs=pairs, value=source.cheapest.value)
        return found


class Core(Split):
    """The answer of `Game.core`. It is true if a stable split exists."""

    value = Key[Fraction](amounts, "What all players can earn together.")
    core_empty = Key[bool](plain, "Whether no split is stable.")
    allocation = Key[Payoffs | None](amounts, "One stable split, if there is any.")
    fractional_value = Key[Fraction | None](amounts, "What it takes to pay every pair its weight.")
    witness = Key[dict[str, Any] | None](
        _witness, "Why nothing is stable: `gap`, `pairs` and `half_pairs`, or among groups `epsilon`."
    )
    groups = Key[list[Label] | None](_payees, "The groups, if they play.")

    def __bool__(self) -> bool:
        return not self.core_empty


class Stable(Split):
    """The answer of `Game.stable`. It is true if stable payments exist."""

    stable = Key[bool](plain, "Whether stable payments exist.")
    value = Key[Fraction](amounts, "What all players can earn together.")
    pairs = Key[list[Pair]](players, "Who pairs up.")
    allocation = Key[Payoffs | None](amounts, "One stable split, if there is any.")
    payments = Key[list[tuple[Fraction, Fraction]] | None](
        amounts, "Under capacities or quantities, the two shares of each pair."
    )
    units = Key[list[Fraction] | None](amounts, "Under quantities, what each pair trades.")
    per_unit = Key[Payoffs | None](amounts, "And what each player gets for a unit: for a seller, its price.")
    fractional_value = Key[Fraction | None](amounts, "Under capacities, what stability would take.")
    witness = Key[dict[str, Any] | None](_witness, "Under capacities, as for `Core`.")

    def __bool__(self) -> bool:
        return self.stable


class LeastCore(Split):
    """The answer of `Game.least_core`."""

    value = Key[Fraction](amounts, "What all players can earn together.")
    core_empty = Key[bool](plain, "Whether no split is stable.")
    epsilon = Key[Fraction](amounts, "The least that any coalition gets beyond its own value.")
    allocation = Key[Payoffs](amounts, "The payoff of each player, or of each group.")
    groups = Key[list[Label] | None](_payees, "The groups, if they play.")


class Nucleolus(LeastCore):
    """The answer of `Game.nucleolus`."""


class Solution(Nucleolus):
    """The answer of `Game.solve`.

    Where there is no fairest split, `core_empty` and `epsilon` are `None`, and so is `allocation` unless
    there are `payments`.
    """

    pairs = Key[list[Pair]](players, "Who pairs up.")
    perfect = Key[bool | None](plain, "Under `minimize` or `most_pairs`, as for `Matching`.")
    stable = Key[bool | None](plain, "Under capacities, whether stable payments exist.")
    payments = Key[list[tuple[Fraction, Fraction]] | None](amounts, "Then the two shares of each pair.")
    units = Key[list[Fraction] | None](amounts, "Under quantities, as for `Stable`.")
    per_unit = Key[Payoffs | None](amounts, "The same.")
    fractional_value = Key[Fraction | None](amounts, "Or else what stability would take.")
    witness = Key[dict[str, Any] | None](_witness, "And why, as for `Core`.")


class Subsidy(Split):
    """The answer of `Game.subsidy`."""

    value = Key[Fraction](amounts, "What all players can earn together.")
    subsidy = Key[Fraction](amounts, "The least outside money that makes a split stable.")
    allocation = Key[Payoffs](amounts, "The payoff of each player, or of each group.")
    subsidies = Key[Payoffs](amounts, "Who gets that money.")


class BlockingValue(Split):
    """The answer of `Game.blocking_value`."""

    value = Key[Fraction](amounts, "What all players can earn together.")
    blocking_value = Key[Fraction](amounts, "What the blocking pairs lack in all.")
    allocation = Key[Payoffs](amounts, "The payoff of each player, or of each group.")


class BlockingPairs(Split):
    """The answer of `Game.blocking_pairs`."""

    count = Key[int](plain, "How many pairs block the split.")
    lower_bound = Key[int](plain, "No split has fewer than this.")
    optimal = Key[bool](plain, "Whether the count is proven least.")
    pairs = Key[list[Pair]](players, "The pairs that block it.")
    allocation = Key[Payoffs](amounts, "The payoff of each player, or of each group.")
    at_most = Key[int | None](plain, "The count that was asked about.")
    exists = Key[bool | None](plain, "Whether some split has at most that many, if that was decided.")


class Contributions(Split):
    """The answer of `Game.shapley` and `Game.banzhaf`."""

    allocation = Key[Payoffs](amounts, "The payoff of each player, or of each group.")
    exact = Key[bool](plain, "Whether the amounts are exact, and not sampled.")
    samples = Key[int | None](plain, "How many samples an estimate took.")
    seed = Key[int | None](plain, "Which samples it drew.")
    confidence = Key[float | None](plain, "The share of the intervals that hold the true value.")
    intervals = Key[dict[Label, Interval] | None](amounts, "Around each amount that is sampled.")


class Nucleon(Split):
    """The answer of `Game.nucleon`."""

    value = Key[Fraction](amounts, "What all players can earn together.")
    allocation = Key[Payoffs](amounts, "The payoff of each player, or of each group.")


class Ranges(Result):
    """The answer of `Game.ranges`. One whose capacity or quantity is 0 has `None` for its open end."""

    _IS_FIRST_TABLE_MAIN = True

    core_empty = Key[bool](plain, "Whether no split is stable.")
    ranges = Key[dict[Label, Interval] | None](amounts, "The least and the most that each gets, or pays.")
    buyers = Key[list[Label] | None](players, "In a market, the side that buys.")
    buyer_optimal = Key[Payoffs | None](amounts, "The best split for them, with the Vickrey prices.")
    seller_optimal = Key[Payoffs | None](amounts, "The best split for the sellers.")
    vertices = Key[list[Payoffs] | None](amounts, "The extreme points of the core, if asked for.")

    def to_numpy(self, *, exact: bool = False) -> NDArray[Any]:
        """A row for each player, with its least and its greatest payoff, as floats unless `exact`."""
        return _array(self, "ranges", exact).reshape(-1, 2)


class FairMatching(Result):
    """The answer of `Game.fair_matching`. All but `weight` is counted in matched players."""

    value = Key[Fraction](amounts, "How many players are matched.")
    pairs = Key[list[Pair]](players, "Who pairs up.")
    weight = Key[Fraction | None](amounts, "What those pairs weigh, unless all weigh the same.")
    shares = Key[Payoffs](amounts, "What the rule gives each group.")
    targets = Key[Payoffs](amounts, "Its share, and the credit that it brought in.")
    received = Key[dict[Label, int]](_counts, "How many of its players are matched.")
    credits = Key[Payoffs](amounts, "Its target less that, for the next round.")
    rule = Key[str | None](plain, "The rule, unless targets were given.")
    exact = Key[bool](plain, "Whether the amounts are exact, and not sampled.")
    samples = Key[int | None](plain, "How many samples an estimate took.")
    seed = Key[int | None](plain, "Which samples it drew.")
    confidence = Key[float | None](plain, "The share of the intervals that hold the true value.")
    intervals = Key[dict[Label, Interval] | None](amounts, "Around each amount that is sampled.")


class Audit(Result):
    """The answer of `Game.check`. It is true if the split is stable."""

    value = Key[Fraction](amounts, "What all players can earn together.")
    total = Key[Fraction](amounts, "What the split pays out.")
    imputation = Key[bool](plain, "Whether those agree, and nobody gets less than alone.")
    in_core = Key[bool](plain, "Whether the split is stable.")
    blocking_pairs = Key[list[Pair]](players, "The pairs that get less than their weight.")
    shortfalls = Key[list[Fraction]](amounts, "What each of them lacks.")
    blocking_value = Key[Fraction](amounts, "What they lack in all.")
    worst_coalition = Key[list[Label]](players, "A coalition that is worst off.")
    worst_excess = Key[Fraction](amounts, "Its payoffs less its own value.")

    def __bool__(self) -> bool:
        return self.in_core


class CoalitionValues(Result):
    """The answer of `Game.coalition_values`."""

    players = Key[list[Label]](_payees, "The players or the groups, in order.")
    values = Key[list[Fraction]](amounts, "The value of every coalition but the empty one.")

    def to_numpy(self, *, exact: bool = False) -> NDArray[Any]:
        """The values, as floats unless `exact`."""
        return _array(self, "values", exact)

    def to_pandas(self, table: Sheet | None = None, *, exact: bool = False) -> "pandas.DataFrame":
        """The column `value`, by coalitions as tuples."""
        import pandas

        if table is not None:
            raise ValueError(f"the values of coalitions have no table of {table}")

        members, sizes = self.players, range(1, len(self.players) + 1)
        coalitions: list[tuple[Label, ...]] = [()]
        if self._setting.is_by_size:
            coalitions += [it for size in sizes for it in itertools.combinations(members, size)]
        for member in () if self._setting.is_by_size else members:
            coalitions += [(*without, member) for without in coalitions]
        index = pandas.Index(coalitions[1:], name="coalition", tupleize_cols=False)
        return pandas.DataFrame({"value": self.to_numpy(exact=exact)}, index=index)
