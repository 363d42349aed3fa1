"""Warnings about quotes and curves that are legal, but unlikely to be meant."""

import warnings

import pytest
from made_up_markets import BASIS, SOFR, SPOT
from support import IRS, OIS, QUOTES, curve_config, curves_of, estr, euribor, market, quotes

import symcurve as sc

MONTHS = ["2026-03", "2026-06", "2026-09", "2026-12", "2027-03", "2027-06"]


def doubts(*groups, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        curves_of(*groups, **options)
    assert all(each.category is sc.InputWarning for each in caught)
    return [str(each.message) for each in caught]


@pytest.mark.parametrize("slip", [0.9, -0.9])
@pytest.mark.parametrize("end", OIS)
def test_a_quote_that_is_out_of_line_is_named(end, slip):
    [doubt] = doubts(estr(OIS | {end: OIS[end] + slip}), euribor())
    assert f"row {list(OIS).index(end) + 2} (EUR-ESTR-OIS {end})" in doubt
    size, _, side = doubt.partition("about ")[2].split()[:3]
    assert int(size) == pytest.approx(90, abs=10)
    assert side == ("above" if slip > 0 else "below")


@pytest.mark.parametrize(
    "settings",
    [
        {"interpolation": "natural-cubic"},
        {"interpolation": "linear/forward"},
        {"interpolation": "nelson-siegel"},
        {"smoothness": 1e-4},
        {"smoothness": 1.0},
        {"base": "EUR-ESTR"},
        {"nodes": ["1Y", "5Y", "10Y"]},
    ],
)
def test_it_is_named_on_any_kind_of_curve(settings):
    swaps = quotes("EUR-EURIBOR6M-IRS", IRS | {"3Y": IRS["3Y"] + 0.9})
    [doubt] = doubts(estr(), swaps, config=curve_config("EUR-EURIBOR6M", **settings))
    assert "IRS 3Y" in doubt


def test_a_futures_price_is_judged_by_its_rate():
    prices = dict(zip(MONTHS, [96.4, 96.5, 97.5, 96.7, 96.75, 96.8], strict=True))
    [doubt] = doubts(quotes("USD-SOFR-OIS", {"1M": 3.65}), quotes("USD-SOFR-FUT3M", prices))
    assert "2026-09" in doubt
    assert "bp below" in doubt


def test_two_slips_are_both_named():
    found = doubts(estr(OIS | {"3M": 3.0, "7Y": 1.8}))
    assert sorted(doubt.partition("OIS ")[2][:2] for doubt in found) == ["3M", "7Y"]


def test_a_curve_that_is_built_over_the_slip_is_not_blamed():
    basis = quotes("EUR-ESTR-EURIBOR6M-BASIS", dict.fromkeys(IRS, 25))
    [doubt] = doubts(estr(OIS | {"3Y": 3.32}), basis)
    assert "OIS 3Y" in doubt


def test_a_steep_or_humped_curve_is_no_slip():
    levels = {"1M": 1.1, "3M": 1.8, "6M": 2.6, "1Y": 3.3, "2Y": 3.5, "5Y": 3.2, "30Y": 2.7}
    assert not doubts(estr(levels))


def test_solving_again_gives_no_warning():
    curves = sc.calibrate(sc.read_market(QUOTES))
    moved = curves.recalibrate({"EUR-EONIA-OIS 10Y": 0.022})  # a warning would be an error here
    with pytest.warns(sc.InputWarning, match="OIS 10Y"):
        sc.calibrate(moved.market)


@pytest.mark.parametrize("factor", [1e-4, 1e-2, 10, -1])
def test_fx_points_in_the_wrong_unit_or_sign(factor):
    levels = {"1M": 3.7, "1Y": 3.7, "2Y": 3.7}
    rates = estr(dict.fromkeys(levels, 2.0)) + quotes("USD-SOFR-OIS", levels)
    spot = quotes("EURUSD-SPOT", {"": 1.17})
    points = {"6M": 99.0, "1Y": 198.0}  # 1.17 x (3.7% - 2%) a year, and a little less
    assert not doubts(rates, spot, quotes("EURUSD-FXSWAP", points))
    slipped = {end: f"{factor * level:.6f}" for end, level in points.items()}
    [doubt] = doubts(rates, spot, quotes("EURUSD-FXSWAP", slipped))
    assert "FXSWAP 6M" in doubt
    assert "pips of 0.0001" in doubt


def test_an_ordinary_basis_is_no_slip():
    assert not doubts(SOFR, estr(), SPOT, BASIS)


def test_a_discount_factor_near_zero():
    [doubt] = doubts(estr({"1Y": 50, "30Y": 50}))
    assert "OIS 30Y): the discount factor of EUR-ESTR falls to" in doubt


def test_a_forward_far_outside_the_quotes():
    [doubt] = doubts(estr({"1Y": 2.0, "2031-01-15": 2.5, "2031-01-22": 2.6}))
    assert "OIS 2031-01-22): EUR-ESTR has a forward of 3" in doubt  # 10 bp x 260 weeks, and more


def test_a_node_that_the_quotes_barely_set():
    levels = dict.fromkeys(["6M", "1Y", "2Y", "9Y", "114M", "10Y"], 2.0)
    nodes = ["1Y", "2Y", "5Y", "9Y", "10Y"]
    [doubt] = doubts(estr(levels), config=curve_config(nodes=nodes))
    assert "barely determine the node of EUR-ESTR on 2031-01-15" in doubt


def test_a_failure_names_the_quote_that_is_furthest_from_its_neighbours():
    levels = {f"{months}M": 3.0 for months in range(1, 301)} | {"200M": 30.0}
    with pytest.raises(sc.CalibrationError, match=r"neighbours: .*row 201 \(EUR-ESTR-OIS"):
        sc.calibrate(market(estr(levels)))


def test_a_discount_factor_that_is_out_of_line_is_judged_by_its_rate():
    factors = {f"{years}Y": 0.97**years for years in (1, 2, 3, 5, 7, 10)}
    assert not doubts(quotes("EUR-ESTR-DF", factors))
    [doubt] = doubts(quotes("EUR-ESTR-DF", factors | {"3Y": 0.961**3}))
    assert "DF 3Y): as a rate, it is about 9" in doubt
