"""Deals made ready to be valued on any state of one model."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.curves.distinct_dates import FEW
from symcurve.deals.dating import Group
from symcurve.deals.deals import Deals
from symcurve.engine.kernel import evaluate
from symcurve.lazy import lazy
from symcurve.legs import sums
from symcurve.legs.contracts import flows_of, simple_rates, zero_coupon_years
from symcurve.legs.pricer import Pricer
from symcurve_kernels.coupons import annual_rate, par_rate

_NO_SCALE = np.empty(0)


def weighted_sum(weights: Floats, values: Floats) -> float:
    return float(np.einsum("i,i", weights, values))  # BLAS would start threads of its own


class _Sum(NamedTuple):
    flows: tuple[Ints, Ints, Floats]  # offsets, period numbers and scale
    places: Ints
    rows: Ints
    weights: Floats  # per unit of notional, and of the rate if it is carried
    amounts: Floats  # with both
    carries_rate: bool


class Valuation:
    """The tape values each distinct period once. It keeps no reference to the model."""

    def __init__(self, pricer: Pricer, deals: Deals, groups: list[Group]) -> None:
        self.deals, self.groups, view = deals, groups, pricer.view
        self.flows = [flows_of(pricer, deals, group) for group in groups]
        self.notes, self.margins = list(dict.fromkeys(view.notes)), view.margins
        outputs = [slots for _, slots in view.margins]
        for flows in (flows for of_group in self.flows for flows in of_group):
            shown = [slots for slots in (flows.due, flows.size) if slots is not None]
            outputs += [
                flows.discount,
                flows.worth,
                *shown,
                *(strip.slots for strip in flows.strips),
            ]
        self.tape = pricer.graph.compile(
            *outputs, longest=4 * FEW
        )  # longer steps are of distinct dates or periods
        self._sums = list(self._plan())

    def _plan(self) -> Iterator[_Sum]:
        for group, of_group in zip(self.groups, self.flows, strict=True):
            notional, rates = self.deals.notional[group.rows], simple_rates(self.deals, group)
            for flows in of_group:
                definition = (
                    flows.schedule.offsets,
                    flows.schedule.numbers,
                    _NO_SCALE if flows.scale is None else flows.scale,
                )
                for slots, weight, carries_rate in flows.strips:
                    weights = np.ones(len(notional)) * weight
                    amounts = weights * notional * (rates if carries_rate else 1.0)
                    yield _Sum(
                        definition,
                        self.tape.places[slots],
                        group.rows,
                        weights,
                        amounts,
                        carries_rate,
                    )

    def checked(self, results: Floats) -> Floats:
        """Results by row, if they are all numbers."""
        if not np.isfinite(results.sum()):
            cause = "the curves give it no finite value. One may fall below zero between its pillars: try log-linear."
            raise self.deals.fault(
                np.flatnonzero(~np.isfinite(results.reshape(len(results), -1)).all(axis=1)), cause
            )
        return results

    def pv(self, values: Floats) -> Floats:
        out = np.zeros(len(self.deals))
        for part in self._sums:
            sums.add_values(*part.flows, part.amounts, values[part.places], part.rows, out)
        return self.checked(out)

    def par_rates(self, values: Floats) -> Floats:
        """NaN for a deal that has no payment left that carries its rate."""
        rest, annuity = out = np.zeros((2, len(self.deals)))
        for part in self._sums:
            sums.add_values(
                *part.flows,
                part.weights,
                values[part.places],
                part.rows,
                out[int(part.carries_rate)],
            )
        self.checked(rest + annuity)
        rates = evaluate(par_rate, rest, np.where(annuity == 0, np.nan, annuity))
        for group in self.groups:
            if group.terms.convention.zero_coupon:
                rates[group.rows] = evaluate(
                    annual_rate, rates[group.rows], zero_coupon_years(group)
                )
        return rates

    def gradients(self, values: Floats, moves: Floats) -> Floats:
        """For each deal, the change in its value along each column of moves of the unknowns."""
        tape, partials, result = (
            self.tape,
            self.tape.partials(values),
            np.empty((len(self.deals), moves.shape[1])),
        )
        for batch in tape.batches(moves.shape[1]):
            tangents = tape.tangents(partials, moves[:, batch])
            out = np.zeros((len(self.deals), tangents.shape[1]))
            for part in self._sums:
                sums.add_vectors(*part.flows, part.amounts, part.places, tangents, part.rows, out)
            result[:, batch] = out
        return self.checked(result)

    @lazy
    def netted(self) -> Floats:
        """The weight of each node in the total. With it, nothing depends on the number of deals."""
        weights = np.zeros(self.tape.size)
        for part in self._sums:
            by_period = np.zeros(len(part.places))
            sums.net(*part.flows, part.amounts, by_period)
            np.add.at(weights, part.places, by_period)
        return weights

    def total(self, values: Floats) -> float:
        total = weighted_sum(self.netted, values)
        return total if np.isfinite(total) else float(self.pv(values).sum())

    def gradient(self, values: Floats) -> Floats:
        """Of the total, by the unknowns."""
        gradient = self.tape.backward(self.tape.partials(values), self.netted.copy())[
            2 : self.tape.first_node
        ]
        if not np.isfinite(gradient).all():
            self.gradients(values, np.ones((len(gradient), 1)))
        return gradient
