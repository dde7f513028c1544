"""Threads, memory and progress."""

import operator
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _native

_MOST_THREADS = 1024

# Shorter work shows nothing.
_DELAY_SECONDS = 0.4


def configure(*, threads: int | None = None, memory_limit: float | None = None) -> None:
    """Changes how this process solves from now on. Whatever is left out stays as it is.

    `threads` is how many each question may use, and 0, as at the start, is one for each core. The answer is
    the same for any number. `memory_limit` is in gigabytes, and 4 at the start: an exact answer whose
    fractions need more raises `MemoryError`.

    >>> mgame.configure(threads=0, memory_limit=4)
    """
    if threads is not None and whole(threads, "threads") > _MOST_THREADS:
        raise ValueError(f"threads is {threads}; give at most {_MOST_THREADS}")
    if memory_limit is not None and not memory_limit > 0:
        raise ValueError(f"memory_limit is {memory_limit}; give a number of gigabytes above 0, or math.inf")
    _native.configure(threads, None if memory_limit is None else memory_limit * 1e9)


def whole(given: Any, what: str) -> int:
    """A count that fits a machine word."""
    try:
        count = operator.index(given)
    except TypeError:
        raise TypeError(f"{what} is {given!r}; give a whole number") from None
    if not 0 <= count < 2**64:
        raise ValueError(f"{what} is {count}; give a whole number from 0 to 2**64 - 1")
    return count


@dataclass(frozen=True)
class Progress:
    """What a solver is doing. A function given as `progress=` gets one up to 20 times a second.

    It is called on the thread that asked, and if it raises an exception the work stops.

    >>> print(mgame.Progress("sampling", done=20, total=1000))
    sampling: 20 of 1000
    """

    stage: str
    """The work in hand, in a few words that may change between versions."""
    done: int | None = None
    total: int | None = None
    bounds: tuple[int, int] | None = None
    """In a search for the fewest blocking pairs: the proven lower bound, and the best count found."""

    def __str__(self) -> str:
        line = self.stage + ("" if self.done is None else f": {self.done}")
        line += "" if self.total is None else f" of {self.total}"
        return line + ("" if self.bounds is None else f" (best {self.bounds[1]}, at least {self.bounds[0]})")


Watcher: TypeAlias = bool | Callable[[Progress], object]
Listener: TypeAlias = Callable[..., object] | None


@contextmanager
def listening(progress: Watcher) -> Iterator[Listener]:
    """What the native side calls with the fields of a `Progress`."""
    if callable(progress):
        yield lambda *fields: progress(Progress(*fields))
        return
    line = _Line()
    try:
        yield (lambda *fields: line.show(str(Progress(*fields)))) if progress else None
    finally:
        line.clear()


class _Line:
    """One line on standard error, which terminals and notebooks both write over."""

    def __init__(self) -> None:
        self.start, self.width = time.monotonic(), 0

    def show(self, text: str) -> None:
        seconds = time.monotonic() - self.start
        if seconds >= _DELAY_SECONDS:
            text = f"{seconds:.0f} s {text}".ljust(self.width)
            self.width = len(text)
            print(f"\r{text}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.width:
            print("\r" + " " * self.width, end="\r", file=sys.stderr, flush=True)
