"""Keeps compiled code on disk, in place of numba's own cache.

numba's misses a change to a callee or a constant in another file, has paths that are too long for
Windows, and stops every run once a file is damaged. Here each compiled function is one file with a
checksum. It is named for a hash of the machine, the argument types, and the source of its module
and of all our modules that this imports. A file that cannot be read or written costs a compile.

numba has no option for another cache, so two subclasses here set the attribute in which it keeps
its own. `python scripts/dev.py oldest` tries that on the oldest numba that we allow.
"""

import hashlib
import os
import pickle
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core.caching import CompileResultCacheImpl, NullCache
from numba.core.ccallback import CFunc
from numba.core.registry import CPUDispatcher
from numba.core.serialize import dumps

import symcurve_kernels
from symcurve.files import write_whole

_PACKAGES = {
    "symcurve": Path(__file__).parent.parent,
    "symcurve_kernels": Path(symcurve_kernels.__file__).parent,
}
_OPTIONS_MODULE = "symcurve.engine.compiler"
_IMPORT = re.compile(r"^from (symcurve[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_NAME_LENGTH = 24
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def _cache_parents() -> Iterator[Path]:
    """Where the cache may lie, best first."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if chosen:
        yield Path(chosen)
    yield _PACKAGES["symcurve"] / "__pycache__"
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
    as_long_as_a_draft = "." * (_NAME_LENGTH + 8)
    for parent in _cache_parents():
        folder = parent / "compiled"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.NamedTemporaryFile(prefix=as_long_as_a_draft, dir=folder).close()
        except OSError:
            continue
        return folder
    return None


@cache
def _source(module: str) -> str:
    """The text of one of our modules, or "" for a package or any other name."""
    package, *parts = module.split(".")
    if package not in _PACKAGES or not parts:
        return ""
    try:
        return _PACKAGES[package].joinpath(*parts).with_suffix(".py").read_text(encoding="utf-8")
    except OSError:
        return ""


@cache
def _imports(module: str) -> list[str]:
    """The modules of ours that one imports. From a package, it is the names that are modules."""
    modules = []
    for origin, names in _IMPORT.findall(_source(module)):
        if _source(origin):
            modules.append(origin)
        else:
            modules += [f"{origin}.{name}" for name in re.findall(r"\w+", names)]
    return modules


@cache
def _source_digest(module: str) -> str:
    """Of all the code and constants that a module's compiled functions can have in them."""
    reached = set()
    waiting = [module, _OPTIONS_MODULE]
    while waiting:
        name = waiting.pop()
        if name not in reached:
            reached.add(name)
            waiting += _imports(name)
    sources = "\n".join(map(_source, sorted(reached)))
    return hashlib.sha256(sources.encode()).hexdigest()


class _Packer(CompileResultCacheImpl):
    """numba's way from a compiled function to plain data, and back."""

    def __init__(self) -> None:
        """It needs no place on disk, which numba's own would look for here."""


class _FunctionCache(NullCache):
    """What numba asks before it compiles a function, and tells afterwards."""

    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        self._folder = folder
        versions = sys.version, numba.__version__, np.__version__
        name = function.__module__, function.__qualname__
        self._key = versions, name, _source_digest(function.__module__)

    def _file(self, signature: object, codegen: Any) -> Path:
        key = repr((self._key, signature, codegen.magic_tuple()))
        return self._folder / hashlib.sha256(key.encode()).hexdigest()[:_NAME_LENGTH]

    def load_overload(self, signature: object, target_context: Any) -> Any:
        target_context.refresh()
        with suppress(Exception):  # whatever is wrong with the file, compiling mends it
            content = self._file(signature, target_context.codegen()).read_bytes()
            checksum, pickled = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if hashlib.sha256(pickled).digest() != checksum:
                return None
            saved_signature, parts = pickle.loads(pickled)
            if saved_signature == signature:
                return _Packer().rebuild(target_context, parts)
        return None

    def save_overload(self, signature: object, result: Any) -> None:
        if result.library.has_dynamic_globals:  # addresses, which hold in this process alone
            return
        with suppress(Exception):  # as on a full disk
            pickled = dumps((signature, _Packer().reduce(result)))
            content = hashlib.sha256(pickled).digest() + pickled
            write_whole(self._file(signature, result.codegen), content)


def _cache_for(function: Callable[..., Any]) -> NullCache:
    """Only a function of one of our own modules is kept."""
    folder = cache_folder()
    if folder and _source(function.__module__) and not function.__closure__:
        return _FunctionCache(function, folder)
    return NullCache()


class CachedDispatcher(CPUDispatcher):
    """What `numba.njit` makes of a function, with our cache."""

    def enable_caching(self) -> None:
        self._cache = _cache_for(self.py_func)


class CachedCFunc(CFunc):
    """What `numba.cfunc` makes of a function, with our cache."""

    def enable_caching(self) -> None:
        self._cache = _cache_for(self.__wrapped__)
