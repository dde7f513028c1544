"""Times lap or SciPy on a file of 64-bit numbers: rows, columns, then the cells row by row.

The cells are whole "weights" to maximise, or "costs" in floats. The peers round those, so they get no value.
Prints the value, the least time of a few runs, and the peak memory, as JSON.
Both peers get their costs as floats in advance, so no conversion is timed.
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
weights = numbers[2:].reshape(numbers[:2])
if kind == "costs":
    costs = weights.view(numpy.float64)
else:
    # lap misses the optimum when costs run into millions. Dividing by a power of two is exact.
    costs = (weights.max() - weights) / 2.0 ** int(weights.max()).bit_length()

if peer == "lap":
    import lap  # type: ignore[import-untyped]

    def solve() -> NDArray[numpy.integer]:
        return lap.lapjv(costs, extend_cost=numbers[0] != numbers[1], return_cost=False)[0]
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
