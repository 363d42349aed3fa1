"""Keeps compiled code on disk, in place of numba's own cache.

numba's misses a change to a callee or a constant in another file, has paths that are too long for
Windows, and stops every run once a file is damaged. Here each compiled function is one file with a
checksum. It is named for a hash of the machine, the argument types, and the source of its module
and of all our modules that this imports. A file that cannot be read or written costs a compile.

numba has no public way to give a function another cache, so this file uses its private names.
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
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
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
                return CompileResult._rebuild(target_context, *parts)
        return None

    def save_overload(self, signature: object, result: Any) -> None:
        if result.library.has_dynamic_globals:  # addresses, which hold in this process alone
            return
        with suppress(Exception):  # as on a full disk
            pickled = dumps((signature, result._reduce()))
            content = hashlib.sha256(pickled).digest() + pickled
            write_whole(self._file(signature, result.codegen), content)


def keep_on_disk(compilable: Any, function: Callable[..., Any]) -> None:
    """Give our cache to numba's wrapper of a function, if that is one of our modules' own."""
    folder = cache_folder()
    if folder and _source(function.__module__) and not function.__closure__:
        compilable._cache = _FunctionCache(function, folder)
