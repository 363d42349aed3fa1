"""Explains the change in a book's value between two markets.

It goes from the earlier curves to the later ones by way of the rolled curves, which have the later
date and the earlier quotes. The first step gives carry, with the cash that was paid meanwhile. The
second is split into delta and gamma, both taken on the rolled curves, and a remainder.
"""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.market_nodes import MarketNodes
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import Graph
from symcurve.errors import InputError
from symcurve.legs.paid_cash import CashPricer
from symcurve.legs.pricer import pricer_on
from symcurve.risk import greeks
from symcurve.risk.hedges import par_instruments

if TYPE_CHECKING:
    import pandas as pd


def table(
    earlier: Valuation, before: SolvedCurves, after: SolvedCurves, currency: str
) -> "pd.Series":
    """The parts of the change and their total. `earlier` is the book's valuation on `before`.

    Trades that are given by tenor keep the dates that they have on the earlier day.
    """
    import pandas as pd

    if after.date < before.date:
        raise InputError(
            f"the second curves, of {after.date}, are earlier than the first, of {before.date}. "
            "Swap them."
        )
    rolled = after.recalibrate(_earlier_levels(before, after))
    later = Valuation(pricer_on(after.curve_set, currency), earlier.deals, earlier.groups)
    payments = _payments_between(earlier, before, after, currency)

    start_value = _total(earlier, before)
    rolled_value = _total(later, rolled)
    end_value = _total(later, after)
    cash = _total(payments, rolled)

    parts = {
        "carry": rolled_value + cash - start_value,
        "cash paid out": 0.0 - cash,  # -cash would show no cash as -0.0
        **_effects_of_quotes(later, rolled, after),
    }
    change = end_value - start_value
    parts["remainder"] = change - sum(parts.values())
    parts["total"] = change
    return pd.Series(parts, name=currency)


def _total(valuation: Valuation, curves: SolvedCurves) -> float:
    return valuation.total(valuation.tape.run(curves.unknowns))


def _earlier_levels(before: SolvedCurves, after: SolvedCurves) -> Floats:
    """The later market's quotes as they were. A new one has its par rate on the earlier curves."""
    quotes = after.first_market.quotes
    labels = quotes.labels()
    earlier_labels = before.first_market.quotes.labels()
    if labels == earlier_labels:
        return before.quotes
    by_label = dict(zip(earlier_labels, before.quotes, strict=True))
    levels = np.array([by_label.get(label, np.nan) for label in labels])
    new = np.isnan(levels).nonzero()[0]
    if len(new):
        instruments = par_instruments(before.curve_set, quotes.take(new), None)
        levels[new] = instruments.par_rates(instruments.tape.run(before.unknowns))
    return levels


def _payments_between(
    book: Valuation, before: SolvedCurves, after: SolvedCurves, currency: str
) -> Valuation:
    """A valuation of only what the book pays after the earlier date and up to the later one."""
    nodes = MarketNodes(after.curve_set, Graph(after.curve_set.size))
    pricer = CashPricer(nodes, currency, since=before.curve_set.valuation_days, interest=False)
    return Valuation(pricer, book.deals, book.groups)


def _effects_of_quotes(
    book: Valuation, rolled: SolvedCurves, after: SolvedCurves
) -> dict[str, float]:
    """The first-order effect of the moves of each curve's quotes, and the second-order of all."""
    quotes = after.first_market.quotes
    moves = (after.quotes - rolled.quotes) / after.bumps  # in basis points or pips
    by_quote = greeks.delta(book, rolled) * moves
    by_curve = np.bincount(quotes.curve, weights=by_quote, minlength=len(quotes.names))
    effects = {f"delta {name}": effect for name, effect in zip(quotes.names, by_curve, strict=True)}
    effects["gamma"] = float(moves @ greeks.gamma(book, rolled) @ moves) / 2
    return effects
