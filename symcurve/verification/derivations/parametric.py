"""The Svensson curve from its instantaneous forward, and the terms of a best fit."""

from sympy import Expr, exp, limit, log, oo, symbols

from symcurve.formulas import parametric
from symcurve.formulas.formula import exact
from symcurve.verification.claims import Claims, grid, within
from symcurve.verification.notation import applied, as_computed, t, x

BETAS = beta0, beta1, beta2, beta3 = symbols("beta0:4", real=True)
decay, second_decay = symbols("decay second_decay", positive=True)

# Gamma reads the third derivative, so each up to that one must keep its digits.
ACCURACY = 3e-14


def _rate() -> Expr:
    fall = applied(parametric.slope_loading, decay, t)
    first_hump = applied(parametric.hump_loading, decay, t)
    second_hump = applied(parametric.hump_loading, second_decay, t)
    return parametric.svensson(*BETAS, fall, first_hump, second_hump)


def svensson_is_its_forwards_mean() -> Claims:
    """A Svensson rate is the mean up to t of a forward with a level, a decay and two humps."""
    first_term = (beta1 + beta2 * t / decay) * exp(-t / decay)
    second_term = beta3 * t / second_decay * exp(-t / second_decay)
    integral = (exact(_rate()) * t).expand()
    yield integral.diff(t) - (beta0 + first_term + second_term)
    yield integral.subs(t, 0)


def svensson_has_its_limits() -> Claims:
    """A Svensson rate starts at beta0 + beta1 and ends at beta0."""
    yield as_computed(_rate()).subs(t, 0) - (beta0 + beta1)
    loadings = (parametric.slope_loading, parametric.hump_loading)
    fall, hump = (limit(exact(applied(loading, decay, t)), t, oo) for loading in loadings)
    yield parametric.svensson(*BETAS, fall, hump, hump) - beta0


def loadings_keep_their_digits() -> Claims:
    """In doubles, each loading and its first three derivatives by the logarithm of the decay time
    are within 3e-14, however short the time.
    """
    points = []
    for years in (0.1, 30.0):
        sizes = [1e-9] + [1.2**-step for step in range(-12, 40)]
        points += grid({decay: [years], t: [years * size for size in sizes]})
    for formula in (parametric.slope_loading, parametric.hump_loading):
        loading = applied(formula, decay, t)
        computed = as_computed(loading).expand()  # in Horner's form its derivatives are huge
        truth = exact(loading).expand()
        for order in range(4):
            scale = decay**order
            yield within(ACCURACY, points, computed=scale * computed, exact=scale * truth)
            computed = computed.diff(decay)
            truth = truth.diff(decay)


def fits_minimise_squares_within_bounds() -> Claims:
    """A best fit minimises half the sum of squares. The logarithm of a decay time goes from one
    bound to the other on a logistic curve, and is midway at 0.
    """
    yield parametric.misfit(0)
    yield parametric.misfit(x).diff(x) - x

    shortest, longest = symbols("shortest longest", positive=True)
    bounded = parametric.bounded_decay(x, shortest=shortest, longest=longest)
    share = log(bounded / shortest) / log(longest / shortest)
    yield share - 1 / (1 + exp(-2 * x))
