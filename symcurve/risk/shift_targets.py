"""What each column of a file of scenarios moves: quotes, or the zero rates at pillars."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.deals.units import BASIS_POINT, ExchangeRate, Volatility
from symcurve.engine.graph import FIRST_INPUT
from symcurve.errors import warn
from symcurve.readers.shifts import ALL, ShiftColumn, ShiftTable
from symcurve.risk import greeks
from symcurve.risk.exchange_rates import moves_with_spot
from symcurve.risk.rate_moves import Directions, moves_with_rates, parallel_move, repriced


class _Units(NamedTuple):
    """By quote or pillar, what a shift of 1 stands for."""

    of_number: Floats  # 1, or as many pips as it has basis points
    of_percentage: Floats  # the same, or an exchange rate's own level

    @classmethod
    def of(cls, bumps: Floats, is_exchange_rate: Bools, levels: Floats) -> "_Units":
        of_number = bumps / BASIS_POINT
        return cls(of_number, np.where(is_exchange_rate, levels, of_number))

    def add(self, column: ShiftColumn, steps: Floats, moves: Floats) -> None:
        """Add a column to `moves`, for the quotes or pillars that take so many `steps`."""
        moved = rows_where(steps != 0)
        is_percentage = column.is_percentage[:, None]
        units = np.where(is_percentage, self.of_percentage[moved], self.of_number[moved])
        moves[:, moved] += np.outer(column.shifts, steps[moved]) * units


class _Target(NamedTuple):
    """By quote, what a shift under one heading does."""

    steps: Floats  # 1 or -1 if the quote moves by the shift itself, and else 0
    is_repriced: Bools  # if so, its curve rises by the shift, and it moves as that implies


class QuoteTargets:
    """A quote's own column moves that quote. That of a curve, or `all`, raises rates.

    A rate or a spread then moves by the shift, in the direction that raises the curve. A discount
    factor or a bond's price is repriced on the curve that has risen. FX points and outrights stay,
    with a warning.
    """

    def __init__(self, curves: SolvedCurves) -> None:
        self.curves = curves
        quotes = curves.first_market.quotes
        deals = quotes.deals
        is_rate = moves_with_rates(deals)
        is_fx = deals.each(lambda convention: convention.unit.is_fx)
        is_outright = deals.each(lambda convention: convention.unit.is_outright)
        is_other = ~(is_rate | is_fx | deals.quoted_in(Volatility))
        as_quoted = deals.each(lambda convention: convention.unit.direction) * ~is_other
        directions = Directions(curves)
        none = np.zeros(len(deals), dtype=bool)

        self._with_fx_quotes: set[str] = set()  # of the curves
        self.by_heading = {
            ALL: _Target(directions.with_all_curves * is_rate * is_outright, is_other)
        }
        for number, name in enumerate(quotes.names):
            own = quotes.curve == number
            if name in curves.curve_set.spots or name in curves.curve_set.surfaces:
                self.by_heading[name] = _Target(own.astype(float), none)
            else:
                steps = directions.with_own_curve * (own & is_rate)
                self.by_heading[name] = _Target(steps, own & is_other)
                if (own & is_fx).any():
                    self._with_fx_quotes.add(name)
        conventions = deals.convention_names()
        titles = deals.titles()  # EUR-ESTR-OIS:USD is those quotes of EUR-ESTR-OIS that are marked
        for name in dict.fromkeys([*conventions.tolist(), *titles.tolist()]):
            own = (conventions == name) | (titles == name)
            if name not in quotes.names:  # USD-UST is a convention, and also the whole curve
                self.by_heading[name] = _Target(as_quoted * own, own & is_other)
        labels = np.array(deals.labels())
        for label in labels.tolist():
            self.by_heading[label] = _Target((labels == label).astype(float), none)

    def moves(self, table: ShiftTable) -> Floats:
        """By scenario and quote. An outright forward with no shift of its own keeps its points."""
        curves = self.curves
        is_exchange_rate = curves.first_market.quotes.deals.quoted_in(ExchangeRate)
        is_volatility = curves.first_market.quotes.deals.quoted_in(Volatility)
        units = _Units.of(curves.bumps, is_exchange_rate, curves.quotes)
        moves = np.zeros((len(table.names), len(curves.quotes)))
        rises = np.zeros_like(moves)
        has_own_shift = np.zeros(moves.shape, dtype=bool)
        for column in table.columns:
            if column.heading in self._with_fx_quotes and column.shifts.any():
                warn(
                    f"A shift of {column.heading} leaves its FX swaps and forwards as they are, so "
                    'not all of that curve moves. To move it all, use --zero (to="zero").'
                )
            target = self.by_heading[column.heading]
            if column.is_percentage.any() and is_volatility[target.steps != 0].any():
                warn(
                    f"A shift of {column.heading} by 1% adds 100 bp, and is no share of the "
                    "volatility. Write it in bp."
                )
            units.add(column, target.steps, moves)
            rises[:, target.is_repriced] += column.shifts[:, None]
            has_own_shift[:, target.steps != 0] |= column.is_filled[:, None]
        following_spot = np.where(has_own_shift, 0.0, moves_with_spot(curves, moves))
        return moves + following_spot + repriced(curves, rises)


class PillarTargets:
    """A pillar's own column moves its zero rate, and that of a curve, or `all`, every one."""

    def __init__(self, curves: SolvedCurves) -> None:
        self.curves = curves
        curve_set = curves.curve_set
        per_zero_rate = greeks.zero_rate_moves(curve_set)
        by_curve = {name: parallel_move(curve_set, name) / per_zero_rate for name in curves}
        self.by_heading = {ALL: sum(by_curve.values(), np.zeros(curve_set.size))}
        self.by_heading |= {name: steps for name, steps in by_curve.items() if steps.any()}
        alone = np.eye(curve_set.size)
        self.by_heading |= dict(zip(greeks.delta_labels(curves, "zero"), alone, strict=True))
        for name, surface in curve_set.surfaces.items():
            for levels in surface.levels.values():
                self.by_heading[name] = alone[levels.slots - FIRST_INPUT].sum(axis=0)
        self.is_spot = np.zeros(curve_set.size, dtype=bool)
        for pair, spot in curve_set.spots.items():
            unknown = spot.slots[0] - FIRST_INPUT
            self.is_spot[unknown] = True
            self.by_heading[pair] = alone[unknown]

    def moves(self, table: ShiftTable) -> Floats:
        """By scenario and pillar."""
        curves = self.curves
        units = _Units.of(greeks.zero_rate_bumps(curves.curve_set), self.is_spot, curves.unknowns)
        moves = np.zeros((len(table.names), curves.curve_set.size))
        for column in table.columns:
            units.add(column, self.by_heading[column.heading], moves)
        return moves
