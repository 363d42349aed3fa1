"""The Nelson-Siegel and Svensson curves, and what a best fit minimises."""

from sympy import Expr, exp, log, tanh

from symcurve.formulas.formula import formula, near_zero

FRAUNHOFER = "Fraunhofer, 4.3.2, in the form that the ECB publishes"


@formula(FRAUNHOFER)
def slope_loading(decay: Expr, *, t: Expr) -> Expr:
    """The factor of beta1: 1 at t = 0, falling to 0."""
    return near_zero(lambda x: (1 - exp(-x)) / x, t / decay, radius=0.25, terms=14)


@formula(FRAUNHOFER)
def hump_loading(decay: Expr, *, t: Expr) -> Expr:
    """The factor of beta2 or beta3: 0 at t = 0, with one hump."""
    return near_zero(lambda x: (1 - exp(-x)) / x - exp(-x), t / decay, radius=0.25, terms=15)


@formula(FRAUNHOFER)
def svensson(
    beta0: Expr, beta1: Expr, beta2: Expr, beta3: Expr, fall: Expr, hump1: Expr, hump2: Expr
) -> Expr:
    """The rate, from the three loadings. Nelson-Siegel has beta3 = 0."""
    return beta0 + beta1 * fall + beta2 * hump1 + beta3 * hump2


@formula("Keeps a fitted decay time within its bounds")
def bounded_decay(free: Expr, *, shortest: Expr, longest: Expr) -> Expr:
    """A decay time between two bounds, evenly in its logarithm, from an unbounded parameter."""
    return shortest * exp(log(longest / shortest) * (1 + tanh(free)) / 2)


@formula("Fraunhofer, 4.3.2")
def misfit(residual: Expr) -> Expr:
    """What one weighted residual adds to the sum that a best fit minimises."""
    return residual**2 / 2
