"""The columns of a file of trades."""

from support import book, curves_of, estr, trade


def test_a_trades_maturity_wins_over_its_tenor():
    terms = {key: value for key, value in trade().items() if key != "end"}
    assert (
        book(terms | {"tenor": "3M", "maturity": "2030-01-15"}).to_frame().end.iloc[0]
        == "2030-01-15"
    )


def test_a_row_of_totals_is_no_trade():
    read = book(trade(id="Total"), {"id": "Total", "notional": 1e6})
    assert list(read.to_frame().index) == ["Total"]
    assert "are totals, and are not read: 3." in read.notes(curves_of(estr()))[0]
