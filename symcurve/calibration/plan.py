"""All that a calibration settles before it has a graph: its rows, their dates, and its unknowns."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import NO_ROW, Bools, Floats, Ints, Rows, rows_where
from symcurve.calibration.choices import base_of, discounting_notes, schemes_for
from symcurve.calibration.conditions import Conditions, conditions_of
from symcurve.calibration.foreign_copies import with_foreign_copies
from symcurve.calibration.inflation_knots import InflationCurveBuilder
from symcurve.calibration.knots import CurveBuilder, CurveQuotes
from symcurve.calibration.quote_dates import QuoteDates, quote_dates
from symcurve.calibration.surface_knots import Parts, SurfaceBuilder, surface_names
from symcurve.calibration.unknowns import Unknowns
from symcurve.curves.curve_set import CurveDefinition, CurveSet, Spot
from symcurve.curves.fixings import Fixings
from symcurve.curves.schemes import Scheme
from symcurve.curves.selector import CurveSelector, Link, first_loop
from symcurve.curves.surfaces import Surface
from symcurve.dates.tenors import DatesOrTenors
from symcurve.deals.dating import dated, quoted_convexities, remedy_for_ended
from symcurve.deals.quotes import NO_CURVE, Quotes
from symcurve.deals.units import PERCENT
from symcurve.engine.program import FIRST_INPUT
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.legs.group import Group
from symcurve.readers.config import Config
from symcurve.reference.curve_names import is_marked
from symcurve.reference.pair import Pair, is_pair

if TYPE_CHECKING:
    import pandas as pd

MOST_CURVES = 62  # one bit each
MOST_QUOTES_PER_CURVE = 1000


@dataclass(frozen=True, eq=False, kw_only=True)
class Plan:
    """Its rows are the quotes, and then any copies of them under foreign collateral."""

    quotes: Quotes  # as they were given
    rows: Quotes
    source: Rows  # for each row, the quote that it is
    curve_of_row: Ints  # a place in the curve set's names, or NO_CURVE if the row is only priced
    groups: list[Group]
    dates: QuoteDates
    conditions: list[Conditions]
    curve_set: CurveSet
    guess: Floats  # by unknown
    row_of_unknown: Rows  # the row that put it there, or NO_ROW
    notes: list[str]
    parts: Parts | None  # if there are surfaces

    @property
    def used(self) -> Bools:
        """Which of the given quotes build the curves."""
        return self.curve_of_row[: len(self.quotes)] != NO_CURVE

    def guess_for(self, levels: Floats) -> Floats:
        """The `guess` of a plan for other levels of the same quotes."""
        if self.parts:
            return self._guess_with_surfaces(levels)
        return self._guess_of_curves(levels)

    def _guess_with_surfaces(self, levels: Floats) -> Floats:
        """A surface's unknowns come last. Each that has a row starts from its quote."""
        guess = np.where(
            self.row_of_unknown == NO_ROW, self.guess, levels[self.source[self.row_of_unknown]]
        )
        curve_set = self.curve_set
        count = np.count_nonzero(
            curve_set.curve_of_unknown < len(curve_set.curves) + len(curve_set.spots)
        )
        guess[:count] = self._guess_of_curves(levels)[:count]
        return guess

    def _guess_of_curves(self, levels: Floats) -> Floats:
        if all(curve.scheme.parametric for curve in self.curve_set.curves.values()):
            guess = self.guess.copy()  # with no knots, only the spot rates start from the quotes
            for spot in self.curve_set.spots.values():
                unknowns = spot.slots - FIRST_INPUT
                guess[unknowns] = levels[self.source[self.row_of_unknown[unknowns]]]
            return guess
        rows = self.rows.at(levels[self.source])
        selector = self.curve_set.selector
        schemes = {name: curve.scheme for name, curve in self.curve_set.curves.items()}
        fixings = self.curve_set.fixings
        *_, placed = _place_unknowns(
            rows, self.dates, self.conditions, selector, schemes, fixings, []
        )
        return placed.table().guess

    @lazy
    def labels(self) -> "pd.Index":
        import pandas as pd

        return pd.Index(self.quotes.labels(), name="quote")


def make_plan(
    quotes: Quotes, fixings: Fixings, config: Config, interpolation: str | Mapping[str, str] | None
) -> Plan:
    selector = _selector(quotes, config)
    rows = quotes
    source = np.arange(len(quotes))
    if config.assumption == "par-rates":
        rows, source = with_foreign_copies(quotes, selector)
        copies = {rows.names[curve] for curve in rows.curve[len(quotes) :].tolist()}
        selector = _selector(rows, config, copies)

    groups = dated(rows.deals, rows.market, rows.valuation_days[rows.market])
    dates = quote_dates(rows.deals, groups, rows.curve, rows.names)
    _refuse_ended(rows, dates)
    conditions = list(conditions_of(rows, dates, selector, config))
    notes = discounting_notes(selector)
    schemes = schemes_for(selector, interpolation, notes)
    curves, spots, unknowns = _place_unknowns(
        rows, dates, conditions, selector, schemes, fixings, notes
    )
    surfaces: dict[str, Surface] = {}
    builder = None
    if names := surface_names(rows):
        builder = SurfaceBuilder(rows, groups, unknowns)
        for number, name in enumerate(names, start=len(curves) + len(spots)):
            surfaces[name] = builder.surface(name, number)
    table = unknowns.table()

    curve_set = CurveSet(
        valuation_days=rows.valuation_days,
        curves=curves,
        spots=spots,
        surfaces=surfaces,
        selector=selector,
        fixings=fixings,
        convexities=quoted_convexities(rows.deals, groups),
        config=config,
        market_of_unknown=table.market,
        curve_of_unknown=table.curve,
    )
    return Plan(
        quotes=quotes,
        rows=rows,
        source=source,
        curve_of_row=_curve_of_row(rows, curve_set),
        groups=groups,
        dates=dates,
        conditions=conditions,
        curve_set=curve_set,
        guess=table.guess,
        row_of_unknown=table.row,
        notes=notes,
        parts=builder.parts(curve_set.size) if builder else None,
    )


def _place_unknowns(
    rows: Quotes,
    dates: QuoteDates,
    conditions: list[Conditions],
    selector: CurveSelector,
    schemes: Mapping[str, Scheme],
    fixings: Fixings,
    notes: list[str],
) -> tuple[dict[str, CurveDefinition], dict[str, Spot], Unknowns]:
    """The curves and the spot rates. Only their first guesses depend on the quotes' levels."""
    config = selector.config
    first_rates = _first_rates(rows)
    unknowns = Unknowns()
    curves = {}
    for number, name in enumerate(selector.curves):
        settings = config.settings(name)
        own_rows = rows_where(rows.building(name))
        _refuse_too_many(rows, own_rows, name)
        index = config.catalogue.indices.get(name.partition(":")[0])
        make_builder: Callable[..., CurveBuilder] = CurveBuilder
        if name in config.catalogue.price_indices:
            index = config.catalogue.price_indices[name]
            make_builder = partial(InflationCurveBuilder, fixings=fixings)
        builder = make_builder(
            name=name,
            number=number,
            index=index or config.catalogue.currencies[name[:3]],
            scheme=schemes[name],
            settings=settings,
            base=base_of(name, selector),
            deals=rows.deals,
            valuation_days=rows.valuation_days,
            unknowns=unknowns,
            notes=notes,
        )
        own_conditions = [each for each in conditions if each.curve == name]
        curve_quotes = _curve_quotes(rows, own_rows, dates, first_rates, own_conditions)
        curves[name] = builder.definition(curve_quotes)
    spots = {}
    for number, (base, quote) in enumerate(selector.spots, start=len(curves)):
        pair = config.catalogue.pair(base, quote)
        own_rows = rows_where(rows.building(pair.name))
        spots[pair.name] = _spot(pair, number, rows, own_rows, dates, unknowns)
    return curves, spots, unknowns


def _curve_of_row(rows: Quotes, curve_set: CurveSet) -> Ints:
    """The quotes of a curve whose parameters are given are only priced."""
    numbers = {
        name: number
        for number, name in enumerate(curve_set.names)
        if not curve_set.config.settings(name).parameters
    }
    by_curve = [numbers.get(name, NO_CURVE) for name in rows.names]
    return np.array([*by_curve, NO_CURVE])[rows.built]  # as an index, NO_CURVE is the last


def _selector(quotes: Quotes, config: Config, copies: Collection[str] = ()) -> CurveSelector:
    """The curves and spot rates that the quotes build, or that the config gives outright."""
    numbers = dict.fromkeys(quotes.built.tolist())
    built = [quotes.names[number] for number in numbers if number != NO_CURVE]
    pairs = [name for name in built if is_pair(name)]
    surfaces = surface_names(quotes)
    curves = [name for name in built if not is_pair(name) and name not in surfaces]
    given = [name for name, settings in config.curves.items() if settings.parameters]
    curves += [name for name in given if name not in curves]
    if len(curves) + len(pairs) + len(surfaces) > MOST_CURVES:
        cause = f"has over {MOST_CURVES} curves, spot rates and surfaces. Split it by currency."
        raise InputError(f"{quotes.deals.source} {cause}")
    selector = CurveSelector(curves, pairs, config, copies)
    _refuse_borrowed_parameters(quotes, selector)
    _refuse_loop(quotes, selector.spots, "spot rate", joiner="")
    _refuse_loop(quotes, selector.bases, "curve", joiner=":")
    for currency, name in config.discount.items():
        if name not in curves and currency in selector.indices:
            cause = f"discounts {currency} on {name}, which has no quotes. Add some."
            raise InputError(f"{config.source} {cause}")
    return selector


def _refuse_borrowed_parameters(quotes: Quotes, selector: CurveSelector) -> None:
    """Quotes under another collateral would only be priced, on a curve that is not meant for it."""
    config = selector.config
    for name in filter(is_marked, selector.curves):
        is_borrowed = name not in config.curves and name not in selector.copies
        if is_borrowed and config.settings(name).parameters:
            cause = f"{name} would take the given parameters of its index, and ignore its quotes."
            remedy = f"Give it a table of its own in {config.source}, which may be empty."
            raise quotes.deals.fault(rows_where(quotes.building(name)), f"{cause} {remedy}")


def _refuse_loop(quotes: Quotes, links: list[Link], what: str, joiner: str) -> None:
    """EURGBP cannot be quoted beside EURUSD and GBPUSD, as they already give it."""
    loop = first_loop(links) if links else None
    if not loop:
        return
    place, currencies = loop
    name = joiner.join(links[place])
    first_row = rows_where(quotes.curve == quotes.names.index(name))[:1]
    cause = f"the {what} {name} already follows from others, by way of {', '.join(currencies)}."
    remedy = "Drop its quotes, or give them a weight of 0 to see them priced."
    raise quotes.deals.fault(first_row, f"{cause} {remedy}")


def _refuse_ended(rows: Quotes, dates: QuoteDates) -> None:
    """Only a spot rate may be for delivery on the valuation date."""
    over = rows_where(dates.last_day_read <= rows.valuation_days[rows.market])
    ended = [row for row in over.tolist() if not is_pair(rows.names[rows.curve[row]])]
    if ended:
        cause = "it has ended by the valuation date, and says nothing of any curve."
        remedy = remedy_for_ended(rows.deals, ended, dates.start[ended])
        raise rows.deals.fault(ended, f"{cause} {remedy}")


def _refuse_too_many(rows: Quotes, own_rows: Rows, name: str) -> None:
    if len(own_rows) <= MOST_QUOTES_PER_CURVE:
        return
    if np.bincount(rows.market[own_rows]).max() > MOST_QUOTES_PER_CURVE:
        cause = f"{name} has over {MOST_QUOTES_PER_CURVE:,} quotes. Keep fewer."
        raise InputError(f"{rows.deals.source}: {cause}")


def _first_rates(rows: Quotes) -> Floats:
    """A rate for each row to start from: its own if it is outright, or its currency's mean."""
    deals = rows.deals
    if all(terms.convention.unit is PERCENT for terms in deals.terms):
        return deals.rate
    rates = np.zeros(len(rows))
    is_outright = np.zeros(len(rows), dtype=bool)
    for terms, group_rows in deals.groups():
        unit = terms.convention.unit
        if unit.is_outright:
            rates[group_rows] = unit.interest_rates(deals.rate[group_rows])
            is_outright[group_rows] = True
    currencies = [name[:3] for name in rows.names]
    currency_of_curve = np.array([currencies.index(each) for each in currencies], dtype=np.int64)
    market_and_currency = rows.market * len(currencies) + currency_of_curve[rows.curve]
    total = np.bincount(market_and_currency, rates)
    count = np.bincount(market_and_currency, is_outright)
    mean = total / np.maximum(count, 1)
    return np.where(is_outright, rates, mean[market_and_currency])


def _curve_quotes(
    rows: Quotes, own: Rows, dates: QuoteDates, first_rates: Floats, conditions: list[Conditions]
) -> CurveQuotes:
    """A curve's own quotes, and then its conditions, which start from its last quote's rate."""
    quotes = CurveQuotes(
        row=own,
        market=rows.market[own],
        pillar=rows.pillar.take(own),
        rate=first_rates[own],
        dates=dates.take(own),
    )
    for added in conditions:
        last_rate = np.zeros(len(rows.valuation_days))
        last_rate[rows.market[own]] = first_rates[own]
        quotes = CurveQuotes(
            row=np.append(quotes.row, np.full_like(added.market, NO_ROW)),
            market=np.append(quotes.market, added.market),
            pillar=quotes.pillar.joined(DatesOrTenors.empty(len(added.market))),
            rate=np.append(quotes.rate, last_rate[added.market]),
            dates=quotes.dates.joined(added.dates),
        )
    return quotes


def _spot(
    pair: Pair, number: int, rows: Quotes, own: Rows, dates: QuoteDates, unknowns: Unknowns
) -> Spot:
    """A spot rate is an unknown of its own, so that risk to it is like that to any quote."""
    own = own[rows.market[own].argsort(kind="stable")]
    market = rows.market[own]
    if not np.array_equal(market, np.arange(len(rows.valuation_days))):
        cause = "a pair needs exactly one spot rate on each date. Drop the others."
        raise rows.deals.fault(own[:2], cause)
    slots = unknowns.add(number, market, rows.deals.rate[own], own)
    return Spot(pair, slots, dates.end[own])
