"""Compiles plumbing with numba, on a disk cache that cannot go stale.

numba's own cache misses a change to a callee in another file, so ours lives in a folder that is named for a hash of
every source that compiled code can call.
"""

import hashlib
import os
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import numba

import symcurve_kernels

_LOCK = threading.RLock()
_ENGINE = Path(__file__).parent


def _places() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield _ENGINE.parent / "__pycache__"
    user = (
        os.environ.get("XDG_CACHE_HOME")
        or os.environ.get("LOCALAPPDATA")
        or os.path.expanduser("~/.cache")
    )
    if os.path.isabs(user):
        yield Path(user, "symcurve")


@cache
def cache_folder() -> Path | None:
    """The first place that can be written to, or None: then every run compiles afresh."""
    digest = hashlib.sha256(numba.__version__.encode())
    for folder in (Path(symcurve_kernels.__file__).parent, _ENGINE):
        for source in sorted(folder.glob("*.py")):
            digest.update(source.read_bytes())
    for place in _places():
        folder = place / f"compiled-{digest.hexdigest()[:16]}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


@contextmanager
def _our_cache() -> Iterator[bool]:
    """numba reads its cache folder when a function is decorated, so other users of numba keep theirs."""
    with _LOCK:
        before, folder = numba.config.CACHE_DIR, cache_folder()  # type: ignore[attr-defined]
        numba.config.CACHE_DIR = str(folder or before)  # type: ignore[attr-defined]
        try:
            yield folder is not None
        finally:
            numba.config.CACHE_DIR = before  # type: ignore[attr-defined]


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first use. The result is serial and releases the GIL, so threads can share it."""
    with _our_cache() as cached:
        return numba.njit(cache=cached, nogil=True, error_model="numpy")(function)


def compiled_loop(loop: Callable[..., None], cached: bool) -> Any:
    """A generated loop as a C function, which the tape calls by its address."""
    numbers, places = numba.types.CPointer(numba.float64), numba.types.CPointer(numba.uint32)
    signature = numba.void(numba.intp, numbers, places, numbers, numbers)
    with _our_cache() as possible:
        return numba.cfunc(signature, cache=cached and possible, error_model="numpy")(loop)
