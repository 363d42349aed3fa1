"""One trade's value, from the same record that prices it."""

from typing import NamedTuple

import numpy as np
from sympy import Add, Expr
from sympy.core.parameters import distribute

from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.deals.dating import dated
from symcurve.deals.valuation import StripSum, Valuation
from symcurve.errors import InputError, quoted, suggest
from symcurve.expressions.readings import MarketSymbol, NotedMarket
from symcurve.expressions.tapes import TapeExpressions, as_decimal, as_fraction
from symcurve.legs.pricer import Pricer
from symcurve.risk.portfolio import Portfolio


class Sum(NamedTuple):
    """One strip of a trade, such as its fixed coupons: a factor times the sum of some terms."""

    factor: Expr
    terms: list[Expr]


class TradeExpression(NamedTuple):
    id: str
    currency: str
    expression: Expr  # the notional times the total of the sums
    notional: Expr
    sums: list[Sum]
    values: dict[MarketSymbol, float]


def expression_of(portfolio: Portfolio, curves: SolvedCurves, trade_id: object) -> TradeExpression:
    curve_set = curves.curve_set
    trade = _number_of(portfolio, trade_id)
    deals = portfolio.deals_on(curve_set, np.array([trade]))
    market = NotedMarket(curve_set)
    first_market = np.zeros(len(deals), dtype=np.int64)
    groups = dated(deals, first_market, curve_set.valuation_days[first_market])
    valuation = Valuation(Pricer(market), deals, groups)
    values = valuation.tape.run(curves.unknowns)
    valuation.pv(values)  # which raises if the trade has no value

    nodes = TapeExpressions(valuation.tape, values, market.register.readings)
    # One row's notional is a factor of its whole value. Several rows have theirs in their sums.
    notional = as_decimal(deals.notional.item() if len(deals) == 1 else 1.0)
    with distribute(False):  # or else sympy would multiply out each year fraction and notional
        sums = [
            _sum_of(valuation, strip, deal, nodes)
            for row in range(len(deals))
            for strip in valuation.strips
            for deal in np.flatnonzero(strip.rows == row).tolist()
        ]
        sums = [each for each in sums if each.factor != 0 and each.terms]
        expression = notional * Add(*(each.factor * Add(*each.terms) for each in sums))
    # A symbol may have cancelled, as the dates within a compounded rate do.
    symbols = sorted(expression.free_symbols, key=str)
    numbers = {symbol: nodes.numbers[symbol] for symbol in symbols}
    currency = groups[0].currency
    return TradeExpression(portfolio.ids[trade], currency, expression, notional, sums, numbers)


def _number_of(portfolio: Portfolio, trade_id: object) -> int:
    wanted = str(trade_id)
    count = portfolio.ids.count(wanted)
    if not count:
        remedy = suggest(wanted, portfolio.ids[:1000], otherwise="`to_frame` lists the ids.")
        raise InputError(f"the book has no trade {quoted(wanted)}. {remedy}")
    if count > 1:
        cause = f"{count} trades of the book have the id {quoted(wanted)}."
        raise InputError(f"{cause} Give each its own, to say which is meant.")
    return portfolio.ids.index(wanted)


def _sum_of(valuation: Valuation, strip: StripSum, deal: int, nodes: TapeExpressions) -> Sum:
    """`deal` is a place in the strip's group."""
    factor = as_decimal(strip.weights[deal].item())
    if strip.carries_rate:
        factor *= as_decimal(valuation.paid_rates(strip.group)[deal].item())
    if len(valuation.deals) > 1:
        factor *= as_decimal(valuation.deals.notional[strip.rows[deal]].item())
    flows = slice(*strip.flows.offsets[deal : deal + 2])
    periods = strip.flows.numbers[flows]
    terms = [nodes.at(place) for place in strip.places[periods].tolist()]
    if len(strip.flows.accruals):
        accruals = map(as_fraction, strip.flows.accruals[periods].tolist())
        terms = [accrual * term for accrual, term in zip(accruals, terms, strict=True)]
    if len(strip.flows.shares):
        shares = map(as_decimal, strip.flows.shares[flows].tolist())
        terms = [share * term for share, term in zip(shares, terms, strict=True)]
    return Sum(factor, [term for term in terms if term != 0])
