"""The terms that a row may give its deal."""

import pytest
from support import book, trade

import symcurve as sc


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"amortisation": "400k"}, "repays more than its notional"),
        ({"notionals": "1m, 500k"}, "2 notionals, and its first leg has 5 periods"),
        ({"in_arrears": "yes"}, "applies to a leg of term rates"),
        ({"observation_shift": "yes"}, "Give it as the lookback"),
        ({"fx_rate": 1.1}, "applies to currency swaps"),
        ({"side": "buy"}, "could mean either leg"),
        ({"notional": -5}, "The side says who pays"),
        ({"collateral": "UDS"}, "Did you mean USD"),
        ({"colateral": "USD"}, "Did you mean collateral"),
        ({"end": "101Y"}, "over the limit of 100 years"),
        ({"start": "2150-01-05", "end": "50Y"}, "ends too late"),
    ],
)
def test_terms_that_cannot_hold_are_refused(euro_curves, terms, words):
    with pytest.raises(sc.InputError, match=words):
        book(trade(**terms)).pv(euro_curves)
