"""Par rates that do not depend on the collateral, also where the config adds to a curve."""

import pytest
from made_up_markets import BASIS, SOFR, SPOT
from support import OIS, book, curves_of, estr, euribor, quotes, trade


def under_par_rates(*more, **curves):
    config = {"collateral": {"assumption": "par-rates"}, "curves": curves}
    short = estr(dict(list(OIS.items())[:5]))
    return curves_of(SOFR, short, euribor("3M"), SPOT, BASIS, *more, config=config)


def test_a_foreign_copy_is_extended_too():
    curves = under_par_rates(**{"EUR-ESTR": {"extend_with": "EUR-EURIBOR3M"}})
    rates = book(*(trade(end="10Y", collateral=each) for each in ("EUR", "USD"))).par_rate(curves)
    assert list(100 * rates) == pytest.approx([3.12 - (2.55 - 2.33)] * 2, abs=1e-9)


def test_a_foreign_copy_has_synthetic_deposits_too():
    curves = under_par_rates(**{"EUR-EURIBOR3M": {"synthetic_deposits": ["1M"]}})
    for name in ("EUR-EURIBOR3M", "EUR-EURIBOR3M:USD"):
        spot, end = curves[name].discount(["2026-01-15", "2026-02-16"])
        assert 100 * (spot / end - 1) * 360 / 32 == pytest.approx(2.0 + (2.3 - 2.04), abs=1e-8)


def test_funding_collateral_gets_a_note():
    curves = under_par_rates(quotes("EUR-EURIBOR3M-FRN", {"2Y": 60, "5Y": 80}))
    assert "Under EUR:FUNDING the forwards stay the same" in curves.notes[0]
