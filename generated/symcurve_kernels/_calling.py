# Generated from symcurve/codegen/calling.py.in. Edits here will be overwritten.
# Change that, then run: python scripts/generate.py
"""The decorators of the kernels: `numba.njit`, with a little more care for the arguments.

A call with numbers compiles what `njit` would. All that serves arrays is made when first needed.
"""

import inspect
from collections.abc import Callable
from functools import cached_property
from numbers import Number
from typing import Any

import numba
import numpy as np
from numba.core.registry import CPUDispatcher
from numba.core.sigutils import normalize_signature
from numpy.typing import NDArray

Array = NDArray[np.float64]

_OPTIONS = {"nopython": True, "error_model": "numpy"}
_PLAIN_NUMBERS = frozenset({float, int, np.float64})

# numba cannot spread a row over a call's arguments, so these two are written out for each kernel.
_OVER_COLUMNS = """
def over_columns(table):
    results = np.empty(({width}, table.shape[1]))
    for i in range(table.shape[1]):
        {results} = kernel({column})
    return results
"""
_BROADCASTING = """
def broadcasting({arguments}):
    shape = np.broadcast_shapes({shapes})
    table = np.empty(({count},) + shape).reshape({count}, -1)
    {fill_table}
    results = over_columns(table)
    return {results}
"""


def _as_numbers(kernel: str, name: str, given: Any) -> NDArray[Any]:
    array = np.asarray(given)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{kernel}: {name} must be real numbers, and not {array.dtype.name}.")
    return array


class _Kernel(CPUDispatcher):
    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.py_func)

    def _by_name(self, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> dict[str, Any]:
        names = self._signature.parameters
        if not keywords and len(arguments) == len(names):
            return dict(zip(names, arguments, strict=True))
        try:
            return self._signature.bind(*arguments, **keywords).arguments
        except TypeError as error:
            raise TypeError(f"{self.__name__}({', '.join(names)}): {error}") from None


class _KernelOfNumbers(_Kernel):
    """Given arrays, it applies to each of their places, and they broadcast as in numpy."""

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if not keywords and _PLAIN_NUMBERS.issuperset(map(type, arguments)):
            return CPUDispatcher.__call__(self, *arguments)
        given = self._by_name(arguments, keywords)
        if all(isinstance(each, Number) for each in given.values()):
            return CPUDispatcher.__call__(self, *given.values())

        arrays = {name: _as_numbers(self.__name__, name, each) for name, each in given.items()}
        shape = self._common_shape(arrays)
        table = np.empty((len(arrays), *shape))
        for row, array in enumerate(arrays.values()):
            table[row] = array
        results = self._over_columns(table.reshape(len(arrays), -1))
        results = results.reshape(len(results), *shape)
        return results[0] if self._tuple_length is None else tuple(results)

    def compile(self, sig: Any) -> Any:
        """numba calls this for the types of each call in compiled code."""
        argument_types, _ = normalize_signature(sig)
        if not any(isinstance(each, numba.types.Array) for each in argument_types):
            return super().compile(sig)
        entry_point = self._broadcasting.compile(sig)
        if tuple(argument_types) not in self.overloads:
            self.add_overload(self._broadcasting.overloads[tuple(argument_types)])
        return entry_point

    def _common_shape(self, arrays: dict[str, NDArray[Any]]) -> tuple[int, ...]:
        try:
            return np.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
            raise ValueError(f"{self.__name__}: these shapes do not match: {shapes}.") from None

    @cached_property
    def _tuple_length(self) -> int | None:
        """How many numbers it returns, or None for a bare number."""
        floats = (numba.float64,) * len(self._signature.parameters)
        self.compile(floats)
        returned = self.overloads[floats].signature.return_type
        return len(returned) if isinstance(returned, numba.types.BaseTuple) else None

    def _each_result(self, template: str) -> str:
        if self._tuple_length is None:
            return template.format(0)
        return " ".join(template.format(row) + "," for row in range(self._tuple_length))

    @cached_property
    def _over_columns(self) -> Any:
        """The kernel on a table with a row for each argument. It gives a row for each result."""
        rows = range(len(self._signature.parameters))
        source = _OVER_COLUMNS.format(
            width=self._tuple_length or 1,
            results=self._each_result("results[{}, i]"),
            column=", ".join(f"table[{row}, i]" for row in rows),
        )
        return _compiled(source, "over_columns", kernel=self)

    @cached_property
    def _broadcasting(self) -> Any:
        """What `__call__` does for arrays, in compiled code."""
        rows = range(len(self._signature.parameters))
        fill_table = [f"np.multiply(x{row}, 1.0, table[{row}].reshape(shape))" for row in rows]
        source = _BROADCASTING.format(
            arguments=", ".join(f"x{row}" for row in rows),
            shapes=", ".join(f"np.shape(x{row})" for row in rows),
            count=len(rows),
            fill_table="\n    ".join(fill_table),
            results=self._each_result("results[{}].reshape(shape)"),
        )
        return _compiled(source, "broadcasting", over_columns=self._over_columns)


def _compiled(source: str, name: str, **known: Any) -> Any:
    space = {"__name__": __name__, "np": np, **known}
    exec(source, space)
    return numba.njit(error_model="numpy", nogil=True)(space[name])


class _KernelOfLegs(_Kernel):
    """From Python, it takes any sequence of numbers where it needs an array."""

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        given = self._by_name(arguments, keywords)
        checked = [self._checked(name, each) for name, each in given.items()]
        return CPUDispatcher.__call__(self, *checked)

    def _checked(self, name: str, given: Any) -> float | Array:
        numbers = _as_numbers(self.__name__, name, given)
        is_one_number = self.py_func.__annotations__[name] is float
        if is_one_number and numbers.ndim == 0:
            return float(numbers)
        if not is_one_number and numbers.ndim == 1:
            return np.require(numbers, float, ["C", "W", "A"])  # one type, and so one compilation
        wanted = "one number" if is_one_number else "an array with one number for each period"
        found = f"has the shape {numbers.shape}" if numbers.ndim else "is one number"
        raise ValueError(f"{self.__name__}: {name} must be {wanted}, and {found}.")


def _decorated(kind: type[_Kernel], function: Callable[..., Any], **options: bool) -> Any:
    config: Any = numba.config
    if config.DISABLE_JIT:
        return function
    return kind(function, locals={}, targetoptions=_OPTIONS | options)


def of_numbers(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a kernel whose arguments are all numbers."""
    return _decorated(_KernelOfNumbers, function, forceinline=True)


def of_legs(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a kernel that sums over arrays."""
    return _decorated(_KernelOfLegs, function, nogil=True)
