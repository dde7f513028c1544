"""Where a game comes from.

What counts as a pair depends on the objective: a negative weight or a matrix's 0 is none in a game, but is
one among costs. So a game keeps what it was given, and makes a `View` of that for each objective in use.

Users' pickles hold these classes, so their names and fields must stay.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

import numpy
from numpy.typing import NDArray

from . import _native, _release_2
from ._decimals import Cheapest, cheapest_in_decimals
from ._labels import Label, is_missing, names_of
from ._wording import Refusal, counted, warn

Objective: TypeAlias = Literal["matching", "most-pairs", "minimize"]
Aim: TypeAlias = Objective | Literal["shared-costs"]
"""A source is read for an objective. Shared costs are another view of what it gives for "minimize"."""

Duplicates: TypeAlias = Literal["max", "min", "sum", "mean"]

Market: TypeAlias = tuple[list[bool], int]
"""Whether each player is on the first side, and which side is known to buy: 1, 2, or 0 for neither."""

Words: TypeAlias = tuple[list[str | None], str | None, str, list[Any], list[Any], bool]
"""The headings of the two players and of the weights, and then what else the native side knows of them."""


class Loaded(NamedTuple):
    game: _native.Game
    notes: Sequence[str] = ()
    summary: str | None = None
    told: Sequence[str] = ()
    """What workbooks and pages say of the reading."""
    limits: _native.Tree | None = None
    """The capacities and quantities that a matrix holds."""


class View:
    """The native game of a source under one objective, with its players' labels."""

    def __init__(self, source: "Source", loaded: Loaded) -> None:
        self.game, self.notes, self.summary, self.told, self.limits = loaded
        self._label_of = source.label_of

    @cached_property
    def players(self) -> tuple[Label, ...]:
        names, label_of = self.game.names(), self._label_of
        return tuple(names if label_of is None else map(label_of.__getitem__, names))

    @cached_property
    def _places(self) -> dict[Label, int]:
        return {label: place for place, label in enumerate(self.players)}

    def has(self, label: Label) -> bool:
        return label in self._places

    def place(self, label: Label, where: str) -> int:
        if label in self._places:
            return self._places[label]
        cure = "correct it or leave it out"
        if str(label) in self._places:
            cure = f"the players of a file or a family are texts, so write {str(label)!r}"
        raise ValueError(f"{label!r} in {where} is no player of this game; {cure}")


@dataclass(eq=False)
class Source(ABC):
    @abstractmethod
    def load(self, objective: Objective) -> Loaded: ...

    @property
    def label_of(self) -> dict[str, Label] | None:
        """The label of each name, unless the names are the labels."""
        return None

    @property
    def locale(self) -> list[str]:
        """The flags for reading that also hold for a table that goes with the game."""
        return []

    @cached_property
    def _views(self) -> dict[Aim, View]:
        return {}

    @cached_property
    def _noted(self) -> set[str]:
        return set()

    @property
    def has_options(self) -> bool:
        """Whether outside options were given, even if all are 0."""
        return False

    @property
    def is_sound_market(self) -> bool:
        return False

    def _aimed(self, aim: Aim) -> Loaded:
        if aim != "shared-costs" and not (loaded := self.load(aim)).game.needs_all_weights:
            return loaded
        whole = self.view("minimize" if aim == "shared-costs" else "most-pairs")
        return Loaded(whole.game.aimed(aim), (), whole.summary, whole.told, whole.limits)

    def view(self, objective: Aim) -> View:
        if objective not in self._views:
            view = View(self, self._aimed(objective))
            for note in view.notes:
                if note not in self._noted:
                    warn(note)
                    self._noted.add(note)
            self._views.setdefault(objective, view)
        return self._views[objective]

    def __getstate__(self) -> dict[str, Any]:
        """Views are made again where they are needed, without repeating their notes."""
        return {it.name: getattr(self, it.name) for it in fields(self)} | {"_noted": self._noted}


class ChoicesError(ValueError):
    """Gains were asked of a list of choices, or of distances."""


@dataclass(eq=False)
class Read(Source):
    """A file. It is pickled as the games that it gave, since a later reader may judge it otherwise."""

    content: bytes
    name: str
    flags: list[str]
    outside_options: list[str]
    capacities: Sequence[str] = ()
    quantities: Sequence[str] = ()

    @property
    def has_options(self) -> bool:
        return bool(self.outside_options)

    @property
    def locale(self) -> list[str]:
        return [flag for flag in self.flags if flag.startswith(("--encoding=", "--decimal-mark="))]

    def load(self, objective: Objective) -> Loaded:
        listed = [self.outside_options, list(self.capacities), list(self.quantities)]
        game, summary, notes, limits = _native.read(self.content, self.name, self.flags, listed, objective)
        if game.holds_costs and objective != "minimize":
            cause = "choices in order, which can only be minimised"
            cause = "distances; to maximise them, read them with maximize=True" if game.rule else cause
            raise ChoicesError(f"{self.name}: these are {cause}")
        flags = [it for it in self.flags if it != "--maximize"]
        told = [summary, *notes, *(["read with " + " ".join(flags)] if flags else [])]
        return Loaded(game, [f"{self.name}: {note}" for note in notes], summary, told, limits)

    def __reduce__(self) -> tuple[Any, ...]:
        return Stored, (self._games, self.locale, self.has_options)

    @cached_property
    def _games(self) -> dict[Objective, Any]:
        games: dict[Objective, Any] = {}
        for objective in get_args(Objective):
            try:
                view = self._views.get(objective) or View(self, self.load(objective))
            except ValueError as refusal:
                games[objective] = str(refusal)
                continue
            parts = (*_native.store(view.game), *(_native.points_of(view.game) or ()))
            # What two objectives share is held once.
            for other, *_ in (it for it in games.values() if not isinstance(it, str)):
                parts = tuple(
                    old if _are_same(old, new) else new for old, new in zip(other, parts, strict=True)
                )
            games[objective] = parts, view.summary, view.told
        return games


def _are_same(one: Any, other: Any) -> bool:
    return bool(numpy.array_equal(one, other) if isinstance(one, numpy.ndarray) else one == other)


@dataclass(eq=False)
class Stored(Source):
    games: dict[Objective, Any]
    """A file's game with its summary and what is told of it, or why it has none under that objective."""
    flags: list[str]
    was_given_options: bool = False

    @property
    def has_options(self) -> bool:
        return self.was_given_options

    @property
    def locale(self) -> list[str]:
        return self.flags

    def load(self, objective: Objective) -> Loaded:
        if isinstance(stored := self.games[objective], str):
            raise Refusal(stored)
        game, points = _native.restore(stored[0][:7], objective), stored[0][7:]
        return Loaded(_native.with_points(game, *points) if points else game, (), *stored[1:])


class File(Read):
    """A file in a pickle of format 1."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._notes = [note.removeprefix(f"{self.name}: ") for note in sorted(self._noted)]
        self.content, self.flags = _release_2.as_read_then(self.content, self.flags, self._notes)
        # A number could only be the name of a line.
        self.flags += [f"--keep={name}" for name in self.outside_options if name[-1:].isdigit()]

    def load(self, objective: Objective) -> Loaded:
        def read(flags: list[str]) -> Loaded:
            return Read(self.content, self.name, flags, self.outside_options).load(objective)

        return _release_2.settled(read, self.flags, self._notes)._replace(notes=())


@dataclass(eq=False)
class Family(Source):
    words: list[str]

    def load(self, objective: Objective) -> Loaded:
        return Loaded(_native.generate(self.words, objective))


@dataclass(eq=False)
class Labelled(Source):
    labels: list[Label]
    sides: Market | None
    duplicates: Duplicates | None
    words: Words | None = field(default=None, kw_only=True)
    remarks: Sequence[str] = field(default=(), kw_only=True)
    """What was left out of a table."""

    @cached_property
    def names(self) -> list[str]:
        return names_of(self.labels)

    @cached_property
    def label_of(self) -> dict[str, Label] | None:
        # A name that is its label is the very same object, which makes this quick.
        is_plain = set(map(type, self.labels)) <= {str} and self.names == self.labels
        return None if is_plain else dict(zip(self.names, self.labels, strict=True))

    def __getstate__(self) -> dict[str, Any]:
        # A label may print otherwise in another process, and results know their players by name.
        return super().__getstate__() | {"names": self.names}

    def build(self, ends: NDArray[Any], weights: Any, objective: Objective, *doubts: str) -> Loaded:
        ends = ends.astype(numpy.uint32, copy=False)
        game, (loops, negative, repeats) = _native.build(
            self.names, ends, weights, self.duplicates, self.sides, self.words, objective
        )
        notes = {
            f"dropped {counted(loops, 'loop')}, since nobody pairs up alone": loops,
            f"dropped {counted(negative, 'negative weight')}, which only matching() with minimize=True or "
            "most_pairs=True can use, or an outside option below 0": negative,
            f"merged {counted(repeats, 'repeat')} of a pair already given": repeats and not self.duplicates,
        }
        given = [*(note for note, applies in notes.items() if applies), *doubts]
        return Loaded(game, given, None, [*self.remarks, *given])


@dataclass(eq=False)
class Pairs(Labelled):
    ends: NDArray[numpy.uint32]
    weights: NDArray[Any] | list[Any]

    def load(self, objective: Objective) -> Loaded:
        return self.build(self.ends, self.weights, objective)


@dataclass(eq=False)
class Cells(Pairs):
    """The cells that a sparse matrix stores, whose zeros are pairs only under an objective."""

    def load(self, objective: Objective) -> Loaded:
        weights = numpy.asarray(self.weights)
        kept = is_pair(weights, objective)
        return self.build(self.ends[kept], weights[kept], objective)


@dataclass(eq=False)
class Matrix(Labelled):
    """A dense market, or without `sides` the upper half of an adjacency matrix. An empty cell is NaN."""

    cells: NDArray[Any]

    def load(self, objective: Objective) -> Loaded:
        kept = is_pair(self.cells, objective)
        if self.sides:
            return self.build(numpy.argwhere(kept) + numpy.array([0, len(kept)]), self.cells[kept], objective)
        kept = numpy.triu(kept, 1)
        doubts = (
            ["read a cell of 0 as a pair; to forbid one, give NaN"]
            if numpy.any(self.cells[kept] == 0)
            else []
        )
        return self.build(numpy.argwhere(kept), self.cells[kept], objective, *doubts)

    @cached_property
    def _least(self) -> Any:
        """It is NaN if any cell is empty."""
        return self.cells.min()

    @cached_property
    def is_sound_market(self) -> bool:
        """Whether as costs it is a market of machine numbers with nothing to refuse or to note."""
        if not self.sides or self.cells.dtype == object or not self.cells.size:
            return False
        least = numpy.fmin.reduce(self.cells, axis=None) if numpy.isnan(self._least) else self._least
        return bool(least != -numpy.inf)

    @cached_property
    def cheapest(self) -> Cheapest:
        """The cheapest assignment of a sound market."""
        cells, has_gaps = self.cells, numpy.isnan(self._least)
        return cheapest_in_decimals(numpy.where(numpy.isnan(cells), numpy.inf, cells) if has_gaps else cells)

    @property
    def cheapest_ends(self) -> NDArray[numpy.intp]:
        """Its pairs, as places among the players."""
        return numpy.asarray(self.cheapest.places + numpy.array([0, len(self.cells)]))

    def with_only(self, ends: NDArray[numpy.intp]) -> _native.Game:
        """The market of costs with all its players and just these pairs of them."""
        loaded = self.build(ends, self.cells[ends[:, 0], ends[:, 1] - len(self.cells)], "minimize")
        return loaded.game.under(None, None, list(loaded.told))


@dataclass(eq=False)
class Cloud(Labelled):
    """Points, with a row of coordinates for each player."""

    coordinates: NDArray[numpy.float64]
    metric: str
    headings: list[str]
    strata: list[int] | None
    caliper: str | None
    unit: str | None

    def load(self, objective: Objective) -> Loaded:
        players = self.build(numpy.empty((0, 2)), [], objective)
        settings = self.metric, self.headings, self.strata, self.caliper, self.unit, ""
        game = _native.with_points(players.game, self.coordinates, settings)
        return players._replace(game=game)


def is_empty(cells: NDArray[Any]) -> NDArray[numpy.bool_]:
    if cells.dtype == object:
        return numpy.asarray(numpy.frompyfunc(is_missing, 1, 1)(cells), dtype=bool)
    return numpy.asarray(numpy.isnan(cells))


def is_pair(cells: NDArray[Any], objective: Objective) -> NDArray[numpy.bool_]:
    kept = ~is_empty(cells)
    if objective == "matching":
        kept[kept] = cells[kept] != 0
    return kept


@dataclass(eq=False)
class Derived(Source):
    parent: Source

    @property
    def label_of(self) -> dict[str, Label] | None:
        return self.parent.label_of

    @property
    def locale(self) -> list[str]:
        return self.parent.locale

    @property
    def has_options(self) -> bool:
        return isinstance(self, Surplus) or self.parent.has_options


@dataclass(eq=False)
class Part(Derived):
    players: list[Label]

    def load(self, objective: Objective) -> Loaded:
        whole = self.parent.view(objective)
        part = whole.game.subgame([whole.place(label, "the subgame") for label in self.players])
        return Loaded(part, told=[*whole.told, f"took a subgame of {counted(len(self.players), 'player')}"])


@dataclass(eq=False)
class Surplus(Derived):
    options: dict[Label, Any]

    def load(self, objective: Objective) -> Loaded:
        given = self.parent.view(objective)
        amounts = [0] * given.game.player_count
        for label, amount in self.options.items():
            amounts[given.place(label, "the outside options")] = amount
        return Loaded(given.game.surplus(amounts), told=given.told)
