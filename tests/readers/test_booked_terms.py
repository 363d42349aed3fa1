"""What is refused or warned of in a trade's own terms."""

import pytest
from made_up_markets import BASIS, SOFR, SPOT
from support import book, curves_of, estr, euribor, iso, trade

import symcurve as sc

IRS = "EUR-EURIBOR6M-IRS"
SPAN = "2026-03-16", "2029-03-16"
SWAP = trade(IRS, *SPAN)
FIXED = trade("EUR-FIXED-LEG", *SPAN)
FLOATING = trade("EUR-EURIBOR6M-LEG", *SPAN, rate="")
OVERNIGHT = trade("EUR-ESTR-LEG", *SPAN, rate="")
PAYMENT = trade("EUR-PAYMENT", "", "2027-03-16", rate="")
FORWARD = trade("EURUSD-FXFWD", "", "2027-03-16", rate=1.1)


@pytest.fixture(scope="module")
def curves():
    return curves_of(estr(), euribor(), euribor("3M"), SOFR, SPOT, BASIS)


@pytest.mark.parametrize(
    ("row", "named"),
    [
        (FIXED | {"roll_day": "32"}, "roll_day"),
        (FIXED | {"roll_day": "7"}, "roll_day"),
        (FIXED | {"roll": "nearest"}, "roll"),
        (FIXED | {"payment_roll": "nearest"}, "payment_roll"),
        (FIXED | {"calendar": "ATLANTIS"}, "ATLANTIS"),
        (FIXED | {"payment_calendar": "TARGET+ATLANTIS"}, "ATLANTIS"),
        (FIXED | {"day_count": "ACT/366"}, "ACT/366"),
        (FIXED | {"day_count": "ACT/ACT-ICMA", "frequency": "once"}, "ICMA"),
        (FIXED | {"frequency": "0D"}, "frequency"),
        (FIXED | {"first_regular": "2025-03-16"}, "first_regular"),
        (FIXED | {"last_regular": "2030-03-16"}, "last_regular"),
        (FIXED | {"first_regular": "2028-03-16", "last_regular": "2027-03-16"}, "_regular"),
        (FIXED | {"first_regular": "2026-06-16", "last_regular": "2028-09-16"}, "whole"),
        (FIXED | {"first_regular": "soon"}, "soon"),
        (FIXED | {"adjusted_start": "2026-04-16"}, "adjusted_start"),
        (FIXED | {"adjusted_end": "2029-01-16"}, "adjusted_end"),
        (FIXED | {"rate": ""}, "rate"),
        (FIXED | {"rate": "2; 3"}, "3"),
        (FIXED | {"rate": "2; x; 3"}, "rate"),
        (FIXED | {"notional": ""}, "notional"),
        (FIXED | {"exchange": "CME"}, "exchange"),
        (FIXED | {"fx_reset": "EUR"}, "fx_reset"),
        (FIXED | {"fx_reset": "dollars"}, "dollars"),
        (FIXED | {"fee": "a lot"}, "fee"),
        (FIXED | {"compounding": "flat"}, "compounding"),
        (FIXED | {"first_fixing": 2.1}, "first_fixing"),
        (FIXED | {"fixing_days": 1}, "fixing_days"),
        (FIXED | {"spread": 10}, "spread"),
        (FIXED | {"settle": "USD", "fixing_date": "2029-03-12"}, "fixing_date"),
        (FLOATING | {"spread": "10; 20"}, "6"),
        (FLOATING | {"fixing_days": -1}, "fixing_days"),
        (FLOATING | {"fixing_days": 1.5}, "fixing_days"),
        (FLOATING | {"compounding": "daily"}, "compounding"),
        (FLOATING | {"rate_tenor": "1M 3M 6M"}, "rate_tenor"),
        (FLOATING | {"first_stub_tenor": "short"}, "first_stub_tenor"),
        (OVERNIGHT | {"rate_tenor": "3M"}, "rate_tenor"),
        (OVERNIGHT | {"compounding": "flat"}, "compounding"),
        (PAYMENT | {"end": ""}, "end"),
        (SWAP | {"rate": "2; 3"}, "3"),
        (FORWARD | {"settle": "USD", "fixing_date": "2027-04-16"}, "fixing_date"),
    ],
    ids=lambda each: each if isinstance(each, str) else each["convention"],
)
def test_a_fault_names_its_row_and_its_cause(curves, row, named):
    with pytest.raises(sc.InputError, match=f"(?s)row 3.*{named}"):
        book(SWAP | {"id": "sound"}, row | {"id": "faulty"}).pv(curves)


@pytest.mark.parametrize(
    ("row", "column", "cell"),
    [
        (FLOATING, "rate", 2.5),
        (PAYMENT, "rate", 2.5),
        (SWAP, "exchange", "both"),
        (SWAP, "fx_reset", "USD"),
        (FORWARD, "fixing_date", "2027-03-12"),
    ],
)
def test_a_cell_that_does_not_apply_is_warned_of_and_not_read(curves, row, column, cell):
    with pytest.warns(sc.InputWarning, match=f"row 2: the {column} .*not read"):
        trades = book(row | {column: cell})
    assert trades.pv(curves).equals(book(row).pv(curves))


def test_a_fault_in_a_later_part_names_that_row(curves):
    rows = FIXED | {"id": "a"}, FLOATING | {"id": "a", "spread": "10; 20"}
    with pytest.raises(sc.InputError, match="row 3"):
        book(*rows).pv(curves)


def test_a_missing_fx_fixing_is_named(curves):
    seasoned = FIXED | {"start": "2025-03-17", "end": "2028-03-17", "fx_reset": "USD"}
    with pytest.raises(sc.InputError, match=r"(EURUSD|USDEUR).*2025-03-13"):
        book(seasoned).pv(curves)


@pytest.mark.parametrize(
    "cells",
    [
        {"exchange": "CME"},
        {"roll": "Q2 programme"},
        {"roll_day": "Tuesday"},
        {"calendar": "desk diary"},
        {"compounding": "see confirmation"},
        {"settle": "cleared"},
        {"fee": "waived"},
        {"fixing_date": "tbc"},
        {"fx_reset": "n"},
        {"fees": "1200"},
        {"roll_days": "15"},
        {"calender": "LONDON"},
    ],
    ids=lambda cells: next(iter(cells)),
)
def test_a_released_file_keeps_its_values_beside_a_column_of_its_own(curves, cells):
    [column] = cells
    with pytest.warns(sc.InputWarning, match=column):
        trades = book(SWAP | cells)
    assert trades.pv(curves).equals(book(SWAP).pv(curves))


def test_whole_trades_that_share_an_id_stay_apart(curves):
    with pytest.warns(sc.InputWarning, match="id"):
        trades = book(SWAP | {"id": "a"}, SWAP | {"id": "a"})
    assert len(trades.pv(curves)) == 2


def test_an_end_that_was_adjusted_is_warned_of_unless_the_roll_day_is_given(curves):
    """17 March 2029 is a Saturday."""
    swap = trade(IRS, "2026-03-17", "2029-03-19")
    with pytest.warns(sc.InputWarning, match="roll_day"):
        plain = book(swap).cashflows(curves)
    inferred = book(swap | {"roll_day": "auto"}).cashflows(curves)
    assert iso(plain.query("leg == 1").end)[:2] == ["2026-03-19", "2027-03-19"]
    assert iso(inferred.query("leg == 1").end) == ["2027-03-17", "2028-03-17", "2029-03-19"]


def test_a_stub_of_under_a_week_is_kept_with_a_warning(curves):
    with pytest.warns(sc.InputWarning, match="stub"):
        flows = book(FIXED | {"start": "2026-03-11"}).cashflows(curves)
    assert iso([flows.start.iloc[0], flows.end.iloc[0]]) == ["2026-03-11", "2026-03-16"]
    assert len(book(FIXED | {"start": "2026-03-09"}).cashflows(curves)) == 4


def test_a_trade_that_starts_with_a_payment_has_no_par_rate(curves):
    trades = book(PAYMENT | {"id": "a"}, FIXED | {"id": "a"}, SWAP | {"id": "b"})
    with pytest.warns(sc.InputWarning, match="par rate"):
        assert list(trades.par_rate(curves).index) == ["b"]


def test_a_leg_that_no_spread_brings_to_par_leaves_the_others_their_par_rates(curves):
    """With its notional it pays a product of two factors, which are all but equal."""
    terms = {"end": "2027-03-16", "frequency": "1Y", "compounding": "straight", "exchange": "end"}
    trades = book(FLOATING | terms | {"id": "a", "fee": 50_000}, SWAP | {"id": "b"})
    with pytest.warns(sc.InputWarning, match="No par rate for 'a'"):
        assert list(trades.par_rate(curves).index) == ["b"]


def test_a_leg_that_pays_once_has_one_period_beside_a_leg_with_a_stub(curves):
    swap = SWAP | {"start": "2026-02-02", "first_regular": "2026-03-16", "frequency": "once"}
    assert book(swap).cashflows(curves).leg.value_counts().to_dict() == {1: 1, 2: 7}


def test_a_first_regular_date_in_february_may_stand_for_the_30th(curves):
    dates = {"start": "2027-01-05", "first_regular": "2027-02-28", "end": "2028-08-30"}
    flows = book(FIXED | dates | {"frequency": "6M", "roll": "none"}).cashflows(curves)
    assert iso(flows.end) == ["2027-02-28", "2027-08-30", "2028-02-29", "2028-08-30"]


def test_an_adjusted_start_makes_no_stub_of_a_roll_date_that_is_the_start(curves):
    """31 January 2026 is a Saturday, and so rolls back to the start."""
    dates = {"start": "2026-01-30", "adjusted_start": "2026-01-27", "end": "2027-01-31"}
    flows = book(FIXED | dates | {"frequency": "6M"}).cashflows(curves)
    assert iso(flows.start) == ["2026-01-27", "2026-07-31"]
