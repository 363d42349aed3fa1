"""Compiled pricers on a market with smiles, and what the report shows of it."""

import numba
import numpy as np
import pandas as pd
import pytest

import symcurve as sc
from symcurve.output import curve_report, surface_plots, surface_tables
from symcurve.output.table import Table

QUOTES = "examples/options/quotes.csv"
SWAPTIONS = "EUR-EURIBOR6M-SWAPTION"


@pytest.fixture(scope="module")
def curves():
    return sc.calibrate(sc.read_market(QUOTES))


@pytest.fixture(scope="module")
def book():
    return sc.read_trades("examples/options/trades.csv")


def test_a_compiled_pricer_fits_the_smiles_as_least_squares_does(curves, book):
    pricer = book.compile(curves)
    moved = curves.market.quotes + np.random.default_rng(0).normal(0, 2e-4, len(curves.market))
    fitted = curves.recalibrate(moved)
    assert abs(book.pv(fitted) - book.pv(curves)).max() > 1000
    assert pricer.pv(moved) == pytest.approx(book.pv(fitted).to_numpy(), abs=1e-3)
    assert pricer.delta(moved) == pytest.approx(book.delta(fitted).to_numpy(), abs=1e-3)


def test_a_compiled_pricer_refuses_a_volatility_below_zero(curves, book):
    value = numba.njit(lambda pricer, quotes: pricer.pv(quotes))
    quotes = curves.market.quotes.copy()
    quotes[-1] = -0.001
    with pytest.raises(sc.InputError, match="Give a volatility or an exchange rate above 0"):
        value(book.compile(curves), quotes)


def test_a_flat_smile_is_valued_but_not_compiled(book):
    quotes = pd.read_csv(QUOTES)
    is_of_node = (quotes.convention == SWAPTIONS) & (quotes.start == "5Y") & (quotes.tenor == "10Y")
    quotes.loc[is_of_node, "quote"] = 69.0
    flat = sc.calibrate(sc.read_market(quotes))
    no_smiles = sc.calibrate(sc.read_market(quotes[~quotes.strike.str.endswith("bp", na=False)]))
    assert book.pv(flat)["payer"] == pytest.approx(book.pv(no_smiles)["payer"], rel=1e-4)
    with pytest.raises(sc.InputError, match=r"5Y 10Y ATM.*flat or straight.*weight of 0"):
        book.compile(flat)


def test_a_volatility_between_nodes_is_bilinear(curves):
    halfway = curves.par_rate(SWAPTIONS, "7Y6M", start="5Y")
    assert halfway == pytest.approx((70 + 69) / 2e4, abs=1e-12)


def test_the_drawn_smiles_miss_their_quotes_by_the_residuals(curves):
    smiles = surface_tables.smiles_of(curves.inner, curves.inner.curve_set.surfaces[SWAPTIONS])
    figure = surface_plots.smiles_figure(curves.inner, smiles)
    assert [smile.label for smile in smiles] == ["1Y 2Y", "1Y 10Y", "5Y 2Y", "5Y 10Y"]
    for smile, panel in zip(smiles, figure.axes[::2], strict=True):
        line, dots = panel.lines
        drawn = np.interp(dots.get_xdata(), line.get_xdata(), line.get_ydata())
        residuals = 1e4 * curves.residuals.to_numpy()[smile.rows]
        assert drawn - dots.get_ydata() == pytest.approx([*residuals, 0], abs=0.01)


def test_the_report_has_the_smiles_and_the_caplets(curves):
    sections = {each.title: each.parts for each in curve_report.curve_sections(curves.inner, [])}
    [smiles] = [part for part in sections[SWAPTIONS] if isinstance(part, Table)]
    assert smiles.columns["rho"] == pytest.approx([0.3, 0.2, 0.36, 0.27], abs=0.02)  # as made up
    assert smiles.columns["nu"] == pytest.approx([0.62, 0.48, 0.33, 0.29], abs=0.02)
    caplets = sections["EUR-EURIBOR6M-CAP"][-1]
    shortest = [row for row in caplets.records() if row["cap"].startswith("2Y")]
    assert [row["caplets_bp"] for row in shortest] == pytest.approx([55, 47, 58, 71])
