"""The equations of a calibration, as nodes: each quote's model value less the quote, conditions, and penalties."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.calibration.plan import Plan
from symcurve.dates.daycounts import year_fraction
from symcurve.engine.graph import FIRST_INPUT, ONE, ZERO, Graph
from symcurve.errors import InputError
from symcurve.instruments.dating import FRAS, Group
from symcurve.instruments.deals import GEARING, SPREAD, Deals
from symcurve.model.layout import Layout, Model
from symcurve.model.view import View
from symcurve.pricing.contracts import flows_of, zero_coupon_years
from symcurve.pricing.forecast import blaming
from symcurve.pricing.legs import leg_rate
from symcurve.pricing.pricer import Pricer
from symcurve_kernels.coupons import annual_rate, par_rate

# A formula's humps and decay times are pulled to zero just enough to settle them where the quotes do not.
RIDGE = 1e-6


@dataclass(frozen=True)
class Equations:
    """The first are those of the rows that are used, in order."""

    slots: Ints
    on: Ints
    owner: Ints
    rows: Ints
    weights: Floats  # of those rows
    model_quotes: Ints  # of every row


def _par_rate(pricer: Pricer, deals: Deals, group: Group, on: Ints) -> Ints:
    graph, convention, last = pricer.graph, group.terms.convention, group.schedules[-1]
    if convention.pair and convention.kind == "SPOT" and (spot := pricer.view.model.spots.get(convention.pair.name)):
        return spot.slots[on[group.rows]]
    if convention.kind in ("DEPO", *FRAS):  # the discount factor of a single period cancels
        with blaming(deals, group, 1):
            rate = leg_rate(pricer, group.terms, last.leg, last.periods)[last.numbers]
        extras = deals.extras[group.rows]
        return graph.combine((extras[:, GEARING], rate), (extras[:, SPREAD], ONE))
    parts: tuple[list[Any], list[Any]] = [], []
    for flows in flows_of(pricer, deals, group):
        offsets, numbers = flows.schedule.offsets, flows.schedule.numbers
        for slots, weight, carries_rate in flows.strips:
            parts[carries_rate].append((weight, graph.sums(offsets[1:] - offsets[:-1], slots[numbers], flows.scale)))
    rate = graph.apply(par_rate, graph.combine(*parts[0]), graph.combine(*parts[1]))
    return graph.apply(annual_rate, rate, zero_coupon_years(group)) if convention.zero_coupon else rate


def _par_rates(pricer: Pricer, deals: Deals, groups: list[Group], on: Ints) -> Ints:
    result = np.empty(len(deals), dtype=np.int64)
    for group in groups:
        result[group.rows] = _par_rate(pricer, deals, group, on)
    return result


def _roughness(graph: Graph, model: Model, layout: Layout) -> tuple[Ints, Ints]:
    """Terms whose squares add up to `smoothness` times the integral of the forward's squared slope, knot by knot."""
    on, forwards = layout.on, layout.slots
    t = year_fraction(layout.settings.day_count, model.days[on], layout.days)
    follows = np.append(False, on[1:] == on[:-1])
    if not layout.scheme.of_forwards:
        h = t - np.where(follows, np.roll(t, 1), 0.0)
        forwards = graph.combine((-1 / h, layout.slots), (1 / h, np.where(follows, np.roll(layout.slots, 1), ZERO)))
        t = t - h / 2
    later = follows.nonzero()[0]
    weight = np.sqrt(layout.settings.smoothness / (t[later] - t[later - 1]))
    return graph.combine((weight, forwards[later]), (-weight, forwards[later - 1])), on[later]


def _extras(plan: Plan, model: Model, pricer: Pricer) -> list[tuple[Ints, Ints, Ints]]:
    """Slots, markets and owners of the equations that are not quotes."""
    graph, found = pricer.graph, []
    for condition in plan.conditions:
        a, b, c, d = _par_rates(pricer, condition.deals, condition.groups, np.tile(condition.on, 4)).reshape(4, -1)
        found.append((graph.combine((1.0, a), (-1.0, b), (-1.0, c), (1.0, d)), condition.on, condition.curve))
    for name, layout in model.curves.items():
        if layout.settings.smoothness:
            found.append((*_roughness(graph, model, layout), name))
        for k, column in enumerate(layout.parameters.T[2:], start=2):
            is_decay = k > layout.parameters.shape[1] // 2
            found.append((graph.combine((RIDGE / (10 if is_decay else 1), column)), np.arange(len(column)), name))
    return [(slots, on, 0 * on + model.names.index(name)) for slots, on, name in found]


def write_equations(plan: Plan, model: Model, graph: Graph) -> Equations:
    """The graph's inputs are the model's unknowns, and then the quotes."""
    pricer, rows, used = Pricer(View(model, graph), quoting=True), plan.rows, (plan.owner >= 0).nonzero()[0]
    model_quotes = _par_rates(pricer, rows.deals, plan.groups, rows.on)
    extras = _extras(plan, model, pricer)
    on = np.concatenate((rows.on[used], *(extra[1] for extra in extras)))
    owner = np.concatenate((plan.owner[used], *(extra[2] for extra in extras)))
    size = len(model.days) * len(model.names)
    key = on * len(model.names) + owner
    spare = np.bincount(key, minlength=size) - np.bincount(
        model.market_of * len(model.names) + model.owner, minlength=size
    )
    if spare.min(initial=0) < 0:
        raise InputError(
            f"{model.names[spare.argmin() % len(model.names)]} has more nodes than quotes. "
            "Give it fewer nodes, more quotes, or a smoothness penalty."
        )
    bump, key = rows.deals.each("bump")[used], key[: len(used)]
    weights = np.minimum(1.0, 0.01 / bump)  # an exchange rate in the thousands has no twelfth decimal
    if spare.any():
        heaviest = np.zeros(size)
        np.maximum.at(heaviest, key, rows.weight[used])
        weights = np.where(spare[key] > 0, np.sqrt(rows.weight[used] / heaviest[key]) * 1e-4 / bump, weights)
    misses = graph.combine((weights, model_quotes[used]), (-weights, FIRST_INPUT + model.size + plan.source[used]))
    return Equations(np.concatenate((misses, *(e[0] for e in extras))), on, owner, used, weights, model_quotes)
