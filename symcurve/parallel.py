"""Spreads work over this machine's cores, or over a Dask cluster."""

import os
import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

Result = TypeVar("Result")
Progress = Callable[[int, int], object]  # called with how much is done, and how much there is


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_order(submit: Callable[[Any], Any], items: Iterable[Any], ahead: int) -> Iterator[Any]:
    waiting: deque[Any] = deque()
    try:
        for item in items:
            waiting.append(submit(item))
            if len(waiting) > ahead:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()


def spread(
    function: Callable[[Any, Any], Result],
    shared: Any,
    items: Sequence[Any],
    client: Any = None,
    threads: int | None = None,
) -> Iterator[Result]:
    """function(shared, item) for each item, in order. Only a few results are held ahead of the caller.

    On a cluster `shared` is made by a task, and not scattered, so that it can be made again if its worker dies.
    """
    if client is not None:
        there = client.submit(pickle.loads, pickle.dumps(shared), pure=False)
        ahead = 4 * max(sum(client.nthreads().values()), 1)
        yield from _in_order(
            lambda item: client.submit(function, there, item, pure=False), items, ahead
        )
    elif (threads := min(threads or cores(), len(items))) <= 1:
        yield from (function(shared, item) for item in items)
    else:
        with ThreadPoolExecutor(threads) as pool:
            yield from _in_order(
                lambda item: pool.submit(function, shared, item), items, threads + 1
            )
