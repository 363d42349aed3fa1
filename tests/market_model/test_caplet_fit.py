"""A model on the stripped caplets reprices the quoted caps, which QuantLib prices as quoted."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from scipy.integrate import quad
from scipy.stats import norm
from support import book, curves_of, estr, euribor, quotes, trade

import symcurve as sc

EURIBOR = "EUR-EURIBOR6M"
SOFR_DAYS = ql.UnitedStates(ql.UnitedStates.SOFR)


class Market(NamedTuple):
    index: str
    discounting: str
    calendar: ql.Calendar
    months: int
    payment_lag: int


MARKETS = {
    "eur": Market(EURIBOR, "EUR-ESTR", ql.TARGET(), 6, 0),
    "eur-low": Market(EURIBOR, "EUR-ESTR", ql.TARGET(), 6, 0),
    "usd": Market("USD-SOFR", "USD-SOFR", SOFR_DAYS, 3, 2),
}


class Cap(NamedTuple):
    strike: float
    years: int
    periods: slice
    sign: int  # -1 for a floor
    price: float  # at its flat volatility


@cache
def made_up(name):
    """The curves, and the quoted caps and floors."""
    path = Path(__file__).parent / "made-up-caps" / f"{name}.csv"
    curves = sc.calibrate(sc.read_market(path))
    rows = pd.read_csv(path).dropna(subset="strike")
    return curves, [as_quoted(curves, MARKETS[name], row) for row in rows.itertuples()]


def as_quoted(curves, market, row):
    today, calendar = ql.DateParser.parseISO(row.date), market.calendar
    spot = calendar.advance(today, 2, ql.Days)
    is_term = market.index == EURIBOR
    years = int(row.end.removesuffix("Y"))
    periods = slice(int(is_term), 12 * years // market.months)
    sign = 1 if row.convention.endswith("CAP") else -1
    strike = row.strike / 100

    def months_on(day, count):
        return calendar.advance(day, count * market.months, ql.Months, ql.ModifiedFollowing)

    price = 0.0
    for period in range(periods.start, periods.stop):
        start, end = months_on(spot, period), months_on(spot, period + 1)
        index_end = months_on(start, 1) if is_term else end
        at_start, at_end = curves[market.index].discount([start.ISO(), index_end.ISO()])
        forward = (at_start / at_end - 1) * 360 / (index_end - start)
        fixing = calendar.advance(start, -2, ql.Days) if is_term else calendar.advance(end, -1, 0)
        deviation = row.quote / 1e4 * np.sqrt((fixing - today) / 365)
        payday = calendar.advance(end, market.payment_lag, ql.Days)
        weight = (end - start) / 360 * curves[market.discounting].discount(payday.ISO())
        price += ql.bachelierBlackFormula(sign, strike, forward, deviation, weight)
    return Cap(strike, years, periods, sign, price)


def fitted(name, **terms):
    terms = {"horizon": "10Y", "volatility": "caplets", "shift": 0.03} | terms
    return sc.MarketModel(made_up(name)[0], MARKETS[name].index, **terms)


def misses(name, paths, seed, years=range(1, 11)):
    """Of each quoted cap or floor, in standard errors, on a model made at its strike."""
    caps = [cap for cap in made_up(name)[1] if cap.years in years]
    found = []
    for number, strike in enumerate(sorted({cap.strike for cap in caps})):
        own = [cap for cap in caps if cap.strike == strike]

        def payoffs(paths, own=own, strike=strike):
            rates = np.maximum(own[0].sign * (paths.fixings - strike), 0)
            values = rates * paths.accruals * paths.deflators[:, 1:]
            return np.column_stack([values[:, cap.periods].sum(axis=1) for cap in own])

        model = fitted(name, strike=strike, horizon=f"{max(years)}Y")
        value, error = model.price(payoffs, paths=paths, seed=seed + number)
        found += list((value - [cap.price for cap in own]) / error)
    return np.array(found)


@pytest.mark.parametrize("name", MARKETS)
def test_every_quoted_cap_is_repriced(name):
    """Some one-year caps pay on one path in 10,000, so a standard error needs more of those."""
    seed = 10 * list(MARKETS).index(name)
    short = misses(name, paths=300_000, seed=seed, years=[1])
    long = misses(name, paths=15_000, seed=seed, years=range(2, 11))
    found = abs(np.concatenate([short, long]))
    assert len(found) == 30
    assert found.max() < 3.5
    assert np.median(found) < 1


class Periods(NamedTuple):
    """The model's, from its public dates."""

    forwards: np.ndarray
    spreads: np.ndarray  # over the collateral's forwards
    weights: np.ndarray  # the value of a rate of 1, paid when the market pays
    at_ends: np.ndarray  # and paid when the model does
    years: np.ndarray


def periods_of(name, model):
    curves, market = made_up(name)[0], MARKETS[name]
    days = [ql.DateParser.parseISO(str(day)) for day in model.dates]
    today = market.calendar.advance(days[0], -2, ql.Days)
    accruals = np.diff([day.serialNumber() for day in days]) / 360
    discount = curves[market.discounting].discount
    discounts = discount(model.dates)
    collateral = (discounts[:-1] / discounts[1:] - 1) / accruals
    is_term = market.index == EURIBOR
    forwards = curves[EURIBOR].forward(model.dates[:-1]) if is_term else collateral
    fixings = [market.calendar.advance(day, -2 * is_term, ql.Days) for day in days[:-1]]
    paydays = [market.calendar.advance(day, market.payment_lag, ql.Days).ISO() for day in days[1:]]
    years = np.array([day - today for day in fixings]) / 365
    weights = accruals * discount(paydays)
    return Periods(forwards, forwards - collateral, weights, accruals * discounts[1:], years)


@pytest.mark.parametrize("form", ["collateral", "term"])
@pytest.mark.parametrize("name", MARKETS)
def test_blacks_formula_on_the_volatilities_gives_the_quoted_prices(name, form):
    for cap in made_up(name)[1][5::6]:
        model = fitted(name, strike=cap.strike, form=form)
        periods = periods_of(name, model)
        shifts = 0.03 - periods.spreads * (form == "collateral")
        deviations = model.volatilities * np.sqrt(periods.years)
        terms = zip(periods.forwards + shifts, cap.strike + shifts, deviations, strict=True)
        payoffs = np.array([ql.blackFormula(cap.sign, k, f, w) for f, k, w in terms])
        # What is in the money today is discounted as the market does, and the rest as the model.
        intrinsic = np.maximum(cap.sign * (periods.forwards - cap.strike), 0)
        values = intrinsic * periods.weights + (payoffs - intrinsic) * periods.at_ends
        assert values[cap.periods].sum() == pytest.approx(cap.price, abs=1e-11)


def test_a_stochastic_spread_takes_its_share_of_the_variance():
    cap = made_up("eur")[1][-3]
    model = fitted("eur", strike=cap.strike, spread_volatility=0.6)
    assert (model.volatilities < fitted("eur", strike=cap.strike).volatilities)[1:].all()
    periods = periods_of("eur", model)

    def caplet(normal, period):
        years, spread = periods.years[period], periods.spreads[period]
        moved = spread * np.exp(0.6 * np.sqrt(years) * normal - 0.18 * years)
        rate, strike = periods.forwards[period] - spread + 0.03, cap.strike - moved + 0.03
        deviation = model.volatilities[period] * np.sqrt(years)
        payoff = ql.blackFormula(1, strike, rate, deviation) if strike > 0 else rate - strike
        return payoff * norm.pdf(normal)

    price = sum(periods.weights[i] * quad(caplet, -9, 11, (i,))[0] for i in range(1, 20))
    assert price == pytest.approx(cap.price, rel=1e-6)
    value, error = model.cap(cap.strike, "6M", "10Y", paths=20_000)
    assert abs(value - cap.price) < 3 * error


def test_by_default_each_caplet_is_matched_at_its_forward():
    model = fitted("eur-low", horizon="3Y")
    forwards = periods_of("eur-low", model).forwards
    assert model.volatilities[0] == 0
    for period in range(1, 6):
        at_its_forward = fitted("eur-low", horizon="3Y", strike=forwards[period])
        assert model.volatilities[period] == pytest.approx(at_its_forward.volatilities[period])


def test_the_volatilities_make_the_same_model_again():
    model = fitted("usd", horizon="2Y", strike=0.045)
    again = fitted("usd", horizon="2Y", volatility=model.volatilities)
    assert again.cap(0.045, "0M", "2Y", paths=100) == model.cap(0.045, "0M", "2Y", paths=100)
    with pytest.raises(ValueError, match="read-only"):
        model.volatilities[0] = 0.2


def test_an_overnight_rate_that_starts_today_has_its_variance():
    caps = quotes("GBP-SONIA-CAP", {"1Y": 90}, strike=4)
    curves = curves_of(quotes("GBP-SONIA-OIS", {"1Y": 4.0, "2Y": 3.9}), caps)
    terms = {"horizon": "1Y", "volatility": "caplets", "strike": 0.04, "shift": 0.02}
    value, error = sc.MarketModel(curves, "GBP-SONIA", **terms).cap(0.04, "0M", "3M", paths=20_000)
    caplet = book(trade("GBP-SONIA-CAP", end="3M", rate=4, side="buy", notional=1))
    assert 0 < abs(value - caplet.pv(curves).iloc[0]) < 3 * error


@pytest.mark.parametrize(
    ("name", "terms", "message"),
    [
        ("eur", {"strike": -0.03}, r"strike of -3.000%, less .* shift well above 0.03[12]"),
        ("usd", {"strike": 0, "shift": 0}, r"0.000% must be above minus .* well above 0.0000"),
        ("eur", {"strike": 0.003, "shift": 0}, r"no log-normal .* at 0.300% .* a larger shift"),
        ("eur-low", {"shift": 0}, r"a forward rate is -0.* a larger shift"),
        ("eur", {"strike": 0.08, "spread_volatility": 3}, "Give a smaller spread_volatility"),
        ("eur", {"strike": "2%"}, "the strike must be a number"),
        ("eur", {"strike": 2.5}, r"strike of 2.5 is 250%.* as a decimal"),
        ("eur-low", {"strike": 0.5}, r"at 50.000% .* no time value .* as a decimal"),
        ("eur", {"volatility": "caplet"}, "or \"caplets\", and is 'caplet'"),
        ("eur", {"volatility": 0.2, "strike": 0.02}, 'a strike only with volatility="caplets"'),
    ],
)
def test_what_cannot_be_matched_is_refused(name, terms, message):
    with pytest.raises(sc.InputError, match=message):
        fitted(name, **terms)


def test_it_needs_caps_on_its_own_index():
    for curves, index in (curves_of(estr(), euribor()), EURIBOR), (made_up("eur")[0], "EUR-ESTR"):
        with pytest.raises(sc.InputError, match=f"Add {index}-CAP quotes"):
            sc.MarketModel(curves, index, horizon="5Y", volatility="caplets")
