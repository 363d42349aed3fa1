"""The table of a book's payments, read back from the nodes that value them."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Floats, Ints, Slots, offsets_of
from symcurve.dates.days import as_dates
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation
from symcurve.engine.kernel import evaluate
from symcurve.legs.flows import Flows, Weights
from symcurve_kernels.coupons import fixed_coupon

if TYPE_CHECKING:
    import pandas as pd

_NETS_TO_NOTHING = 1e-12  # of the notional


def table(valuation: Valuation, unknowns: Floats, ids: list[str]) -> "pd.DataFrame":
    """A row for each payment that is still to come, by trade, leg and date."""
    import pandas as pd

    values = valuation.tape.run(unknowns)
    valuation.pv(values)  # which raises if a trade has no value
    parts = [
        pd.DataFrame(_LiveFlows(valuation, values, group_number, flows).columns())
        for group_number, flows_of_group in enumerate(valuation.flows)
        for flows in flows_of_group
    ]
    frame = _with_notionals_netted(pd.concat(parts, ignore_index=True))
    rows = frame.pop("row").to_numpy()
    frame["leg"] += _legs_before(valuation.deals)[rows]
    frame.insert(0, "id", valuation.deals.trades_of(rows))
    frame = frame.sort_values(["id", "leg", "payment", "kind"], kind="stable", ignore_index=True)
    frame["id"] = np.array(ids, dtype=object)[frame["id"].to_numpy()]
    return frame


def _legs_before(deals: Deals) -> Ints:
    """For each row, how many legs the earlier rows of its trade have."""
    before = np.zeros(len(deals), np.int64)
    if deals.trade is not None:
        order = deals.trade.argsort(kind="stable")
        before[order] = offsets_of(deals.each(lambda convention: convention.leg_count)[order])[:-1]
        before -= before[deals.first_rows][deals.trade]
    return before


def _with_notionals_netted(frame: "pd.DataFrame") -> "pd.DataFrame":
    """A leg repays its notional at the end of each period, and lends it again for the next."""
    import pandas as pd

    is_notional = frame.kind == "notional"
    if not is_notional.any():
        return frame
    how = dict.fromkeys(frame.columns, "first") | {"amount": "sum", "pv": "sum"}
    by_day = frame[is_notional].groupby(["row", "leg", "payment"])
    netted = by_day.agg(how).reset_index(drop=True)
    is_paid = abs(netted.amount) > _NETS_TO_NOTHING * netted.notional
    return pd.concat([frame[~is_notional], netted[is_paid]])


class _LiveFlows:
    """The payments of one `Flows` that are still to come. Each array has an item for each."""

    def __init__(
        self, valuation: Valuation, values: Floats, group_number: int, flows: Flows
    ) -> None:
        self.valuation = valuation
        self.values = values
        self.flows = flows
        self.rows = valuation.groups[group_number].rows
        self.paid_rates = valuation.paid_rates(group_number)
        schedule = flows.schedule
        self.is_live = flows.paydays.live[schedule.numbers]
        self.deal = np.repeat(np.arange(len(self.rows)), schedule.counts)[self.is_live]
        self.period = schedule.numbers[self.is_live]

    def of_period(self, slots: Slots) -> Floats:
        return self.values[self.valuation.tape.places[slots]][self.period]

    def of_deal(self, weights: Weights) -> Floats:
        return np.broadcast_to(weights, len(self.rows))[self.deal]

    def outstanding(self) -> Floats:
        """The deal's notional, as far as it is not yet repaid."""
        notional = self.of_deal(self.valuation.deals.notional[self.rows])
        shares = self.flows.notional.by_flow
        return notional if shares is None else notional * shares[self.is_live]

    def value_per_notional(self) -> Floats:
        total = np.zeros(len(self.deal))
        for strip in self.flows.strips:
            weight = strip.weight * self.paid_rates if strip.carries_rate else strip.weight
            by_flow = 1.0 if strip.by_flow is None else strip.by_flow[self.is_live]
            by_period = 1.0 if strip.by_period is None else strip.by_period[self.period]
            total += self.of_period(strip.slots) * by_period * self.of_deal(weight) * by_flow
        return total

    def coupon_rates(self, value_per_notional: Floats, accrual: Floats) -> Floats:
        """The simple rate that each coupon amounts to, or 0 for any other payment."""
        rates = np.zeros(len(self.deal))
        if self.flows.interest is not None:
            annuity = evaluate(fixed_coupon, self.of_period(self.flows.interest), accrual)
            annuity *= self.of_deal(self.flows.notional.by_deal)
            np.divide(value_per_notional, annuity, out=rates, where=annuity != 0)
        return rates

    def columns(self) -> dict[str, NDArray[Any]]:
        flows = self.flows
        periods = flows.schedule.periods
        count = len(self.deal)
        payment = flows.paydays.days[self.period]
        if flows.kind in ("notional", "fee"):
            start = end = payment
        else:
            start, end = periods.start[self.period], periods.end[self.period]
        accrual = periods.accrual[self.period] if flows.kind == "coupon" else np.zeros(count)
        outstanding = self.outstanding()
        leg_notional = outstanding * self.of_deal(flows.notional.by_deal)
        if flows.notional.by_period is not None:
            leg_notional *= self.of_period(flows.notional.by_period)
        value_per_notional = self.value_per_notional()
        pv = outstanding * value_per_notional
        return {
            "row": self.rows[self.deal],
            "leg": np.full(count, flows.schedule.leg_number),
            "kind": np.full(count, flows.kind),
            "currency": np.full(count, flows.schedule.terms.currency),
            "start": as_dates(start),
            "end": as_dates(end),
            "payment": as_dates(payment),
            "accrual": accrual,
            "notional": abs(leg_notional),
            "rate": self.coupon_rates(value_per_notional, accrual),
            "amount": pv / self.of_period(flows.paydays.worth),
            "discount": self.of_period(flows.paydays.discount),
            "pv": pv,
        }
