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


@pytest.mark.parametrize(
    ("read", "words"),
    [
        (lambda: book(trade(upfront=-28000)), "have numbers, and are not read: 'upfront'"),
        (lambda: book(trade("EUR-EURIBOR6M-IRS", other_frequency="1Y")), "no compounding"),
        (lambda: book(trade(premium="2.8m")), "have numbers"),
        (lambda: book(trade(premium="-28,000 USD")), "have numbers"),
        (lambda: book(trade(status="Cancelled")), "its status is 'Cancelled'"),
        (lambda: book(trade(product="Swaption")), "its product is 'Swaption'"),
        (lambda: market(estr({"1Y": 2}, maturity="2030-01-15")), "does not agree with its tenor"),
        (lambda: market([{"symbol": "SR3H6", "last": 96.1, "settle": 96.2}]), "not 'settle'"),
        (
            lambda: market([{"expiry": "Jun26", "price": 96.1}], convention="USD-SOFR-FUT3M"),
            "such a future's expiry",
        ),
        (lambda: book(trade(currency="USD")), "its currency is 'USD'"),
        (lambda: market(quotes("USD-SOFR-FUT3M", {"Mar26": 96.4}, convexity=200)), "convexity"),
        (lambda: market(quotes("USD-BOND", {"2Y": 98.6})), "like a price, and USD-BOND"),
        (lambda: market(estr({"1Y": 2, "2Y": 97.5, "3Y": 97.4})), "like a price"),
        (lambda: market(quotes("USDJPY-SPOT", {"": ""}, bid=155.3, ask=35)), "Write both in full"),
        (lambda: market(estr({"1Y": 2.5}, bid=2.0, ask=2.1)), "outside its bid and ask"),
    ],
)
def test_a_cell_that_says_something_else_gets_a_warning(read, words):
    with pytest.warns(sc.InputWarning, match=words):
        read()


def test_a_column_of_words_or_zeros_gets_no_warning():
    read = book(trade(desk="A1", upfront=0, traded="2026-01-05"))
    assert "not read: 'desk', 'upfront', 'traded'" in read.notes(curves_of(estr()))[0]


def test_points_at_a_discount_without_their_sign():
    with pytest.warns(sc.InputWarning, match="the bid '102' is above its ask"):
        read = market([{"convention": "USDJPY-FXSWAP", "end": "3M", "bid": 102, "ask": 100}])
    assert read.quotes[0] == pytest.approx(-1.01)


def test_a_stale_last_price_gives_way():
    rows = {
        "contract": ["SR3H6", "SR3M6"],
        "last": [96.2, 96.305],
        "bid": [96.1, 96.3],
        "ask": [96.11, 96.32],
    }
    with pytest.warns(sc.InputWarning, match="row 2: the quote '96.2' is a last price"):
        assert list(sc.read_market(rows, date=DATE).quotes) == pytest.approx([0.96105, 0.96305])


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(sc.InputWarning) as caught:
        sc.read_market({"1Y": 431, "5Y": 428}, date=DATE, convention="EUR-ESTR-OIS")
    assert caught[0].filename == __file__
