"""Forwards that step on meeting dates, and that jump over the turn of a year or a quarter."""

import numpy as np
import pytest
from assertions import assert_risk_matches_solving_again
from support import OIS, TODAY, book, curve_config, curves_of, estr, euribor, iso, trade


@pytest.mark.parametrize("scheme", ["natural-cubic", "bessel/zero", "monotone-convex"])
def test_forwards_step_on_meeting_dates_and_are_smooth_after(scheme):
    meetings = ["2026-02-11", "2026-03-25", "2026-05-06"]
    rows = estr(
        {"2W": 1.9, (meetings[0], meetings[1]): 2.15, (meetings[1], meetings[2]): 2.4}
        | {end: OIS[end] + 0.3 for end in ("1Y", "2Y", "5Y")}
    )
    curves = curves_of(rows, config=curve_config(steps=meetings, interpolation=scheme))
    days = np.arange(TODAY, np.datetime64("2030-01-01"))
    jumps = abs(np.diff(np.log(curves["EUR-ESTR"].discount(days)), 2)) * 365
    assert iso(days[1:-1][jumps > 1e-4]) == meetings
    assert jumps[days[1:-1] < np.datetime64("2026-02-11")].max() < 1e-12
    assert_risk_matches_solving_again(book(trade(end="2M"), trade(end="3Y")), curves)


def test_a_curve_of_steps_alone_keeps_its_last():
    curve = curves_of(
        estr({"2W": 1.9, "2M": 2.0}),
        config=curve_config(steps=["2026-02-11", "2026-03-25"], interpolation="cubic/zero"),
    )["EUR-ESTR"]
    assert curve.forward("2027-03-02") == pytest.approx(curve.forward("2026-03-03"), abs=1e-12)


def test_a_turn_is_solved_for():
    ends, options = ["1M", "2M", "3M", "6M", "1Y"], {"date": "2026-10-13"}
    true = curves_of(
        estr({"1Y": 2.0}),
        config=curve_config(turns=[{"date": "2026-12-31", "size": 50}]),
        **options,
    )
    rates = 100 * book(*(trade(end=end) for end in ends)).par_rate(true)
    solved = curves_of(
        estr(dict(zip(ends, rates, strict=True))),
        config=curve_config(turns=[{"every": "year", "size": "solve"}]),
        **options,
    )
    assert np.diff(solved["EUR-ESTR"].forward(["2026-12-30", "2026-12-31"]))[0] == pytest.approx(
        0.005, abs=5e-6
    )
    assert_risk_matches_solving_again(book(trade(end="4M")), solved)


def test_turns_recur_and_reach_curves_of_forwards():
    config = curve_config(turns=[{"every": "quarter", "size": 20}])
    config["curves"]["EUR-EURIBOR3M"] = {
        "interpolation": "constant/forward",
        "turns": [{"date": "2029-12-31", "size": 90}],
    }
    curves = curves_of(estr(), euribor("3M"), config=config)
    days = np.arange(np.datetime64("2027-02-01"), np.datetime64("2027-11-01"))
    rates = curves["EUR-ESTR"].forward(days)
    assert iso(days[rates > np.median(rates) + 0.001]) == ["2027-03-31", "2027-06-30", "2027-09-30"]
    assert np.diff(curves["EUR-EURIBOR3M"].forward(["2029-09-14", "2029-11-15"]))[
        0
    ] == pytest.approx(0.009 * 2 / 92, rel=0.01)


def test_a_turn_does_not_ring_through_a_spline():
    config = {
        "curves": {
            "EUR-ESTR": {
                "interpolation": "natural-cubic",
                "turns": [{"date": "2026-12-31", "size": 50}],
            }
        }
    }
    curve = curves_of(
        estr(dict.fromkeys(["1M", "2M", "6M", "1Y"], 2.0)), date="2026-10-13", config=config
    )["EUR-ESTR"]
    days = np.arange(np.datetime64("2026-10-13"), np.datetime64("2027-10-01"))
    rates = -np.diff(np.log(curve.discount(days))) * 360
    assert iso(days[:-1][rates > 0.022]) == ["2026-12-31", "2027-01-01", "2027-01-02", "2027-01-03"]
    assert np.ptp(rates[rates < 0.022]) < 6e-4
    assert np.diff(rates).max() == pytest.approx(0.005, abs=1e-5)
