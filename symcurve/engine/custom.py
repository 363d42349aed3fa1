"""A user's own formula, once its kernels are generated. It needs no sympy from here on."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from symcurve.engine.kernel import Kernel


@dataclass(frozen=True)
class CustomFormula:
    """A coupon, or a segment of a curve between two knots, that a user has defined."""

    name: str
    role: str  # "coupon" or "segment"
    kernel: Kernel
    defaults: tuple[tuple[str, float], ...]  # the names and values of its own constants
    curvature: Kernel | None = None  # of a segment whose slopes make it a spline
    slopes: str = ""  # or the built-in method whose slopes it takes

    def constants(self, **supplied: ArrayLike) -> list[ArrayLike]:
        """The kernel's constants in order: those that symcurve supplies, or else the defaults."""
        known = dict(self.defaults) | supplied
        names = self.kernel.arguments[self.kernel.variables :]
        return [known[name] for name in names]
