"""Making a game, and looking at it."""

import os
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

import numpy

from . import _edges, _files, _frames, _matrices, _native, _points, _sources
from ._assign import is_sparse
from ._cells import Reading, several
from ._labels import Label, listed
from ._questions import Grouping, Questions
from ._running import Watcher, listening, whole
from ._sources import Duplicates, Source, View
from ._terms import Listing, Terms, entries_of
from ._wording import counted

if TYPE_CHECKING:
    import pandas


class Game(Questions):
    """Players, and the weight that each possible pair can earn. It never changes, and is matched only once.

    Make one with `from_edges`, `from_networkx`, `from_pandas`, `from_market`, `from_adjacency`,
    `from_points`, `read` or `generate`. Players keep their labels. A weight is an `int`, a `Fraction`, a
    `Decimal` or a `float`, which stands for the decimal that Python prints.

    These keywords mean the same wherever they are taken:

    - `costs`: the weights are costs. `solve` and `matching` then minimise. Other questions need outside
      options, which are what each would pay alone, and say what each player pays.
    - `minimize`: the same for one question.
    - `maximize`: the weights are gains. One of the two is needed if they seem to be costs or ranks.
    - `skip`, `keep`: labels of a table to leave out, or to take as players whatever they look like.
    - `duplicates`: how to combine the weights of a repeated pair. Without it, they must agree.
    - `players`: labels that come first, and play even if they are in no pair.
    - `groups`: each player's owner, or a function that gives it. The groups then play. With `skip_absent`
      it may also list players who are not in the game.
    - `capacities`: how many different partners each player may have. An unlisted player has 1. In a market
      `"1..3"`, or in a dict `(1, 3)`, is at least one and at most three. A table may have a column `minimum`.
    - `quantities`: how many units each player of a market has or wants. A pair may trade any number.
    - `progress`: True shows a line on standard error during long work, and a function gets each `Progress`.

    What is given by player may be a dict, a pandas Series, a sequence in the order of `players`, or a file.
    Capacities, quantities and outside options may also be one number for all, or be given for a side, as
    `"rows=3"` or `{"rows": 3}`. A side is `rows`, `columns`, `first`, `second` or its heading.

    >>> game = mgame.Game.from_edges([("ann", "bo", 0.1), ("bo", ("cy", 2), "1/3")])
    >>> game
    <mgame.Game: 3 players, 2 edges>
    >>> game.edges()
    [('ann', 'bo', Fraction(1, 10)), ('bo', ('cy', 2), Fraction(1, 3))]
    """

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("make a game with Game.from_edges, Game.read or another of its class methods")

    @classmethod
    def _of(cls, source: Source, costs: bool) -> "Game":
        game = object.__new__(cls)
        game._source, game._costs = source, bool(costs)
        # Faults and notes come now, and not with the first question.
        if not (costs and source.is_sound_market):
            game._view()
        return game

    def _with_limits(self, limits: Mapping[str, dict[Label, Any]]) -> "Game":
        has = self._view().has
        self._limits = {kind: {it: own[it] for it in own if has(it)} for kind, own in limits.items()}
        return self

    def _view(self) -> View:
        return self._source.view(self._objective)

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Any],
        *,
        players: Iterable[Label] = (),
        duplicates: Duplicates | None = None,
        costs: bool = False,
        maximize: bool = False,
        skip: Label | Iterable[Label] = (),
        keep: Label | Iterable[Label] = (),
    ) -> "Game":
        """From `(u, v, weight)` or `(u, v)`, which weighs 1; an array of such rows; or `{(u, v): weight}`.

        >>> game = mgame.Game.from_edges([(1, 2, 3), (2, 1, 4)], players=[0], duplicates="sum")
        >>> game.nucleolus().allocation
        {0: Fraction(0, 1), 1: Fraction(7, 2), 2: Fraction(7, 2)}
        """
        for module, kind in (("networkx", "Graph"), ("pandas", "DataFrame")):
            if _edges.is_a(edges, module, kind):
                raise TypeError(f"for a {module} {kind}, use Game.from_{module}")
        if is_sparse(edges):
            raise TypeError("for a sparse matrix, use Game.from_adjacency or Game.from_market")
        if isinstance(edges, str | bytes | os.PathLike):
            raise TypeError("for a file, use Game.read")
        reading, table = Reading(costs, maximize, several(skip), several(keep)), _frames.as_table(edges)
        if table is not None:
            return cls._of(*_frames.of_frame(table, (..., ..., ...), False, players, duplicates, reading))
        reading.refuse_labels()
        if isinstance(edges, numpy.ndarray):
            return cls._of(_edges.of_array(edges, players, duplicates), costs)
        return cls._of(_edges.of_tuples(edges, players, duplicates), costs)

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        weight: str | None = "weight",
        duplicates: Duplicates | None = None,
        costs: bool = False,
        maximize: bool = False,
    ) -> "Game":
        """From a graph with all its nodes. An edge without the attribute `weight` weighs 1.

        >>> import networkx
        >>> mgame.Game.from_networkx(networkx.grid_2d_graph(1, 2)).nucleolus().allocation
        {(0, 0): Fraction(1, 2), (0, 1): Fraction(1, 2)}
        """
        if not _edges.is_a(graph, "networkx", "Graph"):
            raise TypeError(f"a {type(graph).__name__} is no networkx graph; for pairs, use from_edges")
        return cls._of(_edges.of_graph(graph, weight, duplicates, Reading(costs, maximize)), costs)

    @classmethod
    def from_pandas(
        cls,
        frame: "pandas.DataFrame",
        source: Hashable = ...,
        target: Hashable = ...,
        weight: Hashable = ...,
        *,
        market: bool | None = None,
        players: Iterable[Label] = (),
        duplicates: Duplicates | None = None,
        costs: bool = False,
        maximize: bool = False,
        skip: Label | Iterable[Label] = (),
        keep: Label | Iterable[Label] = (),
    ) -> "Game":
        """From a table with a row for each pair, or for each player's choices. It is read as its CSV file is.

        With `weight=None` every pair weighs 1. An index with a name counts as a column. The table may also
        be of polars or Arrow.

        With `market` the two columns are two sides, so that worker 1 is not firm 1. If they share a label,
        each player is then a tuple of its column's name and its label.

        >>> import pandas
        >>> jobs = pandas.DataFrame({"worker": [1, 2], "firm": [1, 1], "surplus": [9, 7]})
        >>> mgame.Game.from_pandas(jobs, weight="surplus", market=True).matching().pairs
        [(('worker', 1), ('firm', 1))]
        """
        reading = Reading(costs, maximize, several(skip), several(keep))
        return cls._of(
            *_frames.of_frame(frame, (source, target, weight), market, players, duplicates, reading)
        )

    @classmethod
    def from_market(
        cls,
        matrix: Any,
        *,
        rows: Iterable[Label] | None = None,
        columns: Iterable[Label] | None = None,
        costs: bool = False,
        maximize: bool = False,
        skip: Label | Iterable[Label] = (),
        keep: Label | Iterable[Label] = (),
    ) -> "Game":
        """From a matrix whose rows are one side and whose columns are the other: dense, sparse or pandas.

        Without labels, or if the sides share one, the players are `("row", label)` and `("column", label)`,
        with numbers from 0. NaN, a masked cell and one that a sparse matrix does not store are no pair.
        Neither is 0, except among costs and under `most_pairs`.

        >>> mgame.Game.from_market([[4, 1], [2, 0]], costs=True).matching().pairs
        [(('row', 0), ('column', 1)), (('row', 1), ('column', 0))]
        """
        reading = Reading(costs, maximize, several(skip), several(keep))
        return cls._of(_matrices.of_market(matrix, rows, columns, reading), costs)

    @classmethod
    def from_adjacency(
        cls,
        matrix: Any,
        *,
        players: Iterable[Label] | None = None,
        costs: bool = False,
        maximize: bool = False,
        skip: Label | Iterable[Label] = (),
        keep: Label | Iterable[Label] = (),
    ) -> "Game":
        """From a symmetric or triangular matrix, with cells as for `from_market`. The diagonal is ignored.

        `players` has a label for each row. Without it they are a table's own, or numbers from 0.

        >>> mgame.Game.from_adjacency([[0, 7, 4], [7, 0, 5], [4, 5, 0]]).matching().pairs
        [(0, 1)]
        """
        reading = Reading(costs, maximize, several(skip), several(keep))
        return cls._of(_matrices.of_adjacency(matrix, players, reading), costs)

    @classmethod
    def from_points(
        cls,
        x: Any,
        y: Any = None,
        metric: _points.Metric | None = None,
        caliper: float | Fraction | str | None = None,
        within: Any = None,
        *,
        side: Any = None,
        coordinates: Label | Iterable[Label] | None = None,
        players: Any = None,
        unit: float | Fraction | str | None = None,
        costs: bool = False,
        maximize: bool = False,
        skip: Label | Iterable[Label] = (),
        keep: Label | Iterable[Label] = (),
    ) -> "Game":
        """From an array or a table with a row of coordinates for each player. Every two are a pair.

        `matching` lists no pairs, so it takes a million points. Pairs go across if there is a `y`, whose
        players are labelled as by `from_market`, or a `side` of two values. They join only points that agree
        in `within`, and weigh no more than `caliper`. `side`, `within` and `players` are each a column or a
        value for each point. A table's labels are its index, or where that only numbers the rows, its column
        of names or IDs. Its `coordinates` are by default all other columns of numbers.

        The default `metric` is "euclidean", and all but "dot" are costs. Weights are rounded to `unit`, a
        power of ten that by default leaves about ten digits.

        >>> mgame.Game.from_points([[0, 0], [9, 1], [3, 4], [9, 3]]).matching().pairs
        [(0, 2), (1, 3)]
        >>> mgame.Game.from_points([1, 7], [0, 2, 6.5], metric="squared").matching().value
        Fraction(5, 4)
        """
        reading = Reading(costs, maximize, several(skip), several(keep))
        named = _points.Columns(coordinates, players, side, within, y is not None)
        source = _points.of_points(x, y, metric, named, (caliper, unit), reading)
        return cls._of(source, costs or (metric != "dot" and not maximize))

    @classmethod
    def read(
        cls,
        path: _files.Readable,
        *,
        costs: bool = False,
        maximize: bool = False,
        format: str | None = None,
        duplicates: Duplicates | None = None,
        source_column: str | int | None = None,
        target_column: str | int | None = None,
        weight_column: str | int | None = None,
        unweighted: bool = False,
        no_pair: float | str | None = None,
        delimiter: str | None = None,
        header: bool | None = None,
        decimal_mark: Literal["point", "comma"] | None = None,
        encoding: str | None = None,
        sheet: str | int | None = None,
        range: str | None = None,
        skip: str | Iterable[str] = (),
        keep: str | Iterable[str] = (),
        outside_options: str | Iterable[str] = (),
        capacities: str | Iterable[str] = (),
        quantities: str | Iterable[str] = (),
        unlisted_players: int | None = None,
        coordinates: str | int | Iterable[str | int] = (),
        metric: _points.Metric | None = None,
        side: str | int | None = None,
        within: str | int | Iterable[str | int] = (),
        caliper: float | Fraction | str | None = None,
        unit: float | Fraction | str | None = None,
    ) -> "Game":
        r"""From a path or an open file, in any format of the command line. The players are texts.

        The keywords are its flags for reading, so columns and sheets count from 1, and `format` is
        `--input-format`. `outside_options`, `capacities` and `quantities` name rows and columns of a matrix,
        or columns of points, and the game keeps them. Choices and distances give a game of costs.

        >>> import io
        >>> mgame.Game.read(io.StringIO("From;To;Value\nann;bo;1,5\n")).edges()
        [('ann', 'bo', Fraction(3, 2))]
        """
        if header is not None and not isinstance(header, bool):
            raise TypeError(f"header is {header!r}; give True or False")
        given = {
            "input-format": format,
            "duplicates": duplicates,
            "source-column": source_column,
            "target-column": target_column,
            "weight-column": weight_column,
            "no-pair": no_pair,
            "delimiter": delimiter,
            "header": None if header is None else "yes" if header else "no",
            "decimal-mark": decimal_mark,
            "encoding": encoding,
            "sheet": sheet,
            "range": range,
            "unlisted-players": unlisted_players,
            "metric": metric,
            "side": side,
            "caliper": caliper,
            "unit": unit,
        }
        flags = [f"--{flag}={value}" for flag, value in given.items() if value is not None]
        repeated = {"skip": skip, "keep": keep, "coordinates": coordinates, "within": within}
        flags += [f"--{flag}={name}" for flag, names in repeated.items() for name in several(names)]
        flags += ["--unweighted"] if unweighted else []
        # Under `minimize` it does not count, and in a game of costs nothing else is asked by mistake.
        flags += ["--maximize"] if Reading(costs, maximize).is_directed else []
        lines = ([str(name) for name in several(it)] for it in (outside_options, capacities, quantities))
        source = _sources.Read(*_files.read(path), flags, *lines)
        try:
            game = cls._of(source, costs)
        except _sources.ChoicesError:
            game = cls._of(source, True)
        if (limits := game._view().limits) is not None:
            kinds = filter(limits.has, ("capacities", "quantities"))
            game._limits = {kind: entries_of(limits, kind, game.players) for kind in kinds}
        return game

    @classmethod
    def generate(cls, family: str, **sizes: int) -> "Game":
        """A game of `mgame generate`, with its flags as keywords. The same ones always give the same game.

        >>> mgame.Game.generate("geometric", players=1000, max_weight=50, seed=7)
        <mgame.Game: 1000 players, 5000 edges>
        """
        flags = [f"--{name.replace('_', '-')}={whole(size, name)}" for name, size in sizes.items()]
        return cls._of(_sources.Family([family.replace("_", "-"), *flags]), False)

    def with_outside_options(self, options: Listing) -> "Game":
        """The same pairs, where each player earns this much alone. An unlisted player has 0.

        They replace any earlier ones. Payoffs and values then include them. In a game of costs they are what
        each would pay alone, and the players share the costs.

        >>> sale = mgame.Game.from_edges([("house", "ann", 10)]).with_outside_options({"house": 4})
        >>> sale.nucleolus().allocation
        {'house': Fraction(7, 1), 'ann': Fraction(3, 1)}
        """
        amounts = Terms(self._source, self._objective).outside_options(options)
        plain = self._source.parent if isinstance(self._source, _sources.Surplus) else self._source
        return self._of(_sources.Surplus(plain, amounts), self._costs)._with_limits(self._limits)

    def subgame(self, players: Iterable[Label]) -> "Game":
        """The game among these players alone, in this order and with their outside options.

        >>> mgame.Game.from_edges([(1, 2, 7), (2, 3, 5)]).subgame([3, 2]).edges()
        [(3, 2, Fraction(5, 1))]
        """
        members, parent = list(dict.fromkeys(listed(players))), self._source
        # A game that shrinks round after round should not hold on to all its stages.
        if isinstance(parent, _sources.Part):
            for label in members:
                self._view().place(label, "the subgame")
            parent = parent.parent
        return self._of(_sources.Part(parent, members), self._costs)._with_limits(self._limits)

    @property
    def players(self) -> tuple[Label, ...]:
        """The labels, in the order in which they were first given. Arrays of payoffs follow it."""
        return self._view().players

    @property
    def outside_options(self) -> dict[Label, Fraction]:
        """What the players earn alone, where that is not 0."""
        amounts = self._view().game.outside_options().get("", "amount", None)
        return {player: amount for player, amount in zip(self.players, amounts, strict=False) if amount}

    def edges(self) -> list[tuple[Label, Label, Fraction]]:
        """Every possible pair with its weight, as `from_edges` takes them. A market's first side is first."""
        columns, label_of = self._view().game.edges(), self._source.label_of
        ends = [columns.get(end, "label", label_of) for end in "uv"]
        return list(zip(ends[0], ends[1], columns.get("weight", "amount", None), strict=True))

    def __repr__(self) -> str:
        view = self._view()
        size = f"{counted(view.game.player_count, 'player')}, {counted(view.game.edge_count, 'edge')}"
        size = f"{counted(view.game.player_count, 'point')}, {view.game.rule}" if view.game.rule else size
        return f"<mgame.Game{' of costs' if self._costs else ''}: {view.summary or size}>"

    def write(self, path: _files.PathLike, *, format: str | None = None) -> None:
        """Writes its `edges` for the command line and other programs, in `format` or in that of the name.

        A player is written as the text of its label. A name that ends in `.gz` gets gzip.
        """
        _native.write_game(self._view().game, _files.expanded(path), format)

    def report(
        self,
        path: _files.PathLike,
        *,
        title: str = "A matching game",
        minimize: bool | None = None,
        most_pairs: bool = False,
        pairs: int | None = None,
        capacities: Listing | None = None,
        quantities: Listing | None = None,
        groups: Grouping | None = None,
        skip_absent: bool = False,
        progress: Watcher = False,
    ) -> None:
        """Writes the answer of `solve` as a page, or as a picture if the name ends in `.svg` or `.dot`."""
        setting = self._setting(
            self._chosen(minimize, most_pairs), groups, skip_absent, capacities, quantities, pairs
        )
        with listening(progress) as listener:
            _native.write_report(setting.game, _files.expanded(path), title, listener)
