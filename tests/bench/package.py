"""Measures the Python package on the paper's walk, and prints the result as JSON.

`package.py time` races it with QuantEcon in this one process, without the tables and with them.
`package.py memory HALF_WIDTH` gives the megabytes by which one solve raises the process's peak.
"""

import json
import re
import statistics
import sys
import time
from pathlib import Path

import obscost


def solve_walk(half_width=50, **options):
    model = obscost.walk(0.75, half_width)
    return obscost.solve(model, discount=0.99, observation_cost=0.25, max_wait=500, **options).value[0, half_width]


def time_work(work, duration):
    """The median milliseconds of `work`, repeated for `duration` seconds."""
    times = []
    end = time.perf_counter() + duration
    while not times or time.perf_counter() < end:
        began = time.perf_counter()
        work()
        times.append(1e3 * (time.perf_counter() - began))
    return statistics.median(times)


def race(tables):
    """As `race` in measure.js."""
    import peers

    assert abs(solve_walk(tables=tables) - peers.walk()) < 1e-8
    theirs, ours = [time_work(peers.walk, 0)], []
    for _ in range(9):
        ours.append(time_work(lambda: solve_walk(tables=tables), 0.1))
        theirs.append(time_work(peers.walk, 0))
    ratios = [2 * ms / (before + after) for ms, before, after in zip(ours, theirs, theirs[1:])]
    return {"ms": statistics.median(ours), "ratios": ratios}


def read_peak():
    """The most megabytes that this process has had in memory."""
    if sys.platform == "linux":
        # There `getrusage` would start from the peak of the process that started this one.
        return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def measure_memory(half_width):
    # The first solve also loads the module's code.
    solve_walk(1)
    before = read_peak()
    solve_walk(half_width)
    return read_peak() - before


print(json.dumps([race(False), race(True)] if sys.argv[1] == "time" else measure_memory(int(sys.argv[2]))))
