"""Gives an inflation curve its unknowns: one for the last month that each quote reads."""

from dataclasses import dataclass, replace

import numpy as np

from symcurve.arrays import Days, Rows, Slots, rows_where
from symcurve.calibration.knots import CurveBuilder, CurveQuotes, Knots
from symcurve.curves.curve_set import CurveDefinition
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import MONTH_OF, MONTH_START, iso
from symcurve.dates.tenors import EMPTY
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.reference.price_index import PriceIndex, month_text

_MONTHS_TO_PUBLISH = 2  # a level is out by the end of the month after its own


@dataclass(kw_only=True)
class InflationCurveBuilder(CurveBuilder):
    """Its knots are on the first days of their months, and may be before the valuation date."""

    index: PriceIndex
    fixings: Fixings

    @lazy
    def _origins(self) -> Days:
        """By market, the first day of the month of the last published level, or 0."""
        return MONTH_START[self.fixings.last_months(self.name, self.valuation_days)]

    def definition(self, quotes: CurveQuotes) -> CurveDefinition:
        self._check_levels(quotes)
        return replace(super().definition(quotes), last_published=self._origins)

    def _check_levels(self, quotes: CurveQuotes) -> None:
        lacking = rows_where(self._origins[quotes.market] == 0)
        if len(lacking):
            today = self.valuation_days[quotes.market[lacking[:1]]]
            month = month_text(self.index.reference(today).second[0])
            cause = f"no level of {self.name} is given by {iso(today[0])}."
            remedy = f"Add its latest levels to the fixings, up to that of {month} at least."
            raise self.deals.fault(quotes.row[lacking[:1]], f"{cause} {remedy}")
        last_month = MONTH_OF[self._origins[-1]]
        if last_month < MONTH_OF[self.valuation_days[-1]] - _MONTHS_TO_PUBLISH:
            self.notes.append(
                f"The last level of {self.name} is that of {month_text(last_month)}. "
                "Later ones are forecast, though one should have been published."
            )

    def _pillars(self, quotes: CurveQuotes) -> Days:
        months = self.index.reference(quotes.dates.end).second
        is_given = quotes.pillar.form != EMPTY
        if is_given.any():
            given = self._days_of(quotes.pillar, quotes.market)
            months = np.where(is_given, MONTH_OF[given], months)
        pillars = MONTH_START[months]
        early = rows_where(pillars <= self._origins[quotes.market])
        if len(early):
            level = f"the {self.name} level of {month_text(months[early[0]])}"
            cause = f"{level}, its pillar, is already known, so it says nothing of the curve."
            remedy = "Drop it, or check the dates of the fixings."
            raise self.deals.fault(quotes.row[early], f"{cause} {remedy}")
        return pillars

    def _remedy_for_shared(self, rows: Rows) -> str:
        """An index has one inflation curve, whatever the collateral."""
        return "Drop one, give it a weight of 0, or set best_fit = true for the curve."

    def _knot_slots(self, knots: Knots) -> Slots:
        is_bare = np.bincount(knots.market, minlength=len(self.valuation_days)) == 0
        if is_bare.any():
            day = iso(self.valuation_days[is_bare.argmax()])
            raise InputError(f"{self.name} has no quote on {day}. Give it one.")
        years = (MONTH_OF[knots.days] - MONTH_OF[self._origins[knots.market]]) / 12
        guess = -np.log1p(np.maximum(knots.rate, -0.5)) * years
        return self.unknowns.add(self.number, knots.market, guess, knots.row)
