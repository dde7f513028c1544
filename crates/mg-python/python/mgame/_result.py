"""What all results can do: show, save, check and pickle themselves."""

import json
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias

import numpy
from numpy.typing import NDArray

from . import _files, _native
from ._labels import Label
from ._sources import Aim, Matrix, Source
from ._terms import Groups

if TYPE_CHECKING:
    import pandas

Sheet: TypeAlias = Literal["pairs", "players", "balance"]

# The other columns of a table hold amounts.
_PLAYER_COLUMNS = {"player", "partner", "u", "v"}
_GROUP_COLUMNS = {"group", "group_u", "group_v"}
_PLAIN_COLUMNS = {"covariate", "side", "capacity", "minimum", "set", "one_transplant", "the_other"}

# Any other class of result is named for its question.
_QUESTIONS = {"Solution": "solve", "Contributions": "shapley", "Audit": "check", "CoalitionValues": "export"}

# A program that works on a small game should not break once its values are sampled.
_AS_IF_EXACT = {"estimate": "payoff", "estimated_share": "share"}


@dataclass(frozen=True)
class Verdict:
    """Whether a result is proven. It is true only if so.

    >>> verdict = mgame.Game.from_edges([("ann", "bo", 7)]).nucleolus().verify()
    >>> bool(verdict), verdict.command, verdict.reason
    (True, 'nucleolus', 'the split is the nucleolus')
    """

    valid: bool
    reason: str
    """What is proven, or the first condition that fails."""
    command: str | None
    """The command of `mgame` whose answer is proven."""
    unchecked: tuple[str, ...]
    """The keys that the proof says nothing about."""

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class Setting:
    """What a question was asked of. Users' pickles hold it, so its name and fields must stay."""

    source: Source
    objective: Aim = "matching"
    capacities: list[int] | None = None
    groups: Groups | None = None
    is_by_size: bool = False
    """The order of a list of coalitions."""
    minimums: list[int] | None = None
    quantities: list[Any] | None = None
    count: int | None = None
    """The number of pairs."""

    @property
    def is_free(self) -> bool:
        """Whether every player may stay single."""
        return self.objective in ("matching", "shared-costs") and self.minimums is None and self.count is None

    @property
    def plain_costs(self) -> Matrix | None:
        """The source, if it is a dense market of costs with no other term. Its pairs need no list."""
        source = self.source
        is_plain = self == Setting(source, "minimize") and source.is_sound_market
        return source if is_plain and isinstance(source, Matrix) else None

    @property
    def game(self) -> _native.Game:
        needs_all_weights = self.objective == "matching" and not self.is_free
        view, groups = self.source.view("most-pairs" if needs_all_weights else self.objective), self.groups
        game = view.game
        if self.count is not None or self.minimums is not None:
            game = game.aimed(self.objective, self.count, self.minimums)
        if self.quantities is not None:
            game = game.with_quantities(self.quantities)
        # Those that own no player, and only have a credit, are no term of the game.
        owners = groups and (groups.names[: max(groups.owners, default=-1) + 1], groups.owners)
        return game.under(self.capacities, owners, list(view.told))

    def judge(self, content: bytes, name: str, expect: str | None = None) -> Verdict:
        command, reason, unchecked = self.game.verify(content, name, expect)
        return Verdict(command is not None, reason, command, tuple(unchecked))


class Result:
    """The answer to a question of a `Game`. It prints as the command line does.

    Its attributes are the keys of the command's JSON, and one that the answer lacks is `None`. They are made
    when they are first asked for, with the players' own labels and with amounts as exact fractions.

    >>> print(mgame.Game.from_edges([(1, 2, 7), (2, 3, 5)]).matching())
    The best pairing earns 7, the highest total, in 1 pair, and leaves 1 player single.
    <BLANKLINE>
    Pairs
      player  partner  weight
      1       2        7
    """

    _IS_FIRST_TABLE_MAIN: ClassVar[bool] = False

    _ends: NDArray[numpy.intp] | None = None
    """The pairs as places, where they were found on a matrix, without a game."""

    def __init__(self, setting: Setting, finding: _native.Finding) -> None:
        self._setting, self._finding = setting, finding

    @cached_property
    def _finding(self) -> _native.Finding:
        """For pairs of a matrix. A result that was pickled has none."""
        if self._ends is None or not isinstance(source := self._setting.source, Matrix):
            raise AttributeError("_finding")
        return _native.ask(source.with_only(self._ends), "matching", {}, None)

    @cached_property
    def _whole(self) -> _native.Finding:
        """Proofs and pictures are of all pairs."""
        if self._ends is None:
            return self._finding
        return _native.ask(self._setting.game, "matching", {"known_pairs": self._ends.tolist()}, None)

    def __getstate__(self) -> dict[str, Any]:
        """Its three forms, in which it needs no solver again."""
        table = self._table.get("", "plain", None)
        return {"setting": self._setting, "json": self._json, "text": self._text, "table": table}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._setting = state["setting"]
        vars(self).update(_json=state["json"], _text=state["text"], _table=_native.Tree(state["table"]))

    @cached_property
    def _keys(self) -> _native.Tree:
        return self._finding.keys() if hasattr(self, "_finding") else _native.Tree(json.loads(self._json))

    @cached_property
    def _json(self) -> str:
        return self._whole.json()

    @cached_property
    def _text(self) -> str:
        return self._finding.text().rstrip()

    @cached_property
    def _table(self) -> _native.Tree:
        return self._finding.table(self._IS_FIRST_TABLE_MAIN)

    @cached_property
    def _shown(self) -> _native.Finding:
        """For workbooks and notebooks. One that was pickled is put together from its forms."""
        if hasattr(self, "_finding"):
            return self._whole
        name = type(self).__name__
        question = _QUESTIONS.get(name) or re.sub(r"\B(?=[A-Z])", "-", name).lower()
        return _native.Finding.restored(self._setting.game, question, self._text, self._keys, self._table)

    @cached_property
    def _sheets(self) -> _native.Tree:
        return self._shown.sheets()

    @cached_property
    def _payees(self) -> dict[str, Label] | None:
        """The labels of those who get amounts: the groups, or else the players."""
        groups = self._setting.groups
        if groups is None:
            return self._setting.source.label_of
        return dict(zip(groups.names, groups.labels, strict=True))

    def _plain(self, key: str) -> Any:
        return self._keys.get(key, "plain", None)

    def _amounts(self, key: str) -> Any:
        return self._keys.get(key, "amount", self._payees)

    def _players(self, key: str) -> Any:
        return self._keys.get(key, "label", self._setting.source.label_of)

    @property
    def unit(self) -> Fraction | None:
        """Among points, the power of ten to which the weights were rounded."""
        found: Fraction | None = self._amounts("unit")
        return found

    @property
    def metric(self) -> str | None:
        """Among points, what a pair weighs."""
        found: str | None = self._plain("metric")
        return found

    @property
    def balance(self) -> dict[str, dict[str, Fraction | None]] | None:
        """Among points, each covariate's `before`, `after` and `within_pairs`, in standard deviations.

        The first two are the mean of the first side less that of the second, among all and among the matched.
        """
        found: dict[str, dict[str, Fraction | None]] | None = self._keys.get("balance", "amount", None)
        return found

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return self._shown.html()

    def to_pandas(self, table: Sheet | None = None, *, exact: bool = False) -> "pandas.DataFrame":
        """The table of the command's CSV, or the sheet "pairs", "players" or "balance" of its workbook.

        Amounts are floats unless `exact`.

        >>> mgame.Game.from_edges([("ann", "bo", 7)]).nucleolus().to_pandas()
                payoff
        player
        ann        3.5
        bo         3.5
        >>> mgame.Game.from_edges([("ann", "loft", 9), ("bo", "loft", 7)]).solve().to_pandas("players")
                  side partner  weight  payoff  least  greatest
        player
        ann      first    loft     9.0     1.0    0.0       2.0
        loft    second     ann     9.0     8.0    7.0       9.0
        bo       first     NaN     NaN     0.0    0.0       0.0
        """
        import pandas

        if table not in (None, "pairs", "players", "balance"):
            raise ValueError(f'table is {table!r}; give "pairs", "players", "balance" or None')
        tree, path = (self._table, "") if table is None else (self._sheets, f"{table.title()}.")
        if table is not None and not tree.has(path):
            cure = "a matching of points has" if table == "balance" else "solve() has both"
            raise ValueError(f"this {type(self).__name__} has no table of {table}; {cure}")
        columns: dict[str, Any] = {}
        for heading in tree.headings(path):
            if heading in _PLAYER_COLUMNS | _GROUP_COLUMNS:
                label_of = self._payees if heading in _GROUP_COLUMNS else self._setting.source.label_of
                labels = tree.get(path + heading, "label", label_of)
                # Among integers, one float or one gap would make floats of them all.
                types = set(map(type, labels))
                kind = None if len(types) == 1 or types == {str, type(None)} else object
                columns[heading] = pandas.Index(labels, dtype=kind, name=heading, tupleize_cols=False)
            elif heading in _PLAIN_COLUMNS:
                columns[heading] = tree.get(path + heading, "plain", None)
            else:
                columns[_AS_IF_EXACT.get(heading, heading)] = amounts_of(tree, path + heading, exact)
        index = columns.pop("player", columns.pop("group", columns.pop("covariate", None)))
        return pandas.DataFrame(columns, index=index)

    def pair_indices(self, *, by_side: bool = False) -> tuple[NDArray[numpy.intp], NDArray[numpy.intp]]:
        """The first and the second players of `pairs`, as places in the game's `players`.

        With `by_side` each counts within its side of a market, as the rows and columns of its matrix do.

        >>> mgame.Game.from_market([[1, 4], [3, 1]]).matching().pair_indices(by_side=True)
        (array([0, 1]), array([1, 0]))
        """
        if self._ends is not None and isinstance(source := self._setting.source, Matrix):
            return self._ends[:, 0].copy(), self._ends[:, 1] - (len(source.cells) if by_side else 0)
        if not self._keys.has("pairs"):
            raise ValueError(f"this {type(self).__name__} has no pairs; solve() and matching() have")
        game = self._setting.game
        place_of = {name: place for place, name in enumerate(game.names())}
        ends = numpy.array(self._keys.get("pairs", "label", place_of), dtype=numpy.intp).reshape(-1, 2)
        if not by_side:
            return ends[:, 0], ends[:, 1]
        if (sides := game.first_side()) is None:
            raise ValueError("the game is no market, so it has no sides; leave out by_side")
        are_first = numpy.array(sides, dtype=bool)
        rows, columns = (numpy.cumsum(it, dtype=numpy.intp) - 1 for it in (are_first, ~are_first))
        return rows[ends[:, 0]], columns[ends[:, 1]]

    def to_json(self) -> str:
        """The JSON of the command, with its certificate if the question has one.

        >>> import json
        >>> json.loads(mgame.Game.from_edges([(1, 2, 0.5)]).nucleolus().to_json())["allocation"]
        {'1': '1/4', '2': '1/4'}
        """
        return self._json

    def save(self, path: _files.PathLike) -> None:
        """Writes `to_json` for `mgame verify` and `Game.verify`, or a workbook if the name ends in `.xlsx`.

        A name that ends in `.gz` gets gzip.
        """
        path = _files.expanded(path)
        if _native.names_workbook(path):
            self._shown.write_workbook(path)
        else:
            _native.write_result(self._json, path)

    def verify(self) -> Verdict:
        """Checks every statement against the certificate, exactly, by code that does not solve.

        It raises `ValueError` for the answers that have no certificate: splits among groups, the ranges of
        the core, blocking pairs, contributions, the nucleon, audits and coalition values.
        """
        # Only keys of the top level start a line.
        if '\n  "certificate": ' not in self._json:
            among = " among groups" if self._setting.groups else ""
            raise ValueError(
                f"there is no certificate for {type(self).__name__}{among}, so nothing to verify"
            )
        return self._setting.judge(self._json.encode(), "the result")


def amounts_of(tree: _native.Tree, path: str, exact: bool) -> NDArray[Any]:
    """The amounts of a list or an object, as floats or as fractions."""
    if not exact:
        floats = tree.floats(path)
        if numpy.isinf(floats).any():
            raise OverflowError("an amount is too large for a float; give exact=True, or rescale the weights")
        return floats
    amounts = tree.get(path, "amount", None)
    return numpy.array(list(amounts.values()) if isinstance(amounts, dict) else amounts, dtype=object)
