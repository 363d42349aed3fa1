"""All that a calibration fixes before it has a graph: its rows and their dates, and the model with its unknowns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.calibration.choices import base_of, discounting_notes, schemes_for
from symcurve.calibration.knots import Anchors, Placer, Unknowns
from symcurve.calibration.rows import Condition, Reads, conditions_of, reads_of, with_foreign_copies
from symcurve.curves.curve_set import CurveSet, Spot
from symcurve.curves.fixings import Fixings
from symcurve.curves.selector import CurveSelector, first_loop
from symcurve.curves.settings import Config
from symcurve.deals.dating import Group, dated
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.instruments.terms import PERCENT, PRICE
from symcurve.lazy import lazy

if TYPE_CHECKING:
    import pandas as pd

MOST_CURVES = 62  # one bit each
MOST_QUOTES_PER_CURVE = 1000


@dataclass(frozen=True, eq=False)
class Plan:
    quotes: Quotes  # as given
    rows: Quotes  # those, and then any copies
    source: Ints  # the quote of each row
    owner: Ints  # the place of each row's curve in the model's names, or -1 for a row that is only priced
    groups: list[Group]
    reads: Reads
    conditions: list[Condition]
    curve_set: CurveSet
    guess: Floats  # these two are by unknown
    answers_to: Ints  # the row that put it there, or -1
    notes: list[str]

    @property
    def used(self) -> Bools:
        """Which of the given quotes build the curves."""
        return self.owner[: len(self.quotes)] >= 0

    @lazy
    def labels(self) -> "pd.Index":
        import pandas as pd

        return pd.Index(self.quotes.labels(), name="quote")


def _network(quotes: Quotes, config: Config) -> CurveSelector:
    used = [quotes.names[k] for k in dict.fromkeys(quotes.curve[quotes.weight > 0].tolist())]
    pairs = [name for name in used if name.isalpha()]
    curves = [name for name in used if name not in pairs]
    curves += [
        name
        for name, settings in config.curves.items()
        if settings.parameters and name not in curves
    ]
    if len(curves) + len(pairs) > MOST_CURVES:
        raise InputError(
            f"{quotes.deals.source} has over {MOST_CURVES} curves and spot rates. Split it by currency."
        )
    selector = CurveSelector(curves, pairs, config)
    for links, kind, joiner in ((selector.spots, "spot rate", ""), (selector.bases, "curve", ":")):
        if loop := first_loop(links):
            name = joiner.join(links[loop[0]])
            cause = (
                f"the {kind} {name} already follows from others, by way of {', '.join(loop[1])}."
            )
            rows = (quotes.curve == quotes.names.index(name)).nonzero()[0][:1]
            raise quotes.deals.fault(
                rows, f"{cause} Drop its quotes, or give them a weight of 0 to see them priced."
            )
    for currency, name in config.discount.items():
        if name not in curves and currency in selector.indices:
            raise InputError(
                f"{config.source} discounts {currency} on {name}, which has no quotes. Add some."
            )
    return selector


def _levels(rows: Quotes) -> Floats:
    """A rate for each row to start from: its own if it is an outright rate, and else the mean of its currency's."""
    deals, currencies = rows.deals, [name[:3] for name in rows.names]
    if all(terms.convention.unit == PERCENT for terms in deals.terms):
        return deals.rate
    unit = deals.each("unit")
    outright = (unit == PERCENT) | (unit == PRICE)
    level = np.where(unit == PRICE, 1 - deals.rate, deals.rate) * outright
    key = (
        rows.market * len(currencies)
        + np.array([currencies.index(c) for c in currencies], dtype=np.int64)[rows.curve]
    )
    return np.where(
        outright, level, (np.bincount(key, level) / np.maximum(np.bincount(key, outright), 1))[key]
    )


def _anchors(
    rows: Quotes, chosen: Ints, reads: Reads, level: Floats, conditions: list[Condition]
) -> Anchors:
    columns = [
        chosen,
        rows.market[chosen],
        rows.pillar[chosen],
        level[chosen],
        *(column[chosen] for column in reads),
    ]
    for condition in conditions:
        market, typical = condition.market, np.zeros(len(rows.valuation_days))
        typical[rows.market[chosen]] = level[chosen]
        added = (
            0 * market - 1,
            market,
            np.zeros((len(market), 3), dtype=np.int64),
            typical[market],
            *condition.reads,
        )
        columns = [np.concatenate(both) for both in zip(columns, added, strict=True)]
    return Anchors(*columns[:4], Reads(*columns[4:]))  # type: ignore[call-arg, arg-type]


def _spot(rows: Quotes, chosen: Ints, number: int, reads: Reads, unknowns: Unknowns) -> Spot:
    chosen = chosen[rows.market[chosen].argsort(kind="stable")]
    if len(chosen) != len(rows.valuation_days) or (np.diff(rows.market[chosen]) == 0).any():
        raise rows.deals.fault(
            chosen[:2], "a pair needs exactly one spot rate on each date. Drop the others."
        )
    pair = rows.deals.terms[rows.deals.group[chosen[0]]].convention.pair
    assert pair
    return Spot(
        pair,
        unknowns.add(number, rows.market[chosen], rows.deals.rate[chosen], chosen),
        reads.end[chosen],
    )


def make_plan(
    quotes: Quotes, fixings: Fixings, config: Config, interpolation: str | Mapping[str, str] | None
) -> Plan:
    selector, rows, source = _network(quotes, config), quotes, np.arange(len(quotes))
    if config.assumption == "par-rates":
        rows, source = with_foreign_copies(quotes, selector)
        selector = _network(rows, config)
    groups = dated(rows.deals, rows.market, rows.valuation_days[rows.market])
    reads, level = reads_of(groups, rows.curve, rows.names), _levels(rows)
    over = (reads.reach <= rows.valuation_days[rows.market]).nonzero()[0]
    if len(over) and len(over := over[rows.deals.each("kind")[over] != "SPOT"]):
        raise rows.deals.fault(
            over, "it has ended by the valuation date, and says nothing of any curve. Drop it."
        )
    conditions, notes = list(conditions_of(rows, reads, selector)), discounting_notes(selector)
    schemes, unknowns, owner = (
        schemes_for(selector, interpolation, notes),
        Unknowns(),
        np.full(len(rows), -1),
    )
    definitions, spots, catalogue = {}, {}, config.catalogue
    for number, name in enumerate([*selector.curves, *map("".join, selector.spots)]):
        settings = config.settings(name)
        mine = rows.curve == (rows.names.index(name) if name in rows.names else -1)
        chosen = (mine & (rows.weight > 0)).nonzero()[0]
        owner[chosen] = -1 if settings.parameters else number
        if name not in schemes:
            spots[name] = _spot(rows, chosen, number, reads, unknowns)
            continue
        if np.bincount(rows.market[chosen], minlength=1).max() > MOST_QUOTES_PER_CURVE:
            raise InputError(
                f"{rows.deals.source}: {name} has over {MOST_QUOTES_PER_CURVE:,} quotes. Keep fewer."
            )
        index = catalogue.indices.get(name.partition(":")[0]) or catalogue.currencies[name[:3]]
        placer = Placer(
            name,
            number,
            index,
            schemes[name],
            settings,
            base_of(name, selector),
            rows.deals,
            rows.valuation_days,
            unknowns,
            notes,
        )
        definitions[name] = placer.definition(
            _anchors(rows, chosen, reads, level, [c for c in conditions if c.curve == name])
        )
    market_of_unknown, owners, guess, answers_to = map(
        np.concatenate, zip(*unknowns.parts, strict=True)
    )
    curve_set = CurveSet(
        valuation_days=rows.valuation_days,
        curves=definitions,
        spots=spots,
        selector=selector,
        fixings=fixings,
        config=config,
        market_of_unknown=market_of_unknown,
        curve_of_unknown=owners,
    )
    return Plan(
        quotes, rows, source, owner, groups, reads, conditions, curve_set, guess, answers_to, notes
    )
