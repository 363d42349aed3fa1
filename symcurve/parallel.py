"""Spreads work over this machine's cores, or over a Dask cluster."""

import os
import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from symcurve.errors import InputError, warn

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")
Other = TypeVar("Other")
Progress = Callable[[int, int], object]  # called with how much is done, and how much there is

_TASKS_PER_CLUSTER_THREAD = 4  # so that workers stay busy while results travel
SECONDS_BETWEEN_LOOKS = 2.0  # at whether a cluster that gives no result has any workers
NO_WORKERS = "The Dask cluster has no workers"


def cores() -> int:
    """How many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def spread(
    function: Callable[[Shared, Item], Result],
    shared: Shared,
    items: Sequence[Item],
    client: Any = None,
    threads: int | None = None,
) -> Iterator[Result]:
    """`function(shared, item)` for each item, in order.

    The work goes to the Dask `client` if there is one, and else to `threads` threads, by default
    one for each core. Only a few results are held ahead of the caller.
    """
    if client is not None:
        yield from _on_cluster(function, shared, items, client)
        return
    threads = min(threads or cores(), len(items))
    if threads <= 1:
        yield from (function(shared, item) for item in items)
        return
    with ThreadPoolExecutor(threads) as pool:
        submit = partial(pool.submit, partial(function, shared))
        yield from _in_order(submit, Future.result, items, threads + 1)


def together(
    first: Callable[[], Result], second: Callable[[], Other], threads: int
) -> tuple[Result, Other]:
    """Both results, at the same time if there are threads for that. An error of `first` wins."""
    if threads <= 1:
        return first(), second()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(first)
        try:
            other = second()
        finally:
            result = future.result()
    return result, other


def _on_cluster(
    function: Callable[[Shared, Item], Result], shared: Shared, items: Sequence[Item], client: Any
) -> Iterator[Result]:
    if not hasattr(client, "nthreads"):
        raise InputError(f"client must be a Dask client, and not {type(client).__name__}.")
    # `shared` is made by a task, and not scattered, so that it is made again if its worker dies.
    shared_there = client.submit(pickle.loads, pickle.dumps(shared), pure=False)
    threads = max(sum(client.nthreads().values()), 1)
    submit = partial(client.submit, function, shared_there, pure=False)
    result = partial(_result_from_cluster, client)
    yield from _in_order(submit, result, items, _TASKS_PER_CLUSTER_THREAD * threads)


def _result_from_cluster(client: Any, future: Any) -> Any:
    """With no workers it warns, and waits on: a cluster may start some only once it has work."""
    while not future.done():
        with suppress(TimeoutError):
            future.exception(timeout=SECONDS_BETWEEN_LOOKS)  # which only waits
        if not future.done() and not client.nthreads():
            warn(f"{NO_WORKERS}, so the work is waiting. Start one, or stop with Ctrl-C.")
            break
    return future.result()


def _in_order(
    submit: Callable[[Item], Future[Result]],
    result: Callable[[Future[Result]], Result],
    items: Iterable[Item],
    ahead: int,
) -> Iterator[Result]:
    """The results in order, with `ahead` more under way. Those are cancelled on an early stop."""
    waiting: deque[Future[Result]] = deque()
    try:
        for item in items:
            waiting.append(submit(item))
            if len(waiting) > ahead:
                yield result(waiting.popleft())
        while waiting:
            yield result(waiting.popleft())
    finally:
        for future in waiting:
            future.cancel()
