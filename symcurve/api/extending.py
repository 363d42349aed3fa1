"""A user's own sympy formulas: `coupon` and `segment`. Only this part of the API loads sympy."""

from collections.abc import Callable
from functools import partial
from typing import overload

from symcurve.engine.custom import CustomFormula
from symcurve.extending import Function, compile_coupon, compile_segment


def coupon(function: Function) -> CustomFormula:
    """Mark a sympy function as a coupon."""
    return compile_coupon(function)


@overload
def segment(function: Function, *, slopes: str = "spline") -> CustomFormula: ...
@overload
def segment(
    function: None = None, *, slopes: str = "spline"
) -> Callable[[Function], CustomFormula]: ...
def segment(
    function: Function | None = None, *, slopes: str = "spline"
) -> CustomFormula | Callable[[Function], CustomFormula]:
    """Mark a sympy function as an interpolation method."""
    if function is None:
        return partial(segment, slopes=slopes)
    return compile_segment(function, slopes)
