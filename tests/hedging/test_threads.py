"""A run gives the same numbers and the same errors on any number of threads."""

import threading

import numpy as np
import pytest

import symcurve as sc
from symcurve.calibration import stretches
from symcurve.hedging import ledger, run
from symcurve.parallel import together

SWAP = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}


@pytest.mark.filterwarnings("ignore:These days cannot be solved")
@pytest.mark.parametrize("interpolation", [None, "natural-cubic"])
@pytest.mark.parametrize("bad_days", [[], [3], [10], [14, 25], [29]])
def test_threads_change_no_bit_of_a_run(monkeypatch, interpolation, bad_days):
    monkeypatch.setattr(stretches, "FEWEST_MARKETS", 5)
    monkeypatch.setattr(ledger, "ENTRIES_AT_ONCE", 200)
    quotes, fixings = sc.made_up_history(30)
    quotes.loc[bad_days, "EUR-ESTR-OIS 10Y"] = 90
    quotes["EUR-ESTR-OIS 2020-01-02 2021-03-02"] = 2.0  # its past fixings are constants on the tape
    history = sc.read_history(quotes, fixings=fixings)
    runs = []
    for threads in (1, 3):
        monkeypatch.setattr(run, "cores", lambda threads=threads: threads)
        runs.append(sc.simulate_hedge(history, **SWAP, interpolation=interpolation))
    alone, spread = runs
    assert len(alone.failed) == len(bad_days)
    assert spread.failed == alone.failed
    assert np.array_equal(spread.error, alone.error)
    assert np.array_equal(spread.weights, alone.weights)


@pytest.mark.parametrize("threads", [1, 2])
def test_two_pieces_of_work_give_their_results_and_errors_in_order(threads):
    first, second = together(threading.get_ident, threading.get_ident, threads)
    assert second == threading.get_ident()
    assert (first == second) == (threads == 1)
    with pytest.raises(KeyError):
        together(lambda: {}[0], lambda: [][0], threads)
    with pytest.raises(IndexError):
        together(dict, lambda: [][0], threads)
