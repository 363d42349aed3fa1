"""The accounts carry their books from one page of the ledger to the next."""

import numpy as np
import pytest

import symcurve as sc
from symcurve.hedging import ledger

SWAP = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}


@pytest.mark.parametrize("strategy", ["rebalance", "age"])
def test_the_length_of_a_page_changes_no_result(monkeypatch, history, strategy):
    terms = SWAP | {"days": 12, "windows": 20, "frequency": 5, "strategy": strategy}
    on_one_page = sc.hedge_windows(history, **terms)
    monkeypatch.setattr(ledger, "ENTRIES_AT_ONCE", 100)
    done = []
    on_many = sc.hedge_windows(history, **terms, progress=lambda *counts: done.append(counts))
    np.testing.assert_allclose(on_many, on_one_page, rtol=0, atol=1e-13)
    assert done == [(day, 31) for day in range(1, 32)]
