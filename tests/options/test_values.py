"""Swaptions, caps and floors beside QuantLib's, and smiles and caplets beside plain SciPy."""

from itertools import pairwise

import numpy as np
import peer
import pytest
import QuantLib as ql
from made_up_options import (
    AT_THE_MONEY,
    CAP,
    CAP_QUOTES,
    CAPS,
    FLOOR,
    GRID,
    OFFSETS,
    OVERNIGHT_CAP,
    OVERNIGHT_CAPS,
    OVERNIGHT_FLOOR,
    RATES,
    SMILE_QUOTES,
    cap,
    flat_volatilities,
    smile,
    swaption,
    volatility,
    whole_market,
)
from scipy.interpolate import RegularGridInterpolator
from scipy.optimize import brentq, least_squares
from scipy.stats import norm
from support import DATE, book, curves_of, peer_rows, trade

import symcurve as sc

TODAY = peer.day(DATE)
SPOT = peer.TARGET.advance(TODAY, 2, ql.Days)
YEARS = ql.Actual365Fixed()
NOTIONAL = 1e6


class Theirs:
    """Options in QuantLib, on its own curves."""

    def __init__(self, date=DATE):
        self.peer = peer.Peer(peer_rows(RATES, date=date))
        self.today = peer.day(date)
        self.index = self.peer.indices["EUR-EURIBOR6M"]
        self.discounts = self.peer.handles["EUR-ESTR"]

    def expiry(self, tenor):
        return peer.TARGET.advance(self.today, ql.Period(tenor), peer.MODIFIED, True)

    def years(self, tenor):
        return YEARS.yearFraction(self.today, self.expiry(tenor))

    def swap(self, expiry, tenor, rate=3.0, option="payer"):
        start = peer.TARGET.advance(self.expiry(expiry), 2, ql.Days)
        month_ends = peer.TARGET.isEndOfMonth(start)
        span = start, start + ql.Period(tenor)
        fixed, floating = (
            peer.schedule(*span, ql.Period(step), peer.TARGET, month_ends=month_ends)
            for step in ("1Y", "6M")
        )
        side = ql.Swap.Payer if option == "payer" else ql.Swap.Receiver
        floating_leg = floating, self.index, 0.0, ql.Actual360()
        swap = ql.VanillaSwap(
            side, NOTIONAL, fixed, rate / 100, peer.THIRTY, *floating_leg, withIndexedCoupons=True
        )
        swap.setPricingEngine(ql.DiscountingSwapEngine(self.discounts))
        return swap

    def swaption(self, basis_points, expiry, *terms):
        option = ql.Swaption(self.swap(expiry, *terms), ql.EuropeanExercise(self.expiry(expiry)))
        quote = ql.makeQuoteHandle(basis_points / 1e4)
        option.setPricingEngine(ql.BachelierSwaptionEngine(self.discounts, quote, YEARS))
        return option.NPV()

    def coupons(self, end, notionals=(NOTIONAL,)):
        """From spot, without the first."""
        dates = peer.schedule(SPOT, SPOT + ql.Period(end), ql.Period("6M"), peer.TARGET)
        terms = list(notionals), dates, self.index, ql.Actual360(), peer.MODIFIED
        return ql.IborLeg(*terms, withIndexedCoupons=True)[1:]

    def cap(self, basis_points, coupons, strikes, kind=ql.Cap):
        option = kind(coupons, [strike / 100 for strike in strikes])
        quote = ql.makeQuoteHandle(basis_points / 1e4)
        option.setPricingEngine(ql.BachelierCapFloorEngine(self.discounts, quote))
        return option.NPV()


@pytest.fixture
def theirs():
    return Theirs()


@pytest.fixture(scope="module")
def curves():
    return sc.calibrate(whole_market())


def value(curves, *rows):
    return book(*rows).pv(curves).sum()


def bachelier(moneyness, deviation):
    d = moneyness / deviation
    return moneyness * norm.cdf(d) + deviation * norm.pdf(d)


# ---- Swaptions


def test_a_random_book_of_swaptions_is_quantlibs_on_a_bilinear_grid(theirs):
    random = np.random.default_rng(3)
    nodes = [theirs.years(expiry) for expiry in GRID], [1, 2, 5]
    grid = RegularGridInterpolator(nodes, np.array(list(GRID.values()), dtype=float))
    rows, values, forwards = [], [], []
    for _ in range(40):
        expiry, length = f"{random.integers(1, 48)}M", random.integers(1, 7)
        terms = expiry, f"{length}Y", random.uniform(1.5, 4.5), random.choice(["payer", "receiver"])
        point = np.clip(theirs.years(expiry), nodes[0][0], nodes[0][-1]), min(length, 5)
        is_bought = random.random() < 0.5
        rows.append(swaption(*terms, side="buy" if is_bought else "sell"))
        values.append(theirs.swaption(float(grid(point)), *terms) * (1 if is_bought else -1))
        forwards.append(theirs.swap(*terms).fairRate())
    curves = curves_of(RATES, AT_THE_MONEY)
    assert list(book(*rows).pv(curves)) == pytest.approx(values, abs=1e-4)
    assert list(book(*rows).par_rate(curves)) == pytest.approx(forwards, abs=1e-11)


@pytest.mark.parametrize("date", ["2026-02-27", "2026-04-30"])
def test_an_expiry_keeps_to_month_ends(date):
    curves = curves_of(RATES, [volatility("1Y", "5Y", 70)], date=date)
    for expiry in ("1M", "3M"):
        expected = Theirs(date).swaption(70, expiry, "2Y", 2.6)
        assert value(curves, swaption(expiry, "2Y", 2.6)) == pytest.approx(expected, abs=1e-4)


def test_a_ragged_grid_is_read_along_each_expiry_first(theirs):
    nodes = [("1Y", "1Y", 60), ("1Y", "5Y", 80), ("3Y", "2Y", 90)]
    curves = curves_of(RATES, [volatility(*node) for node in nodes])
    expected = np.interp(theirs.years("2Y"), [theirs.years("1Y"), theirs.years("3Y")], [70, 90])
    ours = value(curves, swaption("2Y", "3Y"))
    assert ours == pytest.approx(theirs.swaption(expected, "2Y", "3Y"), abs=1e-4)


def hagan(moneyness, at_the_money, rho, nu, years):
    alpha = at_the_money / (1 + (2 - 3 * rho**2) * nu**2 * years / 24)
    z = nu * moneyness / alpha
    return at_the_money * z / np.log((np.sqrt(1 - 2 * rho * z + z**2) + z - rho) / (1 - rho))


def fitted_smile(quotes, at_the_money, years):
    def misses(parameters):
        return hagan(-np.array(OFFSETS), at_the_money, *parameters, years) - quotes

    tight = dict.fromkeys(("xtol", "ftol", "gtol"), 1e-15)
    return least_squares(misses, [0.0, 0.4], bounds=([-1, 0], [1, 5]), jac="3-point", **tight).x


@pytest.mark.parametrize("expiry", ["6M", "1Y", "2Y", "3Y"])
def test_smiles_are_scipys_fits_at_their_nodes_between_them_and_outside(curves, theirs, expiry):
    fits = [
        fitted_smile(quotes, GRID[node][2], theirs.years(node))
        for (node, _), quotes in SMILE_QUOTES.items()
    ]
    years = theirs.years(expiry)
    with_smiles = [theirs.years(node) for node, _ in SMILE_QUOTES]
    rho, nu = (np.interp(years, with_smiles, each) for each in np.transpose(fits))
    level = np.interp(years, list(map(theirs.years, GRID)), [row[2] for row in GRID.values()])
    forward = theirs.swap(expiry, "5Y").fairRate()
    for strike in (1.0, 2.7, 3.1, 5.0):
        basis_points = hagan(1e4 * forward - 100 * strike, level, rho, nu, years)
        expected = theirs.swaption(basis_points, expiry, "5Y", strike)
        assert value(curves, swaption(expiry, "5Y", strike)) == pytest.approx(expected, abs=2e-3)


def test_strikes_as_rates_give_the_smile_of_their_offsets(theirs):
    quotes = SMILE_QUOTES["1Y", "5Y"]
    forward = 100 * theirs.swap("1Y", "5Y").fairRate()
    by_rate = [
        volatility("1Y", "5Y", quote, forward + offset / 100)
        for offset, quote in zip(OFFSETS, quotes, strict=True)
    ]
    first, second = (
        value(curves_of(RATES, AT_THE_MONEY, rows), swaption(rate=4))
        for rows in (by_rate, smile("1Y", "5Y", quotes))
    )
    assert first == pytest.approx(second, abs=1e-4)


@pytest.mark.parametrize("quotes", [(70, 70, 70, 70), (60, 65, 75, 80), (80, 75, 65, 60)])
def test_a_flat_or_a_straight_smile_is_fitted_and_has_a_delta(quotes):
    curves = curves_of(RATES, AT_THE_MONEY, smile("1Y", "5Y", quotes))
    assert abs(curves.residuals).max() < 0.1e-4
    assert abs(book(swaption(rate=3.5)).delta(curves)).max() < 500


def test_a_payer_less_a_receiver_is_the_swap(curves, theirs):
    for rate in (1.0, 3.0, 4.5):
        both = swaption("2Y", "4Y", rate), swaption("2Y", "4Y", rate, "receiver", "sell")
        assert value(curves, *both) == pytest.approx(theirs.swap("2Y", "4Y", rate).NPV(), abs=1e-4)


def test_on_its_expiry_a_swaption_is_its_swap_or_nothing(curves):
    swap = value(curves, trade("EUR-EURIBOR6M-IRS", rate=2, side="pay"))
    rows = swaption(DATE, rate=2), swaption(DATE, rate=4), swaption("2026-01-12", rate=2)
    assert list(book(*rows).pv(curves)) == pytest.approx([swap, 0, 0], abs=1e-6)


def test_a_fee_is_the_premium(curves, theirs):
    paid = value(curves, swaption(fee=-9000, fee_date="2026-01-15")) - value(curves, swaption())
    assert paid == pytest.approx(-9000 * theirs.discounts.discount(SPOT), abs=1e-6)


# ---- Caps and floors


@pytest.mark.parametrize(("convention", "kind"), [(CAP, ql.Cap), (FLOOR, ql.Floor)])
def test_a_quoted_cap_has_quantlibs_price(curves, theirs, convention, kind):
    for strike, quotes in CAP_QUOTES.items():
        for end, quote in quotes.items():
            expected = theirs.cap(quote, theirs.coupons(end), [strike], kind)
            assert value(curves, cap(end, strike, convention)) == pytest.approx(expected, abs=1e-4)


def stripped(theirs, strike, quotes):
    """A volatility for each of the coupons up to the last end."""
    found = []
    for end, quote in quotes.items():
        coupons = theirs.coupons(end)
        rest = theirs.cap(quote, coupons, [strike])
        rest -= sum(
            theirs.cap(own, [one], [strike]) for own, one in zip(found, coupons, strict=False)
        )
        new = coupons[len(found) :]

        def miss(own, new=new, rest=rest):
            return theirs.cap(own, new, [strike]) - rest

        found += [brentq(miss, 1, 1000, xtol=1e-12)] * len(new)
    return found


def test_an_amortising_cap_with_steps_has_scipys_caplets(curves, theirs):
    by_strike = [stripped(theirs, *each) for each in CAP_QUOTES.items()]
    notionals = [1e6 - 1e5 * period for period in range(8)]
    strikes = [1.5 + 0.35 * period for period in range(8)]
    expected = 0.0
    for period, coupon in enumerate(theirs.coupons("4Y", notionals)):
        strike = strikes[period + 1]
        own = np.interp(strike, list(CAP_QUOTES), [each[period] for each in by_strike])
        expected += theirs.cap(own, [coupon], [strike])
    listed = [";".join(map(str, each)) for each in (strikes, notionals)]
    assert value(curves, cap("4Y", listed[0], notionals=listed[1])) == pytest.approx(expected)


@pytest.mark.parametrize("quotes", [(20, 90, 150, 250), (150, 110, 90, 75)])
def test_a_steep_curve_of_caps_is_stripped(theirs, quotes):
    quotes = dict(zip(("1Y", "2Y", "3Y", "5Y"), quotes, strict=True))
    caplets = zip(stripped(theirs, 3, quotes), theirs.coupons("4Y"), strict=False)
    expected = sum(theirs.cap(own, [coupon], [3]) for own, coupon in caplets)
    curves = curves_of(RATES, flat_volatilities(3, quotes))
    assert value(curves, cap("4Y")) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("convention", [CAP, OVERNIGHT_CAP])
@pytest.mark.parametrize("strike", [-10, -3, 5, 7, 10, 20])
def test_caps_far_from_the_money_are_stripped(convention, strike):
    quotes = {"1Y": 40, "2Y": 60, "3Y": 70, "5Y": 75}
    curves = curves_of(RATES, flat_volatilities(strike, quotes, convention))
    assert abs(curves.residuals).max() < 1e-12
    held = book(cap("4Y", 3, convention))
    assert np.isfinite(held.gamma(curves)).all(axis=None)
    assert (
        0.5
        < held.pv(curves).sum()
        / value(curves_of(RATES, CAPS, OVERNIGHT_CAPS), cap("4Y", 3, convention))
        < 1.5
    )


@pytest.mark.parametrize("strike", [3, 9])
@pytest.mark.parametrize("quote", [20, 80, 700])
def test_a_cap_with_no_weight_is_priced_however_wrong_its_quote(theirs, strike, quote):
    curves = curves_of(RATES, CAPS, flat_volatilities(strike, {"4Y": quote}, weight=0))
    flat = quote + 1e4 * curves.residuals.iloc[-1]
    expected = theirs.cap(flat, theirs.coupons("4Y"), [strike])
    assert value(curves, cap("4Y", strike)) == pytest.approx(expected, rel=1e-7)


def test_a_compounded_caplets_variance_fades_through_its_period(theirs):
    curves = curves_of(RATES, flat_volatilities(2.2, {"1Y": 60}, OVERNIGHT_CAP))
    dates = peer.schedule(SPOT, SPOT + ql.Period("1Y"), ql.Period("3M"), peer.TARGET)
    discount = theirs.discounts.discount
    periods = []
    for start, end in pairwise(dates):
        accrual = (end - start) / 360
        forward = (discount(start) / discount(end) - 1) / accrual
        worth = NOTIONAL * accrual * discount(peer.TARGET.advance(end, 1, ql.Days))
        to_last_fixing = (peer.TARGET.advance(end, -1, ql.Days) - TODAY) / 365
        periods.append((forward, worth, to_last_fixing, (start - TODAY + (end - start) / 3) / 365))
    forwards, worths, flat_years, years = np.transpose(periods)

    def price(own, years, strike=0.022):
        return worths @ bachelier(forwards - strike, own * np.sqrt(years))

    own = brentq(lambda own: price(own, years) - price(0.006, flat_years), 1e-4, 0.1, xtol=1e-15)
    for strike in (2.2, 2.8):
        expected = price(own, years, strike / 100)
        assert value(curves, cap("1Y", strike, OVERNIGHT_CAP)) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("index", "on_cap", "on_floor"),
    [("EUR-EURIBOR6M", CAP, FLOOR), ("EUR-ESTR", OVERNIGHT_CAP, OVERNIGHT_FLOOR)],
)
def test_a_bounded_leg_is_the_leg_and_a_floor_less_a_cap(curves, index, on_cap, on_floor):
    terms = {"start": "1Y", "end": "4Y", "frequency": "6M"}
    leg = trade(f"{index}-LEG", rate="", gearing=2, spread=15, **terms)
    sold = cap(rate=3.2, convention=on_cap, side="sell", notional=2e6, **terms)
    bought = cap(rate=2.1, convention=on_floor, notional=2e6, **terms)
    bounded = value(curves, leg | {"cap": 3.2, "floor": 2.1})
    assert bounded == pytest.approx(value(curves, leg, sold, bought), abs=1e-6)


def test_a_cap_less_a_floor_is_the_swap(curves):
    both = cap("4Y", 2.7, start="1Y"), cap("4Y", 2.7, FLOOR, start="1Y", side="sell")
    terms = {"frequency": "6M", "day_count": "ACT/360"}
    swap = trade("EUR-EURIBOR6M-IRS", "1Y", "4Y", rate=2.7, side="pay", **terms)
    assert value(curves, *both) == pytest.approx(value(curves, swap), abs=1e-6)


def test_an_agreed_first_fixing_is_part_of_a_swaptions_swap(curves):
    terms = {"rate": 3, "first_fixing": 3.5}
    swap = book(trade("EUR-EURIBOR6M-IRS", "1Y", "6Y", **terms))
    forward = book(swaption(**terms)).par_rate(curves)
    assert list(forward) == pytest.approx(list(swap.par_rate(curves)), abs=1e-12)
