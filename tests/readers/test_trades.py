"""The columns of a file of trades."""

import pytest
from support import book, curves_of, estr, trade

import symcurve as sc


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


def test_a_column_of_amounts_with_gaps_gets_a_warning_and_one_of_dates_does_not():
    with pytest.warns(sc.InputWarning, match="'Prämie'"):
        book(trade(Prämie="25000"), trade(Prämie="n/a"), trade(Prämie="-"))
    assert len(book(trade(**{"trade date": "20260109"}))) == 1


def test_a_book_with_terms_on_some_rows_can_be_written_as_parquet(tmp_path):
    read = book(trade(payment_lag=3, frequency="6M", end_of_month="no"), trade())
    read.to_frame().to_parquet(tmp_path / "book.parquet")
    assert sc.read_trades(tmp_path / "book.parquet").to_frame().equals(read.to_frame())
