"""The table of a book's payments, read back from the nodes that value them."""

from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.arrays import Floats, ragged
from symcurve.dates.days import as_dates
from symcurve.deals.dating import Group
from symcurve.deals.valuation import Valuation
from symcurve.engine.kernel import evaluate
from symcurve.legs.contracts import simple_rates
from symcurve.legs.flows import Flows
from symcurve_kernels.coupons import fixed_coupon

if TYPE_CHECKING:
    import pandas as pd


def _columns(valuation: Valuation, values: Floats, group: Group, flows: Flows) -> dict[str, Any]:
    schedule, deals, periods = flows.schedule, valuation.deals, flows.schedule.periods
    live = flows.live[schedule.numbers]
    row, period = ragged(np.diff(schedule.offsets))[0][live], schedule.numbers[live]
    held = deals.notional[group.rows][row] * (1.0 if flows.scale is None else flows.scale[live])

    def at(slots: Any) -> Floats:
        return values[valuation.tape.places[slots]][period]

    def by_row(weight: Any) -> Floats:
        return np.broadcast_to(weight, len(group.rows))[row]

    rates = simple_rates(deals, group)
    unit = sum(
        at(strip.slots) * by_row(strip.weight * (rates if strip.carries_rate else 1.0))
        for strip in flows.strips
    )
    is_coupon, days, rate = flows.due is not None, flows.days[period], np.zeros(len(row))
    if is_coupon:
        annuity = evaluate(fixed_coupon, at(flows.due), periods.accrual[period]) * by_row(
            flows.sign
        )
        np.divide(unit, annuity, out=rate, where=annuity != 0)
    return {
        "row": group.rows[row],
        "leg": np.full(len(row), flows.leg + 1),
        "kind": np.full(len(row), flows.kind),
        "currency": np.full(len(row), schedule.leg.currency),
        "start": as_dates(days if flows.kind == "notional" else periods.start[period]),
        "end": as_dates(days if flows.kind == "notional" else periods.end[period]),
        "payment": as_dates(days),
        "accrual": periods.accrual[period] * is_coupon,
        "notional": abs(
            held * by_row(flows.sign) * (1.0 if flows.size is None else at(flows.size))
        ),
        "rate": rate,
        "amount": held * unit / at(flows.worth),
        "discount": at(flows.discount),
        "pv": held * unit,
    }


def table(valuation: Valuation, x: Floats, ids: list[str]) -> "pd.DataFrame":
    """Notionals that a leg pays and receives on one day are netted."""
    import pandas as pd

    values = valuation.tape.run(x)
    valuation.pv(values)
    groups = zip(valuation.groups, valuation.flows, strict=True)
    frame = pd.concat(
        [
            pd.DataFrame(_columns(valuation, values, group, flows))
            for group, of_group in groups
            for flows in of_group
        ],
        ignore_index=True,
    )
    if (is_notional := frame.kind == "notional").any():
        how = dict.fromkeys(frame.columns, "first") | {"amount": "sum", "pv": "sum"}
        netted = (
            frame[is_notional].groupby(["row", "leg", "payment"]).agg(how).reset_index(drop=True)
        )
        frame = pd.concat(
            [frame[~is_notional], netted[abs(netted.amount) > 1e-12 * netted.notional]]
        )
    frame = frame.sort_values(["row", "leg", "payment", "kind"], kind="stable", ignore_index=True)
    frame.insert(0, "id", np.array(ids, dtype=object)[frame.pop("row").to_numpy()])
    return frame
