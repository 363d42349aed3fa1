"""A kernel: the generated loops of one formula, for its value and for each order of derivative.

A formula's arguments are its variables, which it is differentiated by, and then its constants. Each
loop is compiled when it is first needed, as a C function that handles many nodes in one call:

    loop(count, values, places, constants, out)

Node after node, it reads the variables from `values` at the next few `places`, takes the next few
`constants`, and appends its results to `out`.
"""

import inspect
import math
from collections.abc import Callable, Sequence
from functools import cache
from importlib import import_module
from typing import Any, cast

import numpy as np
from numba.core.ccallback import CFunc
from numpy.typing import ArrayLike

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled_loop, require_jit
from symcurve.engine.sweeps import run_loop


class Kernel:
    """One formula's loops. `kernel_from` and `kernel_of` make each kernel only once.

    Attributes
    ----------
    origin
        The name of a generated module or, for a user's formula, the text that was generated.
    shipped
        Whether it is one of `symcurve_kernels`. Only those are cached on disk.
    source
        The sympy formula of a user's kernel, if it was defined in this process.
    space
        The names that the generated code defines.
    arguments
        The names of the formula's arguments.
    variables, constants
        How many of the arguments are of each kind.
    loops
        By order of derivative, up to the last that does not vanish.
    lane_loop
        For its values in many lanes at once: see `lanes`.
    """

    def __init__(self, origin: str, name: str) -> None:
        require_jit()
        self.origin = origin
        self.name = name
        self.shipped = origin.startswith("symcurve_kernels.")
        self.source: object = None
        self.space: dict[str, Any]
        if self.shipped:
            self.space = vars(import_module(origin))
        else:
            self.space = {"__name__": __name__}
            exec(compile(origin, f"<kernels of {name}>", "exec"), self.space)
        self.variables, self.loops, self.lane_loop = self.space["LOOPS"][name]
        self.arguments = tuple(inspect.signature(self.space[name].py_func).parameters)
        self.constants = len(self.arguments) - self.variables
        self._compiled: dict[Callable[..., None], CFunc] = {}
        self._addresses: dict[int, int] = {}  # by order

    def __reduce__(self) -> tuple[Any, ...]:
        return kernel_from, (self.origin, self.name)

    def address(self, order: int) -> int:
        """Where the loop for derivatives of this order is, or 0 if they all vanish."""
        if order not in self._addresses:
            vanishes = order >= len(self.loops)
            self._addresses[order] = 0 if vanishes else self._address_of(self.loops[order])
        return self._addresses[order]

    def lane_address(self) -> int:
        """Where the loop over lanes is."""
        return self._address_of(self.lane_loop)

    def _address_of(self, loop: Callable[..., None]) -> int:
        if loop not in self._compiled:
            function = compiled_loop(loop, self.shipped, over_lanes=loop is self.lane_loop)
            # If two threads get here, the first loop must stay, since its address may be in use.
            self._compiled.setdefault(loop, function)
        return cast(int, self._compiled[loop].address)

    def evaluate(self, *arguments: ArrayLike, order: int = 0, width: int = 1) -> Floats:
        """The formula on arrays of numbers, which are broadcast together.

        With `order`, give its `width` derivatives of that order instead, along a last axis.
        """
        shape = np.broadcast(*arguments).shape
        values = _side_by_side(arguments[: self.variables], shape)
        constants = _side_by_side(arguments[self.variables :], shape)
        places = np.arange(len(values), dtype=np.uint32)
        out = np.zeros((*shape, width) if order else shape)
        address = self.address(order)
        if address:
            run_loop(address, math.prod(shape), values, places, constants, out.ravel())
        return out


def _side_by_side(arguments: Sequence[ArrayLike], shape: tuple[int, ...]) -> Floats:
    """The arguments of the first node, then those of the second, and so on."""
    table = np.empty((*shape, len(arguments)))
    for place, argument in enumerate(arguments):
        table[..., place] = argument
    return table.ravel()


@cache
def kernel_from(origin: str, name: str) -> Kernel:
    """The kernel of this name, in a generated module or in generated text."""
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
