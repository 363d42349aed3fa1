"""Knots that the quotes determine, and what is said of those that they do not."""

import numpy as np
import pandas as pd
import pytest
from support import OIS, TODAY, book, curve_config, curves_of, estr, fixings, iso, quotes, trade

import symcurve as sc

MEETINGS = ["2026-01-29", "2026-03-19", "2026-04-30"]
FUTURES = quotes("USD-SOFR-FUT3M", {"2026-03": 96.45, "2026-06": 96.62, "2026-09": 96.76})


@pytest.mark.parametrize("date", ["2026-01-13", "2026-01-27"])
def test_this_months_future_sets_the_rate_up_to_a_meeting_in_it(date):
    prices = {
        "2026-01": 100 - (28 * 4.0 + 3 * 3.75) / 31,
        "2026-02": 100 - 3.75,
        "2026-03": 100 - (18 * 3.75 + 13 * 3.5) / 31,
    }
    past = pd.bdate_range("2025-12-31", date, inclusive="left").strftime("%Y-%m-%d")
    open_days = past.drop(["2026-01-01", "2026-01-19"], errors="ignore")
    curves = curves_of(
        quotes("USD-FEDFUNDS-FUT1M", prices),
        date=date,
        fixings=fixings("USD-FEDFUNDS", dict.fromkeys(open_days, 4.0)),
        config=curve_config("USD-FEDFUNDS", steps=MEETINGS),
    )
    forwards = curves["USD-FEDFUNDS"].forward(["2026-01-28", "2026-01-29", "2026-03-19"])
    assert forwards == pytest.approx([0.04, 0.0375, 0.035], abs=3e-5)
    assert not curves.notes


def test_a_step_that_the_quotes_cannot_tell_is_left_out_with_a_note():
    rows = estr({"2026-04-01": 2.0, "2026-04-15": 1.99, "2026-04-28": 1.98})
    curves = curves_of(rows, config=curve_config(steps=MEETINGS))
    assert iso(curves["EUR-ESTR"].pillars) == MEETINGS[1:]
    assert "does not step on 2026-01-29" in curves.notes[0]


def test_quotes_a_day_apart_do_not_set_a_step():
    rows = estr({"2026-04-14": 2.0, "2026-04-15": 2.001})
    curve = curves_of(rows, config=curve_config(steps=MEETINGS))["EUR-ESTR"]
    assert iso(curve.pillars) == MEETINGS[2:]


@pytest.mark.parametrize("scheme", ["log-linear", "natural-cubic"])
@pytest.mark.parametrize(
    ("nodes", "idle"),
    [
        (["1Y", "5Y", "10Y", "20Y"], "2046-01-15"),
        (["7M", "8M", "9M", "2Y", "10Y"], "2026-09-15"),
    ],
)
def test_a_node_that_no_quote_sets_is_named(nodes, idle, scheme):
    with pytest.raises(sc.CalibrationError, match=f"do not determine.*knot of {idle}.*Drop a node"):
        curves_of(estr(), config=curve_config(nodes=nodes), interpolation=scheme)


def test_more_steps_than_quotes_in_the_short_end_need_a_penalty():
    settings = {"steps": ["2026-02-25", "2026-04-08", "2026-05-20", "2026-07-01"]}
    settings["nodes"] = ["1Y", "3Y", "10Y"]
    with pytest.raises(sc.CalibrationError, match="do not determine"):
        curves_of(estr(), config=curve_config(**settings))
    curve = curves_of(estr(), config=curve_config(**settings, smoothness=1e-3))["EUR-ESTR"]
    assert curve.forward(TODAY + np.arange(1, 170, 7)) == pytest.approx(0.0208, abs=0.0015)


@pytest.mark.parametrize("scheme", ["log-linear", "natural-cubic"])
def test_an_ois_that_ends_before_a_future_and_pays_after_it(scheme):
    rows = quotes("USD-SOFR-OIS", {"1M": 3.67, "8M": 3.55}) + FUTURES
    curve = curves_of(rows, interpolation=scheme)["USD-SOFR"]
    spot, june, end, september = curve.discount(
        ["2026-01-15", "2026-06-17", "2026-09-15", "2026-09-16"]
    )
    assert (spot / end - 1) * 360 / 243 == pytest.approx(0.0355, abs=1e-12)
    assert (june / september - 1) * 360 / 91 == pytest.approx(0.0338, abs=1e-12)


def test_swaps_that_end_a_day_apart_are_all_repriced():
    levels = {f"2026-02-{day}": 3.6 for day in (23, 24, 25, 26, 27)}
    curves = curves_of(quotes("USD-SOFR-OIS", levels))
    swaps = book(*(trade("USD-SOFR-OIS", end=end) for end in levels))
    assert list(swaps.par_rate(curves)) == pytest.approx([0.036] * 5, abs=1e-12)


def test_an_ois_that_ends_with_a_future_is_named():
    with pytest.raises(sc.InputError, match=r"OIS 2026-09-16.*pillar of USD-SOFR on 2026-09-16"):
        curves_of(quotes("USD-SOFR-OIS", {"1M": 3.67, "2026-09-16": 3.55}), FUTURES)


@pytest.mark.parametrize(
    ("curve", "setting"),
    [
        ("EUR-ESTR", {"extend_with": "EUR-EURIBOR6M"}),
        ("EUR-ESTR", {"turns": [{"every": "year", "size": "solve"}]}),
        ("EUR-EURIBOR6M", {"synthetic_deposits": ["1M"]}),
    ],
)
def test_a_curve_with_given_parameters_has_nothing_to_solve(curve, setting):
    with pytest.raises(sc.InputError, match="is given by its parameters"):
        curves_of(estr(OIS), config=curve_config(curve, parameters=[3, -1, 0.5, 2], **setting))


@pytest.mark.parametrize(
    ("curve", "words"),
    [("EUR-EURIBOR6M", "only overnight forwards step"), ("EUR-ESTR", "only a term index can")],
)
def test_a_curve_of_forwards_has_no_steps(curve, words):
    config = curve_config(curve, steps=MEETINGS, interpolation="linear/forward")
    with pytest.raises(sc.InputError, match=words):
        curves_of(estr(), quotes("EUR-EURIBOR6M-IRS", {"2Y": 2.5}), config=config)
