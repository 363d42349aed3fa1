"""The equations of a calibration, as nodes: each quote's model value less the quote, conditions, and penalties."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.calibration.plan import Plan
from symcurve.curves.curve_set import CurveDefinition, CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.daycounts import year_fraction
from symcurve.deals.dating import FRAS, Group
from symcurve.deals.deals import GEARING, SPREAD, Deals
from symcurve.engine.graph import FIRST_INPUT, ONE, ZERO, Graph
from symcurve.errors import InputError
from symcurve.legs.contracts import flows_of, zero_coupon_years
from symcurve.legs.forecast import blaming
from symcurve.legs.legs import leg_rate
from symcurve.legs.pricer import Pricer
from symcurve_kernels.coupons import annual_rate, par_rate

# A formula's humps and decay times are pulled to zero just enough to settle them where the quotes do not.
RIDGE = 1e-6


@dataclass(frozen=True)
class Equations:
    """The first are those of the rows that are used, in order."""

    slots: Ints
    market: Ints
    owner: Ints
    rows: Ints
    weights: Floats  # of those rows
    model_quotes: Ints  # of every row


def _par_rate(pricer: Pricer, deals: Deals, group: Group, market: Ints) -> Ints:
    graph, convention, last = pricer.graph, group.terms.convention, group.schedules[-1]
    if (
        convention.pair
        and convention.kind == "SPOT"
        and (spot := pricer.view.curve_set.spots.get(convention.pair.name))
    ):
        return spot.slots[market[group.rows]]
    if convention.kind in ("DEPO", *FRAS):  # the discount factor of a single period cancels
        with blaming(deals, group, 1):
            rate = leg_rate(pricer, group.terms, last.leg, last.periods)[last.numbers]
        extras = deals.extras[group.rows]
        return graph.combine((extras[:, GEARING], rate), (extras[:, SPREAD], ONE))
    parts: tuple[list[Any], list[Any]] = [], []
    for flows in flows_of(pricer, deals, group):
        offsets, numbers = flows.schedule.offsets, flows.schedule.numbers
        for slots, weight, carries_rate in flows.strips:
            parts[carries_rate].append(
                (weight, graph.sums(offsets[1:] - offsets[:-1], slots[numbers], flows.scale))
            )
    rate = graph.apply(par_rate, graph.combine(*parts[0]), graph.combine(*parts[1]))
    return (
        graph.apply(annual_rate, rate, zero_coupon_years(group)) if convention.zero_coupon else rate
    )


def _par_rates(pricer: Pricer, deals: Deals, groups: list[Group], market: Ints) -> Ints:
    result = np.empty(len(deals), dtype=np.int64)
    for group in groups:
        result[group.rows] = _par_rate(pricer, deals, group, market)
    return result


def _roughness(graph: Graph, curve_set: CurveSet, definition: CurveDefinition) -> tuple[Ints, Ints]:
    """Terms whose squares add up to `smoothness` times the integral of the forward's squared slope, knot by knot."""
    market, forwards = definition.market, definition.slots
    t = year_fraction(
        definition.settings.day_count, curve_set.valuation_days[market], definition.days
    )
    follows = np.append(False, market[1:] == market[:-1])
    if not definition.scheme.of_forwards:
        h = t - np.where(follows, np.roll(t, 1), 0.0)
        forwards = graph.combine(
            (-1 / h, definition.slots),
            (1 / h, np.where(follows, np.roll(definition.slots, 1), ZERO)),
        )
        t = t - h / 2
    later = follows.nonzero()[0]
    weight = np.sqrt(definition.settings.smoothness / (t[later] - t[later - 1]))
    return graph.combine((weight, forwards[later]), (-weight, forwards[later - 1])), market[later]


def _extras(plan: Plan, curve_set: CurveSet, pricer: Pricer) -> list[tuple[Ints, Ints, Ints]]:
    """Slots, markets and owners of the equations that are not quotes."""
    graph, found = pricer.graph, []
    for condition in plan.conditions:
        a, b, c, d = _par_rates(
            pricer, condition.deals, condition.groups, np.tile(condition.market, 4)
        ).reshape(4, -1)
        found.append(
            (
                graph.combine((1.0, a), (-1.0, b), (-1.0, c), (1.0, d)),
                condition.market,
                condition.curve,
            )
        )
    for name, definition in curve_set.curves.items():
        if definition.settings.smoothness:
            found.append((*_roughness(graph, curve_set, definition), name))
        for k, column in enumerate(definition.parameters.T[2:], start=2):
            is_decay = k > definition.parameters.shape[1] // 2
            found.append(
                (
                    graph.combine((RIDGE / (10 if is_decay else 1), column)),
                    np.arange(len(column)),
                    name,
                )
            )
    return [
        (slots, market, 0 * market + curve_set.names.index(name)) for slots, market, name in found
    ]


def write_equations(plan: Plan, curve_set: CurveSet, graph: Graph) -> Equations:
    """The graph's inputs are the model's unknowns, and then the quotes."""
    pricer, rows, used = (
        Pricer(MarketNodes(curve_set, graph), quoting=True),
        plan.rows,
        (plan.owner >= 0).nonzero()[0],
    )
    model_quotes = _par_rates(pricer, rows.deals, plan.groups, rows.market)
    extras = _extras(plan, curve_set, pricer)
    market = np.concatenate((rows.market[used], *(extra[1] for extra in extras)))
    owner = np.concatenate((plan.owner[used], *(extra[2] for extra in extras)))
    size = len(curve_set.valuation_days) * len(curve_set.names)
    key = market * len(curve_set.names) + owner
    spare = np.bincount(key, minlength=size) - np.bincount(
        curve_set.market_of_unknown * len(curve_set.names) + curve_set.curve_of_unknown,
        minlength=size,
    )
    if spare.min(initial=0) < 0:
        raise InputError(
            f"{curve_set.names[spare.argmin() % len(curve_set.names)]} has more nodes than quotes. "
            "Give it fewer nodes, more quotes, or a smoothness penalty."
        )
    bump, key = rows.deals.each("bump")[used], key[: len(used)]
    weights = np.minimum(
        1.0, 0.01 / bump
    )  # an exchange rate in the thousands has no twelfth decimal
    if spare.any():
        heaviest = np.zeros(size)
        np.maximum.at(heaviest, key, rows.weight[used])
        weights = np.where(
            spare[key] > 0, np.sqrt(rows.weight[used] / heaviest[key]) * 1e-4 / bump, weights
        )
    misses = graph.combine(
        (weights, model_quotes[used]), (-weights, FIRST_INPUT + curve_set.size + plan.source[used])
    )
    return Equations(
        np.concatenate((misses, *(e[0] for e in extras))),
        market,
        owner,
        used,
        weights,
        model_quotes,
    )
