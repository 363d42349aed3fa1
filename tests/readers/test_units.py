"""Numbers that could be misread: each gives the right value, or says something."""

import pandas as pd
import pytest
from support import DATE, book, curves_of, daily_fixings, estr, market, quotes, trade

import symcurve as sc


def test_a_unit_in_a_title_is_taken_or_refused():
    curves = curves_of(estr())
    assert book(trade(**{"Gearing (%)": 70})).pv(curves).equals(book(trade(gearing=0.7)).pv(curves))
    with pytest.raises(sc.InputError, match="'20%' is not an amount"):
        book(trade(**{"Amortisation (%)": 20}))
    past = pd.DataFrame({"date": ["2026-01-12"], "EUR-ESTR (bp)": [208], "EUR-EURIBOR6": [2]})
    curves = curves_of(estr(), fixings=past)
    assert book(trade(start="2026-01-12", end=DATE)).cashflows(curves).rate[1] == pytest.approx(
        0.0208
    )
    assert "Did you mean EUR-EURIBOR6M" in curves.notes[0]
    assert (
        sc.read_history(pd.DataFrame({"date": [DATE], "EUR-ESTR-OIS 2Y (bp)": [210]})).quotes.iloc[
            0, 0
        ]
        == 0.021
    )


@pytest.mark.parametrize(
    ("read", "words"),
    [
        (
            lambda: market([{"convention": "EUR-ESTR-OIS", "end": "2Y", "bid": 4.2, "ask": 0}]),
            "from its ask",
        ),
        (lambda: market(estr({"1M": 0.0431, "3M": 0.0428})), "under 0.12%"),
        (lambda: market(estr({"1Y": -0.004, "5Y": 0.001, "9Y": 0.012})), "under 0.12%"),
        (lambda: market(estr({"1Y": 431, "5Y": 428})), "over 200%"),
        (
            lambda: market(
                estr(), fixings=daily_fixings("ESTR", "2026-01-05", DATE).assign(rate=0.02)
            ),
            "fixings are read",
        ),
        (
            lambda: sc.read_history(pd.DataFrame({"date": [DATE], "EUR-ESTR-OIS 2Y": [0.021]})),
            "under 0.12%",
        ),
        (lambda: book(trade(id="a"), trade(id="a")), "repeats"),
    ],
)
def test_a_likely_slip_gets_a_warning(read, words):
    with pytest.warns(sc.InputWarning, match=words):
        read()


def test_wrong_units():
    with pytest.warns(sc.InputWarning, match=r"row 3: the quote '0.0431' is read in percent"):
        market(estr({"1Y": 4.3, "2Y": 0.0431, "3Y": 4.28}))
    with pytest.warns(sc.InputWarning, match="all are under 0.12%"):
        market(estr({"1Y": 0.043, "2Y": 0.0431, "3Y": 0.0428}))
    with pytest.raises(sc.InputError, match=r"row 2: the quote '0.975' is no futures price.*97\.5"):
        market(quotes("USD-SOFR-FUT3M", {"2026-03": 0.975}))
