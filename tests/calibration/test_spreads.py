"""Curves that take their shape, or one of their ends, from another curve."""

import numpy as np
import pytest
from assertions import assert_risk_matches_solving_again
from support import IRS, OIS, TODAY, book, curve_config, curves_of, estr, euribor, quotes, trade

import symcurve as sc


def test_synthetic_deposits_keep_the_basis_of_the_first():
    curves = curves_of(
        estr(),
        euribor(),
        config=curve_config("EUR-EURIBOR6M", synthetic_deposits=["1W", "1M", "3M"]),
    )
    dates = np.array(
        ["2026-01-15", "2026-01-22", "2026-02-16", "2026-04-15", "2026-07-15"],
        dtype="datetime64[D]",
    )
    term, overnight = (curves[name].discount(dates) for name in ("EUR-EURIBOR6M", "EUR-ESTR"))
    basis = (
        (term[0] / term[1:] - overnight[0] / overnight[1:])
        * 360
        / (dates[1:] - dates[0]).astype(float)
    )
    assert basis == pytest.approx(0.002, abs=1e-11)
    assert_risk_matches_solving_again(book(trade("EUR-EURIBOR6M-FRA", end="2x8")), curves)


def test_an_overnight_curve_is_extended_at_a_constant_spread():
    curves = curves_of(
        estr(dict(list(OIS.items())[:6])),
        euribor(),
        config=curve_config(extend_with="EUR-EURIBOR6M"),
    )
    rates = book(*(trade(end=end) for end in ("5Y", "7Y", "10Y"))).par_rate(curves)
    assert list(100 * rates) == pytest.approx(
        [IRS[end] - (IRS["3Y"] - OIS["3Y"]) for end in ("5Y", "7Y", "10Y")], abs=1e-9
    )
    assert_risk_matches_solving_again(book(trade(end="8Y")), curves)


def test_a_curve_as_a_spread_takes_its_bases_shape():
    config = curve_config("EUR-EURIBOR6M", base="EUR-ESTR")
    curves = curves_of(
        estr(),
        quotes("EUR-EURIBOR6M-IRS", {"10Y": 3.1}),
        config=config,
        interpolation={"EUR-ESTR": "natural-cubic"},
    )
    dates = TODAY + np.arange(30, 3600, 100)
    assert (
        np.ptp(curves["EUR-EURIBOR6M"].zero_rate(dates) - curves["EUR-ESTR"].zero_rate(dates))
        < 1e-14
    )
    config["curves"]["EUR-ESTR"] = {"base": "EUR-EURIBOR6M"}
    with pytest.raises(sc.InputError, match="is a spread over"):
        curves_of(estr(), euribor(), config=config)
