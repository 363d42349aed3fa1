"""Simulated prices are held to four standard errors, with fixed seeds."""

import tracemalloc

import numpy as np
import pytest
import QuantLib as ql
from support import OIS, book, curves_of, estr, euribor, trade

import symcurve as sc

CURVES = curves_of(estr(), euribor())
FORMS = [{"form": "collateral"}, {"form": "collateral", "spread_volatility": 0.4}, {"form": "term"}]


def model(curves=CURVES, index="EUR-EURIBOR6M", **terms):
    return sc.MarketModel(
        curves, index, **({"horizon": "8Y", "volatility": 0.2, "shift": 0.02} | terms)
    )


def assert_close(estimate, expected):
    assert (abs(estimate.value - expected) <= 4 * estimate.error + 1e-14).all()


@pytest.mark.parametrize("form", FORMS)
def test_zero_bonds_and_swaps_come_back(form):
    made = model(**form)
    assert_close(made.price(lambda paths: paths.deflators), CURVES["EUR-ESTR"].discount(made.dates))
    later = made.price(lambda paths: paths.deflators[:, 6, None] * paths.discounts(6))
    assert_close(later, CURVES["EUR-ESTR"].discount(made.dates[7:]))
    floating = made.price(
        lambda paths: (paths.fixings * paths.accruals * paths.deflators[:, 1:]).sum(axis=1)
    )
    assert_close(
        floating,
        book(trade("EUR-EURIBOR6M-IRS", end="8Y", rate=0, notional=1, side="pay"))
        .pv(CURVES)
        .iloc[0],
    )
    swap = (
        book(trade("EUR-EURIBOR6M-IRS", "3Y", "8Y", rate=3, notional=1, side="pay"))
        .pv(CURVES)
        .iloc[0]
    )
    payer, receiver = (made.swaption(0.03, "3Y", "8Y", side=side) for side in ("pay", "receive"))
    assert_close(sc.Estimate(payer.value - receiver.value, payer.error + receiver.error), swap)


@pytest.mark.parametrize("form", ["collateral", "term"])
@pytest.mark.parametrize("level", [0.0, -3.2])
def test_caplets_are_blacks(form, level):
    curves = curves_of(estr({end: rate + level for end, rate in OIS.items()}), euribor(shift=level))
    made = model(curves, form=form, volatility=np.linspace(0.1, 0.4, 16))
    strike = 0.03 + level / 100
    start, end = made.dates[10:12]
    tau = (end - start).astype(float) / 360
    forward = curves["EUR-EURIBOR6M"].forward(start)
    (first, discount) = curves["EUR-ESTR"].discount([start, end])
    shift = 0.02 - (forward - (first / discount - 1) / tau) * (form == "collateral")
    for floor, kind in ((False, ql.Option.Call), (True, ql.Option.Put)):
        black = ql.blackFormula(
            kind, strike + shift, forward + shift, 0.3 * np.sqrt(1826 / 365), tau * discount
        )
        assert_close(made.cap(strike, "5Y", "66M", floor=floor, paths=200_000), black)


def test_a_swaption_is_near_blacks_with_one_factor_and_cheaper_with_more():
    swaps = book(
        *(trade("EUR-EURIBOR6M-IRS", "3Y", "8Y", rate=rate, notional=1) for rate in (2, 3))
    )
    rate = swaps.par_rate(CURVES).iloc[0]
    annuity = 100 * swaps.pv(CURVES).diff().iloc[1]
    one, many = (
        model(form="term", shift=0, factors=factors, correlation_decay=0.3).swaption(
            rate, "3Y", "8Y"
        )
        for factors in (1, 8)
    )
    assert one.value == pytest.approx(
        ql.blackFormula(ql.Option.Call, rate, rate, 0.2 * np.sqrt(3), annuity), rel=0.025
    )
    assert many.value < 0.9 * one.value


def test_a_stochastic_spread_moves_and_keeps_its_sign():
    def spreads(paths):
        gap = paths.forwards(8)[:, 0] - (1 / paths.discounts(8)[:, 0] - 1) / paths.accruals[8]
        return np.column_stack((gap <= 0, np.log(gap), np.log(gap) ** 2))

    negative, mean, square = model(spread_volatility=0.4).price(spreads).value
    assert (negative, square - mean**2) == (0, pytest.approx(0.16 * 4, rel=0.03))


def test_an_overnight_index_has_quarters():
    made = model(index="EUR-ESTR", horizon="2Y", steps=2)
    assert_close(
        made.price(lambda paths: paths.deflators[:, 8]), CURVES["EUR-ESTR"].discount("2028-01-17")
    )


def test_paths_depend_on_the_seed_and_not_on_the_threads():
    prices = [
        model().cap(0.03, "6M", "8Y", paths=5000, **run)
        for run in ({"threads": 1}, {"threads": 3}, {"seed": 1})
    ]
    assert prices[0] == prices[1] != prices[2]


def test_memory_does_not_grow_with_the_paths():
    made = model()
    peaks = []
    for paths in (2_000, 2_000, 100_000):
        tracemalloc.start()
        made.cap(0.03, "6M", "8Y", paths=paths, threads=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.2 * peaks[1]


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"volatility": 20}, "from 0 to 3"),
        ({"volatility": [0.2]}, "16 periods"),
        ({"form": "term", "spread_volatility": 0.1}, "stochastic spread needs"),
        ({"horizon": "soon"}, "months or years"),
    ],
)
def test_bad_terms_are_refused(terms, words):
    with pytest.raises(sc.InputError, match=words):
        model(**terms)


def test_negative_rates_need_a_shift():
    with pytest.raises(sc.InputError, match="larger shift"):
        model(curves_of(estr({"9Y": -0.5})), "EUR-ESTR", shift=0)
