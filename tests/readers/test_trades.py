"""The columns of a file of trades."""

from support import book, trade


def test_a_trades_maturity_wins_over_its_tenor():
    terms = {key: value for key, value in trade().items() if key != "end"}
    assert (
        book(terms | {"tenor": "3M", "maturity": "2030-01-15"}).to_frame().end.iloc[0]
        == "2030-01-15"
    )
