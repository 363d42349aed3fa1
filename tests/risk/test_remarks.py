"""The notes on a book."""

from support import book, trade


def test_a_rate_far_from_par_gets_a_note(five):
    trades = book(
        trade(id="fine"),
        trade("USD-SOFR-OIS", rate=0.039, id="a"),
        trade("EURUSD-FXFWD", rate=195.6, id="b"),
    )
    assert trades.notes(five) == [
        "The rate of 'a', 'b' is so far from the par rate that it may be in the wrong unit."
    ]
