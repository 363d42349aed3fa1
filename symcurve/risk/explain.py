"""Explains the change in a book's value between two markets.

It goes from the earlier curves to the later ones by way of the rolled curves, which have the later
date and the earlier quotes. The first step gives carry, with the cash that was paid meanwhile. The
second is split into delta and gamma, both taken on the rolled curves, and a remainder.
"""

from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Bools, Floats, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.deals.valuation import Valuation
from symcurve.errors import InputError, some, warn
from symcurve.risk import greeks
from symcurve.risk.hedges import par_instruments
from symcurve.risk.held_book import HeldBook
from symcurve.risk.par_rates import volatilities
from symcurve.risk.rolled_market import solved_like

if TYPE_CHECKING:
    import pandas as pd

_NO_EFFECT = 1e-9  # of the largest delta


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
    levels = _earlier_levels(before, after)
    is_unknown = np.isnan(levels)
    rolled = after.recalibrate(np.where(is_unknown, after.quotes, levels))
    held = HeldBook(earlier, before, after.curve_set.valuation_days[0], currency)
    later = held.value(after.curve_set)
    _warn_of_new_curves(later, rolled, is_unknown)

    start_value = _total(earlier, before)
    rolled_value = _total(later, rolled)
    end_value = _total(later, after)
    cash = _total(held.cash(after.curve_set), rolled)

    parts = {
        "carry": rolled_value + cash - start_value,
        "cash paid out": 0.0 - cash,  # -cash would show no cash as -0.0
        **_effects_of_quotes(later, rolled, after),
    }
    if as_given_before := _with_earlier_parameters(before, rolled):
        unmoved_value = _total(held.value(as_given_before.curve_set), as_given_before)
        parts["parameters"] = rolled_value - unmoved_value
        parts["carry"] -= parts["parameters"]
    change = end_value - start_value
    parts["remainder"] = change - sum(parts.values())
    parts["total"] = change
    return pd.Series(parts, name=currency)


def _total(valuation: Valuation, curves: SolvedCurves) -> float:
    return valuation.total(valuation.tape.run(curves.unknowns))


def _earlier_levels(before: SolvedCurves, after: SolvedCurves) -> Floats:
    """The later market's quotes as they were.

    A new one has its par rate on the earlier curves, or NaN if those cannot value it.
    """
    quotes = after.first_market.quotes
    earlier_labels = _numbered(before.first_market.quotes.labels())
    by_label = dict(zip(earlier_labels, before.quotes, strict=True))
    levels = np.array([by_label.get(label, np.nan) for label in _numbered(quotes.labels())])
    new = rows_where(np.isnan(levels))
    for terms, rows in quotes.deals.take(new).groups():
        try:
            if terms.convention.is_option:
                levels[new[rows]] = volatilities(before, quotes.deals.take(new[rows]))
                continue
            instruments = par_instruments(before.curve_set, quotes.take(new[rows]), None)
        except InputError:
            continue
        levels[new[rows]] = instruments.par_rates(instruments.tape.run(before.unknowns))
    return levels


def _numbered(labels: list[str]) -> list[tuple[str, int]]:
    """Each label with its count so far, since a best fit may have one several times."""
    seen: Counter[str] = Counter()
    numbered = []
    for label in labels:
        seen[label] += 1
        numbered.append((label, seen[label]))
    return numbered


def _warn_of_new_curves(book: Valuation, rolled: SolvedCurves, is_unknown: Bools) -> None:
    """A quote with no earlier level is taken not to have moved, which matters if it has delta."""
    if not is_unknown.any():
        return
    sizes = abs(greeks.delta(book, rolled))
    matters = is_unknown & (sizes > _NO_EFFECT * sizes.max())
    if matters.any():
        quotes = rolled.first_market.quotes
        names = some([quotes.names[curve] for curve in np.unique(quotes.curve[matters])])
        warn(
            f"The earlier curves cannot value the quotes of {names}, which the book's later value "
            "depends on. Their effect is counted as carry."
        )


def _with_earlier_parameters(before: SolvedCurves, rolled: SolvedCurves) -> SolvedCurves | None:
    """The rolled curves, with any published parameters as they were. None if none has changed."""
    config = rolled.first_market.config
    changed = {}
    for name, curve in rolled.curve_set.curves.items():
        earlier = before.first_market.config.settings(name)
        if earlier.parameters and curve.settings.parameters not in ((), earlier.parameters):
            changed[name] = earlier
    if not changed:
        return None
    earlier_config = replace(config, curves={**config.curves, **changed})
    return solved_like(rolled, replace(rolled.market, config=earlier_config))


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
