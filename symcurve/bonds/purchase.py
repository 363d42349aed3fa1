"""What a buyer of each bond gets and pays, as seen from the day on which the purchase settles."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Ints, Rows, rows_where
from symcurve.bonds.accrual import accrued_years, icma_years, is_ex_dividend
from symcurve.dates.days import iso
from symcurve.dates.periods import PeriodNumbers
from symcurve.engine.compiler import compiled_in_place
from symcurve.legs.deal_error import DealError
from symcurve.legs.schedule import Schedule
from symcurve.legs.terms import Leg
from symcurve.reference.bond_markets import BondMarket


class Purchase(NamedTuple):
    """By bond. Amounts are per 1 of face value, and for a linker are real."""

    settlement: Days
    maturity: Days
    coupon: Floats  # a year
    accrued: Floats  # negative once the bond is ex-dividend
    icma_accrued: Floats  # the same, by coupon periods, whatever the market's rule
    next_coupon: Floats  # 0 once the bond is ex-dividend
    years_to_next: Floats  # by coupon periods
    later_coupons: Ints  # how many


def purchase_of(
    market: BondMarket, coupons: Schedule[Leg], coupon: Floats, settlement: Days
) -> Purchase:
    maturity = coupons.span.end
    ended = rows_where(maturity <= settlement)
    if len(ended):
        cause = f"it has matured by {iso(settlement[ended[0]])}, when a purchase settles. Drop it."
        raise DealError(cause, ended)
    flows = _current_flows(coupons, settlement)
    periods = coupons.numbers[flows].astype(np.int64)
    whole = coupons.periods.accrual[periods]
    if not coupons.terms.frequency:  # a bill
        nothing = np.zeros(len(coupon))
        return Purchase(settlement, maturity, coupon, nothing, nothing, nothing, whole, 0 * flows)

    so_far = icma_years(coupons, periods, settlement)
    accrued = (
        so_far if market.accrual == "icma" else accrued_years(market, coupons, periods, settlement)
    )
    is_ex = is_ex_dividend(market, coupons, coupons.periods.end[periods], settlement)
    return Purchase(
        settlement=settlement,
        maturity=maturity,
        coupon=coupon,
        accrued=coupon * (accrued - whole * is_ex),
        icma_accrued=coupon * (so_far - whole * is_ex),
        next_coupon=coupon * whole * ~is_ex,
        years_to_next=whole - so_far,
        later_coupons=coupons.last_flows - flows,
    )


def _current_flows(coupons: Schedule[Leg], days: Days) -> Rows:
    """Each bond's first flow that ends after its day."""
    flows = coupons.first_flows.copy()
    _move_on(flows, coupons.numbers, coupons.periods.end, days)
    return flows


@compiled_in_place
def _move_on(flows: Rows, numbers: PeriodNumbers, ends: Days, days: Days) -> None:
    for bond in range(len(flows)):
        while ends[numbers[flows[bond]]] <= days[bond]:
            flows[bond] += 1


def is_bought(market: BondMarket, coupons: Schedule[Leg], settlement: Days) -> Bools:
    """Which periods' coupons go to the buyer. `settlement` is by period."""
    ends = coupons.periods.end
    return (ends > settlement) & ~is_ex_dividend(market, coupons, ends, settlement)
