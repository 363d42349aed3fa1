"""A formula's generated loops, compiled one order of derivative at a time, when it is first needed."""

import ctypes
import inspect
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled_loop

_LOOP = ctypes.CFUNCTYPE(None, ctypes.c_ssize_t, *[ctypes.c_void_p] * 4)


class Kernel:
    """`origin` is the name of a generated module, or, for a user's formula, the text that was generated for it."""

    def __init__(self, origin: str, name: str) -> None:
        self.origin, self.name = origin, name
        self.shipped = origin.startswith("symcurve_kernels.")
        space: dict[str, Any] = (
            vars(import_module(origin)) if self.shipped else {"__name__": __name__}
        )
        if not self.shipped:
            exec(compile(origin, f"<kernels of {name}>", "exec"), space)
        self.space = space
        self.variables, self.loops = space["LOOPS"][name]
        self.arguments = tuple(inspect.signature(space[name].py_func).parameters)
        self.constants = len(self.arguments) - self.variables
        self._compiled: dict[int, Any] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return kernel_from, (self.origin, self.name)

    def address(self, order: int) -> int:
        """Where the loop for derivatives of this order is, or 0 if they all vanish."""
        if order >= len(self.loops):
            return 0
        if order not in self._compiled:
            self._compiled.setdefault(order, compiled_loop(self.loops[order], self.shipped))
        return int(self._compiled[order].address)

    def evaluate(self, *arguments: ArrayLike, order: int = 0, width: int = 1) -> Floats:
        """The formula on arrays of numbers; with `order`, its `width` derivatives of that order, in a last axis."""
        columns = np.broadcast_arrays(
            *(np.asarray(argument, dtype=float) for argument in arguments)
        )
        table = np.stack([column.ravel() for column in columns], axis=1)
        values, constants = (
            np.ascontiguousarray(part) for part in np.hsplit(table, [self.variables])
        )
        places, out = np.arange(values.size, dtype=np.uint32), np.zeros((len(table), width))
        if address := self.address(order):
            _LOOP(address)(
                len(table), *(array.ctypes.data for array in (values, places, constants, out))
            )
        return out.reshape(columns[0].shape + (width,) * (order > 0))


@cache
def kernel_from(origin: str, name: str) -> Kernel:
    return Kernel(origin, name)


Generated = Kernel | Callable[..., float]


@cache
def kernel_of(function: Generated) -> Kernel:
    """The kernel behind a function of `symcurve_kernels`."""
    if isinstance(function, Kernel):
        return function
    return kernel_from(function.__module__, function.__name__)


def evaluate(function: Generated, *arguments: ArrayLike) -> Floats:
    """A generated function, on arrays."""
    return kernel_of(function).evaluate(*arguments)
