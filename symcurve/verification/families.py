"""Proves that the value which a family assembles is the textbook's, and its array pricer's.

A trade is read and recorded as any other is, and its expression is read off its tape. All three
values are then rational functions of the market's symbols, so their differences cancel exactly.
An option's value also has exp and erf of such functions, and each of those counts as a symbol.
"""

import math
from collections.abc import Callable
from functools import cache

from sympy import Dummy, Expr, Float, Rational, cancel, erf, erfc, exp, together

from symcurve.calibration.solved_curves import SolvedCurves, solve_market
from symcurve.cells.table import Reading
from symcurve.expressions.trades import expression_of
from symcurve.readers.config import read_config
from symcurve.readers.market import read_market_data
from symcurve.readers.trades import read_deals
from symcurve.risk.portfolio import Portfolio
from symcurve.verification.textbook_trades import LEVELS, QUOTES, TODAY, Example
from symcurve.verification.verdict import Verdict

_NOTIONAL = 1_000_000
_LARGEST_DENOMINATOR = 10**7


def prove(make_example: Callable[[], Example]) -> Verdict:
    claim = make_example.__doc__ or make_example.__name__
    example = make_example()
    assembled = assembled_value(example.row)
    for name, expected in (("textbook", example.textbook), ("array pricer", example.pricer)):
        rest = 0 if expected is None else _cancelled(assembled - expected)
        if rest != 0:
            return Verdict(False, f"{claim} It differs from the {name} by {str(rest)[:200]}")
    return Verdict(True, claim if example.pricer is None else f"{claim} Its array pricer agrees.")


def _cancelled(difference: Expr) -> Expr:
    """Calls of exp or erf on equal arguments are one symbol, however those are written."""
    difference = difference.replace(erfc, lambda argument: 1 - erf(argument))
    symbols: dict[Expr, Expr] = {}
    for call in difference.atoms(exp, erf):
        symbols[call] = _symbol_of(call, symbols)
    return cancel(together(difference.xreplace(symbols)))


def _symbol_of(call: Expr, symbols: dict[Expr, Expr]) -> Expr:
    for other, symbol in symbols.items():
        if other.func == call.func:
            ratio = cancel(together(call.args[0] / other.args[0]))
            if ratio == 1 or (ratio == -1 and call.func == erf):  # which is odd
                return ratio * symbol
    return Dummy(call.func.__name__)


def assembled_value(row: dict[str, object]) -> Expr:
    """A trade's value, by default to its payer, per unit of notional, with exact numbers."""
    curves = _curves()
    trade = {"id": "trade", "notional": _NOTIONAL, "side": "pay"} | row
    portfolio = Portfolio(*read_deals([trade], curves.first_market.config, None, Reading()))
    value = expression_of(portfolio, curves, "trade").expression
    return value.xreplace({number: _ratio(number) for number in value.atoms(Float)}) / _NOTIONAL


def _ratio(number: Float) -> Rational:
    """The simple ratio that a rate stands for, if it is one but for the rounding of its bits."""
    ratio = Rational(number).limit_denominator(_LARGEST_DENOMINATOR)
    return ratio if math.isclose(ratio, number, rel_tol=1e-15) else Rational(number)


@cache
def _curves() -> SolvedCurves:
    config = read_config(None)
    market = read_market_data(
        QUOTES, fixings=LEVELS, date=TODAY, convention=None, config=config, reading=Reading()
    )
    return solve_market(market)
