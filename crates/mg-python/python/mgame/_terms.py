"""What goes with a game: groups, capacities and amounts, from a mapping, a sequence or a file."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, ItemsView, Iterable, Iterator, Mapping, ValuesView
from collections.abc import Set as AbstractSet
from decimal import Decimal
from fractions import Fraction
from numbers import Number
from typing import Any, NamedTuple, TypeAlias

from . import _arrow, _files, _native
from ._edges import is_a
from ._labels import Label, is_missing, listed, names_of
from ._running import whole
from ._sources import Aim, Source, View
from ._wording import counted, warn

Table: TypeAlias = Mapping[Label, Any] | Iterable[Any] | _files.Readable
"""A dict or a pandas Series by label, a sequence in the order of the players, or a file."""

Listing: TypeAlias = Table | float | Fraction | Decimal
"""Also one number for all, or a text such as "rows=3" for one side. A dict may have sides among its keys."""


class Groups(NamedTuple):
    """Users' pickles hold it, so its name and fields must stay."""

    labels: list[Label]
    names: list[str]
    owners: list[int]
    """For each player, the place of its group."""


class Terms:
    """Reads them for the players of one view."""

    def __init__(self, source: Source, objective: Aim) -> None:
        self._source, self._objective, self.locale = source, objective, source.locale

    @property
    def view(self) -> View:
        return self._source.view(self._objective)

    def _read(self, kind: str, file: Any, skip_absent: bool = False, *groups: Any) -> Any:
        given = *_files.read(file), self.locale, skip_absent
        return _native.read_table(kind, self.view.game, given, *groups).get("", "given", None)

    def _by_player(self, given: Table, kind: str, what: str, skip_absent: bool = False) -> dict[Label, Any]:
        if _files.is_readable(given):
            return dict(zip(self.view.players, self._read(kind, given, skip_absent), strict=True))
        return by_label(given, what, self.view.players)

    def _for_all(self, table: dict[Label, Any], what: str, skip_absent: bool = False) -> list[Any]:
        for label in () if skip_absent else table:
            self.view.place(label, what)
        for player in self.view.players:
            if is_missing(table.get(player)):
                raise ValueError(f"the player {player!r} has nothing in {what}; give every player an entry")
        return [table[player] for player in self.view.players]

    def groups(self, given: Table | Callable[[Label], Label], skip_absent: bool) -> Groups:
        if callable(given) and not _is_of_networkx(given):
            given = {player: given(player) for player in self.view.players}
        table = self._by_player(_by_member(given, self.view.players), "groups", "the groups", skip_absent)
        owners = self._for_all(table, "the groups", skip_absent)
        place_of = {group: place for place, group in enumerate(dict.fromkeys(owners))}
        return Groups(list(place_of), names_of(list(place_of)), [place_of[group] for group in owners])

    def _listing(self, given: Listing, kind: str) -> dict[Label, Any]:
        """The entries of those who have one. A player's own goes before that of its side."""
        players, what = self.view.players, f"the {kind}"
        if isinstance(given, Number):
            return dict.fromkeys(players, given)
        text = given if isinstance(given, str) and not os.path.exists(_files.expanded(given)) else ""
        if text and (rule := _native.read_rule(kind, self.view.game, text)) is not None:
            return entries_of(rule, "", players)
        table = self._by_player(_with_minimums(given), kind, what)
        found: dict[Label, Any] = {}
        for name in [it for it in table if isinstance(it, str) and not self.view.has(it)]:
            try:
                side = self._listing(f"{name}=1", kind)
            except ValueError:
                self.view.place(name, what)
            found |= dict.fromkeys(side, table.pop(name))
        return found | {
            label: it for label, it in table.items() if it is not None or not _files.is_readable(given)
        }

    def capacities(self, given: Listing | None) -> tuple[list[int] | None, list[int] | None]:
        """With the minimums, if any is above 0."""
        if given is None:
            return None, None
        capacities, minimums = [1] * self.view.game.player_count, [0] * self.view.game.player_count
        for label, room in self._listing(given, "capacities").items():
            (least, most), at = _ends(room), self.view.place(label, "the capacities")
            minimums[at] = whole(_as_count(least), f"the minimum of {label!r}")
            capacities[at] = whole(_as_count(most), f"the capacity of {label!r}")
        return capacities, minimums if any(minimums) else None

    def quantities(self, given: Listing | None) -> list[Any] | None:
        if given is None:
            return None
        table, quantities = self._listing(given, "quantities"), [1] * self.view.game.player_count
        for label, quantity in table.items():
            quantities[self.view.place(label, "the quantities")] = quantity
        if unlisted := [player for player in self.view.players if player not in table]:
            # A whole side may go without, as buyers of one unit do. Any other gap is likely an oversight.
            sides = zip(self.view.players, self.view.game.first_side() or (), strict=False)
            is_one_side = len({is_first == (player in table) for player, is_first in sides}) == 1
            if not is_one_side or any(Fraction(str(it)) % 1 for it in table.values()):
                cure = 'list every player, or in a dict add "all": 0 or 1 for the rest'
                raise ValueError(f"{unlisted[0]!r} has no quantity; {cure}")
            warn(f"gave the quantity 1 to {counted(len(unlisted), 'player')} without one")
        return quantities

    def outside_options(self, given: Listing) -> dict[Label, Any]:
        return self._listing(given, "outside options")

    def payoffs(self, given: Table) -> list[Any]:
        return self._for_all(self._by_player(given, "split", "the split"), "the split")

    def credits(self, given: Table, groups: Groups) -> dict[Label, Any]:
        if not _files.is_readable(given):
            return by_label(given, "the credits", None)
        label_of = dict(zip(groups.names, groups.labels, strict=True))
        rows = self._read("credits", given, False, list(label_of))
        return {label_of.get(name, name): credit for name, credit in rows.items()}

    def targets(self, given: Table, labels: list[Label], present: int, skip_absent: bool) -> dict[Label, Any]:
        """For those of `labels`, of which the first so many are `present` with players."""
        if _files.is_readable(given):
            label_of = dict(zip(names_of(labels), labels, strict=True))
            rows = self._read("targets", given, skip_absent, list(label_of), present)
            return {label_of[name]: target for name, target in rows.items()}
        table = by_label(given, "the targets", None)
        for group in () if skip_absent else table.keys() - labels:
            raise ValueError(f"{group!r} in the targets is no group; correct it, or give skip_absent=True")
        return {it: table[it] for it in (labels[:present] if skip_absent else labels) if it in table}


def entries_of(tree: _native.Tree, path: str, players: tuple[Label, ...]) -> dict[Label, Any]:
    entries = zip(players, tree.get(path, "given", None), strict=True)
    return {player: entry for player, entry in entries if entry is not None}


def _with_minimums(given: Any) -> Any:
    """Makes one column of a table's `minimum` and `capacity`."""
    frame = _arrow.as_pandas(given)
    if not is_a(frame, "pandas", "DataFrame") or not {"minimum", "capacity"} <= set(frame.columns):
        return given
    ends = list(zip(listed(frame["minimum"].fillna(0)), listed(frame["capacity"]), strict=True))
    return frame.drop(columns="minimum").assign(capacity=ends)


def _ends(room: Any) -> tuple[Any, Any]:
    """The minimum and the capacity in `3`, `(1, 3)`, `range(1, 4)` or `"1..3"`."""
    if isinstance(room, range) and room.step == 1:
        return room.start, room.stop - 1
    if isinstance(room, str) and (found := re.fullmatch(r"(\d+)\.\.(\d+)", room)):
        return int(found[1]), int(found[2])
    return (room[0], room[1]) if isinstance(room, tuple | list) and len(room) == 2 else (0, room)


def _as_count(number: Any) -> Any:
    return int(number) if isinstance(number, float | Fraction) and number % 1 == 0 else number


def _is_of_networkx(given: object) -> bool:
    return type(given).__module__ == "networkx.classes.reportviews"


def _are_sets(parts: Iterable[Any]) -> bool:
    return all(isinstance(it, AbstractSet | list) or is_a(it, "pandas", "Index") for it in parts)


def _by_member(groups: Any, players: tuple[Label, ...]) -> Any:
    """Turns sets of players, in a list or by group, into each player's group. Anything else stays."""
    groups = (
        list(groups)
        if isinstance(groups, Iterator | ValuesView) and not _files.is_readable(groups)
        else groups
    )
    if isinstance(groups, set | frozenset):
        # A set has no order of its own that would be the same in the next run.
        groups = sorted(groups, key=lambda it: sorted(map(repr, it))) if _are_sets(groups) else groups
    if is_a(groups, "pandas", "Series") and _are_sets(groups):
        groups = groups.to_dict()
    if isinstance(groups, Mapping) and _are_sets(groups.values()):
        # A frozenset may itself be the label of a player's group.
        if groups.keys() >= set(players) and all(isinstance(it, frozenset) for it in groups.values()):
            return groups
        parts = dict(groups)
    elif isinstance(groups, list | tuple) and _are_sets(groups):
        parts = dict(enumerate(groups))
    else:
        return groups
    return (
        _once_each([(player, group) for group, part in parts.items() for player in part], "the groups")
        or groups
    )


def _once_each(items: list[tuple[Label, Any]], what: str) -> dict[Label, Any]:
    table: dict[Label, Any] = {}
    for label, value in items:
        if label in table:
            raise ValueError(f"{label!r} stands twice in {what}; remove one")
        table[label] = value
    return table


def by_label(given: Any, what: str, order: tuple[Label, ...] | None) -> dict[Label, Any]:
    """A sequence is taken only if there is an `order` of labels for it."""
    given = _arrow.as_pandas(given)
    if is_a(given, "pandas", "DataFrame"):
        if given.shape[1] == 2 and given.index.name is None:
            given = given.set_index(given.columns[0])
        if given.shape[1] != 1:
            raise ValueError(f"{what} have the columns {list(given.columns)}; pick one, by label")
        given = given.iloc[:, 0]
    if is_a(given, "pandas", "Series"):
        return _once_each(list(zip(listed(given.index), listed(given), strict=True)), what)
    if isinstance(given, defaultdict) and given.default_factory:
        return {label: given.default_factory() for label in order or ()} | given
    if isinstance(given, Mapping | ItemsView) or _is_of_networkx(given):
        return dict(given.items() if isinstance(given, Mapping) else iter(given))
    if order is None or not isinstance(given, Iterable) or isinstance(given, bytes | set | frozenset):
        raise TypeError(f"{what} cannot be a {type(given).__name__}; give a dict, a pandas Series or a file")
    return _in_order(listed(given), what, order)


def _in_order(values: list[Any], what: str, order: tuple[Label, ...]) -> dict[Label, Any]:
    if all(type(it) is tuple and len(it) == 2 for it in values) and dict(values).keys() == set(order):
        return _once_each(values, what)
    if len(values) != len(order):
        raise ValueError(f"there are {len(order)} players, but {len(values)} entries in {what}; give a dict")
    if order != tuple(range(len(order))) and set(order) == set(range(len(order))):
        warn(
            f"took {what} in the order of game.players, not of their numbers; give a dict if those are meant"
        )
    return dict(zip(order, values, strict=True))
