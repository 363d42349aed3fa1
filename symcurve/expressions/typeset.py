"""Lays a trade's value out in LaTeX, with a line for each payment."""

from sympy import Expr, latex

from symcurve.expressions.trades import Sum, TradeExpression

MOST_TERMS = 6  # of one sum
LONGEST_TERM = 40  # symbols; a coupon that goes day by day has hundreds


def typeset(trade: TradeExpression) -> str:
    """Dots stand for what would be too long to read."""
    lines: list[str] = []
    for each in trade.sums:
        sign = "-" if each.factor < 0 else "+" if lines else ""
        lines += _lines_of(each, sign)
    if not lines:
        return "$V = 0$"
    body = r" \\ ".join(f"& {line}" for line in lines)
    notional = f"{float(trade.notional):,.15g}".replace(",", r"\,")
    opening = rf"V = {notional} \times \Bigg[ \;"
    return rf"$$\begin{{aligned}} {opening} {body} \; \Bigg] \end{{aligned}}$$"


def _lines_of(strip: Sum, sign: str) -> list[str]:
    size = abs(strip.factor)
    factor = "" if size == 1 else rf"{latex(size)} \times"
    if len(strip.terms) > MOST_TERMS:
        left_out = len(strip.terms) - MOST_TERMS + 1
        dots = rf"\cdots \text{{ ({left_out} more)}}"
        terms = [*map(_term, strip.terms[: MOST_TERMS - 2]), dots, _term(strip.terms[-1])]
    else:
        terms = list(map(_term, strip.terms))
    first, *others = terms
    lines = [rf"{sign} {factor} \bigg( {first}", *(rf"\qquad + {term}" for term in others)]
    lines[-1] += r" \bigg)"
    return lines


def _term(term: Expr) -> str:
    count = len(term.free_symbols)
    if count > LONGEST_TERM:
        return rf"\text{{a payment that reads {count} numbers}}"
    number, rest = term.as_coeff_Mul()  # a year fraction reads best in front
    text = str(latex(term)) if number == 1 or rest == 1 else rf"{latex(number)} \, {_factor(rest)}"
    return rf"\left({text}\right)" if text.startswith("-") else text


def _factor(expression: Expr) -> str:
    return rf"\left({latex(expression)}\right)" if expression.is_Add else str(latex(expression))
