"""However often a curve has been asked, it gives the same answers and the same refusals."""

import datetime
import gc
import pickle
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import peer
import pytest
from support import curve_config, curves_of, estr, euribor, peer_rows

import symcurve as sc

NAME = "EUR-ESTR"
OFTEN = 40  # calls, by which a curve has a tape by day, and then a table


def days_on(curves, count, seed=0, horizon=12_000):
    return curves.date + np.random.default_rng(seed).integers(0, horizon, count)


def asked_often(curve, dates):
    for _ in range(OFTEN):
        curve.discount(dates)
    return curve


@pytest.mark.parametrize("scheme", ["log-linear", "natural-cubic"])
def test_every_tick_has_quantlibs_discount_factors(scheme):
    curves = curves_of(estr(), interpolation=scheme)
    rival = peer.Peer(peer_rows(estr()), scheme)
    last_day = (curves[NAME].pillars[-1] - curves.date).astype(int)
    for tick in range(OFTEN):
        levels = curves.market.quotes + np.random.default_rng(tick).normal(0, 1e-4, len(estr()))
        rival.solve(levels)
        days = days_on(curves, 5, tick, last_day)
        expected = [rival.curves[NAME].discount(peer.day(day)) for day in days]
        assert curves.recalibrate(levels)[NAME].discount(days) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("scheme", ["log-linear", "akima/zero", "monotone-convex", "nelson-siegel"])
def test_the_answers_keep_their_bits(scheme):
    curves = curves_of(estr(), euribor(), interpolation=scheme)
    days = days_on(curves, 6).reshape(2, 3)
    questions = [
        lambda: curves[NAME].discount(days),
        lambda: curves["EUR-EURIBOR6M"].discount(days),
        lambda: curves[NAME].zero_rate(days),
        lambda: curves[NAME].zero_rate(days, "annual", "30/360"),
        lambda: curves["EUR-EURIBOR6M"].forward(days),
    ]
    first = [question().tolist() for question in questions]
    assert len({str(answer) for answer in first}) == len(questions)
    for _ in range(OFTEN):
        assert [question().tolist() for question in questions] == first


def test_implied_curves_and_exchange_rates_keep_theirs(world):
    days = days_on(world, 4, horizon=3000)
    questions = [
        lambda: world["USD:EUR"].discount(days),
        lambda: world["EUR:USD"].discount(days),
        lambda: world.fx_forward("EURUSD", days),
        lambda: world.fx_forward("USDEUR", days),
    ]
    first = [question().tolist() for question in questions]
    assert np.multiply(first[2], first[3]) == pytest.approx(1.0, abs=1e-14)
    for _ in range(OFTEN):
        assert [question().tolist() for question in questions] == first


def test_one_date_of_any_kind():
    curve = curves_of(estr())[NAME]
    date = datetime.date(2031, 1, 13)
    expected = curve.discount(date)
    asked_often(curve, date)
    noon = datetime.datetime(2031, 1, 13, 12)
    for same in (date, noon, pd.Timestamp(noon), np.datetime64(noon), " 2031-01-13", "5Y"):
        assert curve.discount(same) == expected
        assert type(curve.discount(same)) is float


def test_an_answer_can_be_changed_without_changing_the_next():
    curves = curves_of(estr())
    days = days_on(curves, 3)
    curve = asked_often(curves[NAME], days)
    expected = curve.discount(days).tolist()
    curve.discount(days)[:] = 0.0
    curve.inner.discount(days[0])[...] = 0.0
    assert curve.discount(days).tolist() == expected


@pytest.mark.parametrize("calls", [0, 12, OFTEN])
@pytest.mark.parametrize(
    ("date", "message"),
    [
        ("2026-01-12", "2026-01-12 is before that"),
        ("2300-01-01", "out of range"),
        ("NaT", "is not a date"),
        ("2090-01-01", "2090-01-01 is asked of it"),
    ],
)
def test_the_refusals_stay(calls, date, message):
    curves = curves_of(estr(), config=curve_config(extrapolation="none"))
    curve = curves[NAME]
    for _ in range(calls):
        curve.discount(curve.pillars[-1:])
    for given in (np.datetime64(date, "D"), np.array(["2027-01-01", date], "datetime64[D]")):
        with pytest.raises(sc.InputError, match=message):
            curve.discount(given)


def test_a_day_with_no_finite_value_is_refused_and_the_days_before_it_are_not():
    wild = sc.published_curve("2026-01-13", NAME, [-2000.0, 0.0, 0.0, 1.0])[NAME]
    early, late = np.array(["2027-01-13", "2076-01-13"], "datetime64[D]")
    for _ in range(OFTEN):
        assert wild.discount(early) == pytest.approx(np.exp(20), rel=1e-12)
        with pytest.raises(sc.InputError, match="no finite value on 2076-01-13"):
            wild.discount(np.array([early, late]))


def test_threads_can_share_a_curve():
    days = [days_on(curves_of(estr()), 3, seed, horizon=40 * seed + 1) for seed in range(300)]
    expected = curves_of(estr())[NAME].discount(np.array(days))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(curves_of(estr())[NAME].discount, days))
    assert np.array_equal(found, expected)


def test_what_is_kept_is_not_pickled_and_goes_with_the_curves():
    curves = curves_of(estr())
    size = len(pickle.dumps(curves[NAME]))
    assert len(pickle.dumps(asked_often(curves[NAME], "30Y"))) < 1.1 * size
    curve_set = weakref.ref(curves.inner.curve_set)
    del curves
    gc.collect()
    assert curve_set() is None
