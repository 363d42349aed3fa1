"""The same quotes give the same curves, whatever was solved before."""

import numpy as np
import pytest
from scipy.optimize import least_squares, minimize
from support import EXAMPLES, QUOTES, curve_config, curves_of, estr, quotes

import symcurve as sc

FIVE_CURVES = EXAMPLES / "usd-eur-2023/quotes.csv"


def afresh(curves, interpolation=None):
    """A first calibration of the quotes that these curves have."""
    return sc.calibrate(curves.market, interpolation)


def outright_moves(market, size):
    names = market.to_frame()["convention"]
    return size * names.str.contains("DEPO|OIS|FRA|IRS").to_numpy()


@pytest.mark.parametrize(
    "scheme",
    ["akima/log-discount", "akima-continuous/zero", "harmonic/zero", "monotone-convex"],
)
def test_a_scheme_with_kinks_keeps_to_one_of_its_solutions(scheme):
    market = sc.read_market(FIVE_CURVES)
    curves = sc.calibrate(market, scheme)
    noise = np.random.default_rng(0).normal(size=(38, len(market.quotes)))
    for row in noise[33:]:  # Akima's scheme has two solutions for the last
        curves = curves.recalibrate(market.quotes + row * outright_moves(market, 1e-4))
        first = afresh(curves, scheme)
        assert curves.inner.unknowns == pytest.approx(first.inner.unknowns, abs=1e-10)


@pytest.mark.parametrize("scheme", ["nelson-siegel", "svensson"])
def test_a_formula_is_fitted_as_if_for_the_first_time(scheme):
    market = sc.read_market(FIVE_CURVES)
    moved = sc.calibrate(market, scheme).recalibrate(market.quotes + outright_moves(market, 0.02))
    assert list(moved.inner.unknowns) == list(afresh(moved, scheme).inner.unknowns)


def test_saved_curves_are_solved_again_like_any_others(tmp_path):
    curves = sc.calibrate(sc.read_market(QUOTES), "akima/zero")
    curves.save(tmp_path / "curves.json")
    moved = sc.load_curves(tmp_path / "curves.json").recalibrate(curves.market.quotes + 1e-3)
    first = afresh(moved, "akima/zero")
    assert moved.inner.unknowns == pytest.approx(first.inner.unknowns, abs=1e-10)


def test_svensson_finds_the_lowest_of_its_minima():
    days = np.array([30, 91, 182, 365, 730, 1096, 1826, 2557, 3652, 5479, 7305, 10957])
    rates = np.array([5.3, 5.35, 5.3, 5.0, 4.4, 4.1, 3.85, 3.8, 3.78, 3.8, 3.75, 3.55])
    years = days / 365

    def misses(parameters):
        level, slope, first, second, *log_decays = parameters
        x, y = years / np.exp(log_decays)[:, None]
        falls = -np.expm1(-x) / x, -np.expm1(-y) / y
        humps = first * (falls[0] - np.exp(-x)) + second * (falls[1] - np.exp(-y))
        return level + slope * falls[0] + humps - rates

    logs = np.log([0.2, 0.7, 2.5, 10])
    bounds = [-np.inf] * 4 + [np.log(0.05)] * 2, [np.inf] * 4 + [np.log(50)] * 2
    starts = [[4, 1, 0, 0, one, other] for one in logs for other in logs if one != other]
    fits = [least_squares(misses, start, bounds=bounds, max_nfev=100) for start in starts]
    best = min(fits, key=lambda fit: fit.cost)

    today = np.datetime64("2026-01-13")
    simple = 100 * np.expm1(rates / 100 * years) * 360 / days
    spans = [(str(today), str(today + day)) for day in days]
    weights = ((days / 360) / (years * np.exp(rates / 100 * years))) ** 2  # as for zero rates
    rows = quotes("EUR-ESTR-DEPO", dict(zip(spans, simple, strict=True)), roll="none")
    rows = [row | {"weight": weight} for row, weight in zip(rows, weights, strict=True)]
    curve = curves_of(rows, interpolation="svensson")["EUR-ESTR"]
    assert 100 * curve.zero_rate(today + days) == pytest.approx(rates + best.fun, abs=2e-3)


@pytest.mark.parametrize("scheme", ["akima/log-discount", "monotone-convex"])
def test_a_best_fit_settles_on_a_kink(scheme):
    config = curve_config("EUR-EONIA", smoothness=1e-3, interpolation=scheme)
    curves = sc.calibrate(sc.read_market(QUOTES, config=config))
    noise = np.random.default_rng(0).normal(0, 1e-4, (3, 66))
    moved = curves.recalibrate(curves.market.quotes + noise[2])  # both have a kink here
    assert list(moved.inner.unknowns) == list(afresh(moved).inner.unknowns)

    system = moved.inner.system
    inputs = np.append(moved.inner.unknowns, moved.inner.quotes)
    count = len(moved["EUR-EONIA"].pillars)

    def squares(step):
        values = system.tape.run(inputs + 1e-6 * np.pad(step, (0, len(inputs) - count)))
        return 1e8 * np.square(values[system.equations[system.equation_span(0)]]).sum()

    lowest = minimize(squares, np.zeros(count), method="Powell", options={"maxfev": 3000}).fun
    assert squares(np.zeros(count)) == pytest.approx(lowest, abs=1e-7)


def test_a_curve_with_one_solution_still_starts_from_the_last():
    curves = curves_of(estr(), interpolation="natural-cubic")
    moved = curves.recalibrate(curves.market.quotes + 1e-5)
    assert list(moved.inner.solution.inverses) == list(curves.inner.solution.inverses)
