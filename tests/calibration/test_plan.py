"""Which curves a market makes, and what it is told when they are not determined."""

import peer
import pytest
from assertions import assert_risk_matches_solving_again, assert_same_curves
from made_up_markets import BASIS, SOFR, SPOT, STERLING
from support import book, curves_of, estr, euribor, peer_rows, quotes, trade

import symcurve as sc


def test_a_term_curve_discounts_itself():
    curves = curves_of(euribor())
    assert_same_curves(curves, peer.Peer(peer_rows(euribor())))
    assert curves.notes == ["EUR has no overnight curve, so EUR-EURIBOR6M discounts itself."]


def test_two_quotes_one_pillar():
    with pytest.raises(
        sc.InputError,
        match=r"row 2 .*4W.* and row 3 .*1M.* on 2026-03-02. Drop one, move one .*best_fit",
    ):
        curves_of(estr({"4W": 2.0, "1M": 2.01}), date="2026-01-28")


def test_a_foreign_discount_and_forward_curve_are_solved_together(world):
    ends = ["1Y", "3Y", "5Y"]
    kinds = {
        "EUR-EURIBOR3M-USD-SOFR-XCCY": ("EUR:USD", 1e4),
        "EUR-FIXED-USD-SOFR-XCCY": ("EUR-EURIBOR3M", 100),
    }
    rows = []
    for kind, (curve, scale) in kinds.items():
        rates = book(*(trade(kind, end=end, collateral="USD") for end in ends)).par_rate(world)
        rows += quotes(kind, dict(zip(ends, scale * rates, strict=True)), curve=curve)
    joint = curves_of(SOFR, SPOT, rows)
    swap = book(trade("EUR-EURIBOR3M-IRS", collateral="USD"))
    assert joint.inner.system.curves_in(2) == ["EUR:USD", "EUR-EURIBOR3M"]
    assert swap.par_rate(joint).iloc[0] == pytest.approx(
        swap.par_rate(world).iloc[0], abs=2e-6
    )  # it has fewer knots
    assert_risk_matches_solving_again(swap, joint)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (SOFR + estr() + BASIS, "Add a (EURUSD|USDEUR)-SPOT quote"),
        (estr() + SPOT + BASIS, "Add quotes for USD-SOFR"),
        (SOFR + SPOT + BASIS, "no curve for EUR-ESTR"),
        (
            SOFR + estr() + SPOT + BASIS + STERLING + quotes("EURGBP-SPOT", {"": 0.85}),
            "already follows from others",
        ),
        (SOFR + SPOT + SPOT, "exactly one spot rate"),
    ],
)
def test_a_market_that_does_not_determine_its_curves_says_what_is_missing(rows, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(rows)
