"""The helpers that spell a formula's switches out, which the generator follows."""

from sympy import Abs, Expr, Max, Min, Piecewise, symbols

from symcurve.formulas.formula import SWITCHES, Removable, branches, exact
from symcurve.verification.claims import Claims, grid, on_and_beside, zero_at
from symcurve.verification.notation import as_computed

x, y, z = symbols("x y z", real=True)

_VALUES = (-3, -1, 0, 1, 3)
_POINTS = on_and_beside(grid({x: _VALUES, y: _VALUES, z: _VALUES}), x)


def _spelled_out(expression: Expr) -> Expr:
    pieces = list(branches(expression))
    if any(part.has(*SWITCHES) for piece in pieces for part in piece):
        raise ValueError(f"a branch of {expression} still has a switch")
    return Piecewise(*pieces)


def branches_spell_out_each_switch() -> Claims:
    """The smooth branches of Abs, Max, Min, Piecewise and a series add up to what they came from,
    also when nested. At a tie, the derivative is the first argument's.
    """
    removable = Removable(y + 5, z, x, 3)
    yield exact(x * removable) - x * (y + 5)

    nested = Piecewise((Abs(x), Max(y, z) > 0), (Min(x, y), True))
    for expression in (y * Abs(x), Max(x, y, z), Min(x, y, z), nested, z + removable):
        yield zero_at(_POINTS, _spelled_out(expression) - as_computed(expression))

    for switch in (Abs(x), Max(x, y), Min(x, y)):
        yield zero_at([{x: 0, y: 0}], _spelled_out(switch).diff(x) - 1)
