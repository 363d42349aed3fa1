"""The search for the lowest minimum of a Nelson-Siegel or Svensson fit."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.ndimage import minimum_filter
from scipy.optimize import least_squares
from support import DATE, EXAMPLES, QUOTES, TODAY, curves_of, estr, quotes

import symcurve as sc
from symcurve.calibration.decays.key_times import pick_keys

DAYS = 7 * np.array([1, 4, 13, 26, 52, 78, 104, 156, 209, 261, 365, 522, 783, 1044, 1565])
YEARS = DAYS / 365
LOG_BOUNDS = np.log([0.05, 50])
RIDGE = 1e-6


def loadings(years, *decay_times):
    """A column for each beta."""
    scaled = [years / each for each in decay_times]
    falls = [-np.expm1(-x) / x for x in scaled]
    humps = [fall - np.exp(-x) for fall, x in zip(falls, scaled, strict=True)]
    return np.column_stack([np.ones_like(years), falls[0], *humps])


def simple_rates(zero_rates):
    return np.expm1(zero_rates * YEARS) * 360 / DAYS


def fit_to(rates, scheme):
    """The curves of deposits at these simple rates."""
    spans = [(DATE, str(TODAY + day)) for day in DAYS]
    rows = quotes("EUR-ESTR-DEPO", dict(zip(spans, 100 * rates, strict=True)))
    return curves_of(rows, interpolation=scheme)


def squares_of(curves):
    """What the fit minimises, with its penalties."""
    return np.square(curves.inner.solution.values[curves.inner.system.equations]).sum()


def brute_force(rates, decay_count):
    """SciPy's least sum, from each local minimum of a fine grid."""
    zero_rates = np.log1p(rates * DAYS / 360) / YEARS
    weights = np.exp(zero_rates * YEARS) * 360 / 365
    penalty = RIDGE * np.eye(2 + decay_count)[2:]
    logs = np.linspace(*LOG_BOUNDS, 82)[1:-1]
    sums = np.empty((len(logs),) * decay_count)
    starts = {}
    for point in np.ndindex(sums.shape):
        columns = weights[:, None] * loadings(YEARS, *np.exp(logs[list(point)]))
        matrix = np.vstack((columns, penalty))
        target = np.append(weights * zero_rates, np.zeros(decay_count))
        betas = np.linalg.lstsq(matrix, target, rcond=None)[0]
        sums[point] = np.square(matrix @ betas - target).sum()
        starts[point] = np.append(betas, logs[list(point)])

    def misses(x):
        betas = x[:-decay_count]
        model = simple_rates(loadings(YEARS, *np.exp(x[-decay_count:])) @ betas)
        return 1e4 * np.append(model - rates, penalty @ betas)

    bounds = np.array([(-np.inf, np.inf)] * (2 + decay_count) + [LOG_BOUNDS] * decay_count).T
    is_start = (sums == minimum_filter(sums, 3)) & (sums < 3 * sums.min())
    fits = [
        least_squares(misses, starts[tuple(point)], bounds=bounds, x_scale="jac", max_nfev=100)
        for point in np.argwhere(is_start)
    ]
    return 2e-8 * min(fit.cost for fit in fits)


def random_zero_rates(random, decay_count):
    betas = random.uniform([0.01, -0.03, -0.04, -0.04], [0.06, 0.03, 0.04, 0.04])
    decay_times = np.exp(random.uniform(np.log(0.2), np.log(20), decay_count))
    return loadings(YEARS, *decay_times) @ betas[: 2 + decay_count]


@pytest.mark.parametrize(("scheme", "decay_count"), [("nelson-siegel", 1), ("svensson", 2)])
@pytest.mark.parametrize("noise", [1e-4, 1e-3])
def test_no_search_by_brute_force_finds_a_lower_sum(scheme, decay_count, noise):
    random = np.random.default_rng(0)
    curves = fit_to(np.full(len(DAYS), 0.02), scheme)
    largest_decay_penalty = 2 * (RIDGE / 10 * 12) ** 2  # which the brute force leaves out
    for _ in range(4):
        rates = simple_rates(random_zero_rates(random, 2)) + random.normal(0, noise, len(DAYS))
        lowest = brute_force(rates, decay_count)
        assert squares_of(curves.recalibrate(rates)) <= lowest * 1.000001 + largest_decay_penalty


@pytest.mark.parametrize(("scheme", "decay_count"), [("nelson-siegel", 1), ("svensson", 2)])
def test_the_narrow_minimum_of_quotes_that_a_formula_made_is_found(scheme, decay_count):
    random = np.random.default_rng(1)
    curves = fit_to(np.full(len(DAYS), 0.02), scheme)
    for _ in range(200):
        rates = simple_rates(random_zero_rates(random, decay_count))
        assert abs(curves.recalibrate(rates).residuals).max() < 2e-7


@pytest.mark.parametrize("level", [0.0, -0.005, 0.03, 0.45])
@pytest.mark.parametrize("scheme", ["nelson-siegel", "svensson"])
def test_a_flat_curve_is_fitted_though_nothing_sets_its_decay_times(scheme, level):
    curves = curves_of(estr(), interpolation=scheme)
    flat = sc.published_curve(DATE, "EUR-ESTR", (100 * level, 0, 0, 1))
    swaps = curves.market.to_frame()[["convention", "end"]]
    book = sc.read_trades(swaps.assign(notional=1, rate=1.0, side="pay"))
    fitted = curves.recalibrate(book.par_rate(flat).to_numpy())["EUR-ESTR"]
    assert fitted.zero_rate(TODAY + DAYS[:12]) == pytest.approx(level, abs=1e-9)


def curves_that_need_each_other(interpolation):
    """One basis swap builds the 6M curve and the others the 3M curve."""
    rows = pd.read_csv(EXAMPLES / "usd-eur-2023/quotes.csv")
    rows = rows[rows["curve"].str.startswith("EUR-")].copy()
    rows.loc[rows["convention"].str.endswith("BASIS").idxmax(), "curve"] = "EUR-EURIBOR6M"
    curves = sc.calibrate(sc.read_market(rows), interpolation)
    assert len(curves.inner.system.curves_in(1)) == 2
    return curves


def eur_2012(interpolation, **settings):
    config = {"curves": {f"EUR-{name}": keys for name, keys in settings.items()}}
    return sc.calibrate(sc.read_market(QUOTES, config=config), interpolation)


BLOCKS = {
    "a turn": lambda: eur_2012(
        "svensson", EONIA={"turns": [{"date": "2012-12-31", "size": "solve"}]}
    ),
    "a base": lambda: eur_2012("svensson", EURIBOR6M={"base": "EUR-EONIA"}),
    "forwards": lambda: eur_2012({"EUR-EURIBOR6M": "svensson/forward"}),
    "a spline before": lambda: eur_2012(
        {"EUR-EONIA": "natural-cubic", "EUR-EURIBOR6M": "svensson"}
    ),
    "two formulas": lambda: curves_that_need_each_other("svensson"),
    "two kinds of formula": lambda: curves_that_need_each_other(
        {"EUR-EURIBOR6M": "svensson", "EUR-EURIBOR3M": "nelson-siegel"}
    ),
    "a formula and knots": lambda: curves_that_need_each_other({"EUR-EURIBOR6M": "svensson"}),
}


@pytest.mark.parametrize("case", BLOCKS)
def test_scipy_lowers_no_sum_on_the_tape(case):
    """It starts from our fit, and from our fit with other decay times."""
    solved = BLOCKS[case]().inner
    system = solved.system
    random = np.random.default_rng(0)
    for block in system.fitted_blocks:
        own = system.unknowns_in(block) - system.x.start
        equations = system.equations[system.equation_span(block)]

        def misses(x, own=own, equations=equations):
            inputs = np.append(solved.unknowns, solved.quotes)
            inputs[own] = x
            return 1e4 * system.tape.run(inputs)[equations]

        ours = solved.unknowns[own]
        outline = system.outline(block)
        is_decay = np.isin(own + system.x.start, outline.unknowns[outline.formulas.linear_count :])
        others = [np.where(is_decay, random.uniform(-1, 1, len(own)), ours) for _ in range(4)]
        for start in [ours, *others]:
            theirs = least_squares(misses, start, x_scale="jac", max_nfev=60)
            assert np.square(misses(ours)).sum() <= 2 * theirs.cost * (1 + 1e-9)


def test_key_times_give_the_rates_at_any_decay_time():
    years = np.geomspace(1 / 365, 60, 300)
    table = np.hstack([loadings(years, each) for each in np.geomspace(0.05, 50, 96)]).T.copy()
    rows, keys = pick_keys(table)
    assert len(keys) <= 44
    for decay_time in (0.051, 0.777, 4.321, 49.0):
        true = loadings(years, decay_time)
        assert table[rows].T @ true[keys] == pytest.approx(true, abs=1e-10)


def test_a_pickled_fit_is_solved_again_like_the_first():
    curves = sc.calibrate(sc.read_market(QUOTES), "svensson")
    moved = curves.market.quotes + np.random.default_rng(0).normal(0, 1e-4, 66)
    again = pickle.loads(pickle.dumps(curves)).recalibrate(moved)
    assert list(again.inner.unknowns) == list(curves.recalibrate(moved).inner.unknowns)
