"""Notes as warnings, and the readers' refusals in Python's terms."""

import inspect
import json
import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from . import _native

Settings: TypeAlias = list[tuple[str, str | None]]
"""Each by the name of its flag, with its value if it takes one."""

Keywords: TypeAlias = dict[str, Any]


class Note(UserWarning):
    """Something was dropped or merged. The command line prints these as notes.

    >>> import warnings
    >>> with warnings.catch_warnings(record=True) as heard:
    ...     warnings.simplefilter("always", mgame.Note)
    ...     game = mgame.Game.from_edges([("ann", "bo", 7), ("ann", "ann", 9)])
    >>> print(heard[0].message)
    dropped 1 loop, since nobody pairs up alone
    """


class Refusal(ValueError):
    """A file or a table gives no game, or could give several.

    >>> try:
    ...     mgame.Game.from_market([[1, 2, 3], [3, 1, 2]])
    ... except mgame.Refusal as refusal:
    ...     refusal.cures
    [{'costs': True}, {'maximize': True}]
    """

    cures: Sequence[Keywords] = ()
    """Each way to settle all its doubts, as keywords to add. Without any, the input must change."""

    _doubts: Sequence[tuple[str, list[Settings]]] = ()


def keywords(settings: Settings) -> Keywords:
    """Those of `Game.read`."""
    found: Keywords = {}
    for name, value in settings:
        keyword = {"input-format": "format", "minimize": "costs"}.get(name, name.replace("-", "_"))
        if name in ("skip", "keep", "outside-options", "capacities", "quantities"):
            found.setdefault(keyword, []).append(value)
        elif value is None or name == "header":
            found[keyword] = value != "no"
        else:
            found[keyword] = int(value) if value.isdecimal() and name != "sheet" else value
    return found


def refusal(unread: _native.Unread, translate: Callable[[Settings], Keywords | None] = keywords) -> Refusal:
    """`translate` gives None for what its caller cannot do."""

    def word(settings: Settings) -> str | None:
        found = translate(settings)
        if not found and settings == [("input-format", "points")]:
            return "Game.from_points"
        return ", ".join(f"{keyword}={_typed(value)}" for keyword, value in found.items()) if found else None

    error = Refusal(unread.worded(word))
    error._doubts = unread.doubts()
    error.cures = [cure for cure in map(translate, unread.cures()) if cure]
    return error


def _typed(value: Any) -> str:
    if isinstance(value, list):
        items = ", ".join(map(_typed, value))
        return items if len(value) == 1 and isinstance(value[0], str) else f"[{items}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)


def warn(note: str) -> None:
    """Blames the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, Note, stacklevel=level)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")
