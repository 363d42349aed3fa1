"""Settlement, accrued interest and yields, beside QuantLib and each market's rule by hand."""

import numpy as np
import pytest
import QuantLib as ql
from made_up_bonds import LEVELS, TIPS, bond
from support import iso, market

import symcurve as sc
from symcurve.bonds import yields
from symcurve.engine.graph import FIRST_INPUT, Graph
from symcurve.readers.bond_quotes import quoted_bonds

US = ql.UnitedStates(ql.UnitedStates.GovernmentBond)
LONDON = ql.UnitedKingdom()
# The calendar, the days to settlement, the months of a coupon, and the yield's compounding.
RULES = {
    "USD-UST": (US, 1, 6, ql.Semiannual),
    "GBP-GILT": (LONDON, 1, 6, ql.Semiannual),
    "EUR-BUND": (ql.TARGET(), 2, 12, ql.Annual),
    "EUR-OAT": (ql.TARGET(), 2, 12, ql.Annual),
    "EUR-BTP": (ql.TARGET(), 2, 6, ql.Annual),
    "CAD-GOC": (ql.Canada(), 1, 6, ql.Semiannual),
    "JPY-JGB": (ql.Japan(), 1, 6, None),
}
SIMPLE_AT_LAST = ("USD-UST", "EUR-BUND", "CAD-GOC")
DATES = ["2024-02-28", "2025-08-28", "2025-12-30"]


def random_bonds(name, settlement, count=40):
    """Many end on a month's last day, or have a coupon within days of settlement."""
    random = np.random.default_rng(settlement.serialNumber())
    months = RULES[name][2]
    for number in range(count):
        end = settlement + ql.Period(months * int(random.integers(1, 60)), ql.Months)
        if number % 8 == 7:
            end = settlement + 30
        end += int(random.integers(-3, 14) if number % 2 else random.integers(0, 150))
        if number % 5 == 0:
            end = ql.Date.endOfMonth(end)
        dates = ql.Schedule(
            settlement - 800,
            end,
            ql.Period(months, ql.Months),
            ql.NullCalendar(),
            ql.Unadjusted,
            ql.Unadjusted,
            ql.DateGeneration.Backward,
            name == "USD-UST",
        )
        yield dates, int(random.integers(1, 56)) / 8, random.uniform(-0.005, 0.09)


def peer_bond(name, dates, coupon):
    day_count = ql.ActualActual(ql.ActualActual.ISMA, dates)
    ex_dividend = {}
    if name == "GBP-GILT":  # QuantLib counts to the first day without the coupon
        ex_dividend = {"exCouponPeriod": ql.Period(6, ql.Days), "exCouponCalendar": LONDON}
    terms = 0, 100, dates, [coupon / 100], day_count, ql.Unadjusted
    return ql.FixedRateBond(*terms, **ex_dividend), day_count


def expected_figures(name, dates, coupon, rate, settlement):
    """The clean price, and some other columns of the table."""
    theirs, day_count = peer_bond(name, dates, coupon)
    to_come = [day for day in dates if day > settlement]
    days_run = settlement - max(day for day in dates if day <= settlement)
    days_left = to_come[-1] - settlement
    accrued = theirs.accruedAmount(settlement)
    if name == "JPY-JGB":
        no_leap = ql.Actual365Fixed(ql.Actual365Fixed.NoLeap).dayCount(settlement, to_come[-1])
        years = (no_leap if no_leap >= 365 else days_left) / 365
        clean = (100 + coupon * years) / (1 + rate * years)
        return clean, {"accrued": coupon * min(days_run / 365, 0.5)}
    paid = accrued
    if name == "CAD-GOC":
        is_late = days_run >= 183
        paid = coupon * (0.5 - (to_come[0] - settlement) / 365 if is_late else days_run / 365)
    if len(to_come) == 1 and name in SIMPLE_AT_LAST:
        years = day_count.yearFraction(settlement, to_come[0])
        years = days_left / 365 if name == "CAD-GOC" else years
        dirty = (100 + coupon * RULES[name][2] / 12) / (1 + rate * years)
        return dirty - paid, {"accrued": paid, "duration": years / (1 + rate * years)}
    at = ql.InterestRate(rate, day_count, ql.Compounded, RULES[name][3])
    clean = ql.BondFunctions.cleanPrice(theirs, at, settlement)
    of_paid = (clean + accrued) / (clean + paid)
    return clean, {
        "accrued": paid,
        "duration": of_paid
        * ql.BondFunctions.duration(theirs, at, ql.Duration.Modified, settlement),
        "convexity": of_paid * ql.BondFunctions.convexity(theirs, at, settlement),
    }


@pytest.mark.parametrize("date", DATES)
@pytest.mark.parametrize("name", RULES)
def test_random_bonds_follow_their_markets_rules(name, date):
    calendar, days, *_ = RULES[name]
    settlement = calendar.advance(ql.DateParser.parseISO(date), days, ql.Days)
    by_price, by_yield, expected = [], [], []
    for dates, coupon, rate in random_bonds(name, settlement):
        clean, others = expected_figures(name, dates, coupon, rate, settlement)
        by_price.append(bond(dates.endDate().ISO(), coupon, name, price=clean))
        by_yield.append(bond(dates.endDate().ISO(), coupon, name, 100 * rate))
        expected.append({"clean": clean, "yield": rate, **others})
    for rows in (by_price, by_yield):
        table = sc.bond_table(market(rows, date=date))
        assert set(iso(table.settlement)) == {settlement.ISO()}
        for ours, theirs in zip(table.to_dict("records"), expected, strict=True):
            assert {key: ours[key] for key in theirs} == pytest.approx(theirs, rel=1e-9, abs=1e-10)


@pytest.mark.parametrize("start", ["2025-12-01", "2025-09-03", "2025-06-20"])
@pytest.mark.parametrize("name", ["USD-UST", "GBP-GILT", "EUR-BTP"])
def test_an_odd_first_coupon_accrues_over_the_periods_that_it_overlaps(name, start):
    calendar, days, _, frequency = RULES[name]
    settlement = calendar.advance(ql.Date(13, 1, 2026), days, ql.Days)
    first = ql.Date(15, 4, 2026)
    span = ql.DateParser.parseISO(start), ql.Date(15, 10, 2033)
    dates = ql.MakeSchedule(*span, ql.Period("6M"), firstDate=first, backwards=True)
    theirs, day_count = peer_bond(name, dates, 4.5)
    price = ql.BondPrice(99, ql.BondPrice.Clean)
    rate = theirs.bondYield(price, day_count, ql.Compounded, frequency, settlement, 1e-13)
    row = bond("2033-10-15", 4.5, name, price=99, start=start, first_regular=first.ISO())
    [ours] = sc.bond_table(market([row])).to_dict("records")
    assert ours["accrued"] == pytest.approx(theirs.accruedAmount(settlement), abs=1e-11)
    assert ours["yield"] == pytest.approx(rate, abs=1e-11)


@pytest.mark.parametrize(("end", "days"), [("2026-04-16", 92), ("2026-12-24", 344)])
def test_a_bill_has_its_investment_rate(end, days):
    row = {"convention": "USD-TBILL", "end": end, "discount_rate": 3.5}
    [ours] = sc.bond_table(market([row])).to_dict("records")
    assert ours["clean"] == pytest.approx(100 - 3.5 * days / 360, abs=1e-12)
    first, later = min(days / 365, 0.5), max(days / 365 - 0.5, 0)
    growth = (1 + ours["yield"] * first) * (1 + ours["yield"] * later)
    assert ours["clean"] * growth == pytest.approx(100, abs=1e-11)


def test_a_linker_has_a_real_yield_and_an_indexed_dirty_price():
    [ours] = sc.bond_table(market(TIPS[:1], fixings=LEVELS)).to_dict("records")
    [real] = sc.bond_table(market([bond("2028-01-15", 0.5, price=98.5)])).to_dict("records")
    ratio = round(round(324.0 + 0.7 * 13 / 31, 5) / 246.7, 5)
    assert ours["yield"] == real["yield"]
    assert ours["dirty"] == pytest.approx(real["dirty"] * ratio, abs=1e-11)


@pytest.mark.parametrize(
    ("text", "price"), [("99-16", 99.5), ("99-16+", 99.515625), ("99-162", 99.5078125)]
)
def test_prices_are_read_in_32nds(text, price):
    assert market([bond("2035-11-15", 4, price=text)]).quotes[0] == pytest.approx(price / 100)


@pytest.mark.parametrize("name", ["GBP-GILT", "EUR-OAT", "EUR-BTP"])
def test_the_fixed_newton_steps_reach_any_yield(name):
    """On a graph there is no test of convergence."""
    ends = [
        "2026-01-20",
        "2026-01-29",
        "2026-07-20",
        "2027-02-01",
        "2036-01-16",
        "2056-01-22",
        "2125-06-01",
    ]
    rows = [bond(end, coupon, name, 4) for end in ends for coupon in (0, 0.125, 4, 15, 30)]
    [bonds] = quoted_bonds(market(rows).inner.quotes)
    rule = bonds.convention.yield_rule(bonds.purchase)
    graph = Graph(len(rows))
    nodes = yields.yield_nodes(graph, rule, FIRST_INPUT + np.arange(len(rows)))
    tape = graph.compile(nodes, longest=0)
    for rate in (-0.2, -0.05, 0.0, 1e-9, 0.04, 0.3, 1.0, 2.0):
        values = tape.run(yields.prices_at(rule, np.full(len(rows), rate)))
        assert values[tape.places[nodes]] == pytest.approx(rate, abs=1e-11)
