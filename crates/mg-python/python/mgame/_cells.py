"""Showing a table's cells to the reader of files, so that it gets the same reading and the same refusals."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from . import _native
from ._files import printable
from ._labels import Label
from ._sources import Labelled, Words
from ._wording import Keywords, Settings, keywords, refusal, warn

S = TypeVar("S", bound=Labelled)


@dataclass
class Reading:
    """The keywords that say how to take a table, and what was learnt of it."""

    costs: bool
    maximize: bool
    skip: Sequence[Label] = ()
    keep: Sequence[Label] = ()
    words: Words | None = None
    remarks: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.costs and self.maximize:
            raise ValueError("costs=True and maximize=True contradict each other; give one")

    @property
    def is_directed(self) -> bool:
        return self.costs or self.maximize

    def refuse_labels(self) -> None:
        if self.skip or self.keep:
            raise ValueError("skip and keep take the labels of a pandas table; slice or filter anything else")

    def understand(
        self, rows: list[list[Any]], flags: Iterable[str], *, is_list: bool = False
    ) -> _native.Understood:
        """The first row is the header."""
        shown = {str(cell) for row in rows for cell in row} if self.keep else set()
        kept = [f"--keep={printable(str(label))}" for label in self.keep if str(label) in shown]
        flags = ["--header=yes", "--duplicates=max", *["--maximize"] * self.maximize, *kept, *flags]
        found = _native.understand(rows, flags, "minimize" if self.costs else "matching", is_list)
        if found.game:
            # The players keep their own labels here, so none has the reader's tag in front.
            self.words = (*found.game.wording()[:-1], False)
        return found

    def note(self, remark: str) -> None:
        warn(remark)
        self.remarks.append(remark)

    def note_left_out(self, labels: Sequence[Label], what: str) -> None:
        if labels:
            self.note(f"skipped {', '.join(map(repr, labels))} among the {what}, as a total or an index")

    def name_ends(self, *headings: object) -> None:
        """In place of those that the reader found."""
        ends = [printable(it) if isinstance(it, str) else None for it in headings]
        self.words = (ends, None, "amounts", [], [], False) if self.words is None else (ends, *self.words[1:])

    def told(self, source: S) -> S:
        """The source, with the table's words and what was left out of it."""
        skipped = [f"skipped {', '.join(map(repr, self.skip))}, as asked"] if self.skip else []
        source.words, source.remarks = self.words, [printable(it) for it in (*skipped, *self.remarks)]
        return source


def several(labels: Label | Iterable[Label]) -> list[Label]:
    is_one = isinstance(labels, str | bytes) or not isinstance(labels, Iterable)
    return [labels] if is_one else list(labels)


def refuse_doubts(found: _native.Understood, rows: list[list[Any]]) -> None:
    """A mere fault is left to whoever reads all the cells, and knows their true place."""
    if found.refusal and found.refusal.is_doubt:
        raise refusal(found.refusal, as_keywords(rows))


def as_keywords(rows: list[list[Any]]) -> Callable[[Settings], Keywords | None]:
    """Those of the methods that take a table."""
    return lambda settings: _keywords(settings, rows)


def _keywords(settings: Settings, rows: list[list[Any]]) -> Keywords | None:
    found: Keywords = {}
    for keyword, value in keywords(settings).items():
        if keyword in ("costs", "maximize"):
            found[keyword] = value
        elif keyword in ("skip", "keep"):
            found[keyword] = [label for name in value for label in _labels(name, rows)]
        elif keyword.endswith("_column"):
            found[keyword.removesuffix("_column")] = rows[0][value - 1] if isinstance(value, int) else value
        elif keyword == "unweighted":
            found["weight"] = None
        elif keyword == "format" and value in ("edges", "market-list"):
            found["market"] = value == "market-list"
        else:
            return None
    return found


def _labels(name: str, rows: list[list[Any]]) -> list[Label]:
    """What the reader means by a text, or by a place such as `7:7` or `B:D`."""
    if named := [cell for row in rows for cell in row if str(cell).strip() == name]:
        return named[:1]
    first, _, last = name.partition(":")
    if first.isdecimal():
        return [row[0] for row in rows[int(first) - 1 : int(last)]]
    start, end = (sum(26**at * (ord(c) - 64) for at, c in enumerate(it[::-1])) for it in (first, last))
    return rows[0][start - 1 : end]
