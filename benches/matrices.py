"""The matrices of costs that `matrix_race.py` runs on."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy
import scipy.sparse
from numpy.random import Generator
from scipy.spatial.distance import cdist

Maker: TypeAlias = Callable[[Generator], Any]

SIZE = 2_000


def several(make: Maker) -> list[Any]:
    """One small matrix again and again would teach the processor its branches."""
    draw = numpy.random.default_rng(1)
    first = make(draw)
    return [first, *(make(draw) for _ in range(min(200, 400_000 // first.size) - 1))]


def floats(rows: int, columns: int, draw: Generator, kind: Any = numpy.float64) -> Any:
    return draw.random((rows, columns), dtype=kind)


def integers(rows: int, columns: int, draw: Generator, below: int = 1_000) -> Any:
    return draw.integers(1, below, (rows, columns))


def distances(rows: int, columns: int, draw: Generator) -> Any:
    return cdist(draw.random((rows, 2)), draw.random((columns, 2)))


def magnitudes(rows: int, columns: int, draw: Generator) -> Any:
    return 10 ** draw.uniform(-20, 20, (rows, columns))


def shifted(draw: Generator) -> Any:
    return cdist(draw.normal(size=(SIZE, 2)), draw.normal(size=(SIZE, 2)) + 1)


def gated(huge: float, draw: Generator) -> Any:
    cells = shifted(draw)
    return numpy.where(cells < 0.3, cells, huge)


def kernel(width: float, draw: Generator) -> Any:
    return numpy.exp(-((distances(SIZE, SIZE, draw) / width) ** 2) / 2)


def overlaps(count: int, draw: Generator) -> Any:
    """1 - IoU between boxes in a frame of video, and the same boxes a little later."""
    corners = draw.random((count, 2)) * [1920, 1080]
    tracks = numpy.hstack([corners, corners + draw.uniform(30, 120, (count, 2))])
    seen = draw.permutation(tracks + draw.normal(0, 4, tracks.shape))
    sides = numpy.minimum(tracks[:, None, 2:], seen[:, 2:]) - numpy.maximum(tracks[:, None, :2], seen[:, :2])
    shared = sides.clip(0).prod(2)
    areas = [(boxes[:, 2:] - boxes[:, :2]).prod(1) for boxes in (tracks, seen)]
    return 1 - shared / (numpy.add.outer(*areas) - shared)


def scattered(rows: int, cells: int, are_whole: bool, draw: Generator, is_full: bool = True) -> Any:
    """So many cells in each row, in random columns. If it `is_full`, one of them is on a permutation."""
    columns = draw.integers(0, rows, (rows, cells), dtype=numpy.int32)
    if is_full:
        columns[:, 0] = draw.permutation(rows)
    costs = draw.integers(1, 10**6, columns.size) if are_whole else draw.random(columns.size)
    starts = numpy.arange(0, columns.size + 1, cells, dtype=numpy.int32)
    matrix = scipy.sparse.csr_array((costs, columns.ravel(), starts), shape=(rows, rows))
    matrix.sum_duplicates()
    return matrix


DENSE: dict[str, Maker] = {
    **{
        f"{make.__name__}/{size}": partial(make, size, size)
        for make in (floats, integers, distances, magnitudes)
        for size in (10, 200, SIZE)
    },
    "ties": partial(integers, SIZE, SIZE, below=11),
    "line": lambda draw: abs(draw.random((SIZE, 1)) - draw.random(SIZE)),
    "line/squared": lambda draw: (draw.random((SIZE, 1)) - draw.random(SIZE)) ** 2,
    "line/normal": lambda draw: abs(draw.normal(size=(SIZE, 1)) - draw.normal(size=SIZE)),
    "shifted": shifted,
    "gated/1e18": partial(gated, 1e18),
    "gated/1e300": partial(gated, 1e300),
    "kernel/maximised": lambda draw: -kernel(0.03, draw),
    "kernel/narrow": lambda draw: -kernel(0.005, draw),
    "kernel/minimised": partial(kernel, 0.03),
    "products": lambda draw: -draw.random((SIZE, 1)) * draw.random(SIZE),
    "products/whole": lambda _: -numpy.outer(numpy.arange(1, SIZE + 1), numpy.arange(1, SIZE + 1)),
    "wide/185x16000": partial(floats, 185, 16_000),
    "wide/whole": partial(integers, 200, 20_000, below=10**6),
    "tall/16000x185": partial(floats, 16_000, 185),
    **{
        f"detector/{rows}x{columns}": partial(floats, rows, columns, kind=numpy.float32)
        for rows, columns in ((100, 10), (300, 20), (900, 7))
    },
    "float32/8000": partial(floats, 8_000, 8_000, kind=numpy.float32),
}

TRACKED: dict[str, Maker] = {str(count): partial(overlaps, count) for count in (20, 100, 500)}

SPARSE: dict[str, Maker] = {
    f"{kind}/{rows}": partial(scattered, rows, 10, kind == "integers")
    for rows in (1_000, 10_000, 100_000)
    for kind in ("integers", "floats")
}

PATTERNS: dict[str, Maker] = {
    f"{cells}-a-row": partial(scattered, 200_000, cells, True, is_full=False) for cells in (3, 10)
}

MARKETS: dict[str, Maker] = {name: DENSE[name] for name in ("wide/185x16000", "distances/2000", "gated/1e18")}
