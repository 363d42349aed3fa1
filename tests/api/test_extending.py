import math
import pickle
import runpy

import numpy as np
import peer
import pytest
import QuantLib as ql
import sympy
from assertions import assert_risk_matches_solving_again
from scipy.integrate import solve_bvp
from support import DATE, EXAMPLES, book, curves_of, estr, euribor, peer_rows, quotes, trade

import symcurve as sc

OWN = runpy.run_path(str(EXAMPLES / "own_formulas.py"))
FORMULAS = [OWN["arrears"], OWN["tension"]]
ARREARS = {"in_arrears": "yes", "coupon": "arrears"}


def test_the_in_arrears_coupon_is_quantlibs():
    theirs = peer.Peer(peer_rows(estr(), euribor()))
    dates = peer.schedule(
        peer.day("2026-01-15"), peer.day("2034-01-15"), ql.Period("6M"), peer.TARGET
    )
    leg = ql.IborLeg([1.0], dates, theirs.indices["EUR-EURIBOR6M"], isInArrears=True)
    volatility = ql.ConstantOptionletVolatility(
        theirs.today, peer.TARGET, ql.Following, 0.008, ql.Actual365Fixed(), ql.Normal
    )
    ql.setCouponPricer(
        leg, ql.BlackIborCouponPricer(ql.OptionletVolatilityStructureHandle(volatility))
    )
    swap = book(trade("EUR-EURIBOR6M-IRS", end="8Y", **ARREARS), formulas=FORMULAS)
    curves = curves_of(estr(), euribor())
    assert list(swap.cashflows(curves).query("leg == 2").rate) == pytest.approx(
        [ql.as_coupon(c).rate() for c in leg], abs=1e-10
    )
    assert_risk_matches_solving_again(swap, curves)


def test_a_curve_is_calibrated_to_a_users_coupon():
    rows = quotes("EUR-EURIBOR6M-IRS", {"2Y": 2.6, "10Y": 3.2}, **ARREARS)
    swaps = book(
        trade("EUR-EURIBOR6M-IRS", end="10Y", **ARREARS),
        trade("EUR-EURIBOR6M-IRS", end="10Y", in_arrears="yes"),
        formulas=FORMULAS,
    )
    adjusted, plain = swaps.par_rate(curves_of(estr(), rows, formulas=FORMULAS))
    assert adjusted == pytest.approx(0.032, abs=1e-12)
    assert adjusted - plain == pytest.approx(0.5 * 0.008**2 * 5, rel=0.1)


def test_the_tension_spline_solves_its_equation():
    curve = curves_of(estr({"3Y": 2.0, "9Y": 3.0}), formulas=FORMULAS, interpolation="tension")[
        "EUR-ESTR"
    ]
    (t1, t2) = (curve.pillars - np.datetime64(DATE)).astype(float) / 365
    (y1, y2) = np.log(curve.discount(curve.pillars))

    def equation(_, y):  # both segments at once, each on [0, 1]
        return np.vstack(
            [
                h * np.vstack((part[1:], 0.25 * part[2]))
                for h, part in ((t1, y[:4]), (t2 - t1, y[4:]))
            ]
        )

    def ends(a, b):
        return np.array(
            [a[0], a[2], b[0] - y1, a[4] - y1, b[1] - a[5], b[2] - a[6], b[4] - y2, b[6]]
        )

    solution = solve_bvp(equation, ends, np.linspace(0, 1, 50), np.zeros((8, 50)), tol=1e-9)
    days = np.arange(0, 1090, 60)
    assert np.log(curve.discount(np.datetime64(DATE) + days)) == pytest.approx(
        solution.sol(days / 365 / t1)[0], abs=1e-10
    )


def test_a_users_method_has_risk_and_can_be_pickled_and_saved(tmp_path):
    curves = curves_of(estr(), euribor(), formulas=FORMULAS, interpolation="tension/zero")
    swap = book(trade("EUR-EURIBOR6M-IRS", end="6Y"))
    assert_risk_matches_solving_again(swap, curves)
    assert swap.pv(pickle.loads(pickle.dumps(curves))).equals(swap.pv(curves))
    curves.save(path := tmp_path / "curves.json")
    assert swap.pv(sc.load_curves(path, formulas=FORMULAS)).equals(swap.pv(curves))
    with pytest.raises(sc.InputError, match="unknown interpolation 'tension/zero'"):
        sc.load_curves(path)


def test_a_segment_can_take_the_slopes_of_a_method():
    @sc.segment(slopes="bessel")
    def mine(y0, y1, s0, s1, *, w, h):
        return (
            y0
            + h * w * s0
            + w**2 * (3 * (y1 - y0) - h * (2 * s0 + s1))
            + w**3 * (h * (s0 + s1) - 2 * (y1 - y0))
        )

    made = [
        curves_of(estr(), formulas=[mine], interpolation=name)["EUR-ESTR"].discount("2030-05-06")
        for name in ("mine", "bessel/log-discount")
    ]
    assert made[0] == pytest.approx(made[1], abs=1e-13)


def test_faulty_formulas_are_refused():
    def unknown_constant(rate, *, cap):
        return rate + cap

    def not_symbolic(rate):
        return math.exp(rate)

    def special(rate):
        return sympy.besselj(0, rate)

    def misses(y0, y1, s0, s1, *, w, h):
        return y0

    for mark, function, words in (
        (sc.coupon, unknown_constant, "default"),
        (sc.coupon, not_symbolic, "sympy's functions"),
        (sc.coupon, special, "cannot be compiled"),
        (sc.segment, misses, "pass through"),
    ):
        with pytest.raises(sc.InputError, match=words):
            mark(function)
