"""Times a job turn about with its peer, and measures a job's peak of memory."""

import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, NamedTuple, TypeVar

Job = Callable[[int], object]  # it is given a running count, to vary its input with
Result = TypeVar("Result")


class Line(NamedTuple):
    """A line of the benchmark's table. Times are in seconds."""

    what: str
    ours: float
    peer: float

    def each_of(self, count: int) -> "Line":
        """The times for one of so many things that both jobs did."""
        return Line(self.what, self.ours / count, self.peer / count)


def timed(job: Job, turn: int = 0, repeats: int = 1) -> float:
    start = time.perf_counter()
    for repeat in range(repeats):
        job(turn * repeats + repeat)
    return (time.perf_counter() - start) / repeats


def race(what: str, ours: Job, peer: Job, rounds: int = 15, repeats: int = 1) -> Line:
    """The median times, after one round to warm up. Only our job is repeated within a round."""
    our_times = []
    peer_times = []
    for turn in range(rounds + 1):
        our_times.append(timed(ours, turn, repeats))
        peer_times.append(timed(peer, turn))
    return Line(what, statistics.median(our_times[1:]), statistics.median(peer_times[1:]))


def peak_mib() -> float:
    """The most memory that this process has held."""
    if sys.platform == "win32":
        import psutil  # which comes with Dask

        return psutil.Process().memory_info().peak_wset / 2**20
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 2**20 if sys.platform == "darwin" else peak / 2**10


def apart(function: Callable[..., Result], *arguments: Any) -> Result:
    """Run in a process of its own, so that the peak of memory is its own."""
    method = "spawn" if sys.platform == "win32" else "forkserver"
    with ProcessPoolExecutor(1, get_context(method)) as pool:
        return pool.submit(function, *arguments).result()
