"""The pricers of whole instruments, from the cash flows that each side pays.

A leg has two or three periods, and no two legs of a swap have equally many. A sum treats all its
periods alike, so these stand for any number.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Add, Expr, exp, symbols

from symcurve.formulas import pricers
from symcurve.formulas.formula import Formula
from symcurve.formulas.sums import Element, Total, total
from symcurve.verification.claims import Claims
from symcurve.verification.notation import P0, P1, P2, F, K, tau, x

X, N = symbols("X N", positive=True)  # an exchange rate, and a ratio of notionals

Arguments = Sequence[Expr | Sequence[Expr]]


class Leg(NamedTuple):
    """Symbols for each period. The last three are the discount factors of its three dates."""

    notionals: Sequence[Expr]
    forwards: Sequence[Expr]
    accruals: Sequence[Expr]
    paid: Sequence[Expr]
    starts: Sequence[Expr]
    ends: Sequence[Expr]

    @classmethod
    def named(cls, name: str, periods: int) -> "Leg":
        each = f"{name}(:{periods})"
        return cls(
            notionals=symbols(f"N_{each}", real=True),
            forwards=symbols(f"F_{each}", real=True),
            accruals=symbols(f"d_{each}", positive=True),
            paid=symbols(f"D_{each}", positive=True),
            starts=symbols(f"S_{each}", positive=True),
            ends=symbols(f"E_{each}", positive=True),
        )

    def interest(self, gearing: int, spread: Expr) -> Expr:
        """The value of gearing x index + spread, on a notional of 1."""
        periods = zip(self.forwards, self.accruals, self.paid, strict=True)
        return sum((gearing * index + spread) * years * paid for index, years, paid in periods)

    def loan(self, spread: Expr) -> Expr:
        """The value of lending 1 from the leg's start to its end, at the index plus a spread."""
        return -self.starts[0] + self.interest(1, spread) + self.ends[-1]

    def rolled_loans(self, spread: Expr) -> Expr:
        """The value of lending each period's notional for that period."""
        return sum(
            -notional * start + notional * (index + spread) * years * paid + notional * end
            for notional, index, years, paid, start, end in zip(*self, strict=True)
        )


FIRST = Leg.named("a", periods=2)
SECOND = Leg.named("b", periods=3)


def _priced(formula: Formula, arguments: Arguments) -> Expr:
    """What a kernel computes: the formula for arrays of any length, with its sums written out."""
    given = dict(zip(formula.symbols, arguments, strict=True))

    def written_out(term: Expr) -> Expr:
        arrays = list(term.atoms(Element))
        periods = zip(*(given[array] for array in arrays), strict=True)
        return Add(*(term.xreplace(dict(zip(arrays, each, strict=True))) for each in periods))

    numbers = {symbol: each for symbol, each in given.items() if not isinstance(symbol, Element)}
    return formula.expression.replace(Total, written_out).xreplace(numbers)


def _is_worth(wanted: Expr, value: Formula, par_rate: Formula, market: Arguments) -> Claims:
    """A deal at the rate K has the wanted value, which is zero at its par rate."""
    yield _priced(value, [K, *market]) - wanted
    yield wanted.xreplace({K: _priced(par_rate, market)})


def deposit_pricer_is_the_textbooks() -> Claims:
    """A deposit's borrower pays 1 + tau K at the end, for what the index's curve makes of 1."""
    wanted = (P0 / P1 - (1 + tau * K)) * P2
    yield _priced(pricers.deposit_value, [K, P0, P1, P2, tau]) - wanted
    yield wanted.subs(K, _priced(pricers.deposit_par_rate, [P0, P1, tau]))


def fra_pricer_is_the_textbooks() -> Claims:
    """A market FRA is worth P(start) (1 - (1 + tau K) / (1 + tau F) exp(C)) to its buyer
    (Fraunhofer, Example 3).
    """
    convexity = x
    wanted = P0 * (1 - (1 + tau * K) / (1 + tau * F) * exp(convexity))
    yield _priced(pricers.fra_value, [K, F, P0, tau, -convexity]) - wanted
    yield wanted.subs(K, _priced(pricers.fra_par_rate, [F, tau, -convexity]))


def future_pricer_is_the_textbooks() -> Claims:
    """A future's seller gains the rise in the futures rate, undiscounted. Its price is 1 less that
    rate.
    """
    traded_rate, futures_rate = K, F
    convexity = x
    forward = futures_rate - convexity
    value = _priced(pricers.future_value, [1 - traded_rate, forward, tau, convexity])
    yield value - tau * (futures_rate - traded_rate)
    yield _priced(pricers.future_par_rate, [forward, convexity]) - (1 - futures_rate)


def fx_forward_pricer_is_the_textbooks() -> Claims:
    """An FX forward is worth the forward rate less the agreed one, discounted in the quote
    currency.
    """
    forward = X * P0 / P1
    wanted = (forward - K) * P1
    yield from _is_worth(wanted, pricers.fx_forward_value, pricers.fx_forward_par_rate, [X, P0, P1])


def swap_pricer_is_the_textbooks() -> Claims:
    """A payer swap is worth its floating leg less its fixed leg (Henrard, (10))."""
    fixed, floating = FIRST, SECOND
    wanted = floating.interest(1, 0) - fixed.interest(0, K)
    market = [fixed.paid, floating.forwards, floating.paid, fixed.accruals, floating.accruals]
    yield from _is_worth(wanted, pricers.swap_value, pricers.swap_par_rate, market)


def ois_pricer_is_the_textbooks() -> Claims:
    """An OIS pays what 1 gains in each period: on past fixings, and then on the index's curve."""
    fixed, floating = FIRST, SECOND
    past_growths = symbols("G(:3)", positive=True)
    periods = zip(past_growths, floating.starts, floating.ends, floating.paid, strict=True)
    overnight = sum((grown * start / end - 1) * paid for grown, start, end, paid in periods)
    wanted = overnight - fixed.interest(0, K)
    curves = [fixed.paid, floating.starts, floating.ends, floating.paid]
    market = [*curves, fixed.accruals, past_growths]
    yield from _is_worth(wanted, pricers.ois_value, pricers.ois_par_rate, market)


def basis_swap_pricer_is_the_textbooks() -> Claims:
    """A basis swap receives the second index, and pays the first with its spread."""
    wanted = SECOND.interest(1, 0) - FIRST.interest(1, K)
    curves = [FIRST.forwards, FIRST.paid, SECOND.forwards, SECOND.paid]
    market = [*curves, FIRST.accruals, SECOND.accruals]
    yield from _is_worth(wanted, pricers.basis_swap_value, pricers.basis_swap_par_rate, market)


def cross_currency_pricer_is_the_textbooks() -> Claims:
    """A cross-currency swap is a loan given in the second currency, less one taken in the first."""
    wanted = N * SECOND.loan(0) / X - FIRST.loan(K)
    market = [X, N]
    for leg in (FIRST, SECOND):
        market += [leg.forwards, leg.paid, leg.starts[0], leg.ends[-1]]
    market += [FIRST.accruals, SECOND.accruals]
    value, par_rate = pricers.cross_currency_swap_value, pricers.cross_currency_swap_par_rate
    yield from _is_worth(wanted, value, par_rate, market)


def resetting_pricer_is_the_textbooks() -> Claims:
    """A resetting cross-currency swap is such a pair of loans, each renewed in every period."""
    wanted = SECOND.rolled_loans(0) / X - FIRST.rolled_loans(K)
    market = [X]
    for leg in (FIRST, SECOND):
        market += [leg.notionals, leg.forwards, leg.paid, leg.starts, leg.ends]
    market += [FIRST.accruals, SECOND.accruals]
    value, par_rate = pricers.resetting_swap_value, pricers.resetting_swap_par_rate
    yield from _is_worth(wanted, value, par_rate, market)


def sums_of_lists_take_each_period_once() -> Claims:
    """Given lists, a sum over periods is written out, with a single number the same in each."""

    def term(rate: Expr, discount: Expr, *, accrual: Expr, spread: Expr) -> Expr:
        return (rate + spread) * accrual * discount

    leg = SECOND
    yield total(term, leg.forwards, leg.paid, accrual=leg.accruals, spread=K) - leg.interest(1, K)
