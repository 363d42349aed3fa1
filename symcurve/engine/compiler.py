"""The decorators that compile our loops with numba, and their cache on disk.

numba's own cache misses a change to a callee in another file. So ours lives in a folder that is
named for a hash of the engine and the kernels, which compiled code in other files may call.

| Decorator               | Called from   | May make or return arrays |
|-------------------------|---------------|---------------------------|
| `compiled`              | anywhere      | yes                       |
| `compiled_in_place`     | anywhere      | no                        |
| `subroutine`            | compiled code | no                        |
| `allocating_subroutine` | compiled code | yes                       |
| `inlined`               | compiled code | if its caller may         |

Code that makes no arrays need not count references to them, and numba's `_nrt=False` turns the
counting off. It would otherwise cost more than the whole work of a small subroutine. Such code may
call an allocating subroutine, but would never free a new array that was returned to it.

A subroutine is optimised once by itself, and again in each function above it. So a step that mostly
calls other steps compiles faster if it is `inlined`, and one that has loops of its own does not.
"""

import hashlib
import os
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.ccallback import CFunc
from numba.extending import register_jitable

import symcurve_kernels

Function = TypeVar("Function", bound=Callable[..., Any])

CHECK_FIXED_TYPES = False  # the tests set this, to hold the callers of `fixed_types` to their word
_LOCK = threading.RLock()
_ENGINE = Path(__file__).parent

# Division by zero gives infinity or NaN, which the solvers test for. Wrappers take time to compile.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
_SUBROUTINE_OPTIONS = _OPTIONS | {"no_cpython_wrapper": True}


def _cache_parents() -> Iterator[Path]:
    """Where the cache may lie, best first."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if chosen:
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
    for parent in _cache_parents():
        folder = parent / f"compiled-{digest.hexdigest()[:16]}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


@contextmanager
def _our_cache() -> Iterator[bool]:
    """Point numba at our cache for a moment, and say whether there is one.

    numba reads its cache folder when a function is decorated, so its other users keep theirs.
    """
    config: Any = numba.config  # its settings are made at run time, where mypy cannot see them
    with _LOCK:
        folder = cache_folder()
        before = config.CACHE_DIR
        config.CACHE_DIR = str(folder or before)
        try:
            yield folder is not None
        finally:
            config.CACHE_DIR = before


def _compile(function: Callable[..., Any], counts_references: bool) -> Callable[..., Any]:
    options: dict[str, Any] = _OPTIONS | {"_nrt": counts_references}
    with _our_cache() as cached:
        return numba.njit(cache=cached, nogil=True, **options)(function)


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first use. The result is serial and releases the GIL, so threads can share it."""
    return _compile(function, counts_references=True)


def compiled_in_place(function: Callable[..., Any]) -> Callable[..., Any]:
    """`compiled`, for a function that makes no arrays and returns none. It is cheaper to call."""
    return _compile(function, counts_references=False)


def fixed_types(function: Function) -> Function:
    """Call a compiled function from Python without looking at the types of its arguments.

    numba takes microseconds to find the type of a named tuple of arrays. This finds the types once,
    so every later call must pass the same: contiguous arrays with the dtypes of the first call.
    """
    dispatcher: Any = function
    entry_point = None

    @wraps(function, updated=())
    def call(*arguments: Any) -> Any:
        nonlocal entry_point
        if entry_point is None or CHECK_FIXED_TYPES:
            compiled_for_these = dispatcher.compile(tuple(map(numba.typeof, arguments)))
            entry_point = entry_point or compiled_for_these
            if entry_point is not compiled_for_these:
                raise TypeError(f"{function.__name__} was first called with other types")
        return entry_point(*arguments)

    return cast(Function, call)


def subroutine(function: Function) -> Function:
    """A step of a compiled function that makes no arrays and returns none."""
    return register_jitable(_nrt=False, forceinline=True, **_SUBROUTINE_OPTIONS)(function)


def allocating_subroutine(function: Function) -> Function:
    """A step of a compiled function that makes arrays, or returns some."""
    return register_jitable(_nrt=True, **_SUBROUTINE_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """A step whose text numba pastes into each caller, before it compiles that."""
    return cast(Function, numba.njit(inline="always")(function))


def compiled_loop(loop: Callable[..., None], cached: bool) -> CFunc:
    """A generated loop as a C function, which the tape calls by its address."""
    numbers = numba.types.CPointer(numba.float64)
    places = numba.types.CPointer(numba.uint32)
    signature = numba.void(numba.intp, numbers, places, numbers, numbers)
    with _our_cache() as can_cache:
        return numba.cfunc(signature, cache=cached and can_cache, error_model="numpy")(loop)
