"""A trade of each family, with its value as a textbook writes it, and as its array pricer does.

The market and the trades are made up. Every date and year fraction is written out here, so that
none comes from the code that is checked. Each value is per unit of notional, to the payer,
unless its row gives another side.
"""

from collections.abc import Callable
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, Rational, erf, exp, pi, sqrt

from symcurve.expressions.readings import caplet_symbol, level_symbol, spot_symbol, swaption_symbol
from symcurve.expressions.readings import discount_symbol as P
from symcurve.formulas import pricers

TODAY = "2026-01-13"
SPOT_DATE = "2026-01-15"
QUOTES = [
    {"convention": convention, "end": end, "quote": quote}
    for convention, end, quote in (
        ("EUR-ESTR-OIS", "3Y", 2.0),
        ("EUR-EURIBOR3M-IRS", "3Y", 2.2),
        ("EUR-EURIBOR6M-IRS", "3Y", 2.3),
        ("USD-SOFR-OIS", "3Y", 4.0),
        ("EURUSD-SPOT", "", 1.1),
        ("EUR-ESTR-USD-SOFR-XCCY", "3Y", -10),
        ("EUR-BOND", "3Y", 3.0),
        ("EUR-BUND-PAR", "3Y", 2.1),
        ("BRL-CDI-OIS", "3Y", 13.0),
        ("EUR-HICPXT-ZCIS", "3Y", 1.9),
        ("EUR-FRCPI-ZCIS", "3Y", 1.6),
    )
] + [
    {"convention": "EUR-EURIBOR6M-SWAPTION", "start": "1Y", "tenor": "2Y", "quote": 70},
    {"convention": "EUR-EURIBOR6M-CAP", "end": "3Y", "strike": 2.5, "quote": 75},
    {"convention": "EUR-ESTR-CAP", "end": "3Y", "strike": 2.5, "quote": 65},
]
LEVELS = {"date": ["2025-10", "2025-11"], "EUR-HICPXT": [128.9, 128.6], "EUR-FRCPI": [119.9, 119.7]}

ESTR = "EUR-ESTR"
EURIBOR3M = "EUR-EURIBOR3M"
EURIBOR6M = "EUR-EURIBOR6M"
SOFR = "USD-SOFR"
EUR_UNDER_USD = "EUR:USD"

# All of these are business days.
QUARTERS = ("2026-06-15", "2026-09-15", "2026-12-15")
HALF_YEARS = ("2026-06-15", "2026-12-15", "2027-06-15", "2027-12-15", "2028-06-15")
YEARS = HALF_YEARS[::2]
TWO_DAYS_AFTER_QUARTERS = ("2026-09-17", "2026-12-17")
FIXINGS = ("2026-06-11", "2026-12-11")  # of the first two half years
START, END = HALF_YEARS[:2]

K = Rational(25, 1000)  # 2.5%
SPREAD = Rational(12, 10_000)  # 12 bp


class Example(NamedTuple):
    """A row of a file of trades, without its notional, and what it should be worth."""

    row: dict[str, object]
    textbook: Expr
    pricer: Expr | None = None  # if the family has an array pricer


def _row(convention: str, start: str, end: str, rate: float, **more: object) -> dict[str, object]:
    return {"convention": convention, "start": start, "end": end, "rate": rate, **more}


def _years(start: str, end: str) -> Expr:
    """ACT/360."""
    return Rational((date.fromisoformat(end) - date.fromisoformat(start)).days, 360)


def _forward(curve: str, start: str, end: str) -> Expr:
    return (P(curve, start) / P(curve, end) - 1) / _years(start, end)


def _fx(delivery: str) -> Expr:
    """Dollars for a euro, by covered interest parity from the spot date."""

    def parity(day: str) -> Expr:
        return 1 if day == TODAY else P(EUR_UNDER_USD, day) / P(SOFR, day)

    return spot_symbol("EURUSD", SPOT_DATE) * parity(delivery) / parity(SPOT_DATE)


class _Leg(NamedTuple):
    """Each list has an item for each period."""

    accruals: list[Expr]
    forwards: list[Expr]
    discounts: list[Expr]  # of the payment dates
    at_starts: list[Expr]  # the discount factors of the periods' own dates
    at_ends: list[Expr]

    def coupons(self, spread: Expr = 0) -> list[Expr]:
        periods = zip(self.accruals, self.forwards, self.discounts, strict=True)
        return [accrual * (forward + spread) * discount for accrual, forward, discount in periods]


def _leg(index: str, discounting: str, dates: tuple[str, ...], paid: tuple[str, ...] = ()) -> _Leg:
    return _Leg(
        accruals=[_years(*period) for period in pairwise(dates)],
        forwards=[_forward(index, *period) for period in pairwise(dates)],
        discounts=[P(discounting, day) for day in paid or dates[1:]],
        at_starts=[P(discounting, day) for day in dates[:-1]],
        at_ends=[P(discounting, day) for day in dates[1:]],
    )


# ---- One period


def deposit() -> Example:
    """A deposit pays the index's interest less its own, at its end."""
    accrual = _years(START, END)
    factors = P(EURIBOR6M, START), P(EURIBOR6M, END)
    return Example(
        _row("EUR-EURIBOR6M-DEPO", START, END, 2.5),
        textbook=(factors[0] / factors[1] - (1 + accrual * K)) * P(ESTR, END),
        pricer=pricers.deposit_value(K, *factors, P(ESTR, END), accrual=accrual),
    )


def fra() -> Example:
    """A FRA settles at its start, discounted at the index's own rate."""
    accrual = _years(START, END)
    forward = _forward(EURIBOR6M, START, END)
    return Example(
        _row("EUR-EURIBOR6M-FRA", START, END, 2.5),
        textbook=accrual * (forward - K) / (1 + accrual * forward) * P(ESTR, START),
        pricer=pricers.fra_value(K, forward, P(ESTR, START), accrual=accrual, log_factor=0),
    )


def future() -> Example:
    """A future's seller gains a quarter of the fall in its price, which is not discounted."""
    price = Rational(975, 1000)
    convexity = Rational(3, 10_000)
    forward = _forward(SOFR, "2026-06-17", "2026-09-16")
    return Example(
        _row("USD-SOFR-FUT3M", "2026-06", "", 97.5, convexity=3),
        textbook=(price - (1 - forward - convexity)) / 4,
        pricer=pricers.future_value(price, forward, accrual=Rational(1, 4), convexity=convexity),
    )


def given_point() -> Example:
    """A discount factor, as a trade, is a loan from today that is repaid at that factor."""
    return Example(_row("EUR-ESTR-DF", "", END, 0.8), textbook=1 - P(ESTR, END) / Rational(8, 10))


# ---- Swaps and notes


def swap() -> Example:
    """A swap's payer gets the floating coupons, less the rate times the annuity."""
    floating = _leg(EURIBOR6M, ESTR, HALF_YEARS)
    fixed_discounts = [P(ESTR, day) for day in YEARS[1:]]
    accruals = {"fixed_accruals": [1, 1], "floating_accruals": floating.accruals}  # 30/360
    market = fixed_discounts, floating.forwards, floating.discounts
    return Example(
        _row("EUR-EURIBOR6M-IRS", YEARS[0], YEARS[-1], 2.5),
        textbook=sum(floating.coupons()) - K * sum(fixed_discounts),
        pricer=pricers.swap_value(K, *market, **accruals),
    )


def overnight_swap() -> Example:
    """An OIS pays each year's compounded rate less the fixed rate, a day after the year ends."""
    leg = _leg(ESTR, ESTR, YEARS, paid=("2027-06-16", "2028-06-16"))
    market = leg.discounts, leg.at_starts, leg.at_ends, leg.discounts
    return Example(
        _row("EUR-ESTR-OIS", YEARS[0], YEARS[-1], 2.5),
        textbook=sum(leg.coupons(spread=-K)),
        pricer=pricers.ois_value(K, *market, fixed_accruals=leg.accruals, past_growths=[1, 1]),
    )


def basis_swap() -> Example:
    """A basis swap is one floating leg less another, which has the spread."""
    first = _leg(EURIBOR3M, ESTR, QUARTERS)
    second = _leg(EURIBOR6M, ESTR, QUARTERS[::2])
    market = first.forwards, first.discounts, second.forwards, second.discounts
    accruals = {"first_accruals": first.accruals, "second_accruals": second.accruals}
    return Example(
        _row("EUR-EURIBOR3M-EURIBOR6M-BASIS", START, END, 12),
        textbook=sum(second.coupons()) - sum(first.coupons(SPREAD)),
        pricer=pricers.basis_swap_value(SPREAD, *market, **accruals),
    )


def two_swap_basis() -> Example:
    """The basis as two swaps is one floating leg less another, and a fixed leg at the quote."""
    dates = (*QUARTERS, "2027-03-15", YEARS[1])
    first = _leg(EURIBOR3M, ESTR, dates)
    second = _leg(EURIBOR6M, ESTR, dates[::2])
    return Example(
        _row("EUR-EURIBOR3M-EURIBOR6M-BASIS2", *YEARS[:2], 12),
        textbook=sum(second.coupons()) - sum(first.coupons()) - SPREAD * P(ESTR, YEARS[1]),
    )


def compounding_leg() -> Example:
    """A leg that compounds flat pays the index's growth, and a spread that then earns the index."""
    start, reset, end = QUARTERS
    growth = P(EURIBOR3M, start) / P(EURIBOR3M, end)
    later_growth = P(EURIBOR3M, reset) / P(EURIBOR3M, end)
    spread = SPREAD * (_years(start, reset) * later_growth + _years(reset, end))
    return Example(
        _row("EUR-EURIBOR3M-LEG", start, end, 0, spread=12, frequency="6M", compounding="flat"),
        textbook=-(growth - 1 + spread) * P(ESTR, end),
    )


def funding_note() -> Example:
    """A note's issuer gets the notional, and pays it back with coupons, on its funding curve."""
    leg = _leg(EURIBOR6M, "EUR:FUNDING", HALF_YEARS)
    return Example(
        _row("EUR-EURIBOR6M-FRN", HALF_YEARS[0], HALF_YEARS[-1], 12),
        textbook=leg.at_starts[0] - sum(leg.coupons(SPREAD)) - leg.at_ends[-1],
    )


def government_bond() -> Example:
    """A bond's seller owes its coupons and its notional, on the curve of its own market."""
    coupons = [K * P("EUR-BUND", day) for day in YEARS]
    return Example(
        _row("EUR-BUND", "", YEARS[-1], 2.5), textbook=-sum(coupons) - P("EUR-BUND", YEARS[-1])
    )


def di1_future() -> Example:
    """A DI1 future at a rate of 0 pays its buyer the growth of the CDI, from today to its end."""
    end = "2027-01-04"
    return Example(_row("BRL-CDI-FUT", "", end, 0), textbook=1 - P("BRL-CDI", end))


# ---- Inflation


def zero_coupon_inflation_swap() -> Example:
    """A zero-coupon inflation swap pays the lagged index's growth less the compounded rate."""
    growth = level_symbol("EUR-HICPXT", "2028-03") / level_symbol("EUR-HICPXT", "2026-03")
    return Example(
        _row("EUR-HICPXT-ZCIS", YEARS[0], YEARS[-1], 2.5),
        textbook=(growth - (1 + K) ** 2) * P(ESTR, YEARS[-1]),
    )


def year_on_year_swap() -> Example:
    """A year-on-year swap pays each year's growth in the reference index, less the rate."""

    def reference(day: str) -> Expr:
        """On 15 June, it is 14/30 of the way from March's level to April's."""
        march, april = (level_symbol("EUR-FRCPI", f"{day[:4]}-{month}") for month in ("03", "04"))
        return march + Rational(14, 30) * (april - march)

    coupons = [
        (reference(end) / reference(start) - 1 - K) * P(ESTR, end) for start, end in pairwise(YEARS)
    ]
    return Example(_row("EUR-FRCPI-YOY", YEARS[0], YEARS[-1], 2.5), textbook=sum(coupons))


# ---- Options


def _from_today(day: str) -> Expr:
    """ACT/365F."""
    return Rational((date.fromisoformat(day) - date.fromisoformat(TODAY)).days, 365)


def _bachelier(moneyness: Expr, volatility: Expr, years: Expr) -> Expr:
    """The mean of max(x, 0), where x is normal with the moneyness as its mean."""
    deviation = volatility * sqrt(years)
    d = moneyness / deviation
    probability = (1 + erf(d / sqrt(2))) / 2
    density = exp(-(d**2) / 2) / sqrt(2 * pi)
    return deviation * (d * probability + density)


def _euribor_options(leg: _Leg, strike: Expr, sign: int) -> Expr:
    """Caplets on the first periods of HALF_YEARS, or with a sign of -1 floorlets."""
    value = 0
    for period, forward in enumerate(leg.forwards):
        volatility = caplet_symbol(EURIBOR6M, HALF_YEARS[period + 1], float(strike))
        payoff = _bachelier(sign * (forward - strike), volatility, _from_today(FIXINGS[period]))
        value += leg.accruals[period] * leg.discounts[period] * payoff
    return value


def swaption() -> Example:
    """A swaption's seller owes the annuity times Bachelier's formula on the forward swap rate."""
    expiry = FIXINGS[0]
    annuity = P(ESTR, YEARS[1]) + P(ESTR, YEARS[2])  # 30/360
    forward = sum(_leg(EURIBOR6M, ESTR, HALF_YEARS).coupons()) / annuity
    volatility = swaption_symbol(EURIBOR6M, expiry, 24, float(K))
    return Example(
        _row("EUR-EURIBOR6M-SWAPTION", expiry, YEARS[2], 2.5, option="receiver", side="sell"),
        textbook=-annuity * _bachelier(K - forward, volatility, _from_today(expiry)),
    )


def cap() -> Example:
    """A cap is Bachelier's formula on each period's forward, with the time to its fixing."""
    leg = _leg(EURIBOR6M, ESTR, HALF_YEARS[:3])
    return Example(
        _row("EUR-EURIBOR6M-CAP", START, HALF_YEARS[2], 2.5, side="buy"),
        textbook=_euribor_options(leg, K, sign=1),
    )


def overnight_floor() -> Example:
    """A floorlet on a compounded rate has the time to its start, and a third of its period."""
    start, end = QUARTERS[:2]
    years = _from_today(start) + (_from_today(end) - _from_today(start)) / 3
    payoff = _bachelier(K - _forward(ESTR, start, end), caplet_symbol(ESTR, end, float(K)), years)
    return Example(
        _row("EUR-ESTR-FLOOR", start, end, 2.5, side="buy"),
        textbook=_years(start, end) * payoff * P(ESTR, "2026-09-16"),
    )


def bounded_leg() -> Example:
    """A bounded coupon is the plain one, plus a floorlet and less a caplet, and then its spread."""
    leg = _leg(EURIBOR6M, ESTR, HALF_YEARS[:2])
    floor = _euribor_options(leg, Rational(1, 100), sign=-1)
    return Example(
        _row("EUR-EURIBOR6M-LEG", START, END, 0, spread=12, floor=1, cap=2.5),
        textbook=-(sum(leg.coupons(SPREAD)) + floor - _euribor_options(leg, K, sign=1)),
    )


# ---- Two currencies, under dollar collateral


def fx_forward() -> Example:
    """An FX forward's buyer gets the forward rate less the agreed one, on the delivery date."""
    agreed = Rational(112, 100)
    return Example(
        _row("EURUSD-FXFWD", "", END, 1.12, collateral="USD"),
        textbook=(_fx(END) - agreed) * P(SOFR, END),
        pricer=pricers.fx_forward_value(agreed, _fx(TODAY), P(EUR_UNDER_USD, END), P(SOFR, END)),
    )


def fx_swap() -> Example:
    """An FX swap is a sale on its start and a purchase on its end, for so many points more."""
    near = Rational(111, 100)
    far = near + Rational(95, 10_000)

    def purchase(rate: Expr, day: str) -> Expr:
        return pricers.fx_forward_value(rate, _fx(TODAY), P(EUR_UNDER_USD, day), P(SOFR, day))

    return Example(
        _row("EURUSD-FXSWAP", START, END, 95, fx_rate=1.11, collateral="USD"),
        textbook=(_fx(END) - far) * P(SOFR, END) - (_fx(START) - near) * P(SOFR, START),
        pricer=purchase(far, END) - purchase(near, START),
    )


def _euro_and_dollar_legs() -> tuple[_Leg, _Leg]:
    euro = _leg(ESTR, EUR_UNDER_USD, QUARTERS, paid=TWO_DAYS_AFTER_QUARTERS)
    return euro, _leg(SOFR, SOFR, QUARTERS, paid=TWO_DAYS_AFTER_QUARTERS)


def _loan(leg: _Leg, spread: Expr = 0) -> Expr:
    """1 is lent at the leg's start, earns its coupons, and comes back at its end."""
    return sum(leg.coupons(spread)) + leg.at_ends[-1] - leg.at_starts[0]


def cross_currency_swap() -> Example:
    """A cross-currency swap is a loan of dollars, at today's exchange rate, less one of euros."""
    euro, dollar = _euro_and_dollar_legs()
    dollars = Rational(111, 100)
    first = euro.forwards, euro.discounts, euro.at_starts[0], euro.at_ends[-1]
    second = dollar.forwards, dollar.discounts, dollar.at_starts[0], dollar.at_ends[-1]
    accruals = {"first_accruals": euro.accruals, "second_accruals": dollar.accruals}
    value = pricers.cross_currency_swap_value
    return Example(
        _row("EUR-ESTR-USD-SOFR-XCCY", START, END, 12, fx_rate=1.11, collateral="USD"),
        textbook=dollars * _loan(dollar) / _fx(TODAY) - _loan(euro, SPREAD),
        pricer=value(SPREAD, _fx(TODAY), dollars, *first, *second, **accruals),
    )


def resetting_swap() -> Example:
    """A resetting swap lends for each period the dollars that a euro then buys."""
    euro, dollar = _euro_and_dollar_legs()
    notionals = [_fx(day) for day in QUARTERS[:-1]]
    periods = zip(notionals, dollar.coupons(), dollar.at_starts, dollar.at_ends, strict=True)
    lent = sum(notional * (coupon + end - start) for notional, coupon, start, end in periods)
    first = [1, 1], euro.forwards, euro.discounts, euro.at_starts, euro.at_ends
    second = notionals, dollar.forwards, dollar.discounts, dollar.at_starts, dollar.at_ends
    accruals = {"first_accruals": euro.accruals, "second_accruals": dollar.accruals}
    return Example(
        _row("EUR-ESTR-USD-SOFR-XCCYMTM", START, END, 12, collateral="USD"),
        textbook=lent / _fx(TODAY) - _loan(euro, SPREAD),
        pricer=pricers.resetting_swap_value(SPREAD, _fx(TODAY), *first, *second, **accruals),
    )


# A new family adds one. Its docstring is the claim that `symcurve verify` prints.
EXAMPLES: tuple[Callable[[], Example], ...] = (
    deposit,
    fra,
    future,
    given_point,
    swap,
    overnight_swap,
    basis_swap,
    two_swap_basis,
    compounding_leg,
    funding_note,
    government_bond,
    di1_future,
    zero_coupon_inflation_swap,
    year_on_year_swap,
    swaption,
    cap,
    overnight_floor,
    bounded_leg,
    fx_forward,
    fx_swap,
    cross_currency_swap,
    resetting_swap,
)
