"""The equations of a calibration, as nodes: each quote's model value less the quote, conditions, and penalties."""

from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.calibration.plan import Plan
from symcurve.dates.daycounts import year_fraction
from symcurve.engine.graph import FIRST_INPUT, ONE, ZERO, Graph
from symcurve.errors import InputError
from symcurve.instruments.dating import FRAS, Group
from symcurve.instruments.deals import Deals, Terms
from symcurve.model.layout import Layout, Model
from symcurve.model.view import View
from symcurve.pricing.contracts import flows_of, zero_coupon_years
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


class _QuotePricer(Pricer):
    def discount(self, terms: Terms, currency: str, on: Ints, days: Ints) -> Ints:
        if terms.convention.kind in ("DEPO", *FRAS):  # the par rate of one period does not depend on it
            return np.full(len(on), ONE)
        return super().discount(terms, currency, on, days)


def _par_rates(pricer: Pricer, deals: Deals, groups: list[Group], on: Ints) -> Ints:
    graph, view, result = pricer.graph, pricer.view, np.empty(len(deals), dtype=np.int64)
    for group in groups:
        convention, rows = group.terms.convention, group.rows
        if convention.pair and convention.kind == "SPOT" and (spot := view.model.spots.get(convention.pair.name)):
            result[rows] = spot.slots[on[rows]]
            continue
        parts: tuple[list, list] = [], []
        for flows in flows_of(pricer, deals, group):
            numbers, lengths = flows.schedule.numbers, np.diff(flows.schedule.offsets)
            single = len(numbers) == len(rows) and flows.scale is None
            for slots, weight, carries_rate in flows.strips:
                total = slots[numbers] if single else graph.sums(lengths, slots[numbers], flows.scale)
                parts[carries_rate].append((weight, total))
        result[rows] = graph.apply(par_rate, graph.combine(*parts[0]), graph.combine(*parts[1]))
        if convention.zero_coupon:
            result[rows] = graph.apply(annual_rate, result[rows], zero_coupon_years(group))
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
    pricer, rows, used = _QuotePricer(View(model, graph), quoting=True), plan.rows, (plan.owner >= 0).nonzero()[0]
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
