"""Random trades on every term, against QuantLib's schedules, day counters and coupons.

For a longer search, set SYMCURVE_SEEDS to some hundreds.
"""

import os
from random import Random

import pandas as pd
import pytest
import QuantLib as ql
from booked.dates import ROLLS
from booked.market import CONFIG, Market, calendar, made_up_market
from booked.random_trades import CALENDARS, random_trades
from booked.values import Coupon, Trade, at_rate
from peer import day
from support import book, iso, trade

import symcurve as sc

# Among them are the ends of February and of a year, a Saturday, and the day after Easter.
DATES = ("2026-01-13", "2028-02-29", "2026-04-07", "2025-12-31", "2026-08-01", "2027-06-16")
SEEDS = range(int(os.environ.get("SYMCURVE_SEEDS", len(DATES))))
TOLERANCE = 1e-4  # on notionals of about a million

pytestmark = pytest.mark.filterwarnings("ignore::symcurve.InputWarning")  # of short stubs, mostly


def curves_of_market(market):
    quotes = sc.read_market(market.quote_rows(), fixings=market.fixing_rows(), config=CONFIG)
    return sc.calibrate(quotes, "log-linear")


def coupons_by_trade(trades, curves):
    flows = trades.cashflows(curves).query("kind == 'coupon'")
    dates = (iso(flows[column]) for column in ("start", "end", "payment"))
    coupons = {}
    for name, *coupon in zip(flows.id, flows.leg, *dates, strict=True):
        coupons.setdefault(name, []).append(Coupon(*coupon))
    return coupons


def may_have_no_par_rate(rows):
    """However low its spread, a leg that compounds it loses little more than its notional."""
    has_exchanges = any("exchange" in row for row in rows)
    return rows[0].get("compounding") == "straight" and has_exchanges


def differences(market, curves, drawn):
    """(What differs, ours, QuantLib's, the trade's rows) for each result that does."""
    trades = book(*(row for rows, _ in drawn.values() for row in rows), config=CONFIG)
    coupons = coupons_by_trade(trades, curves)
    values = trades.pv(curves)
    accrued = trades.accrued(curves)
    par_rates = trades.par_rate(curves)
    for name, (rows, theirs) in drawn.items():
        our_coupons = sorted(coupons.get(name, []))
        if our_coupons != theirs.coupons and not rows[0]["convention"].endswith("FRA"):
            yield "coupons", our_coupons, theirs.coupons, rows
        numbers = {"pv": (values[name], theirs.pv), "accrued": (accrued[name], theirs.accrued)}
        if name in par_rates:
            numbers["value at par"] = 0, Trade(market, at_rate(rows, par_rates[name])).pv
        elif not may_have_no_par_rate(rows):
            low, high = (Trade(market, at_rate(rows, rate)).pv for rate in (0.0, 0.01))
            numbers["gain from a rate that has no par"] = 0, high - low
        for what, (ours, expected) in numbers.items():
            if not abs(ours - expected) < TOLERANCE:
                yield what, ours, expected, rows


@pytest.mark.parametrize("seed", SEEDS)
def test_dates_values_par_rates_and_accrued_interest(seed):
    market = made_up_market(DATES[seed % len(DATES)])
    drawn = random_trades(market, 75, seed)
    assert list(differences(market, curves_of_market(market), drawn)) == []


def test_stubs_and_rolls_are_those_of_quantlibs_own_schedule():
    """Here QuantLib is given the row's dates alone, and finds the regular ones itself."""
    random = Random(0)
    rows = []
    expected = {}
    for number in range(60):
        name = random.choice(CALENDARS)
        roll = random.choice(list(ROLLS))
        frequency = random.choice(("1M", "3M", "6M", "4W", "13W"))
        first = ql.Date(random.randint(1, 25), random.randint(1, 12), 2027)
        last = first + ql.Period(frequency) * random.randint(1, 9)
        start, end = first - random.randint(10, 200), last + random.randint(10, 200)
        terms = ql.Period(frequency), calendar(name), ROLLS[roll], ROLLS[roll]
        rule = ql.DateGeneration.Backward
        schedule = ql.Schedule(start, end, *terms, rule, False, first, last)
        expected[str(number)] = [date.ISO() for date in schedule]
        row = trade("EUR-FIXED-LEG", start.ISO(), end.ISO(), id=str(number), frequency=frequency)
        regular = {"first_regular": first.ISO(), "last_regular": last.ISO()}
        rows.append(row | regular | {"calendar": name, "roll": roll})

    coupons = coupons_by_trade(book(*rows), curves_of_market(made_up_market(DATES[0])))
    found = {name: [leg[0].start, *(each.end for each in leg)] for name, leg in coupons.items()}
    assert found == expected


def test_swaps_on_an_index_of_28_days_build_its_curve():
    market = made_up_market(DATES[0])
    swaps = [
        trade("EUR-LUNAR28D-IRS", "2026-01-15", (day("2026-01-15") + 28 * count).ISO())
        for count in (3, 13, 26, 65)
    ]
    rates = []
    for swap in swaps:
        low, high = (Trade(market, at_rate([swap], rate)).pv for rate in (0.0, 0.01))
        rates.append(low / (low - high))  # in percent
    quotes = pd.DataFrame(swaps)[["convention", "start", "end"]].assign(quote=rates)
    discounting = market.quote_rows().query("curve == 'EUR-ESTR'").drop(columns="date")
    ours = sc.read_market(pd.concat([discounting, quotes]), date=DATES[0], config=CONFIG)
    curve = sc.calibrate(ours, "log-linear")["EUR-LUNAR28D"]

    market.factors["EUR-LUNAR28D"] = {day(date): curve.discount(date) for date in curve.pillars}
    del market.fixings["EUR-LUNAR28D"][market.today]  # a quote forecasts today's fixing
    solved = Market(market.today, market.factors, market.spots, market.fixings)
    at_quotes = [swap | {"rate": rate} for swap, rate in zip(swaps, rates, strict=True)]
    assert [Trade(solved, [swap]).pv for swap in at_quotes] == pytest.approx([0] * 4, abs=TOLERANCE)
