"""Discount factors by collateral: one account, or the cheapest to deliver of several."""

from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Markets, Slots
from symcurve.curves.curve_lookup import CurveLookup
from symcurve.curves.distinct_dates import DateMemo
from symcurve.engine.graph import ZERO
from symcurve.reference.collateral import Account, Collateral
from symcurve_kernels.entities import from_log, from_zero
from symcurve_kernels.fx import cheapest_to_deliver

TIE = 1e-8 / 365  # a day's interest at a ten-thousandth of a basis point


class _Choice(NamedTuple):
    """A currency that is discounted under a choice of collateral, in one market."""

    currency: str
    collateral: Collateral
    own: str
    market: int


class Contest(NamedTuple):
    """A choice between two accounts, day by day."""

    currency: str  # that is discounted
    winners: Slots  # each day's change in ln P under the account that earns more


class Discounting:
    """Discounts payments in a currency at what their collateral earns.

    `own` names the deal's own index, which discounts it in a currency with no overnight curve.
    `margins` gathers each choice between two accounts, and the difference between their changes in
    ln P on each day. Within `TIE` of 0, the two are level.
    """

    def __init__(self, curves: CurveLookup) -> None:
        self.margins: list[tuple[Contest, Slots]] = []
        self._curves = curves
        self._graph = curves.graph
        self._selector = curves.curve_set.selector
        self._memos: dict[tuple[str, Collateral, str], DateMemo] = {}
        self._daily: dict[_Choice, Slots] = {}  # ln P on each day from the valuation date

    def discount(
        self, currency: str, collateral: Collateral, own: str, market: Markets, days: Days
    ) -> Slots:
        if len(collateral) == 1 and collateral[0].rate is None:
            curve_sum = self._selector.discounting(currency, collateral[0], own)
            if list(curve_sum.values()) == [1]:
                # One curve does it all, and remembers its own discount factors.
                (name,) = curve_sum
                return self._curves.curve(name).discount(market, days)
        # These curves count as read, even if all the days are remembered from an earlier call.
        for account in collateral:
            self._curves.read.update(self._selector.discounting(currency, account, own))
        case = currency, collateral, own
        memo = self._memos.setdefault(case, DateMemo(self._curves.markets))
        return memo(partial(self._from_log, *case), market, days)

    def _from_log(
        self, currency: str, collateral: Collateral, own: str, market: Markets, days: Days
    ) -> Slots:
        log_p = self.log_discount(currency, collateral, own, market, days)
        return self._graph.apply(from_log, log_p)

    def log_discount(
        self, currency: str, collateral: Collateral, own: str, market: Markets, days: Days
    ) -> Slots:
        if len(collateral) == 1:
            return self._under_account(currency, collateral[0], own, market, days)
        log_p = np.full(len(market), ZERO)
        for number in np.unique(market).tolist():
            in_market = market == number
            choice = _Choice(currency, collateral, own, number)
            log_p[in_market] = self._under_choice(choice, days[in_market])
        return log_p

    def _under_account(
        self, currency: str, account: Account, own: str, market: Markets, days: Days
    ) -> Slots:
        """ln P under one account: its curves, and its fixed rate if it has one."""
        graph = self._graph
        curve_sum = self._selector.discounting(currency, account, own)
        log_p = self._curves.log_discount(curve_sum, market, days)
        if not account.rate:
            return log_p
        rate = graph.constant(np.full(len(market), account.rate))
        at_fixed_rate = graph.apply(from_zero, rate, self._curves.years(market, days))
        return graph.combine((1.0, log_p), (1.0, at_fixed_rate))

    def _under_choice(self, choice: _Choice, days: Days) -> Slots:
        """ln P when each day earns the highest of the accounts' rates."""
        today = self._curves.curve_set.valuation_days[choice.market]
        days_ahead = days - today
        horizon = days_ahead.max()
        if horizon >= len(self._daily.get(choice, ())):
            self._daily[choice] = self._day_by_day(choice, today + np.arange(horizon + 1))
        return self._daily[choice][days_ahead]

    def _day_by_day(self, choice: _Choice, days: Days) -> Slots:
        """ln P on each of a run of days that starts on the valuation date."""
        graph = self._graph
        market = np.full(len(days), choice.market)
        by_account = [
            self._under_account(choice.currency, account, choice.own, market, days)
            for account in choice.collateral
        ]
        changes = [graph.combine((1.0, log_p[1:]), (-1.0, log_p[:-1])) for log_p in by_account]
        best = changes[0]
        for other in changes[1:]:
            margin = graph.combine((1.0, best), (-1.0, other))
            best = graph.apply(cheapest_to_deliver, best, other, TIE)
            self.margins.append((Contest(choice.currency, best), margin))
        return np.append(ZERO, graph.running_sums(best))
