"""What the columns of a file of scenarios move, and the other ways to give shifts."""

import numpy as np
import pandas as pd
import pytest
from made_up_markets import MTM, SOFR, SPOT
from support import book, curves_of, estr, euribor, quotes, trade

import symcurve as sc
from symcurve.risk.scenario_moves import scenarios_from

POINTS = {"3M": 57, "1Y": 190, "5Y": 600}
OUTRIGHTS = quotes("EURUSD-FXFWD", {end: 1.1 + pips / 1e4 for end, pips in POINTS.items()})
DOLLARS = [SOFR, estr(), SPOT]
SPREADS = {"1Y": 9, "5Y": 8}
BUILT_ON = {
    "a spread on its own leg": (
        "EUR-EURIBOR3M",
        [estr(), euribor(), quotes("EUR-EURIBOR3M-EURIBOR6M-BASIS", SPREADS)],
    ),
    "a spread on the other leg": (
        "EUR-EURIBOR6M",
        [estr(), euribor("3M"), quotes("EUR-EURIBOR3M-EURIBOR6M-BASIS", SPREADS)],
    ),
    "a spread on the discounting index": (
        "EUR-ESTR",
        [euribor(), quotes("EUR-ESTR-EURIBOR6M-BASIS", SPREADS)],
    ),
    "futures": ("EUR-ESTR", [quotes("EUR-ESTR-FUT3M", {"H6": 97.9, "M6": 97.8})]),
    "a spread in euros": ("EUR:USD", [*DOLLARS, quotes(MTM, SPREADS)]),
    "a spread in dollars": ("EUR:USD", [*DOLLARS, quotes("USD-SOFR-EUR-ESTR-XCCY", SPREADS)]),
    "a rate in dollars": ("EUR:USD", [*DOLLARS, quotes("USD-FIXED-EUR-ESTR-XCCY", {"5Y": 3.4})]),
    "notes": ("EUR:FUNDING", [estr(), quotes("EUR-ESTR-FRN", SPREADS)]),
}


def shifted(curves, path):
    [moves] = scenarios_from(curves.inner, path, "quotes").moves
    return curves.recalibrate(curves.market.quotes + moves)


def rise_in_bp(name, before, after):
    pillars = before[name].pillars
    return 1e4 * (after[name].zero_rate(pillars) - before[name].zero_rate(pillars))


@pytest.mark.parametrize("case", BUILT_ON)
def test_a_curves_column_raises_that_curve(case, write):
    name, groups = BUILT_ON[case]
    curves = curves_of(*groups)
    moved = shifted(curves, write(f"scenario,{name}\nup,10\n"))
    assert rise_in_bp(name, curves, moved) == pytest.approx(10, abs=0.5)


@pytest.mark.parametrize("case", BUILT_ON)
def test_all_raises_every_curve(case, write):
    curves = curves_of(*BUILT_ON[case][1])
    moved = shifted(curves, write("scenario,all\nup,10\n"))
    for name in curves:
        assert rise_in_bp(name, curves, moved) == pytest.approx(10, abs=0.5)


@pytest.mark.parametrize("fx_quotes", [quotes("EURUSD-FXSWAP", POINTS), OUTRIGHTS])
def test_a_curves_column_leaves_its_fx_quotes_and_says_so(fx_quotes, write):
    curves = curves_of(*DOLLARS, fx_quotes)
    with pytest.warns(sc.InputWarning, match="leaves its FX swaps and forwards"):
        moved = shifted(curves, write("scenario,EUR:USD\nup,10\n"))
    assert list(moved.market.quotes) == list(curves.market.quotes)
    moved = shifted(curves, write("scenario,all\nup,10\n"))
    assert rise_in_bp("EUR:USD", curves, moved) == pytest.approx(10, abs=0.5)


def test_outrights_keep_their_points_unless_they_have_a_shift(write):
    curves = curves_of(*DOLLARS, OUTRIGHTS)
    moved = shifted(curves, write("scenario,EURUSD,EURUSD-FXFWD 1Y,EURUSD-FXFWD 5Y\nup,10%,,900\n"))
    assert (moved.market.quotes - curves.market.quotes)[-4:] == pytest.approx([0.11] * 3 + [0.09])


def test_decimals_that_leave_the_outrights_behind_get_a_warning():
    curves = curves_of(*DOLLARS, OUTRIGHTS)
    with pytest.warns(sc.InputWarning, match="outrights EURUSD-FXFWD 3M"):
        book(trade()).scenario_pnl(curves, {"EURUSD-SPOT": [0.001]})
    with pytest.warns(sc.InputWarning, match="outrights EURUSD-FXFWD 3M"):
        curves.recalibrate({"EURUSD-SPOT": 1.101})


@pytest.mark.parametrize("to", ["quotes", "zero"])
def test_a_scenario_with_no_spot_rate_left_fails(to, write):
    path = write("scenario,EURUSD\nup,5%\ngone,-120%\n")
    with pytest.warns(sc.InputWarning, match="1 of 2 scenarios .*'gone'"):
        pnl = book(trade()).scenario_pnl(curves_of(*DOLLARS), path, currency="USD", to=to)
    value = book(trade()).pv(curves_of(*DOLLARS), currency="USD").sum()
    assert pnl.to_dict() == pytest.approx({"up": 0.05 * value})


def test_totals_and_remarks_are_left_out_with_a_note(euro_curves, write):
    swap = book(trade())
    path = write("scenario,all,Why\nup,10,as in 2022\n# 1 crash,-200,2008\ndown,-5,\nTotal,5,\n")
    pnl = swap.scenario_pnl(euro_curves, path)
    assert list(pnl.index) == ["up", "down"]
    notes = " ".join(pnl.attrs["notes"])
    assert "start with #" in notes and "totals" in notes and "'Why'" in notes
    with pytest.raises(sc.InputError, match="unknown column 'EUR-ESTER'"):
        swap.scenario_pnl(euro_curves, write("scenario,all,EUR-ESTER\nup,10,5\ndown,-5,n/a\n"))
    with pytest.raises(sc.InputError, match="no column of shifts"):
        swap.scenario_pnl(euro_curves, write("scenario,why\nup,rates rise\n"))
    with pytest.warns(sc.InputWarning, match="is read in basis points"):
        swap.scenario_pnl(euro_curves, write("scenario,all\nup,0.001\n"))


def test_a_history_gives_each_days_change(history, tmp_path):
    curves = sc.calibrate(history.market(history.dates[-1]))
    swap = book(trade("EUR-EURIBOR6M-IRS"))
    (100 * history.quotes.head(4)).to_csv(tmp_path / "history.csv")
    found = swap.scenario_pnl(curves, tmp_path / "history.csv")
    expected = swap.scenario_pnl(curves, history.quotes.head(4).diff().dropna())
    assert list(found.index) == list(expected.index.astype(str))
    assert list(found) == pytest.approx(list(expected), abs=1e-6)


def test_a_history_is_never_taken_for_shifts(euro_curves, write):
    path = write("when,EUR-ESTR-OIS 5Y\n2026-01-07,2.6\n2026-01-08,2.62\n")
    found = book(trade()).scenario_pnl(euro_curves, path)
    expected = book(trade()).scenario_pnl(euro_curves, {"EUR-ESTR-OIS 5Y": 2e-4})
    assert list(found) == pytest.approx(list(expected))


def test_shifts_by_date_are_no_history(euro_curves, write):
    path = write("date,EUR-ESTR-OIS 5Y\n2026-01-07,3\n2026-01-08,-2.5\n2026-01-09,1\n")
    with pytest.warns(sc.InputWarning, match="is read as shifts"):
        found = book(trade()).scenario_pnl(euro_curves, path)
    expected = book(trade()).scenario_pnl(euro_curves, {"EUR-ESTR-OIS 5Y": [3e-4, -2.5e-4, 1e-4]})
    assert list(found) == pytest.approx(list(expected))


def test_shifts_of_zero_rates_scale_the_discount_factors(write):
    curves = curves_of(estr())
    bond = book(trade("EUR-BOND", "2026-01-15", "2031-01-15", collateral="EUR"))
    flows = bond.cashflows(curves)
    years = (flows.payment - curves.date).dt.days / 365
    expected = (flows.pv * np.expm1(-0.01 * years)).sum()
    labels = bond.delta(curves, to="zero").index
    for shifts in (
        np.full(len(labels), 0.01),
        pd.Series(0.01, labels[::-1]),
        write("scenario,EUR-ESTR\nup,100\n"),
        write(f"scenario,{','.join(labels)}\nup{',100' * len(labels)}\n", "each.csv"),
    ):
        assert bond.scenario_pnl(curves, shifts, to="zero").iloc[0] == pytest.approx(expected)
    with pytest.raises(sc.InputError, match="is no pillar"):
        bond.scenario_pnl(curves, {"EUR-ESTR-OIS 5Y": 0.01}, to="zero")


def test_small_shifts_of_zero_rates_give_their_delta(world):
    trades = book(trade("JPY-TONA-OIS", notional=1e8, collateral="GBP"), trade(MTM, rate=-15))
    delta = trades.delta(world, currency="USD", to="zero")
    steps = np.random.default_rng(0).normal(0, 0.01, len(delta))
    shifts = steps * np.where(delta.index == "USDJPY spot", 0.01, 1e-4)
    up, down = trades.scenario_pnl(world, [shifts, -shifts], currency="USD", to="zero")
    assert (up - down) / 2 == pytest.approx(delta @ steps, rel=1e-6)


@pytest.mark.parametrize(
    ("last_row", "is_kept"),
    [("Total (bp),30", False), (",30", False), ("Average,15", False), ("average,12", True)],
)
def test_a_last_row_goes_only_if_it_sums_up_the_others(euro_curves, write, last_row, is_kept):
    path = write(f"scenario,all\nsmall,10\nlarge,20\n{last_row}\n")
    assert len(book(trade()).scenario_pnl(euro_curves, path)) == 2 + is_kept


def test_a_row_with_no_shift_gets_a_note(euro_curves, write):
    pnl = book(trade()).scenario_pnl(euro_curves, write("scenario,all\nup,10\nBy the desk,\n"))
    assert pnl["By the desk"] == 0
    assert pnl.attrs["notes"][0].endswith("these rows have no shift, and move nothing: 3.")
