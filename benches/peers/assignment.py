"""Times lap, SciPy or POT on a file of 64-bit numbers: rows, columns, then the cells row by row.

For POT, whose module is ot, the masses of the rows and of the columns follow.
The cells are whole "weights" to maximise, or "costs" in floats. The peers round those, so they get no value.
Prints the value, the least time of a few runs, and the peak memory, as JSON.
All peers get their costs as floats in advance, so no conversion is timed.
"""

import json
import pathlib
import re
import sys
import time

import numpy
from numpy.typing import NDArray

peer, kind, path = sys.argv[1:]
numbers = numpy.fromfile(path, dtype=numpy.int64)
cells, masses = numpy.split(numbers[2:], [numbers[0] * numbers[1]])
weights = cells.reshape(numbers[:2])
if kind == "costs":
    costs = weights.view(numpy.float64)
else:
    # lap misses the optimum when costs run into millions. Dividing by a power of two is exact.
    costs = (weights.max() - weights) / 2.0 ** int(weights.max()).bit_length()

if peer == "lap":
    import lap  # type: ignore[import-untyped]

    def solve() -> NDArray[numpy.integer]:
        return lap.lapjv(costs, extend_cost=numbers[0] != numbers[1], return_cost=False)[0]
elif peer == "ot":
    import ot  # type: ignore[import-not-found]

    of_rows, of_columns = numpy.split(masses.view(numpy.float64), [numbers[0]])

    def solve() -> NDArray[numpy.integer]:
        return ot.emd(of_rows, of_columns, costs, numItermax=10**9)
else:
    import scipy.optimize  # type: ignore[import-untyped]

    def solve() -> NDArray[numpy.integer]:
        return scipy.optimize.linear_sum_assignment(costs)[1]


times: list[float] = []
while len(times) < 5 and sum(times) < 2:
    start = time.perf_counter()
    columns = solve()
    times.append(time.perf_counter() - start)

status = pathlib.Path("/proc/self/status")
peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
value = None if kind == "costs" else str(weights[numpy.arange(len(weights)), columns].sum())
print(json.dumps({"value": value, "seconds": min(times), "megabytes": peak and int(peak[1]) * 1024 / 1e6}))
