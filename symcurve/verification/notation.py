"""The symbols and the few tools that derivations of several subjects share."""

from sympy import Expr, Piecewise, Symbol, exp, symbols

from symcurve.formulas.formula import Formula, Removable
from symcurve.verification.verdict import OutOfTime

P0, P1, P2, P3 = symbols("P0 P1 P2 P3", positive=True)  # discount factors
tau, tau1, tau2, tau3 = symbols("tau tau1 tau2 tau3", positive=True)  # year fractions
K, F = symbols("K F", real=True)  # a fixed rate and a forward rate
G = symbols("G", positive=True)  # what 1 grows to

t_fix, t_start, t_end = symbols("t_fix t_start t_end", positive=True)
sigma = symbols("sigma", positive=True)  # a volatility
a = symbols("a", real=True)  # a mean reversion

y0, y1, y2, y3 = symbols("y0 y1 y2 y3", real=True)  # values at knots
s0, s1, s2 = symbols("s0 s1 s2", real=True)  # slopes at knots
m0, m1, m2, m3 = symbols("m0 m1 m2 m3", real=True)  # secants
h, h0, h1 = symbols("h h0 h1", positive=True)  # distances between knots
w = symbols("w", real=True)  # the place between two knots
t = symbols("t", positive=True)  # a time
x = symbols("x", real=True)  # any number

# The solver accepts a miss of 1e-12. With knots a year apart, that is up to 2e-12 in a secant, and
# 8e-12 in Akima's sum of two bends. A scheme must not take so little for a shape. It should follow
# its paper from twice that.
SOLVER_TOLERANCE = 1e-12
NOISE = 8 * SOLVER_TOLERANCE
CLEAR_OF_NOISE = 2 * NOISE

# Formulas that sympy could not work out in time. Later checks need not wait for them again.
_GIVEN_UP: set[Formula] = set()


def applied(formula: Formula, *arguments: Expr) -> Expr:
    """A formula's value, with its arguments in the order in which its kernel takes them.

    Unlike a call, this does not work the formula's integrals and series out again.
    """
    if formula in _GIVEN_UP:
        raise TimeoutError(f"sympy did not finish {formula.name} in an earlier check")
    try:
        expression = formula.expression
    except OutOfTime:
        _GIVEN_UP.add(formula)
        raise
    return expression.xreplace(dict(zip(formula.symbols, arguments, strict=True)))


def as_computed(expression: Expr) -> Expr:
    """The expression as a kernel computes it, which is by series near a removable singularity."""

    def in_cases(exact: Expr, series: Expr, size: Expr, radius: Expr) -> Expr:
        return Piecewise((series, abs(size) < radius), (exact, True))

    return expression.replace(Removable, in_cases)


def lognormal_mean(value: Expr, *normals: Symbol) -> Expr:
    """The mean of a value whose logarithm is linear in some independent standard normals.

    Each contributes the mean of exp(loading x normal), which is exp(loading^2 / 2).
    """
    at_zero = dict.fromkeys(normals, 0)
    median = value.subs(at_zero)
    loadings = [value.diff(normal).subs(at_zero) / median for normal in normals]
    return median * exp(sum(loading**2 for loading in loadings) / 2)
