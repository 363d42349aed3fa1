"""Bonds on a curve: the price that it gives them, and their spreads over it."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Rows, rows_where
from symcurve.bonds.purchase import is_bought
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.dates.days import as_dates
from symcurve.dates.spans import Span
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.instruments.registry import Conventions
from symcurve.legs.booking import NOTHING_BOOKED
from symcurve.legs.deal_error import DealError
from symcurve.readers.bond_quotes import QuotedBonds
from symcurve_kernels.bonds import asset_swap_spread, at_spread, at_spread_slope, nearer_growth

_MOST_STEPS = 50
_SETTLED = 1e-11


class Payments(NamedTuple):
    """Those that a buyer gets, of all the bonds of a group."""

    bond: Rows
    years: Floats  # from settlement, on ACT/365F
    worth: Floats  # at settlement, on some curve, per 1 of face value

    def by_bond(self, amounts: Floats) -> Floats:
        return np.asarray(
            np.bincount(self.bond, amounts), dtype=float
        )  # every bond has a redemption


def payments_on(curve: SolvedCurve, bonds: QuotedBonds) -> Payments:
    [coupons], [redemption] = bonds.group.legs, bonds.group.payments
    settlement = bonds.purchase.settlement
    each_bond = np.arange(len(settlement))
    accruals = coupons.periods.accrual * is_bought(
        bonds.convention.market, coupons, settlement[coupons.periods.deal]
    )
    paid = rows_where(accruals[coupons.numbers] > 0)
    periods = coupons.numbers[paid]
    coupon_bond = coupons.by_flow(each_bond)[paid]

    bond = np.append(coupon_bond, each_bond)
    days = np.append(coupons.periods.pay[periods], redemption.periods.pay[redemption.last])
    amounts = np.append(
        accruals[periods] * bonds.purchase.coupon[coupon_bond], np.ones(len(each_bond))
    )
    worth = amounts * _discount(curve, days) / _discount(curve, settlement)[bond]
    return Payments(bond, (days - settlement[bond]) / 365, worth)


def _discount(curve: SolvedCurve, days: Days) -> Floats:
    """Many payments fall on few days."""
    first = days.min()
    distinct = rows_where(np.bincount(days - first) > 0)
    by_day = np.empty(distinct[-1] + 1)
    by_day[distinct] = curve.discount(as_dates(first + distinct))
    return by_day[days - first]


def z_spreads(payments: Payments, dirty: Floats) -> Floats:
    """By Newton's method on the logarithm of the price, which is convex in the spread."""
    spreads = np.zeros(len(dirty))
    for _ in range(_MOST_STEPS):
        terms = spreads[payments.bond], payments.worth, payments.years
        prices = payments.by_bond(evaluate(at_spread, *terms))
        slopes = payments.by_bond(evaluate(at_spread_slope, *terms))
        before, spreads = spreads, evaluate(nearer_growth, spreads, prices, slopes, dirty)
        is_settled = abs(spreads - before) < _SETTLED
        if is_settled.all():
            return spreads
    cause = "no spread over the curve gives its price. Check both."
    raise DealError(cause, rows_where(~is_settled))


def asset_swap_spreads(
    curve: SolvedCurve, bonds: QuotedBonds, payments: Payments, conventions: Conventions
) -> Floats:
    """Over the floating leg of the usual swap on the curve's index."""
    index = curve.index
    name = f"{index.name}-{'IRS' if index.tenor else 'OIS'}"
    swap = conventions.named(name)
    settlement, maturity = bonds.purchase.settlement, bonds.purchase.maturity
    lead = swap.lead
    end = np.maximum(lead.calendar.roll_table(lead.roll).adjusted[maturity], settlement + 1)
    span = Span.between(settlement, maturity)._replace(end=end)
    legs, _ = swap.schedules(span, bonds.group.market, NOTHING_BOOKED)
    floating = legs[-1]
    by_period = floating.periods.accrual * _discount(curve, floating.periods.pay)
    today = np.bincount(floating.by_flow(np.arange(len(maturity))), by_period[floating.numbers])
    annuity = today / _discount(curve, settlement)
    worth = payments.by_bond(payments.worth)
    return evaluate(asset_swap_spread, worth, bonds.figures.dirty, annuity)


def curve_with_discount_factors(curve: SolvedCurve) -> SolvedCurve:
    if not curve.has_discount_factors:
        cause = f"{curve.name} has no discount factors, and so cannot value a bond."
        raise InputError(f"{cause} Name another curve.")
    return curve
