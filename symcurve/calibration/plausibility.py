"""Looks at solved curves as a trader would, and warns of what is legal but unlikely to be meant.

One slip shows in many ways, and in the curves that are built on its own. So each curve gets the
warning that says most, and once there is one, a later curve is passed over if it has spreads.
"""

import math
from collections.abc import Iterator

import numpy as np

from symcurve.arrays import NO_ROW, Days, Floats, Rows, greatest, least, rows_where
from symcurve.calibration.neighbours import FAR, knot_forwards, outliers
from symcurve.calibration.odd_bonds import odd_yields
from symcurve.calibration.solved_curves import SolvedCurves, solve_market
from symcurve.curves.curve_set import CurveDefinition
from symcurve.dates.days import as_dates, iso
from symcurve.deals.units import BASIS_POINT
from symcurve.engine.graph import FIRST_INPUT
from symcurve.errors import CalibrationError, InputError, some, warn
from symcurve.reference.bond_markets import BOND_MARKETS

SMALLEST_DISCOUNT = 1e-4
FORWARD_MARGIN = 0.03  # beyond the quotes; their range and a share of their size come on top
FORWARD_MARGIN_SHARE = 0.25
TURN_DAYS = 7  # over so few days, FX swaps and spreads may imply any rate
MOST_LEVERAGE = 20.0  # by how many basis points one of a quote may move a node's zero rate

LEAST_INFLATION = 0.0007  # if all a curve's quotes are below this, they may be decimals
INFLATION_SPIKE = 0.0075  # of a quote beyond both its neighbours,
SHORT_INFLATION_SPIKE = 0.04  # or of one for a year; this falls with the square of the term

WIDEST_SMILE_MISS = 0.2  # as a share of the quote

# FX quotes are doubted for a basis that is wide both as a rate and as interest over their term,
WIDE_BASIS = 0.02
WIDE_BASIS_INTEREST = 0.002
# or for points that are next to nothing, beside a gap between the curves that is not.
VANISHING_SHARE = 0.05
CLEAR_RATE_GAP = 0.0025


def warn_of_doubts(curves: SolvedCurves) -> None:
    """Give an InputWarning for each doubt. It is for a first calibration, and no later one."""
    for name in curves.curve_set.surfaces:
        _warn_of_missed_smile(curves, name)
    definitions = curves.curve_set.curves.values()
    jumping = [definition.name for definition in definitions if definition.scheme.discounts_jump]
    if jumping:
        warn(
            f"On {some(jumping)}, discount factors jump at the pillars, so values between them are "
            "fit for comparisons only. For forwards in steps, use log-linear."
        )
    if not jumping and not any(definition.parameters.size for definition in definitions):
        _look_over(curves, quotes_only=False)
        return
    # A fitted formula hides part of a slip, and jumps look like slips. So the quotes are judged on
    # log-linear curves.
    try:
        with_knots = solve_market(curves.market, "log-linear")
    except (CalibrationError, InputError):
        for doubt in odd_yields(curves.first_market.quotes):
            warn(doubt)
        return  # of other quotes, the note on the best fit names the worst miss
    _look_over(with_knots, quotes_only=True)


def _warn_of_missed_smile(curves: SolvedCurves, surface: str) -> None:
    quotes = curves.first_market.quotes
    rows = rows_where(quotes.building(surface))
    misses = abs(curves.model_quotes - curves.quotes)
    far = rows[misses[rows] > WIDEST_SMILE_MISS * curves.quotes[rows]]
    if len(far):
        worst = far[misses[far].argmax()]
        fitted = curves.model_quotes[worst] / BASIS_POINT
        warn(
            f"{quotes.deals.where(worst)}: its smile has {fitted:.4g} bp there, far from the "
            "quote. Check the volatilities and strikes of that expiry and tenor."
        )


def _look_over(curves: SolvedCurves, quotes_only: bool) -> None:
    system = curves.system
    has_doubts = False
    for block in range(system.block_count):
        for definition in system.definitions_in(block):
            is_foreign_copy = definition.name in curves.curve_set.selector.copies
            if is_foreign_copy or definition.scheme.parametric:
                continue
            if has_doubts and not _is_all_outright(curves, definition):
                continue
            for doubt in _doubts(curves, block, definition, quotes_only):
                has_doubts = True
                warn(doubt)


def _doubts(
    curves: SolvedCurves, block: int, definition: CurveDefinition, quotes_only: bool
) -> list[str]:
    if definition.is_inflation:
        return [*_odd_inflation(curves, definition)]
    years = curves.curve_set.years_to("ACT/365F", definition.market, definition.days)
    knots = curves.solution.values[definition.slots]
    forwards = knot_forwards(years, knots, definition.scheme.of_forwards).rates
    doubts = [*_fx_points(curves, definition)]
    if not doubts and (curves.system.is_fit(block) or _has_spike(forwards)):
        doubts = [*_out_of_line(curves, block, definition)]
    if doubts or quotes_only:
        return doubts
    return (
        [*_loose_node(curves, definition, years)]
        or [*_vanishing_discount(curves, definition, knots)]
        or [*_wild_forward(curves, definition, forwards)]
    )


def _is_all_outright(curves: SolvedCurves, definition: CurveDefinition) -> bool:
    rows = _rows_of(curves, definition)
    return len(_outright_rates(curves, rows)) == len(rows)


def _rows_of(curves: SolvedCurves, definition: CurveDefinition) -> Rows:
    """The rows of the plan that build a curve."""
    return rows_where(curves.system.plan.rows.building(definition.name))


def _where(curves: SolvedCurves, definition: CurveDefinition, knot: int) -> str:
    """The quote that put a knot there, or else the config, to start a message with."""
    plan = curves.system.plan
    row = plan.row_of_unknown[definition.slots[knot] - FIRST_INPUT]
    return curves.curve_set.config.source if row == NO_ROW else plan.rows.deals.where(row)


# ---- A quote that is out of line


def _has_spike(forwards: Floats) -> bool:
    """A quick test that most curves pass. A quote moves its own forward at least as far as it."""
    changes = forwards[1:] - forwards[:-1]
    bends = abs(changes[1:] - changes[:-1])
    return len(bends) > 0 and bool(
        greatest(bends) > 1.5 * FAR or max(bends[0], bends[-1]) > 1.2 * FAR
    )


def _out_of_line(curves: SolvedCurves, block: int, definition: CurveDefinition) -> Iterator[str]:
    for outlier in outliers(curves.system, block, definition, curves.solution.values):
        yield f"{outlier.describe(curves.system)} Check it, or give it a weight of 0."


def _odd_inflation(curves: SolvedCurves, definition: CurveDefinition) -> Iterator[str]:
    """Inflation over the first years may be far from that after, so only a spike is doubted."""
    plan = curves.system.plan
    rows = _rows_of(curves, definition)
    rows = rows[plan.dates.end[rows].argsort(kind="stable")]
    rates = curves.quotes[plan.source[rows]]
    if len(rows) < 2:
        return
    if 0 < abs(rates).max() < LEAST_INFLATION:
        yield (
            f"{plan.rows.deals.where(rows[-1])}: it is read in percent, as {rates[-1]:.4%}, and "
            f"all the quotes of {definition.name} are as low. Check their unit."
        )
        return
    years = (plan.dates.end[rows] - plan.dates.start[rows]) / 365
    before = np.append(rates[1], rates[:-1])
    after = np.append(rates[1:], rates[-2])
    gaps = rates - np.clip(rates, np.minimum(before, after), np.maximum(before, after))
    allowed = np.maximum(INFLATION_SPIKE, SHORT_INFLATION_SPIKE / years**2)
    allowed[[0, -1]] *= 2  # these have one neighbour
    worst = (abs(gaps) / allowed).argmax()
    if abs(gaps[worst]) > allowed[worst]:
        side = "above" if gaps[worst] > 0 else "below"
        yield (
            f"{plan.rows.deals.where(rows[worst])}: it is {abs(gaps[worst]) * 1e4:,.0f} bp {side} "
            "its neighbours. Check it, or give it a weight of 0."
        )


# ---- FX points


def _fx_points(curves: SolvedCurves, definition: CurveDefinition) -> Iterator[str]:
    """FX forwards show the gap between two currencies' rates, as their own curves do."""
    currency, _, collateral = definition.name.partition(":")
    selector = curves.curve_set.selector
    if (currency, collateral) not in selector.bases or currency not in selector.indices:
        return
    if not curves[selector.home(currency)].has_discount_factors:
        return
    plan = curves.system.plan
    deals = plan.rows.deals
    is_fx = deals.each(lambda convention: convention.unit.is_fx)
    rows = rows_where(is_fx & plan.rows.building(definition.name))
    if not len(rows):
        return
    days = plan.dates.end[rows]
    years = (days - curves.curve_set.valuation_days[0]) / 365
    of_collateral = _rough_zero_rates(curves, selector.home(collateral), days)
    quoted_gap = _rough_zero_rates(curves, definition.name, days) - of_collateral
    curves_gap = _rough_zero_rates(curves, selector.home(currency), days) - of_collateral
    basis = abs(quoted_gap - curves_gap)
    is_wide = (basis > WIDE_BASIS + abs(curves_gap) / 4) & (basis * years > WIDE_BASIS_INTEREST)
    vanishes = (abs(quoted_gap) < VANISHING_SHARE * abs(curves_gap)) & (basis > CLEAR_RATE_GAP)
    if vanishes.mean() <= 0.5:  # at a few terms, a true basis may cancel a small gap
        vanishes &= basis > WIDE_BASIS / 2
    doubted = rows_where(is_wide | vanishes)
    if not len(doubted):
        return
    first = doubted[0]
    others = f" (as are {len(doubted) - 1} more)" if len(doubted) > 1 else ""
    pip = deals.bumps()[rows[first]]
    yield (
        f"{deals.where(rows[first])}: it is far from what the curves imply{others}. It puts "
        f"{currency} rates {quoted_gap[first]:+.2%} from {collateral} rates, and they have "
        f"{curves_gap[first]:+.2%}. "
        f"Check the sign and the unit: FX points are in pips of {pip:g}."
    )


def _rough_zero_rates(curves: SolvedCurves, name: str, days: Days) -> Floats:
    """From the knots alone, as if log-linear, which is near enough and much cheaper."""
    definition = curves.curve_set.curves[name]
    if definition.scheme.parametric:
        return curves[name].zero_rate(as_dates(days))
    today = curves.curve_set.valuation_days[0]
    knot_days = np.append(today, definition.days)
    knots = np.append(0.0, curves.solution.values[definition.slots])
    covered = np.minimum(days, knot_days[-1])
    rates = -np.interp(covered, knot_days, knots) * 365 / (covered - today)
    return rates + _rough_zero_rates(curves, definition.base, days) if definition.base else rates


# ---- The curve itself


def _loose_node(curves: SolvedCurves, definition: CurveDefinition, years: Floats) -> Iterator[str]:
    """A node on which quotes depend only faintly, as swaps do on the dates of their coupons."""
    if not definition.settings.nodes or definition.settings.smoothness:
        return
    moves = abs(curves.response.moves[definition.slots - FIRST_INPUT]) * curves.bumps
    leverage = moves.max(axis=1) / BASIS_POINT
    if not definition.scheme.of_forwards:
        leverage /= years
    knot = int(leverage.argmax())
    if leverage[knot] > MOST_LEVERAGE:
        yield (
            f"{_where(curves, definition, knot)}: the quotes barely determine the node of "
            f"{definition.name} on {iso(definition.days[knot])}. A basis point of one moves its "
            f"rate by {leverage[knot]:,.0f} bp. Drop it, add a quote, or set a smoothness penalty."
        )


def _vanishing_discount(
    curves: SolvedCurves, definition: CurveDefinition, knots: Floats
) -> Iterator[str]:
    if definition.scheme.of_forwards or least(knots) >= math.log(SMALLEST_DISCOUNT):
        return
    knot = int((knots < np.log(SMALLEST_DISCOUNT)).argmax())
    yield (
        f"{_where(curves, definition, knot)}: the discount factor of {definition.name} falls to "
        f"{np.exp(knots[knot]):.1e} on {iso(definition.days[knot])}. "
        "Check the quotes up to there, and their units."
    )


def _outright_rates(curves: SolvedCurves, rows: Rows) -> Floats:
    """The interest rates that some of these rows of the plan stand for."""
    plan = curves.system.plan
    levels = curves.quotes[plan.source[rows]]
    groups = plan.rows.deals.group[rows]
    rates = [np.empty(0)]
    for group in set(groups.tolist()):
        unit = plan.rows.deals.terms[group].convention.unit
        if unit.is_outright:
            rates.append(unit.interest_rates(levels[groups == group]))
    return np.concatenate(rates)


def _wild_forward(
    curves: SolvedCurves, definition: CurveDefinition, forwards: Floats
) -> Iterator[str]:
    """It is held against the quotes if all are outright, and else against the middle forwards."""
    if greatest(forwards) - least(forwards) < FORWARD_MARGIN:
        return
    rows = _rows_of(curves, definition)
    rates = _outright_rates(curves, rows)
    days = np.append(curves.curve_set.valuation_days[0], definition.days)
    is_judged = np.ones(len(forwards), dtype=bool)
    if definition.base or len(rates) < len(rows):
        rates = np.quantile(forwards, [0.25, 0.5, 0.75], method="lower")
        is_judged = np.diff(days) > TURN_DAYS
    low, high = rates.min(), rates.max()
    margin = FORWARD_MARGIN + (high - low) + FORWARD_MARGIN_SHARE * max(-low, high)
    excess = np.maximum(forwards - high, low - forwards) * is_judged
    knot = int(excess.argmax())
    if excess[knot] > margin:
        what = f"forward spread over {definition.base}" if definition.base else "forward"
        remedy = "drop one of them"
        if definition.name in BOND_MARKETS:
            remedy += ". Bonds that mature close together need a best fit, such as svensson"
        yield (
            f"{_where(curves, definition, knot)}: {definition.name} has a {what} of "
            f"{forwards[knot]:.2%} up to {iso(days[knot + 1])}, far from the rest at {low:.2%} to "
            f"{high:.2%}. Check that quote and the one before, or {remedy}."
        )
