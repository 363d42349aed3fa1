"""What a reader of a book's values should be told."""

from collections.abc import Iterator

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import TIE
from symcurve.dates.days import iso
from symcurve.deals.valuation import Valuation
from symcurve.errors import quoted, some
from symcurve.instruments.terms import FX_RATE, PERCENT
from symcurve.readers.unit_warnings import NOTABLE


def _trades(rows: Ints, ids: list[str]) -> str:
    rest = f" and {len(rows) - 5:,} more" if len(rows) > 5 else ""
    return some([quoted(ids[row]) for row in rows[:5]]) + rest


def _far_from_par(valuation: Valuation, values: Floats) -> Ints:
    par, unit = valuation.par_rates(values), valuation.deals.each("unit")
    ratio = valuation.deals.rate / np.where(abs(par) > NOTABLE, par, np.nan)
    percent = (unit == PERCENT) & (((ratio > 0.007) & (ratio < 0.014)) | (ratio > 30))
    return np.flatnonzero(percent | ((unit == FX_RATE) & ((ratio < 0.2) | (ratio > 5))))


def about(valuation: Valuation, curve_set: CurveSet, x: Floats, ids: list[str]) -> Iterator[str]:
    beyond, live = (
        {name: np.zeros(len(ids), dtype=bool) for name in curve_set.curves},
        np.zeros(len(ids), dtype=bool),
    )
    for group, of_group in zip(valuation.groups, valuation.flows, strict=True):
        for flows in of_group:
            last, periods = flows.schedule.last, flows.schedule.periods
            live[group.rows] |= flows.live[last]
            for name in flows.discounted_on | flows.forecast_on:
                definition = curve_set.curves[name]
                read = periods.index_start if definition.scheme.of_forwards else periods.index_end
                reach = np.maximum(
                    flows.days * (name in flows.discounted_on), read * (name in flows.forecast_on)
                )
                beyond[name][group.rows] |= (
                    (reach[last] > definition.days[-1]) if len(definition.days) else False
                )
    for name, rows in beyond.items():
        if rows.any():
            yield (
                f"{name} is extrapolated past its last pillar, {iso(curve_set.curves[name].days[-1])}, "
                f"for {_trades(rows.nonzero()[0], ids)}."
            )
    if not live.all():
        yield f"No payment is left of {_trades((~live).nonzero()[0], ids)}, so the value is 0 and there is no par rate."
    yield from valuation.notes
    values = valuation.tape.run(x)
    if len(slipped := _far_from_par(valuation, values)):
        yield f"The rate of {_trades(slipped, ids)} is so far from the par rate that it may be in the wrong unit."
    for currency in dict.fromkeys(
        c
        for c, slots in valuation.margins
        if (abs(values[valuation.tape.places[slots]]) <= TIE).any()
    ):
        yield (
            f"Two collaterals of {currency} trades earn the same on some days. "
            "There the one listed first is delivered, and has all the delta."
        )
