"""The rows of a calibration: the quotes, their copies under foreign collateral, and a config's conditions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Ints
from symcurve.curves.selector import CurveSelector
from symcurve.curves.settings import Config
from symcurve.dates.days import SPAN
from symcurve.dates.when import DATE, EMPTY, TENOR, spell
from symcurve.deals.dating import Group, dated
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.reference.collateral import Account


class Reads(NamedTuple):
    """The dates that each row reads."""

    start: Ints
    end: Ints
    reach: Ints  # the latest of all
    last_start: Ints  # of an index period that the row's own curve forecasts


@dataclass(frozen=True)
class Condition:
    """With the par rates of four hidden instruments: a - b = c - d. The first puts a knot on the curve."""

    curve: str
    market: Ints
    deals: Deals  # all the a, then all the b, and so on
    groups: list[Group]
    reads: Reads  # of the a


def reads_of(groups: list[Group], curve: Ints, names: tuple[str, ...]) -> Reads:
    reads = Reads(*np.zeros((4, len(curve)), dtype=np.int64))
    for group in groups:
        rows, legs = group.rows, [s for s in group.schedules if s.leg.index] or group.schedules[:1]
        reads.start[rows], reads.end[rows], reads.reach[rows] = (
            group.start,
            group.end,
            group.reach(),
        )
        reads.last_start[rows] = legs[-1].periods.index_start[legs[-1].last]
        if len(legs) > 1 and legs[0].leg.index:
            own = np.array([name.partition(":")[0] == legs[0].leg.index.name for name in names])[
                curve[rows]
            ]
            reads.last_start[rows[own]] = legs[0].periods.index_start[legs[0].last][own]
    return reads


def with_foreign_copies(quotes: Quotes, selector: CurveSelector) -> tuple[Quotes, Ints]:
    """For par rates that do not depend on the collateral: each index's quotes again, under each foreign collateral.

    Also returns the quote that each row repeats.
    """
    source, given = np.arange(len(quotes)), quotes
    for number, name in enumerate(given.names):
        if name not in selector.config.catalogue.indices:
            continue
        for currency in (
            c for c in selector.indices if c != name[:3] and selector.connected(name[:3], c)
        ):
            rows = ((given.curve == number) & (given.weight > 0)).nonzero()[0]
            copy = given.take(rows)
            if copy.deals.each("crosses").any():
                raise InputError(
                    f"{name} is built on cross-currency quotes, which hold under their own collateral alone. "
                    'Set the collateral assumption back to "forwards".'
                )
            terms = tuple(
                replace(terms, collateral=(Account(currency),)) for terms in copy.deals.terms
            )
            columns = {
                key: np.concatenate((getattr(quotes, key), getattr(copy, key)))
                for key in ("pillar", "weight", "market")
            }
            quotes = replace(
                quotes,
                deals=quotes.deals.joined(replace(copy.deals, terms=terms)),
                names=(*quotes.names, f"{name}:{currency}"),
                curve=np.append(quotes.curve, np.full(len(rows), len(quotes.names))),
                **columns,
            )
            source = np.append(source, rows)
    return quotes, source


def _condition(
    quotes: Quotes,
    config: Config,
    curve: str,
    market: Ints,
    kinds: tuple[str, str],
    ends: tuple[Ints, Ints],
) -> Condition:
    """The first kind of instrument exceeds the second by as much at the first ends as at the second."""
    terms = [Terms(config.catalogue.convention(kind), (Account(curve[:3]),)) for kind in kinds]
    a, b, c, d = (
        Deals.plain(f"{config.source}, {curve}", kind, EMPTY, end) for end in ends for kind in terms
    )
    deals, every = a.joined(b).joined(c).joined(d), np.tile(market, 4)
    groups = dated(deals, every, quotes.valuation_days[every])
    return Condition(
        curve,
        market,
        deals,
        groups,
        Reads(*(column[: len(market)] for column in reads_of(groups, 0 * every, (curve,)))),
    )


def _synthetic_deposits(quotes: Quotes, selector: CurveSelector, name: str) -> Condition:
    """Short deposits lie as far above the overnight rate as the deposit of the index's own tenor does."""
    config, index = selector.config, selector.config.catalogue.indices[name.partition(":")[0]]
    tenors, markets = np.array(config.settings(name).synthetic_deposits), len(quotes.valuation_days)
    if not selector.has_overnight(index.currency):
        raise InputError(
            f"{config.source}: synthetic deposits for {name} need an overnight curve. Add OIS quotes."
        )
    for kind, months, days in tenors:
        if kind == DATE or months + days * (kind == TENOR) / 30 >= index.tenor:
            raise InputError(
                f"{config.source}: the synthetic deposit {spell((kind, months, days))} of {name} must be a tenor "
                f"shorter than {index.tenor}M."
            )
    market, ends = np.repeat(np.arange(markets), len(tenors)), np.tile(tenors, (markets, 1))
    kinds = f"{index.name}-DEPO", f"{selector.indices[index.currency][0]}-DEPO"
    return _condition(
        quotes,
        config,
        name,
        market,
        kinds,
        (ends, np.zeros_like(ends) + np.array((TENOR, index.tenor, 0))),
    )


def _constant_spread(quotes: Quotes, reads: Reads, selector: CurveSelector, name: str) -> Condition:
    """Past the last overnight quote, OIS rates keep their last spread to the term curve's swap rates."""
    config, term = selector.config, selector.config.settings(name).extend_with
    if term not in quotes.names:
        raise InputError(
            f"{config.source}: {name} is extended with {term}, which has no quotes. Add some, or leave that out."
        )
    own = ((quotes.curve == quotes.names.index(name)) & (quotes.weight > 0)).nonzero()[0]
    own = own[np.argsort(quotes.market[own] * SPAN + reads.end[own])]
    longest = np.zeros(len(quotes.valuation_days), dtype=np.int64)
    longest[quotes.market[own]] = own
    beyond = (
        (quotes.curve == quotes.names.index(term))
        & (quotes.weight > 0)
        & (reads.end > reads.end[longest][quotes.market] + 30)
    )
    market = quotes.market[beyond]
    ends = [
        np.column_stack((0 * market + DATE, 0 * market, days))
        for days in (reads.end[beyond], reads.end[longest][market])
    ]
    for dates, rows in zip(ends, (beyond.nonzero()[0], longest[market]), strict=True):
        by_tenor = (quotes.deals.end[rows, 0] == TENOR) & (quotes.deals.start[rows, 0] == EMPTY)
        dates[by_tenor] = quotes.deals.end[rows[by_tenor]]
    return _condition(
        quotes, config, name, market, (f"{name}-OIS", f"{term}-IRS"), (ends[0], ends[1])
    )


def conditions_of(quotes: Quotes, reads: Reads, selector: CurveSelector) -> Iterator[Condition]:
    for name in (name for name in selector.curves if name in quotes.names):
        settings = selector.config.settings(name)
        if settings.synthetic_deposits:
            yield _synthetic_deposits(quotes, selector, name)
        if settings.extend_with and ":" not in name:
            yield _constant_spread(quotes, reads, selector, name)
