"""Forward rate agreements, as the market and as the textbook settle them."""

import numpy as np
import peer
import pytest
import QuantLib as ql
from support import book, curve_config, curves_of, estr, euribor, iso, peer_rows, trade

import symcurve as sc


def test_market_and_textbook_fras():
    curves = curves_of(estr(), euribor())
    theirs = peer.Peer(peer_rows(estr(), euribor()))
    index, discount = theirs.indices["EUR-EURIBOR6M"], theirs.handles["EUR-ESTR"]
    start = peer.day("2026-10-15")
    end = peer.day("2027-04-15")
    market_fra = ql.ForwardRateAgreement(
        index, start, ql.Position.Short, 0.025, 1e6, discount
    ).NPV()
    textbook = (
        1e6
        * (0.025 - index.fixing(index.fixingDate(start)))
        * (end - start)
        / 360
        * discount.discount(end)
    )
    ours = book(
        trade("EUR-EURIBOR6M-FRA", "9M", "15M"), trade("EUR-EURIBOR6M-TEXTBOOKFRA", end="9x15")
    ).pv(curves)
    assert list(ours) == pytest.approx([market_fra, textbook], abs=1e-5)


def test_the_fra_convexity_factor():
    config = curve_config(
        "EUR-EURIBOR6M",
        fra_convexity={"term_volatility": 1.0, "overnight_volatility": 0.8, "correlation": 0.5},
    )
    fra = book(trade("EUR-EURIBOR6M-FRA", "2031-01-15", ""))
    tau = 181 / 360
    years = 1826 / 365
    plain, adjusted = (
        fra.par_rate(curves_of(estr(), euribor(), config=each)).iloc[0] for each in (None, config)
    )
    assert (1 + tau * adjusted) / (1 + tau * plain) == pytest.approx(
        np.exp(-(1e-4 - 0.5 * 0.8e-4) * years), abs=1e-13
    )


@pytest.mark.parametrize(
    ("start", "end", "dates"),
    [
        ("2026-04-15", "2026-10-20", ["2026-04-15", "2026-10-20"]),
        ("", "2026-08-17", ["2026-02-16", "2026-08-17"]),  # the 1x7, rolled at both ends
        ("", "2026-10-20", ["2026-04-20", "2026-10-20"]),
    ],
)
def test_an_end_that_is_a_date_is_kept(euro_curves, start, end, dates):
    fixed = book(trade("EUR-EURIBOR6M-FRA", start, end)).cashflows(euro_curves).iloc[0]
    assert iso([fixed.start, fixed.end]) == dates
    assert fixed.accrual == (fixed.end - fixed.start).days / 360


def test_an_end_that_is_far_from_one_tenor_gets_a_warning(euro_curves):
    with pytest.warns(sc.InputWarning, match=r"row 2 .*not one index tenor after its start"):
        book(trade("EUR-EURIBOR6M-FRA", "3M", "2030-01-15")).pv(euro_curves)
