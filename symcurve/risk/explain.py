"""Explains the change in a book's value between two markets.

Carry is the change when the date moves on and the quotes stay, with the cash that was paid meanwhile. Delta and gamma
are then taken on the later date, at the earlier quotes.
"""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.market_nodes import MarketNodes
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import Graph
from symcurve.errors import InputError
from symcurve.legs.cash import CashPricer
from symcurve.legs.pricer import pricer_on
from symcurve.risk import greeks
from symcurve.risk.hedges import par_instruments

if TYPE_CHECKING:
    import pandas as pd


def _earlier_levels(before: SolvedCurves, after: SolvedCurves) -> Floats:
    """The later market's quotes as they were. One that is new takes its par rate on the earlier curves."""
    quotes, known = (
        after.first_market.quotes,
        dict(zip(before.first_market.quotes.labels(), before.quotes, strict=True)),
    )
    if (labels := quotes.labels()) == before.first_market.quotes.labels():
        return before.quotes
    levels = np.array([known.get(label, np.nan) for label in labels])
    if len(new := np.isnan(levels).nonzero()[0]):
        instruments = par_instruments(before.curve_set, quotes.take(new), None)
        levels[new] = instruments.par_rates(instruments.tape.run(before.unknowns))
    return levels


def table(
    first: Valuation, before: SolvedCurves, after: SolvedCurves, currency: str
) -> "pd.Series":
    """Trades that are given by tenor keep the dates that they have on the earlier day."""
    import pandas as pd

    if after.date < before.date:
        raise InputError(
            f"the second curves, of {after.date}, are earlier than the first, of {before.date}. Swap them."
        )
    curve_set, rolled = after.curve_set, after.recalibrate(_earlier_levels(before, after))
    second = Valuation(pricer_on(curve_set, currency), first.deals, first.groups)
    paid = Valuation(
        CashPricer(
            MarketNodes(curve_set, Graph(curve_set.size)),
            currency,
            before.curve_set.valuation_days,
            False,
        ),
        first.deals,
        first.groups,
    )
    start, kept, end, cash = (
        valuation.total(valuation.tape.run(curves.unknowns))
        for valuation, curves in (
            (first, before),
            (second, rolled),
            (second, after),
            (paid, rolled),
        )
    )
    quotes, moves = after.first_market.quotes, (after.quotes - rolled.quotes) / after.bumps
    by_curve = np.bincount(quotes.curve, greeks.delta(second, rolled) * moves, len(quotes.names))
    parts = {"carry": kept + cash - start, "cash paid out": 0.0 - cash}
    parts |= {f"delta {name}": part for name, part in zip(quotes.names, by_curve, strict=True)}
    parts["gamma"] = float(moves @ greeks.gamma(second, rolled) @ moves) / 2
    return pd.Series(
        parts | {"remainder": end - start - sum(parts.values()), "total": end - start},
        name=currency,
    )
