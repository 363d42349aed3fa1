"""The equations of a calibration, as nodes that the solver takes to zero.

Each quote that is used gives one: its model quote less the quote, times a weight. Conditions and
penalties give the rest. A curve with as many equations as unknowns is solved exactly, and one with
more is a best fit.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Floats, Ints, Markets, Rows, Slots, rows_where
from symcurve.calibration.conditions import Conditions
from symcurve.calibration.plan import Plan
from symcurve.calibration.smile_equations import Added, smile_conditions, smile_ridges
from symcurve.calibration.surface_knots import Parts
from symcurve.curves.curve_set import CurveDefinition, CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.curves.schemes import betas_and_decays
from symcurve.deals.convention import Convention, FitScales
from symcurve.deals.deals import Deals
from symcurve.deals.quotes import NO_CURVE
from symcurve.deals.units import BASIS_POINT
from symcurve.deals.valuation import record
from symcurve.engine.graph import FIRST_INPUT, ZERO, Graph
from symcurve.errors import InputError
from symcurve.legs.flows import ParRates
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer

# A formula's humps and decay times are pulled to zero, just enough to settle them where the quotes
# do not.
HUMP_RIDGE = 1e-6
DECAY_RIDGE = HUMP_RIDGE / 10
_LARGEST_UNSCALED_BUMP = 0.01  # an exchange rate in the thousands has no twelfth decimal


@dataclass(frozen=True, kw_only=True)
class Equations:
    """The first are those of the rows that are used, in order."""

    slots: Slots
    market: Markets
    curve: Ints  # the place in the curve set's names of the curve that each is for
    rows: Rows  # of the plan, that are used
    weights: Floats  # of those rows
    model_quotes: Slots  # of every row
    par_rates: list[ParRates]  # of the rows whose quotes come from those
    part: Ints | None  # of its surface that each is in, if there are surfaces


def write_equations(plan: Plan, curve_set: CurveSet, graph: Graph, exact_smiles: bool) -> Equations:
    """The graph's inputs are the curve set's unknowns, and then the quotes."""
    pricer = Pricer(MarketNodes(curve_set, graph), quoting=True)
    pricer.quotes = FIRST_INPUT + curve_set.size + plan.source
    pricer.is_repriced = plan.curve_of_row != NO_CURVE
    model_quotes = _model_quotes(pricer, plan.rows.deals, plan.groups)
    par_rates = pricer.par_rates.copy()  # the conditions add their own
    added = [_condition_misses(pricer, conditions) for conditions in plan.conditions]
    for definition in curve_set.curves.values():
        added += _penalties(graph, curve_set, definition)

    used = rows_where(pricer.is_repriced)
    if exact_smiles:
        fitted, in_their_place = smile_conditions(pricer, plan, model_quotes)
        used = np.setdiff1d(used, fitted)
        added += in_their_place
    elif plan.parts:
        added += smile_ridges(graph, plan, curve_set)
    market = plan.rows.market[used]
    curve = plan.curve_of_row[used]
    for each in added:
        market = np.append(market, each.market)
        curve = np.append(curve, np.full_like(each.market, curve_set.names.index(each.curve)))
    weights = _weights(plan, curve_set, used, market, curve)
    misses = graph.combine((weights, model_quotes[used]), (-weights, pricer.quotes[used]))
    if added:
        misses = np.concatenate((misses, *(each.slots for each in added)))
    return Equations(
        slots=misses,
        market=market,
        curve=curve,
        rows=used,
        weights=weights,
        model_quotes=model_quotes,
        par_rates=par_rates,
        part=_parts(plan.parts, used, added) if plan.parts else None,
    )


def _parts(parts: Parts, used: Rows, added: list[Added]) -> Ints:
    of_added = [np.zeros_like(each.market) if each.part is None else each.part for each in added]
    return np.concatenate((parts.of_row[used], *of_added))


def _model_quotes(pricer: Pricer, deals: Deals, groups: list[Group]) -> Slots:
    slots = np.empty(len(deals), dtype=np.int64)
    for group in groups:
        convention = deals.convention(group.rows[0])
        slots[group.rows] = record(convention.model_quotes, pricer, deals, group)
    return slots


def _condition_misses(pricer: Pricer, conditions: Conditions) -> Added:
    """The spread at the new maturity, less that at the quoted one."""
    rates = _model_quotes(pricer, conditions.deals, conditions.groups)
    own, other, quoted_own, quoted_other = rates.reshape(4, -1)
    misses = pricer.graph.combine(
        (1.0, own), (-1.0, other), (-1.0, quoted_own), (1.0, quoted_other)
    )
    return Added(conditions.curve, conditions.market, misses)


def _penalties(graph: Graph, curve_set: CurveSet, definition: CurveDefinition) -> Iterator[Added]:
    if definition.settings.smoothness:
        yield _roughness(graph, curve_set, definition)
    if not definition.parameters.size:
        return
    market = np.arange(len(curve_set.valuation_days))
    betas, decays = betas_and_decays(list(definition.parameters.T))
    _level, _slope, *humps = betas
    for hump in humps:
        yield Added(definition.name, market, graph.combine((HUMP_RIDGE, hump)))
    for decay in decays:
        yield Added(definition.name, market, graph.combine((DECAY_RIDGE, decay)))


def _roughness(graph: Graph, curve_set: CurveSet, definition: CurveDefinition) -> Added:
    """Terms whose squares add up to `smoothness` times the integral of the forward's squared slope.

    On a curve of discount factors, the forward between two knots stands at their middle.
    """
    market = definition.market
    slots = definition.slots
    years = curve_set.curve_time(definition.settings, market, definition.days)
    has_knot_before = np.append(False, market[1:] == market[:-1])
    forwards = slots
    if not definition.scheme.of_forwards:
        width = years - np.where(has_knot_before, np.roll(years, 1), 0.0)
        slots_before = np.where(has_knot_before, np.roll(slots, 1), ZERO)
        forwards = graph.combine((-1 / width, slots), (1 / width, slots_before))
        years = years - width / 2
    later = rows_where(has_knot_before)
    earlier = later - 1
    weight = np.sqrt(definition.settings.smoothness / (years[later] - years[earlier]))
    changes = graph.combine((weight, forwards[later]), (-weight, forwards[earlier]))
    return Added(definition.name, market[later], changes)


def _weights(plan: Plan, curve_set: CurveSet, used: Rows, market: Markets, curve: Ints) -> Floats:
    """For the rows that are used. `market` and `curve` are those of all the equations.

    In a best fit, a miss counts in basis points or pips, and by its share of the curve's heaviest
    weight. Elsewhere the weight only keeps the tolerance within reach.
    """
    names = curve_set.names
    case_count = len(curve_set.valuation_days) * len(names)  # a case is one curve in one market
    case_of_equation = market * len(names) + curve
    case_of_unknown = curve_set.market_of_unknown * len(names) + curve_set.curve_of_unknown
    equations = np.bincount(case_of_equation, minlength=case_count)
    spare = equations - np.bincount(case_of_unknown, minlength=case_count)
    exact = plan.rows.deals.each(_exact_weight)[used]
    if not np.count_nonzero(spare):
        return exact
    if spare.min() < 0:
        name = names[spare.argmin() % len(names)]
        remedy = "Give it fewer nodes, more quotes, or a smoothness penalty."
        raise InputError(f"{name} has more nodes than quotes. {remedy}")
    bumps = plan.rows.deals.bumps()[used]
    case = case_of_equation[: len(used)]
    scales = _fit_scales(plan)
    given = (plan.rows.weight * scales.weight)[used]
    heaviest = np.zeros(case_count)
    np.maximum.at(heaviest, case, given)
    fitted = np.sqrt(given / heaviest[case]) * scales.miss[used] * BASIS_POINT / bumps
    return np.where(spare[case] > 0, fitted, exact)


def _fit_scales(plan: Plan) -> FitScales:
    """By row."""
    deals = plan.rows.deals
    weight, miss = np.ones((2, len(deals)))
    for group in plan.groups:
        scales = deals.convention(group.rows[0]).fit_scales(group)
        if scales:
            weight[group.rows], miss[group.rows] = scales
    return FitScales(weight, miss)


def _exact_weight(convention: Convention) -> float:
    return min(1.0, _LARGEST_UNSCALED_BUMP / convention.unit.bump)
