"""What the formulas' arguments and results mean, and their units.

The formula sheet and the kernels' docstrings are written from these tables, and `symcurve verify`
reads each argument's sign from them. A name means the same in every formula that uses it.
"""

from enum import Enum
from typing import NamedTuple

from symcurve.formulas.formula import Formula


class Sign(Enum):
    """The values at which `symcurve verify` tries an argument."""

    POSITIVE = "from 0.05 to 1"
    EITHER = "from -0.9 to 0.9"


POSITIVE = Sign.POSITIVE
EITHER = Sign.EITHER


class Argument(NamedTuple):
    """What is known of an argument. `example` is a plausible market value, for the docstrings."""

    latex: str
    meaning: str
    unit: str
    example: float
    sign: Sign


NUMBER = "no unit"
YEARS = "years"
RATE = "decimal a year"
PER_YEAR = "per year"
VOLATILITY = "decimal per root of a year"
NORMAL_VOLATILITY = "decimal rate per root of a year"
MONEY = "currency"
PER_NOTIONAL = "per unit of notional"
PER_RATE = "per unit of notional and of rate"
FX = "quote currency per unit of base currency"
# A curve interpolates one entity: ln P, P, a zero rate or a forward rate.
ENTITY = "the unit of what is interpolated"
SLOPE = "what is interpolated, per year"

SYMBOLS = {
    # Periods and rates
    "accrual": Argument(r"\delta", "The coupon's year fraction", YEARS, 0.5, POSITIVE),
    "accrued": Argument("G", "What 1 has grown to on past fixings", NUMBER, 1.004, POSITIVE),
    "annuity": Argument("A", "The value per unit of the rate", PER_RATE, 4.6, POSITIVE),
    "discount": Argument("D", "The discount factor of the payment date", NUMBER, 0.97, POSITIVE),
    "growth": Argument("g", "The logarithm of the growth", NUMBER, 0.015, EITHER),
    "log_factor": Argument("c", "The logarithm of the factor", NUMBER, 0.0001, EITHER),
    "log_p": Argument(r"\ell", "The logarithm of the discount factor", NUMBER, -0.15, EITHER),
    "p_end": Argument("P_e", "The discount factor at the period's end", NUMBER, 0.98, POSITIVE),
    "p_start": Argument("P_s", "The discount factor at the period's start", NUMBER, 0.99, POSITIVE),
    "rate": Argument("F", "A rate", RATE, 0.03, EITHER),
    "t": Argument("t", "The time from the valuation date", YEARS, 5.0, POSITIVE),
    "tau": Argument(r"\tau", "The period's year fraction", YEARS, 0.5, POSITIVE),
    "value": Argument("V", "A present value", PER_NOTIONAL, -0.14, EITHER),
    "years": Argument("T", "A length of time", YEARS, 5.0, POSITIVE),
    # Convexity
    "reversion": Argument("a", "The mean reversion", PER_YEAR, 0.03, EITHER),
    "rho": Argument(r"\rho", "The correlation of the two forwards", NUMBER, 0.8, EITHER),
    "sigma": Argument(r"\sigma", "The short rate's volatility", NORMAL_VOLATILITY, 0.01, POSITIVE),
    "sigma_ois": Argument(
        r"\sigma_o", "The volatility of the overnight forward's growth", VOLATILITY, 0.004, POSITIVE
    ),
    "sigma_term": Argument(
        r"\sigma_l", "The volatility of the term forward's growth", VOLATILITY, 0.005, POSITIVE
    ),
    "t_end": Argument("t_2", "The time to the period's end", YEARS, 2.25, POSITIVE),
    "t_fix": Argument("t_0", "The time to the fixing", YEARS, 2.0, POSITIVE),
    "t_start": Argument("t_1", "The time to the period's start", YEARS, 2.0, POSITIVE),
    # Exchange rates and collateral
    "amount": Argument("A", "An amount of the base currency", MONEY, 1000.0, EITHER),
    "basis": Argument("B", "The basis on the delivery date", NUMBER, 0.015, EITHER),
    "basis_spot": Argument("B_0", "The basis on the spot date", NUMBER, 0.0001, EITHER),
    "first": Argument("x_1", "The change under the first collateral", NUMBER, -0.0001, EITHER),
    "fx": Argument("X", "An exchange rate", FX, 1.08, POSITIVE),
    "second": Argument("x_2", "The change under the second collateral", NUMBER, -0.00014, EITHER),
    "spot": Argument("S", "The spot rate", FX, 1.08, POSITIVE),
    "tie": Argument(r"\varepsilon", "The largest difference that ties", NUMBER, 1e-12, POSITIVE),
    # Interpolation
    "a": Argument("a", "The bend at the next knot", SLOPE, 0.001, POSITIVE),
    "b": Argument("b", "The bend at the knot before", SLOPE, 0.003, POSITIVE),
    "beyond": Argument("u", "The time past the last pillar", YEARS, 2.0, POSITIVE),
    "delta": Argument(r"\varepsilon", "What is added to each bend", SLOPE, 0.0001, POSITIVE),
    "g0": Argument("g_0", "The slope less the secant, at the left knot", SLOPE, 0.002, EITHER),
    "g1": Argument("g_1", "The slope less the secant, at the right knot", SLOPE, -0.003, EITHER),
    "h": Argument("h", "The time between the knots", YEARS, 2.0, POSITIVE),
    "h0": Argument("h_0", "The width of the first interval", YEARS, 2.0, POSITIVE),
    "h1": Argument("h_1", "The width of the second interval", YEARS, 3.0, POSITIVE),
    "m0": Argument("m_0", "The first secant", SLOPE, -0.03, EITHER),
    "m1": Argument("m_1", "The second secant", SLOPE, -0.035, EITHER),
    "s0": Argument("s_0", "The slope at the left knot", SLOPE, -0.028, EITHER),
    "s1": Argument("s_1", "The slope at the right knot", SLOPE, -0.033, EITHER),
    "slope": Argument("s", "A slope at a knot", SLOPE, -0.033, EITHER),
    "w": Argument("w", "The place between the knots, from 0 to 1", NUMBER, 0.25, POSITIVE),
    "y": Argument("y", "The quantity that is interpolated", ENTITY, 0.86, POSITIVE),
    "y0": Argument("y_0", "The value at the left knot", ENTITY, -0.09, EITHER),
    "y1": Argument("y_1", "The value at the right knot", ENTITY, -0.15, EITHER),
    # Parametric curves
    "beta0": Argument(r"\beta_0", "Level", RATE, 0.03, EITHER),
    "beta1": Argument(r"\beta_1", "Slope", RATE, -0.01, EITHER),
    "beta2": Argument(r"\beta_2", "First hump", RATE, 0.02, EITHER),
    "beta3": Argument(r"\beta_3", "Second hump", RATE, 0.01, EITHER),
    "decay": Argument(r"\lambda", "A decay time", YEARS, 2.0, POSITIVE),
    "fall": Argument("f", "`slope_loading` of the first decay time", NUMBER, 0.37, EITHER),
    "free": Argument("z", "The parameter that is fitted", NUMBER, 0.2, EITHER),
    "hump1": Argument("k_1", "`hump_loading` of the first decay time", NUMBER, 0.29, POSITIVE),
    "hump2": Argument("k_2", "`hump_loading` of the second decay time", NUMBER, 0.18, POSITIVE),
    "longest": Argument(r"\lambda_1", "The upper bound", YEARS, 30.0, POSITIVE),
    "residual": Argument("r", "A weighted residual", "any unit", 0.002, EITHER),
    "shortest": Argument(r"\lambda_0", "The lower bound", YEARS, 0.1, POSITIVE),
    # The market model
    "drift": Argument(r"\mu", "The drift over the step", NUMBER, 0.001, EITHER),
    "shift": Argument("d", "The displacement", RATE, 0.02, POSITIVE),
    "shock": Argument("z", "The random move over the step", NUMBER, 0.1, EITHER),
    "spread": Argument("s", "The modelled rate less the collateral forward", RATE, 0.002, EITHER),
    "variance": Argument("v", "The variance over the step", NUMBER, 0.02, POSITIVE),
}

# The unit of each formula's result.
RESULT_UNITS = {
    # rates
    "forward_rate": RATE,
    "compounded_rate": RATE,
    "log_growth": NUMBER,
    "rate_of_growth": RATE,
    "adjusted_rate": RATE,
    # coupons
    "fixed_coupon": PER_RATE,
    "floating_coupon": PER_NOTIONAL,
    "fra_settlement": NUMBER,
    "par_rate": RATE,
    "zero_coupon_rate": RATE,
    "annual_rate": RATE,
    # convexity
    "futures_log_factor": NUMBER,
    "accruing_log_factor": NUMBER,
    "fra_log_factor": NUMBER,
    # fx
    "fx_forward": FX,
    "fx_inverse": "base currency per unit of quote currency",
    "converted": MONEY,
    "cheapest_to_deliver": NUMBER,
    # entities
    "from_log": f"{NUMBER}, or {RATE} for a forward rate",
    "to_log": NUMBER,
    "to_zero": RATE,
    "from_zero": NUMBER,
    "to_forward_value": RATE,
    "from_forward_value": RATE,
    "log_discount_tail": NUMBER,
    "discount_tail": NUMBER,
    "zero_tail": NUMBER,
    # segments
    "linear": ENTITY,
    "hermite": ENTITY,
    "hermite_curvature": f"{SLOPE} squared",
    "monotone_convex_area": SLOPE,
    # slopes
    "secant": SLOPE,
    "bessel_slope": SLOPE,
    "end_slope": SLOPE,
    "harmonic_slope": SLOPE,
    "filtered_end_slope": SLOPE,
    "continued_secant": SLOPE,
    "akima_weight": SLOPE,
    "akima_slope": SLOPE,
    "monotone_convex_end_slope": SLOPE,
    "positive_forward_slope": PER_YEAR,
    # parametric
    "slope_loading": NUMBER,
    "hump_loading": NUMBER,
    "svensson": RATE,
    "bounded_decay": YEARS,
    "misfit": "the residual's unit, squared",
    # market_model
    "period_growth": NUMBER,
    "drift_weight": NUMBER,
    "displaced_step": RATE,
}

# For the formulas in which an argument's usual example would be no plausible market value.
OWN_EXAMPLES = {
    "accruing_log_factor": {"years": 0.25},
    "from_log": {"y": -0.15},
    "from_forward_value": {"value": 0.0291},
    "log_discount_tail": {"y": -0.15},
    "zero_tail": {"y": 0.03, "slope": 0.0006},
}


class Undescribed(LookupError):
    """A formula lacks an entry in this module. The message says what to add."""


def arguments_of(formula: Formula) -> dict[str, Argument]:
    """A built-in formula's arguments by name, in the order in which its kernels take them."""
    own_examples = OWN_EXAMPLES.get(formula.name, {})
    arguments = {}
    for symbol in formula.symbols:
        name = symbol.name
        if name not in SYMBOLS:
            raise Undescribed(
                f"The argument {name} of {formula.name} is not described. Add "
                f'"{name}": Argument(latex, meaning, unit, example, sign) '
                "to SYMBOLS in symcurve/formulas/symbols.py."
            )
        example = own_examples.get(name, SYMBOLS[name].example)
        arguments[name] = SYMBOLS[name]._replace(example=float(example))
    return arguments


def result_unit(formula: Formula) -> str:
    """The unit of a built-in formula's value."""
    if formula.name not in RESULT_UNITS:
        raise Undescribed(
            f'The result of {formula.name} has no unit. Add "{formula.name}" '
            "to RESULT_UNITS in symcurve/formulas/symbols.py."
        )
    return RESULT_UNITS[formula.name]
