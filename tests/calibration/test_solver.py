import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import IRS, OIS, book, curves_of, estr, euribor, market, quotes, trade

import symcurve as sc
from symcurve.engine.jacobian import block_jacobian
from symcurve.engine.marquardt import marquardt


@pytest.mark.parametrize(
    "scheme", ["log-linear", "natural-cubic", "akima/zero", "harmonic/forward-value"]
)
def test_the_jacobian_equals_finite_differences(scheme):
    curves = curves_of(estr(), euribor(), interpolation=scheme)
    system = curves.inner.system
    inputs = np.append(curves.inner.unknowns, curves.inner.quotes)

    def misses(step):
        return system.tape.run(inputs + step)[system.equations]

    expected = np.array(
        [(misses(step) - misses(-step)) / 2e-9 for step in 1e-9 * np.eye(len(inputs))]
    ).T
    by_unknowns, by_quotes = np.hsplit(expected, [len(expected)])
    for block in range(system.block_count):
        own = system.unknown_span(block)
        jacobian = block_jacobian(system.problem, block, curves.inner.solution.values)
        assert jacobian == pytest.approx(by_unknowns[own, own], abs=1e-5)
    moves = -np.linalg.solve(by_unknowns, by_quotes)
    assert curves.inner.response.moves == pytest.approx(moves, abs=1e-4)


@pytest.mark.filterwarnings("ignore::symcurve.InputWarning")
@settings(max_examples=60)
@given(st.floats(-1, 150), st.sampled_from(["log-linear", "natural-cubic", "linear/zero"]))
def test_no_guess_is_needed(level, scheme):
    ends = ["1W", "1M", "6M", "1Y", "2Y", "3Y", "5Y"] + ["10Y", "30Y"] * (level < 20)
    curves = curves_of(
        estr(dict.fromkeys(ends, level)),
        quotes("EUR-EURIBOR6M-IRS", dict.fromkeys(ends[3:], level + 0.2)),
        interpolation=scheme,
    )
    start, end = curves["EUR-ESTR"].discount(["2026-01-15", "2027-01-15"])
    assert (start / end - 1) * 360 / 365 == pytest.approx(level / 100, abs=1e-11)
    assert curves.residuals.abs().max() <= 1e-12


def test_marquardt_alone_finds_the_solution():
    curves = curves_of(estr())
    values = curves.inner.system.start(np.zeros(len(OIS)), curves.inner.quotes)
    marquardt(curves.inner.system.problem, 0, values, 1000)
    assert values[curves.inner.system.x] == pytest.approx(curves.inner.unknowns, abs=1e-11)


def test_the_order_of_the_rows_does_not_matter(five):
    frame = five.market.to_frame().assign(
        quote=lambda f: f.quote / five.market.inner.quotes.deals.scales()
    )
    shuffled = sc.calibrate(
        sc.read_market(frame.sample(frac=1, random_state=0).drop(columns="curve"), date=five.date)
    )
    for name, curve in five.items():
        assert shuffled[name].discount(curve.pillars) == pytest.approx(
            curve.discount(curve.pillars), abs=1e-11
        )


def test_curves_that_need_each_other_are_solved_together():
    basis = quotes("EUR-ESTR-EURIBOR6M-BASIS", dict.fromkeys(list(IRS)[1:], 25))
    curves = curves_of(estr({"6M": 2.1, "1Y": 2.17}), euribor(), basis)
    assert curves.inner.system.curves_in(0) == ["EUR-ESTR", "EUR-EURIBOR6M"]
    assert book(trade("EUR-ESTR-EURIBOR6M-BASIS", end="7Y")).par_rate(curves).iloc[
        0
    ] == pytest.approx(25e-4, abs=1e-12)


def test_an_impossible_quote_is_named():
    with pytest.raises(
        sc.CalibrationError, match=r"(?s)EUR-ESTR.*worst quotes.*row 3 \(EUR-ESTR-OIS 30Y\)"
    ):
        curves_of(estr({"29Y": 3, "30Y": 30}))


def test_recalibrating_equals_calibrating_and_changes_nothing():
    curves = curves_of(estr())
    before = curves["EUR-ESTR"].discount("2033-01-03")
    for move in (0.01, 3, 60):
        afresh = curves_of(estr({end: rate + move for end, rate in OIS.items()}))
        moved = curves.recalibrate(list(curves.market.quotes + move / 100))
        assert moved["EUR-ESTR"].discount("2033-01-03") == pytest.approx(
            afresh["EUR-ESTR"].discount("2033-01-03"), abs=1e-11
        )
    assert curves["EUR-ESTR"].discount("2033-01-03") == before
    with pytest.raises(ValueError, match="read-only"):
        curves.market.quotes[0] = 0


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        ([0.02], "has 9 quotes"),
        (np.full(9, np.nan), "not a number"),
        (["x"] * 9, "must be numbers"),
    ],
)
def test_bad_new_quotes_are_refused(levels, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(estr()).recalibrate(levels)


def test_objects_can_be_pickled_and_shared_by_threads():
    day = market(estr(), euribor())
    trades = book(trade(), trade("EUR-EURIBOR6M-IRS"))
    curves = sc.calibrate(day, "natural-cubic")

    def value(step):
        return trades.delta(curves.recalibrate(day.quotes + step * 1e-4)).sum()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(value, range(40))) == list(map(value, range(40)))
    other_day, other_curves, other_trades = pickle.loads(pickle.dumps((day, curves, trades)))
    assert other_trades.delta(other_curves.recalibrate(other_day.quotes + 1e-4)).sum() == value(1)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (
            estr() + quotes("EUR-ESTR-OIS", {"4Y": 2.5}, curve="EUR-EURIBOR6M") + euribor(),
            "does not depend on EUR-EURIBOR6M",
        ),
        (estr({("2025-01-15", "2025-06-16"): 2.0}), "has ended"),
        (estr() + quotes("EUR-EURIBOR3M-EURIBOR6M-BASIS", {"2Y": 5}), "either of its indices"),
        (
            estr() + quotes("EUR-EURIBOR3M-EURIBOR6M-BASIS", {"2Y": 5}, curve="EUR-EURIBOR3M"),
            "no curve for EUR-EURIBOR6M",
        ),
    ],
)
def test_a_market_that_makes_no_curves_says_why(rows, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(rows)
