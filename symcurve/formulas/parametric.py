"""The Nelson-Siegel and Svensson curves, and what a best fit minimises."""

from sympy import Expr, exp, log, tanh

from symcurve.formulas.formula import formula, near_zero
from symcurve.formulas.symbols import EITHER, NUMBER, POSITIVE, RATE, YEARS, Argument

FRAUNHOFER = "Fraunhofer, 4.3.2, in the form that the ECB publishes"

ARGUMENTS = {
    "beta0": Argument(r"\beta_0", "Level", RATE, 0.03, EITHER),
    "beta1": Argument(r"\beta_1", "Slope", RATE, -0.01, EITHER),
    "beta2": Argument(r"\beta_2", "First hump", RATE, 0.02, EITHER),
    "beta3": Argument(r"\beta_3", "Second hump", RATE, 0.01, EITHER),
    "decay": Argument(r"\lambda", "A decay time", YEARS, 2.0, (0.05, 5)),
    "fall": Argument("f", "`slope_loading` of the first decay time", NUMBER, 0.37, EITHER),
    "free": Argument("z", "The parameter that is fitted", NUMBER, 0.2, EITHER),
    "hump1": Argument("k_1", "`hump_loading` of the first decay time", NUMBER, 0.29, POSITIVE),
    "hump2": Argument("k_2", "`hump_loading` of the second decay time", NUMBER, 0.18, POSITIVE),
    "longest": Argument(r"\lambda_1", "The upper bound", YEARS, 30.0, POSITIVE),
    "residual": Argument("r", "A weighted residual", "any unit", 0.002, EITHER),
    "shortest": Argument(r"\lambda_0", "The lower bound", YEARS, 0.1, POSITIVE),
}


@formula(FRAUNHOFER, unit=NUMBER)
def slope_loading(decay: Expr, *, t: Expr) -> Expr:
    """The factor of beta1: 1 at t = 0, falling to 0."""
    return near_zero(lambda x: (1 - exp(-x)) / x, t / decay, radius=0.25, terms=14)


@formula(FRAUNHOFER, unit=NUMBER)
def hump_loading(decay: Expr, *, t: Expr) -> Expr:
    """The factor of beta2 or beta3: 0 at t = 0, with one hump."""
    return near_zero(lambda x: (1 - exp(-x)) / x - exp(-x), t / decay, radius=0.25, terms=15)


@formula(FRAUNHOFER, unit=RATE)
def svensson(
    beta0: Expr, beta1: Expr, beta2: Expr, beta3: Expr, fall: Expr, hump1: Expr, hump2: Expr
) -> Expr:
    """The rate, from the three loadings. Nelson-Siegel has beta3 = 0."""
    return beta0 + beta1 * fall + beta2 * hump1 + beta3 * hump2


@formula("Keeps a fitted decay time within its bounds", unit=YEARS)
def bounded_decay(free: Expr, *, shortest: Expr, longest: Expr) -> Expr:
    """A decay time between two bounds, evenly in its logarithm, from an unbounded parameter."""
    return shortest * exp(log(longest / shortest) * (1 + tanh(free)) / 2)


@formula("Fraunhofer, 4.3.2", unit="the residual's unit, squared")
def misfit(residual: Expr) -> Expr:
    """What one weighted residual adds to the sum that a best fit minimises."""
    return residual**2 / 2
