"""When a deal starts and ends."""

import pytest
from made_up_markets import SHORT_SOFR
from support import book, curves_of, estr, euribor, fixings, floating_coupons, iso, quotes, trade

import symcurve as sc


@pytest.mark.parametrize("start", ["", "2026-04-30"])
def test_the_month_end_rule_leaves_days_alone(start):
    assert iso(
        floating_coupons(
            book(trade("USD-SOFR-OIS", start, "91D")), curves_of(SHORT_SOFR, date="2026-04-28")
        ).end
    ) == ["2026-07-30"]


def test_valuation_on_a_holiday():
    curves = curves_of(
        quotes("EUR-ESTR-DEPO", {"ON": 2.0, "TN": 2.0}),
        estr(),
        euribor(),
        date="2026-03-07",
        fixings=fixings("EUR-EURIBOR6M", {"2026-03-06": 2.3}),
    )
    flows = book(
        trade(),
        trade("EUR-EURIBOR6M-IRS"),
        trade("EUR-EURIBOR6M-DEPO", end="6M"),
        trade("EUR-ESTR-DEPO", end="SN"),
    ).cashflows(curves)
    assert iso(flows.groupby("id").start.min()) == ["2026-03-10"] * 4


def test_a_schedule_collapses():
    with pytest.raises(sc.InputError, match=r"row 3 .*from 2026-01-19 to 2026-01-19"):
        book(trade(), trade(start="2026-01-17", end="2026-01-18")).pv(curves_of(estr()))


def test_many_trades_that_end_before_they_start_are_one_fault():
    backwards = [trade(start=f"{years + 1}Y", end=f"{years}Y") for years in range(1, 31)]
    with pytest.raises(sc.InputError, match=r"row 2 .*would run.* and 19 more.$") as caught:
        book(*backwards).pv(curves_of(estr()))
    assert len(str(caught.value).splitlines()) == 1
