"""Runs a study under one interpolation, for one rule or several at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Days, Ints, Markets, Rows, rows_where
from symcurve.calibration.solved_curves import Interpolation
from symcurve.deals.dating import dated
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation
from symcurve.hedging.account import Account, Offers
from symcurve.hedging.daily_curves import DailyCurves, solve_days
from symcurve.hedging.ledger import Ledger, Positions
from symcurve.hedging.ratios import hedge_ratios
from symcurve.hedging.rule import Rule
from symcurve.hedging.study import Study
from symcurve.hedging.windows import Windows
from symcurve.legs.pricer import pricer_on
from symcurve.parallel import Progress, cores, together
from symcurve.risk.exchange_rates import with_first_exchanges_agreed

if TYPE_CHECKING:
    from distributed import Client


@dataclass(frozen=True)
class Outcome:
    curves: DailyCurves
    accounts: list[Account]  # by rule
    offered: Rows  # the hedges, as rows of `curves.quotes`


def run_study(
    study: Study,
    interpolation: Interpolation,
    rules: Sequence[Rule],
    *,
    client: "Client | None" = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Outcome:
    """A day that cannot be solved shortens a single run, and leaves one window fewer of many."""
    threads = threads or cores()
    curves, calibration = solve_days(study.history, study.days, interpolation, threads)
    length = min(study.window_length, len(curves))
    windows = Windows(number=len(curves) - length + 1, length=length)
    trades = _trades(study, curves, windows)

    offered = _offered(study, curves, windows, rules)
    first_hedge = curves.day_of_quote[offered].searchsorted(np.arange(len(curves) + 1))
    hedges = _hedges(curves, windows, rules, offered, first_hedge)
    ledger = Ledger(curves, study.currency, trades, hedges)
    growth = ledger.growth()
    pages = ledger.pages(client, threads)

    # The ledger needs no ratios, so it is begun while those are worked out.
    ratios, first_page = together(
        lambda: hedge_ratios(curves, calibration, study.currency)[offered],
        lambda: next(pages),
        threads if client is None else 1,  # nothing may change while it is pickled for a cluster
    )
    accounts = [Account(rule, windows, Offers(first_hedge, ratios)) for rule in rules]
    for page in chain([first_page], pages):
        for account in accounts:
            account.book(page, growth)
        if progress:
            for day in page.days:
                progress(day + 1, len(curves))
    return Outcome(curves, accounts, offered)


def _trades(study: Study, curves: DailyCurves, windows: Windows) -> Positions:
    """A copy of the study's deals for each window, traded on its first day."""
    size = len(study.trade)
    deals = study.trade.take(np.tile(np.arange(size), windows.number))
    market = curves.markets[: windows.number].repeat(size)
    traded = curves.curve_set.valuation_days[market]
    deals = with_first_exchanges_agreed(deals, market, curves.curve_set, curves.unknowns)
    if study.at_par:
        deals = _at_par(deals, curves, market, traded)
    days = np.arange(len(curves))
    first = windows.oldest_open(days) * size
    end = windows.opened_by(days) * size
    return Positions(deals=deals, traded=traded, first=first, end=end, deals_in_entry=size)


def _at_par(deals: Deals, curves: DailyCurves, market: Markets, traded: Days) -> Deals:
    pricer = pricer_on(curves.curve_set, markets=range(market[-1] + 1))
    valuation = Valuation(pricer, deals, dated(deals, market, traded))
    rates = valuation.par_rates(valuation.tape.run(curves.unknowns))
    if np.isnan(rates).any():
        cause = "it has ended before a window starts, and has no par rate. Give a later end."
        raise deals.fault([0], cause)
    return replace(deals, rate=rates)


def _offered(study: Study, curves: DailyCurves, windows: Windows, rules: Sequence[Rule]) -> Rows:
    """The quotes that some window may buy. With many windows, one is due on every day."""
    is_offered = study.is_buyable[curves.instrument]
    if windows.number == 1:
        day = curves.day_of_quote
        is_offered &= np.any([day % rule.frequency == 0 for rule in rules], axis=0)
    return rows_where(is_offered)


def _hedges(
    curves: DailyCurves, windows: Windows, rules: Sequence[Rule], offered: Rows, first_hedge: Ints
) -> Positions:
    """Each offered instrument, paid on a notional of 1, for as long as a window may hold it."""
    payers = replace(curves.quotes.deals.take(offered), notional=-np.ones(len(offered)))
    days = np.arange(len(curves))
    days_held = max(rule.days_held(windows.length) for rule in rules)
    earliest_purchase = np.maximum(days - days_held, windows.oldest_open(days))
    return Positions(
        deals=payers,
        traded=curves.dates[curves.day_of_quote[offered]],
        first=first_hedge[earliest_purchase],
        end=first_hedge[:-1],
        with_gradients=any(rule.keeps_hedges for rule in rules),
    )
