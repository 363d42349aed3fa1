"""Deals made ready to be valued, on any values of one curve set's unknowns.

The tape values each distinct period once. A deal's value is then a weighted sum over the numbers of
its periods, and only that sum grows with the number of deals.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from symcurve.arrays import Floats, Ints, Rows, Slots
from symcurve.curves.distinct_dates import FEW
from symcurve.dates.periods import PeriodNumbers
from symcurve.deals.convention import Convention
from symcurve.deals.deals import Deals
from symcurve.deals.total import Total, total_of
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.kernel import evaluate
from symcurve.engine.tape import Tape
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.legs import sums
from symcurve.legs.coupons import fee_flows
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Flows, Strip
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve_kernels.coupons import par_rate

Recorded = TypeVar("Recorded")
_FEW_GROUPS = 16  # among more, most periods are also those of another group
_ALL_ONES = np.empty(0)
_LONGEST_WITH_REPEATS = 4 * FEW  # a longer step of the graph is of distinct dates or periods


def record(
    method: Callable[[Pricer, Group], Recorded], pricer: Pricer, deals: Deals, group: Group
) -> Recorded:
    """Call a convention's `flows` or `model_quotes`, and name a row in any fault.

    A fault that belongs to no one deal, such as a missing curve, names the longest.
    """
    try:
        return method(pricer, group)
    except DealError as error:
        raise deals.fault(group.rows[error.deals], str(error)) from None
    except InputError as error:
        longest = group.rows[group.span.end.argmax()]
        raise deals.fault([longest], str(error)) from None


def _with_fees(convention: Convention, pricer: Pricer, group: Group) -> list[Flows]:
    return convention.flows(pricer, group) + fee_flows(pricer, group)


def weighted_sum(weights: Floats, values: Floats) -> float:
    return float(np.einsum("i,i", weights, values))  # BLAS would start threads of its own


class FlowTable(NamedTuple):
    """Which periods each deal has, as the compiled sums take it."""

    offsets: Ints
    numbers: PeriodNumbers
    shares: Floats  # a weight for each flow, such as the share of the notional; empty if all are 1
    accruals: Floats  # a weight for each period, likewise


class StripSum(NamedTuple):
    """One strip of one group, on the tape."""

    flows: FlowTable
    places: Ints  # of each period's node
    group: int
    rows: Rows
    trades: Rows  # of those rows
    weights: Floats  # by deal: per unit of notional, and of the rate if the strip carries it
    amounts: Floats  # by deal: with both
    carries_rate: bool


class Valuation:
    """Its methods take the values of `tape.run(unknowns)`. It keeps no reference to the curves."""

    def __init__(self, pricer: Pricer, deals: Deals, groups: list[Group]) -> None:
        self.deals = deals
        self.groups = groups
        self.currency = pricer.currency  # of its results, or None for each trade's own
        if len(groups) > _FEW_GROUPS and len(deals) > FEW:
            pricer.graph.avoid_repeats()
        self.conventions = [deals.convention(group.rows[0]) for group in groups]
        self.flows = [  # by group
            record(partial(_with_fees, convention), pricer, deals, group)
            for convention, group in zip(self.conventions, groups, strict=True)
        ]
        self._par_only_flows = [
            record(convention.par_only_flows, pricer, deals, group)
            + [underlying for each in flows for underlying in each.underlying]
            for convention, group, flows in zip(self.conventions, groups, self.flows, strict=True)
        ]
        self.notes = list(dict.fromkeys(pricer.curves.notes))
        self.margins = pricer.curves.margins
        self.tape = pricer.graph.compile(*self._outputs(), longest=_LONGEST_WITH_REPEATS)
        self.strips = list(self._strip_sums(self.flows))

    def _outputs(self) -> Iterator[Slots]:
        """What the tape must give: the strips, and what the notes and the cash flows show."""
        for _, slots in self.margins:
            yield slots
        for flows_of_group in self.flows + self._par_only_flows:
            for flows in flows_of_group:
                discount = flows.paydays.discount
                yield discount
                for shown in (flows.paydays.worth, flows.interest, flows.notional.by_period):
                    if shown is not None and shown is not discount:
                        yield shown
                for strip in flows.strips:
                    if strip.slots is not flows.interest:
                        yield strip.slots

    def paid_rates(self, group_number: int) -> Floats:
        """What a group's strips that carry the rate are multiplied by."""
        group = self.groups[group_number]
        return self.conventions[group_number].paid_rates(group, self.deals.rate[group.rows])

    def _strip_sums(self, flows_by_group: list[list[Flows]]) -> Iterator[StripSum]:
        for number, group in enumerate(self.groups):
            if not flows_by_group[number]:
                continue
            notional = self.deals.notional[group.rows]
            rates = self.paid_rates(number)
            trades = self.deals.trades_of(group.rows)
            for flows in flows_by_group[number]:
                for strip in flows.strips:
                    weights = np.empty(len(notional))
                    weights[:] = strip.weight
                    amounts = weights * notional
                    if strip.carries_rate:
                        amounts *= rates
                    places = self.tape.places[strip.slots]
                    yield StripSum(
                        _flow_table(flows, strip),
                        places,
                        number,
                        group.rows,
                        trades,
                        weights,
                        amounts,
                        strip.carries_rate,
                    )

    def checked(self, results: Floats) -> Floats:
        """Results by trade, if they are all numbers."""
        if np.count_nonzero(np.isfinite(results)) == results.size:
            return results
        is_finite = np.isfinite(results.reshape(len(results), -1)).all(axis=1)
        remedy = "One may fall below zero between its pillars: try log-linear."
        cause = f"the curves give it no finite value. {remedy}"
        raise self.deals.fault(self.deals.first_rows[~is_finite], cause)

    def pv(self, values: Floats) -> Floats:
        """By trade."""
        pv = np.zeros(self.deals.trade_count)
        for strip in self.strips:
            sums.add_values(*strip.flows, strip.amounts, strip.places, values, strip.trades, pv)
        return self.checked(pv)

    def par_rates(self, values: Floats) -> Floats:
        """By trade, of its first row: NaN if that has no payment left that carries its rate.

        They hold where the value is linear in the rate. See `risk/own_rates.py`. That of an option
        is the forward rate of its own swap.
        """
        annuity = np.zeros(len(self.deals))
        rest = np.zeros(len(self.deals))
        paid = [strip for strip in self.strips if not self.conventions[strip.group].is_option]
        for strip in (*paid, *self._strip_sums(self._par_only_flows)):
            total = annuity if strip.carries_rate else rest
            sums.add_values(*strip.flows, strip.weights, strip.places, values, strip.rows, total)
        if self.deals.trade is not None:
            is_option = self.deals.of_first_rows(self.deals.each(lambda each: each.is_option))
            rest[self.deals.first_rows] += np.where(is_option, 0.0, self._of_later_rows(values))
        self.checked(self.deals.of_first_rows(rest + annuity))
        if np.count_nonzero(annuity) < len(annuity):
            annuity[annuity == 0] = np.nan
        rates = evaluate(par_rate, rest, annuity)
        for convention, group in zip(self.conventions, self.groups, strict=True):
            rates[group.rows] = convention.quoted_rates(group, rates[group.rows])
        return self.deals.of_first_rows(rates)

    def _of_later_rows(self, values: Floats) -> Floats:
        """By trade: what its other rows are worth, per unit of its first row's notional."""
        deals = self.deals
        by_row = np.zeros(len(deals))
        for strip in self.strips:
            sums.add_values(*strip.flows, strip.amounts, strip.places, values, strip.rows, by_row)
        by_row[deals.first_rows] = 0.0
        by_trade = np.bincount(deals.trades_of(np.arange(len(deals))), by_row)
        notional = deals.notional[deals.first_rows]
        return np.divide(by_trade, notional, np.zeros(len(notional)), where=notional != 0)

    def gradients(self, values: Floats, moves: Floats) -> Floats:
        """For each trade, the change in its value along each column of moves of the unknowns."""
        trade_count = self.deals.trade_count
        return self.checked(changes_along(moves, self.tape, values, self.strips, trade_count))

    @lazy
    def netted(self) -> Floats:
        """Each node's weight in the total. With it, nothing depends on the number of deals."""
        return self._netted(self.strips)

    @lazy
    def netted_by_currency(self) -> dict[str, Floats]:
        """`netted`, of the trades in each currency."""
        strips: dict[str, list[StripSum]] = {}
        for strip in self.strips:
            strips.setdefault(self.groups[strip.group].currency, []).append(strip)
        return {currency: self._netted(some) for currency, some in strips.items()}

    def _netted(self, strips: list[StripSum]) -> Floats:
        weights = np.zeros(self.tape.size)
        for strip in strips:
            sums.net(*strip.flows, strip.amounts, strip.places, weights)
        return weights

    @lazy
    def in_parts(self) -> Total:
        """The total, as scenarios and gamma take it."""
        return total_of(self.tape, self.netted, self.flows)

    def total(self, values: Floats) -> float:
        total = weighted_sum(self.netted, values)
        if np.isfinite(total):
            return total
        return float(self.pv(values).sum())  # which names any deal that has no value

    def gradient(self, values: Floats, weights: Floats | None = None) -> Floats:
        """By the unknowns: of the total, or of the sum of the nodes with these weights."""
        weights = self.netted if weights is None else weights
        gradient = self.tape.adjoints(values, weights)[FIRST_INPUT : self.tape.first_node]
        if not np.isfinite(gradient).all():
            self.gradients(values, np.ones((len(gradient), 1)))  # which names the deals at fault
        return gradient


def changes_along(
    moves: Floats, tape: Tape, values: Floats, strips: list[StripSum], trade_count: int
) -> Floats:
    """The change in some strips' trades, along each column of moves of their tape's inputs."""
    partials = tape.partials(values)
    changes = np.empty((trade_count, moves.shape[1]))
    for batch in tape.batches(moves.shape[1]):
        tangents = tape.tangents(partials, moves[:, batch])
        some = np.zeros((trade_count, tangents.shape[1]))
        for strip in strips:
            amounts, places = strip.amounts, strip.places
            sums.add_vectors(*strip.flows, amounts, places, tangents, strip.trades, some)
        changes[:, batch] = some
    return changes


def _flow_table(flows: Flows, strip: Strip) -> FlowTable:
    shares = flows.by_flow(strip)
    schedule = flows.schedule
    return FlowTable(
        schedule.offsets,
        schedule.numbers,
        shares=_ALL_ONES if shares is None else shares,
        accruals=_ALL_ONES if strip.by_period is None else strip.by_period,
    )
