"""A user's own formula, once its kernels are generated. It needs no sympy from here on."""

from dataclasses import dataclass
from typing import Any

from symcurve.engine.kernel import Kernel


@dataclass(frozen=True)
class CustomFormula:
    name: str
    role: str  # "coupon" or "segment"
    kernel: Kernel
    defaults: tuple[tuple[str, float], ...]
    curvature: Kernel | None = None  # of a segment whose slopes make it a spline
    slopes: str = ""  # or the built-in method whose slopes it takes

    def constants(self, **supplied: Any) -> list[Any]:
        """The kernel's constants in order, from those that symcurve supplies and the formula's own defaults."""
        known = dict(self.defaults) | supplied
        return [known[name] for name in self.kernel.arguments[self.kernel.variables :]]
