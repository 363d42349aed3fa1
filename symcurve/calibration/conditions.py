"""Conditions: equations that a config adds to a curve, where it has no quotes.

Both kinds say that a spread between two instruments is the same at a new maturity as at a quoted
one. Synthetic deposits shape the front of a term curve, and `extend_with` carries an overnight
curve on past its last quote. Each condition puts a knot on its curve, as a quote does.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Days, Markets, Rows, rows_where
from symcurve.calibration.quote_dates import QuoteDates, quote_dates
from symcurve.curves.selector import CurveSelector
from symcurve.dates.days import by_market_and_day
from symcurve.dates.tenors import EMPTY, TENOR, DateOrTenor, DatesOrTenors
from symcurve.deals.dating import dated
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.legs.group import Group
from symcurve.readers.config import Config
from symcurve.reference.curve_names import account_of

_CLEARLY_LONGER = 30  # days


@dataclass(frozen=True)
class Conditions:
    """Of one kind, for one curve. In par rates, each says: own - other = own - other as quoted.

    `deals` has four runs, with a row for each condition: the curve's own instrument and the other
    one at the new maturity, and then the two at the quoted maturity.
    """

    curve: str
    market: Markets
    deals: Deals
    groups: list[Group]
    dates: QuoteDates  # of the first run


def conditions_of(
    quotes: Quotes, dates: QuoteDates, selector: CurveSelector, config: Config
) -> Iterator[Conditions]:
    for name in selector.curves:
        if name not in quotes.names:
            continue
        settings = config.settings(name)
        if settings.synthetic_deposits:
            yield _synthetic_deposits(quotes, selector, config, name)
        if settings.extend_with:
            yield _constant_spread(quotes, dates, config, name)


def _synthetic_deposits(
    quotes: Quotes, selector: CurveSelector, config: Config, curve: str
) -> Conditions:
    """Short deposits lie as far above the overnight rate as that of the index's tenor does."""
    index = config.catalogue.indices[curve.partition(":")[0]]
    tenors = config.settings(curve).synthetic_deposits
    if not selector.has_overnight(index.currency):
        cause = f"synthetic deposits for {curve} need an overnight curve. Add OIS quotes."
        raise InputError(f"{config.source}: {cause}")
    longest = DateOrTenor(TENOR, months=index.tenor.months, days=index.tenor.days)
    for tenor in tenors:
        if tenor.form == TENOR and _rough_months(tenor) >= _rough_months(longest):
            cause = f"must be a tenor shorter than {index.tenor}."
            raise InputError(f"{config.source}: the synthetic deposit {tenor} of {curve} {cause}")
    market_count = len(quotes.valuation_days)
    market = np.repeat(np.arange(market_count), len(tenors))
    overnight = selector.indices[index.currency][0]
    return _conditions(
        quotes,
        config,
        curve,
        market,
        conventions=(f"{index.name}-DEPO", f"{overnight}-DEPO"),
        new_ends=DatesOrTenors.of(tenors * market_count),
        quoted_ends=DatesOrTenors.of([longest] * len(market)),
    )


def _rough_months(tenor: DateOrTenor) -> float:
    return tenor.months + tenor.days / 30


def _constant_spread(quotes: Quotes, dates: QuoteDates, config: Config, curve: str) -> Conditions:
    """Past the last overnight quote, OIS rates keep their last spread to the term swap rates."""
    overnight, colon, collateral = curve.partition(":")
    term_index = config.settings(curve).extend_with
    term_curve = f"{term_index}{colon}{collateral}"
    if term_curve not in quotes.names:  # its swaps are then forecast on the index's own curve
        term_curve = term_index
    if term_curve not in quotes.names:
        cause = f"{curve} is extended with {term_curve}, which has no quotes."
        raise InputError(f"{config.source}: {cause} Add some, or leave that out.")
    own = rows_where(quotes.building(curve))
    own = own[by_market_and_day(quotes.market[own], dates.end[own])]
    longest = np.zeros(len(quotes.valuation_days), dtype=np.int64)  # a row for each market
    longest[quotes.market[own]] = own
    last_end = dates.end[longest][quotes.market]
    beyond = rows_where(quotes.building(term_curve) & (dates.end > last_end + _CLEARLY_LONGER))
    market = quotes.market[beyond]
    return _conditions(
        quotes,
        config,
        curve,
        market,
        conventions=(f"{overnight}-OIS", f"{term_index}-IRS"),
        new_ends=_ends_from_spot(quotes.deals, beyond, dates.end),
        quoted_ends=_ends_from_spot(quotes.deals, longest[market], dates.end),
    )


def _ends_from_spot(deals: Deals, rows: Rows, end_days: Days) -> DatesOrTenors:
    """The ends of these quotes: their tenors if they start on spot, and else their dates."""
    ends = DatesOrTenors.on(end_days[rows])
    by_tenor = (deals.end.form[rows] == TENOR) & (deals.start.form[rows] == EMPTY)
    ends.put(by_tenor, deals.end.take(rows[by_tenor]))
    return ends


def _conditions(
    quotes: Quotes,
    config: Config,
    curve: str,
    market: Markets,
    *,
    conventions: tuple[str, str],
    new_ends: DatesOrTenors,
    quoted_ends: DatesOrTenors,
) -> Conditions:
    """`conventions` names the curve's own instrument, and then the other.

    Both are under the curve's collateral, or they would not be forecast on it.
    """
    source = f"{config.source}, {curve}"
    collateral = (account_of(curve),)
    own, other = (Terms(config.conventions.named(name), collateral) for name in conventions)
    deals = Deals.from_spot(source, own, new_ends)
    deals = deals.joined(Deals.from_spot(source, other, new_ends))
    deals = deals.joined(Deals.from_spot(source, own, quoted_ends))
    deals = deals.joined(Deals.from_spot(source, other, quoted_ends))
    market_of_deal = np.tile(market, 4)
    groups = dated(deals, market_of_deal, quotes.valuation_days[market_of_deal])
    dates = quote_dates(deals, groups, np.zeros_like(market_of_deal), (curve,))
    return Conditions(curve, market, deals, groups, dates.take(np.arange(len(market))))
