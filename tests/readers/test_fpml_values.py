"""Confirmations' dates against QuantLib's schedules, and their values against arithmetic."""

from itertools import pairwise

import numpy as np
import peer
import pytest
import QuantLib as ql
from confirmations import (
    date,
    deposit,
    document,
    exchange,
    floating,
    fra,
    money,
    offset,
    overnight,
    paid_by,
    period,
    read,
    schedule,
    stream,
    swap,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up_markets import BASIS, SOFR, SPOT
from support import book, curves_of, estr, euribor, iso, quotes, trade

import symcurve as sc

ROLLS = {
    "MODFOLLOWING": ql.ModifiedFollowing,
    "FOLLOWING": ql.Following,
    "PRECEDING": ql.Preceding,
    "NONE": ql.Unadjusted,
}
BOTH_EXCHANGES = dict.fromkeys(("initialExchange", "finalExchange", "intermediateExchange"), "true")


@pytest.fixture(scope="module")
def curves():
    return curves_of(SOFR, estr(), euribor("3M", -0.1), euribor("6M"), SPOT, BASIS)


def value(text, curves, **options):
    """What was understood must also read back from its table."""
    trades = read(text, **options)
    [pv] = trades.pv(curves)
    assert sc.read_trades(trades.to_frame()).pv(curves).tolist() == pytest.approx([pv], abs=1e-6)
    return pv


def coupons(text, curves):
    return read(text).cashflows(curves).query("kind == 'coupon'")


def days(*dates):
    return [peer.TARGET.adjust(peer.day(day), ql.ModifiedFollowing) for day in dates]


def euribor_rate(curves, start, months):
    end = ql.Euribor(ql.Period(months, ql.Months)).maturityDate(start)
    return curves[f"EUR-EURIBOR{months}M"].forward(start.ISO(), end.ISO())


def discount(curves, day):
    return curves["EUR-ESTR"].discount(day)


@settings(max_examples=40)
@given(
    first=st.integers(0, 700),
    months=st.sampled_from([1, 3, 6, 12]),
    count=st.integers(1, 7),
    stubs=st.tuples(st.sampled_from([0, 12, 100]), st.sampled_from([0, 12, 100])),
    roll=st.sampled_from(list(ROLLS)),
    lag=st.integers(0, 3),
)
def test_dates_and_steps_follow_quantlibs_schedule(curves, first, months, count, stubs, roll, lag):
    first_regular = ql.Date(1, 6, 2026) + first
    if first_regular.dayOfMonth() > 28:
        first_regular -= 3
    last_regular = first_regular + ql.Period(months * count, ql.Months)
    start, end = first_regular - stubs[0], last_regular + stubs[1]
    calendar = ql.JointCalendar(peer.TARGET, ql.UnitedKingdom())
    terms = calendar, ROLLS[roll], ROLLS[roll], ql.DateGeneration.Backward, False
    regular = [first_regular if stubs[0] else ql.Date(), last_regular if stubs[1] else ql.Date()]
    dates = list(ql.Schedule(start, end, ql.Period(months, ql.Months), *terms, *regular))
    paying = ql.Following if roll == "NONE" else ROLLS[roll]
    paydays = [calendar.advance(day, lag, ql.Days, paying) for day in dates[1:]]

    step = last_regular - ql.Period(months, ql.Months)
    text = swap(
        stream(
            start.ISO(),
            end.ISO(),
            f"{months}M",
            roll_day=first_regular.dayOfMonth(),
            roll=roll,
            centres="EUTA GBLO",
            dates={
                "firstRegularPeriodStartDate": first_regular.ISO() if stubs[0] else None,
                "lastRegularPeriodEndDate": last_regular.ISO() if stubs[1] else None,
            },
            payments={"paymentDaysOffset": period(f"{lag}D") | {"dayType": "Business"}},
            calculation={"fixedRateSchedule": schedule(0.03, {step.ISO(): 0.04})},
        )
    )
    flows = coupons(text, curves)
    assert iso(flows.start) == [day.ISO() for day in dates[:-1]]
    assert iso(flows.end) == [day.ISO() for day in dates[1:]]
    assert iso(flows.payment) == [day.ISO() for day in paydays]
    rates = [0.04 if day >= step - 5 else 0.03 for day in dates[:-1]]
    expected = [1e6 * r * (b - a) / 360 for r, (a, b) in zip(rates, pairwise(dates), strict=True)]
    assert list(flows.amount) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("terms", "ends"),
    [
        ({"dates": {"stubPeriodType": "ShortInitial"}}, "2026-06-16 2026-12-16 2027-06-16"),
        ({"dates": {"stubPeriodType": "LongInitial"}}, "2026-12-16 2027-06-16"),
        ({"dates": {"stubPeriodType": "ShortFinal"}}, "2026-09-16 2027-03-16 2027-06-16"),
        ({"dates": {"stubPeriodType": "LongFinal"}}, "2026-09-16 2027-06-16"),
        ({"every": "1T", "roll_day": "NONE"}, "2027-06-16"),
        ({"every": "2Y"}, "2027-06-16"),
        ({"start": "2026-06-17", "roll_day": "IMM"}, "2026-12-16 2027-06-16"),
        ({"start": "2026-02-27", "end": "2027-02-28", "roll_day": "EOM"}, "2026-08-31 2027-02-26"),
        ({"end": "2026-05-11", "every": "28D", "roll_day": "NONE"}, "2026-04-13 2026-05-11"),
        (
            {"every": "3M", "paid": "6M", "payments": {"firstPaymentDate": "2026-06-16"}},
            "2026-06-16 2026-12-16 2027-06-16",
        ),
        (
            {"every": "3M", "paid": "6M", "payments": {"lastRegularPaymentDate": "2027-03-16"}},
            "2026-09-16 2027-03-16 2027-06-16",
        ),
    ],
)
def test_ways_to_say_the_periods(curves, terms, ends):
    flows = coupons(swap(stream(**{"end": "2027-06-16"} | terms)), curves)
    assert iso(flows.end) == ends.split()


def test_the_start_and_the_end_follow_their_own_adjustments(curves):
    own = {
        "effectiveDate": date("2026-03-14", "NONE"),
        "terminationDate": date("2027-03-14", "PRECEDING"),
    }
    flows = coupons(swap(stream(roll_day=14, dates=own)), curves)
    assert (iso(flows.start)[0], iso(flows.end)[-1]) == ("2026-03-14", "2027-03-12")


def test_dates_may_be_relative_to_the_trade_date(curves):
    relative = {
        "effectiveDate": None,
        "terminationDate": None,
        "relativeEffectiveDate": offset(2, id="start", dateRelativeTo="@traded"),
        "relativeTerminationDate": period("1Y")
        | {"businessDayConvention": "NONE", "dateRelativeTo": "@start"},
    }
    flows = coupons(swap(stream(roll_day=15, dates=relative)), curves)
    assert iso(flows.start) == ["2026-01-15", "2026-07-15"]
    assert iso(flows.end)[-1] == "2027-01-15"


def test_a_swap_with_a_fee_from_either_side(curves):
    fee = paid_by("us") | {"paymentAmount": money("EUR", 900), "paymentDate": date("2026-03-14")}
    rate = {"spreadSchedule": schedule(0.001), "initialRate": 0.021}
    rate["floatingRateMultiplierSchedule"] = schedule(1.5)
    text = swap(stream(), floating(payer="us", rate=rate), additionalPayment=fee)
    dates = days("2026-03-16", "2026-09-16", "2027-03-16", "2027-09-16", "2028-03-16")
    expected = -900 * discount(curves, "2026-03-16")
    for start, end in pairwise(dates):
        index = 0.021 if start == dates[0] else euribor_rate(curves, start, 6)
        net_rate = 0.03 - (1.5 * index + 0.001)
        expected += 1e6 * net_rate * (end - start) / 360 * discount(curves, end.ISO())
    assert value(text, curves) == pytest.approx(expected, abs=1e-6)
    for party in ("them", "their bank"):
        assert value(text, curves, party=party) == pytest.approx(-expected, abs=1e-6)


@pytest.mark.parametrize("method", [None, "Straight", "Flat", "SpreadExclusive"])
@pytest.mark.parametrize("start", ["2026-03-16", "2026-04-20"])
def test_periods_that_are_paid_together(curves, method, start):
    text = swap(
        floating(
            start,
            "2027-03-16",
            "3M",
            paid="1T",
            dates={"stubPeriodType": "ShortInitial"},
            rate={"spreadSchedule": schedule(0.01)},
            calculation={"compoundingMethod": method},
        )
    )
    earned = margin = 0.0
    for first, last in pairwise(
        days(start, "2026-06-16", "2026-09-16", "2026-12-16", "2027-03-16")
    ):
        index, accrual = euribor_rate(curves, first, 3), (last - first) / 360
        on_interest = {None: 0, "Straight": index + 0.01}.get(method, index)
        earned += (index + earned * on_interest) * accrual
        if method == "SpreadExclusive":
            margin += 0.01 * accrual
        else:
            earned += 0.01 * accrual
    assert list(coupons(text, curves).amount) == pytest.approx([1e6 * (earned + margin)])


@pytest.mark.parametrize(("method", "earned"), [("None", 0.06), ("Straight", 1.03**2 - 1)])
def test_a_fixed_rate_is_summed_or_compounded(curves, method, earned):
    terms = {"compoundingMethod": method, "dayCountFraction": "30/360"}
    flows = coupons(swap(stream(every="1Y", paid="1T", calculation=terms)), curves)
    assert list(flows.amount) == pytest.approx([1e6 * earned])


@pytest.mark.parametrize("method", [None, "Straight"])
@pytest.mark.parametrize("index", ["EUR-ESTR", "EUR-EURIBOR6M"])
def test_periods_of_another_length_than_their_index(curves, index, method):
    dates = days("2026-03-16", "2026-06-16", "2026-09-16", "2026-12-16", "2027-03-16")
    terms = {"paid": "1Y", "calculation": {"compoundingMethod": method}}
    if index == "EUR-ESTR":
        rate = {"floatingRateIndex": "EUR-EuroSTR-COMPOUND", "indexTenor": None}
        terms["resetDates"] = None
        rates = [curves[index].forward(start.ISO(), end.ISO()) for start, end in pairwise(dates)]
    else:
        rate = {"indexTenor": period("6M")}
        rates = [euribor_rate(curves, start, 6) for start in dates[:-1]]
    rate["spreadSchedule"] = schedule(0.01)
    text = swap(floating("2026-03-16", "2027-03-16", "3M", rate=rate, **terms))
    interest = (np.array(rates) + 0.01) * [(end - start) / 360 for start, end in pairwise(dates)]
    earned = np.prod(1 + interest) - 1 if method else interest.sum()
    assert value(text, curves) == pytest.approx(1e6 * earned * discount(curves, "2027-03-16"))


def test_weekly_periods_start_afresh_in_each_quarter():
    week = {"like": "EUR-EURIBOR3M", "tenor": "1W"}
    config = {"indices": {"EUR-EURIBOR1W": week}}
    curves = curves_of(estr(), quotes("EUR-EURIBOR1W-ZERO", {"2Y": 2.0}), config=config)
    terms = {"paid": "3M", "calculation": {"compoundingMethod": "Straight"}}
    text = swap(floating("2026-06-16", "2026-12-16", "1W", **terms))
    weekly = np.expm1(0.02 * 7 / 365)
    expected = [(1 + weekly) ** 13 * (1 + weekly / 7) - 1, (1 + weekly) ** 13 - 1]
    flows = read(text, config=config).cashflows(curves)
    assert list(flows.amount) == pytest.approx(1e6 * np.array(expected))


def test_a_stub_lies_between_two_tenors(curves):
    tenors = [{"floatingRateIndex": "EUR-EURIBOR", "indexTenor": period(t)} for t in ("3M", "6M")]
    text = swap(
        floating(
            "2026-05-05",
            dates={"firstRegularPeriodStartDate": "2026-09-16"},
            stubCalculationPeriodAmount={"initialStub": {"floatingRate": tenors}},
        )
    )
    [start] = days("2026-05-05")
    rate = np.interp(134, [92, 184], [euribor_rate(curves, start, months) for months in (3, 6)])
    assert coupons(text, curves).amount.iloc[0] == pytest.approx(1e6 * rate * 134 / 360)


@pytest.mark.parametrize(
    ("parameters", "columns"),
    [
        ({}, {}),
        ({"calculationMethod": "Averaging"}, {"averaging": "yes"}),
        ({"observationShift": {"offsetDays": 0}}, {}),
        ({"lookback": {}}, {"lookback": 5}),
        ({"lockout": {"offsetDays": 3}}, {"lockout": 3}),
        ({"observationShift": {"offsetDays": 2}}, {"lookback": 2, "observation_shift": "yes"}),
    ],
)
def test_an_overnight_stream_is_the_floating_leg_of_an_ois(curves, parameters, columns):
    text = swap(overnight("2026-03-16", "2028-03-16", "1Y", **parameters))
    ois = trade(start="2026-03-16", end="2028-03-16", rate=0, side="pay", payment_lag=0, **columns)
    assert value(text, curves) == pytest.approx(book(ois).pv(curves).sum(), abs=1e-6)


@pytest.mark.parametrize(
    ("step", "notionals"),
    [
        ({"notionalStepAmount": -200000}, [1e6, 8e5, 6e5, 6e5]),
        ({"notionalStepRate": -0.1, "stepRelativeTo": "Previous"}, [1e6, 9e5, 8.1e5, 8.1e5]),
        ({"notionalStepRate": 0.1, "stepRelativeTo": "Initial"}, [1e6, 1.1e6, 1.2e6, 1.2e6]),
    ],
)
def test_a_notional_may_step_by_a_rule(curves, step, notionals):
    rule = {"firstNotionalStepDate": "2026-09-16", "lastNotionalStepDate": "2027-03-16"}
    steps = {
        "notionalStepSchedule": schedule(1000000, currency="EUR"),
        "notionalStepParameters": {"stepFrequency": period("6M")} | rule | step,
    }
    flows = coupons(swap(stream(calculation={"notionalSchedule": steps})), curves)
    assert list(abs(flows.notional)) == pytest.approx(notionals)


def test_a_notional_may_step_up_from_nothing(curves):
    steps = {"notionalStepSchedule": schedule(0, {"2027-03-16": 3600}, currency="EUR")}
    text = swap(stream(every="1Y", calculation={"notionalSchedule": steps}))
    assert value(text, curves) == pytest.approx(0.3 * 366 * discount(curves, "2028-03-16"))


def test_known_amounts_are_payments(curves):
    amounts = schedule(500, {"2027-03-16": 700}, currency="EUR")
    text = swap(stream(every="1Y", calculationPeriodAmount={"knownAmountSchedule": amounts}))
    expected = 500 * discount(curves, "2027-03-16") + 700 * discount(curves, "2028-03-16")
    assert value(text, curves) == pytest.approx(expected)


def test_a_resetting_notional_starts_at_its_agreed_amount(curves):
    euros = {"id": "euros", "notionalStepSchedule": schedule(1000000, currency="EUR")}
    link = {
        "constantNotionalScheduleReference": "@euros",
        "initialValue": 1120000,
        "varyingNotionalCurrency": "USD",
        "varyingNotionalFixingDates": offset(-2, "EUTA USNY"),
        "varyingNotionalInterimExchangePaymentDates": offset(0, dateRelativeTo="@paid"),
    }
    in_dollars = {"notionalSchedule": None, "fxLinkedNotionalSchedule": link}
    text = swap(
        stream(
            every="1Y", calculation={"notionalSchedule": euros}, principalExchanges=BOTH_EXCHANGES
        ),
        stream(
            every="1Y",
            payer="us",
            calculation=in_dollars,
            payments={"id": "paid"},
            principalExchanges=BOTH_EXCHANGES,
        ),
    )
    second = 1e6 * curves.fx_forward("EURUSD", "2027-03-16")
    dollars = read(text).cashflows(curves).query("leg == 2").groupby("payment").amount.sum()
    expected = [1.12e6, second - 1.12e6 * (1 + 0.03 * 365 / 360), -second * (1 + 0.03 * 366 / 360)]
    assert list(dollars) == pytest.approx(expected)


def dollars_for(curves, day, euros, dollars):
    """The value of receiving euros and paying dollars."""
    return (euros * curves.fx_forward("EURUSD", day) - dollars) * curves["USD-SOFR"].discount(day)


def test_a_non_deliverable_stream_is_valued_in_its_settlement_currency(curves):
    terms = {"referenceCurrency": "EUR", "fxFixingDate": offset(-2, "EUTA USNY")}
    provision = {"settlementCurrency": "USD", "nonDeliverableSettlement": terms}
    text = swap(stream(every="1T", settlementProvision=provision))
    assert value(text, curves) == pytest.approx(
        dollars_for(curves, "2028-03-16", 3e4 * 731 / 360, 0)
    )


@pytest.mark.parametrize("day", ["2026-06-15", "2026-05-01"])  # the second is a holiday
def test_an_fx_forward(curves, day):
    text = document(fxSingleLeg=exchange(day, 3e6, 3_333_333.33))
    assert value(text, curves) == pytest.approx(
        dollars_for(curves, day, 3e6, 3_333_333.33), abs=1e-5
    )


def test_a_non_deliverable_forward_fixes_on_its_own_date(curves):
    fixing = {"fixingDate": date("2026-06-08")}
    terms = {"settlementCurrency": "USD", "rateSourceFixing": fixing}
    text = document(fxSingleLeg=exchange("2026-06-15", 1e6, 1.11e6, nonDeliverableSettlement=terms))
    due = 1e6 * curves.fx_forward("EURUSD", "2026-06-10") - 1.11e6
    assert value(text, curves) == pytest.approx(due * curves["USD-SOFR"].discount("2026-06-15"))


@pytest.mark.parametrize("far_euros", [1e6, 1.02e6])
def test_an_fx_swap(curves, far_euros):
    near = exchange("2026-02-17", 1e6, 1.1e6)
    far = exchange("2026-08-17", far_euros, 1.13e6, seller="us")
    expected = dollars_for(curves, "2026-02-17", 1e6, 1.1e6)
    expected -= dollars_for(curves, "2026-08-17", far_euros, 1.13e6)
    text = document(fxSwap={"nearLeg": near, "farLeg": far})
    assert value(text, curves) == pytest.approx(expected, abs=1e-5)


def test_a_fra_with_and_without_discounting(curves):
    rate = euribor_rate(curves, peer.day("2026-04-15"), 6)
    due = 1e6 * (rate - 0.02) * 183 / 360
    at_start = due / (1 + rate * 183 / 360) * discount(curves, "2026-04-15")
    assert value(fra(), curves) == pytest.approx(at_start)
    at_end = fra(fraDiscounting="NONE", paymentDate=date("2026-10-15"))
    assert value(at_end, curves) == pytest.approx(due * discount(curves, "2026-10-15"))


def test_a_deposits_payer_lends_between_the_dates_as_written(curves):
    expected = 1.012e6 * discount(curves, "2026-08-01") - 1e6 * discount(curves, "2026-02-02")
    assert value(deposit(interest=money("EUR", 12000)), curves) == pytest.approx(expected)


def test_a_bullet_payment(curves):
    payment = {"paymentAmount": money("EUR", 5000), "paymentDate": date("2026-05-31")}
    text = document(bulletPayment={"payment": paid_by("us") | payment})
    assert value(text, curves) == pytest.approx(-5000 * discount(curves, "2026-05-29"))
