"""A compiled book, from Python and from a user's numba code."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numba
import numpy as np
import peer
import pytest
from made_up_markets import MTM
from numba.core.errors import TypingError
from support import book, curve_config, curves_of, estr, euribor, peer_rows, trade

import symcurve as sc

SWAP = trade("EUR-EURIBOR6M-IRS", "2026-09-15", "2032-09-15", side="pay")
TRADES = book(SWAP, trade(end="9Y", amortisation=5e4), trade(end="40M", lookback=2))
MOVES = np.random.default_rng(0).normal(0, 3e-4, (40, 16))


@numba.njit(nogil=True)
def revalue(pricer, quotes):
    return pricer.pv(quotes), pricer.delta(quotes)


@numba.njit(parallel=True)
def totals_in_parallel(pricer, rows):
    totals = np.empty(len(rows))
    for row in numba.prange(len(rows)):
        totals[row] = pricer.pv(rows[row]).sum()
    return totals


@pytest.fixture(scope="module")
def curves():
    return curves_of(estr(), euribor())


@pytest.mark.parametrize("scheme", ["log-linear", "natural-cubic"])
def test_values_and_deltas_equal_quantlibs(scheme):
    curves = curves_of(estr(), euribor(), interpolation=scheme)
    rival = peer.Peer(peer_rows(estr(), euribor()), scheme)
    swap = rival.swap(SWAP)

    def value(quotes):
        rival.solve(quotes)
        return swap.NPV()

    for quotes in curves.market.quotes + MOVES[:2] + [[0.0], [0.03]]:
        pv, delta = revalue(book(SWAP).compile(curves), quotes)
        assert pv == pytest.approx([value(quotes)], abs=1e-4)
        bumped = [(value(quotes + bump) - value(quotes - bump)) * 5 for bump in 1e-5 * np.eye(16)]
        assert delta == pytest.approx(bumped, abs=1e-3)


@pytest.mark.parametrize("scheme", ["log-linear", "akima/zero", "monotone-convex"])
def test_it_gives_what_recalibrating_does(scheme):
    curves = curves_of(estr(), euribor(), interpolation=scheme)
    pricer = TRADES.compile(curves)
    for quotes in curves.market.quotes + MOVES[:5]:
        moved = curves.recalibrate(quotes)
        pv, delta = revalue(pricer, quotes)
        assert pv == pytest.approx(TRADES.pv(moved).to_numpy(), abs=1e-6)
        assert delta == pytest.approx(TRADES.delta(moved).to_numpy(), abs=1e-6)
        assert (pricer.pv(quotes) == pv).all()
        assert (pricer.delta(quotes) == delta).all()


def test_several_currencies(world):
    trades = book(trade(MTM, rate=-12), trade("USD-SOFR-OIS"), trade(collateral="EUR|USD"))
    quotes = world.market.quotes * 1.01
    moved = world.recalibrate(quotes)
    pv, delta = revalue(trades.compile(moved, "GBP"), world.market.quotes)
    assert pv == pytest.approx(trades.pv(world, currency="GBP").to_numpy(), abs=1e-5)
    assert delta == pytest.approx(trades.delta(world, currency="GBP").to_numpy(), abs=1e-5)

    each_in_its_own = trades.compile(world)
    assert each_in_its_own.pv(quotes) == pytest.approx(trades.pv(moved).to_numpy(), abs=1e-5)
    for ask in (each_in_its_own.delta, partial(revalue, each_in_its_own)):
        with pytest.raises(sc.InputError, match="compile it with currency="):
            ask(quotes)
    with pytest.raises(sc.InputError, match="exchange rate above 0"):
        revalue(each_in_its_own, -quotes)


def test_any_threads_give_the_same_bits(curves):
    pricer = TRADES.compile(curves)
    rows = curves.market.quotes + 10 * MOVES  # so far that some need new Jacobians
    expected = [pricer.pv(row) for row in rows]
    with ThreadPoolExecutor(4) as pool:
        found = [pv for pv, _ in pool.map(partial(revalue, pricer), rows)]
    assert np.array_equal(found, expected)
    assert totals_in_parallel(pricer, rows) == pytest.approx(np.sum(expected, axis=1), abs=1e-8)


@pytest.mark.parametrize("row", [0, -1])
def test_a_failure_on_any_of_numbas_threads_is_raised(curves, row):
    rows = curves.market.quotes + MOVES
    rows[row, 5] = 90.0
    with pytest.raises((sc.CalibrationError, SystemError)) as caught:
        totals_in_parallel(TRADES.compile(curves), rows)
    assert isinstance(caught.value.__cause__ or caught.value, sc.CalibrationError)


def test_pricers_come_in_a_tuple_and_not_in_a_typed_list(curves):
    @numba.njit
    def value_of_the_last(pricers, quotes):
        return pricers[-1].pv(quotes)

    pricers = TRADES.compile(curves), book(SWAP).compile(curves)
    quotes = curves.market.quotes
    assert value_of_the_last(pricers, quotes) == pricers[-1].pv(quotes)
    with pytest.raises(sc.InputError, match="or in a tuple"):
        value_of_the_last(numba.typed.List(pricers), quotes)


def test_curves_with_kinks_from_read_only_buffers():
    curves = curves_of(estr(), euribor(), interpolation="akima/zero")
    buffers = []
    pickled = pickle.dumps(curves, 5, buffer_callback=buffers.append)
    restored = pickle.loads(pickled, buffers=[bytes(buffer) for buffer in buffers])
    quotes = curves.market.quotes + MOVES[0]
    assert (TRADES.compile(restored).pv(quotes) == TRADES.compile(curves).pv(quotes)).all()


def test_bad_quotes_raise_and_leave_the_pricer_as_it_was(curves):
    pricer = TRADES.compile(curves)
    quotes = np.array(curves.market.quotes)
    before = pricer.pv(quotes + 1e-4)
    one = np.arange(16) == 5
    for bad, error, in_compiled_code, from_python in [
        (quotes[1:], sc.InputError, "one level for each quote", "15"),
        (np.where(one, np.nan, quotes), sc.InputError, "not a number", "EUR-ESTR-OIS|row 7"),
        (quotes + 90 * one, sc.CalibrationError, "cannot solve", "EUR-ESTR-OIS"),
    ]:
        with pytest.raises(error, match=in_compiled_code):
            revalue(pricer, bad)
        with pytest.raises(error, match=from_python):
            pricer.delta(bad)
    references = sys.getrefcount(pricer.inner.book.netted)
    assert (revalue(pricer, quotes + 1e-4)[0] == before).all()
    references_after = sys.getrefcount(pricer.inner.book.netted)
    assert references_after == references


def test_compiled_code_takes_any_row_and_nothing_else(curves):
    pricer = TRADES.compile(curves)
    rows = np.asfortranarray(curves.market.quotes + MOVES)
    assert (revalue(pricer, rows[3])[0] == pricer.pv(rows[3])).all()
    with pytest.raises(TypingError, match="one row of quotes"):
        revalue(pricer, rows)


def test_python_takes_quotes_by_label_and_a_pickle_works(curves):
    pricer = pickle.loads(pickle.dumps(TRADES.compile(curves)))
    change = {"EUR-ESTR-OIS 5Y": 0.025}
    expected = TRADES.pv(curves.recalibrate(change)).to_numpy()
    assert pricer.pv(change) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("settings", [{"interpolation": "svensson"}, {"nodes": ["1Y", "10Y"]}])
def test_a_best_fit_is_refused(settings):
    with pytest.raises(sc.InputError, match="'EUR-ESTR' is a best fit"):
        book(trade()).compile(curves_of(estr(), config=curve_config(**settings)))


def test_curves_with_no_quotes():
    given = sc.published_curve("2026-01-13", "EUR-ESTR", [3.0, -1.0, 0.5, 2.0])
    pv, delta = revalue(book(trade()).compile(given), np.empty(0))
    assert pv == pytest.approx(book(trade()).pv(given).to_numpy(), abs=1e-9)
    assert not len(delta)


def test_the_jacobian_is_how_quantlibs_zero_rates_move(curves):
    rival = peer.Peer(peer_rows(estr(), euribor()))

    def zero_rates(quotes):
        rival.solve(quotes)
        pillars = [label.split() for label in curves.jacobian.index]
        days = [(rival.curves[name], peer.day(date)) for name, date in pillars]
        return np.array([-np.log(c.discount(day)) / c.timeFromReference(day) for c, day in days])

    quotes = curves.market.quotes
    moves = [zero_rates(quotes + bump) - zero_rates(quotes - bump) for bump in 1e-5 * np.eye(16)]
    assert curves.jacobian.to_numpy() == pytest.approx(np.transpose(moves) / 2e-5, abs=1e-6)


@pytest.mark.parametrize(
    "scheme", ["log-linear", "nelson-siegel", {"EUR-EURIBOR6M": "cubic/forward"}]
)
def test_the_jacobian_chains_the_two_deltas(scheme):
    curves = curves_of(estr(), euribor(), interpolation=scheme)
    chained = TRADES.delta(curves, to="zero") @ curves.jacobian
    assert chained.to_dict() == pytest.approx(TRADES.delta(curves).to_dict(), abs=1e-6)


def test_the_jacobian_has_exchange_rates_in_pips(world):
    assert world.jacobian.loc["USDJPY spot", "USDJPY-SPOT"] == pytest.approx(1.0)
    trades = book(trade(MTM, rate=-12))
    chained = trades.delta(world, currency="JPY", to="zero") @ world.jacobian
    assert chained.to_dict() == pytest.approx(trades.delta(world, currency="JPY").to_dict())
