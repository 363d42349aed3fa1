"""Prints sympy expressions as Python that numba compiles, and refuses what it cannot print."""

from typing import Any

from sympy import Basic, Expr, Float, Pow, Rational
from sympy.printing.pycode import PythonCodePrinter

FUNCTIONS = (
    *("atan", "cos", "cosh", "erf", "erfc", "exp", "expm1", "log", "log1p"),
    *("sin", "sinh", "sqrt", "tan", "tanh"),
)


class Unprintable(ValueError):
    """An expression that no kernel can compute."""


class _Printer(PythonCodePrinter):
    def _module_format(self, name: str, register: bool = True) -> str:
        if name.removeprefix("math.") not in FUNCTIONS:
            raise Unprintable(name)
        return name.removeprefix("math.")

    def _print_not_supported(self, expression: Basic) -> str:
        raise Unprintable(str(expression))

    def _print_Float(self, number: Float) -> str:
        return repr(float(number))  # the default keeps only 15 digits

    def _print_Rational(self, number: Rational) -> str:
        return (
            f"{number.p}/{number.q}"
            if max(abs(number.p), number.q) < 10**9
            else repr(float(number))
        )

    def _print_NumberSymbol(self, number: Expr) -> str:
        return repr(float(number))

    _print_Pi = _print_Exp1 = _print_NumberSymbol

    def _print_Pow(self, power: Pow, rational: bool = False) -> str:
        if power.exp.is_Integer and power.exp < 0:
            return f"1/{self.parenthesize(Pow(power.base, -power.exp), 59)}"
        return str(super()._print_Pow(power, rational))

    def _print_Relational(self, relation: Any) -> str:
        relation = relation.reversed if relation.lhs.is_number else relation
        return f"{self._print(relation.lhs)} {relation.rel_op} {self._print(relation.rhs)}"

    def _print_And(self, condition: Basic) -> str:
        return "(" + " and ".join(sorted(self._print(part) for part in condition.args)) + ")"

    def _print_Or(self, condition: Basic) -> str:
        return "(" + " or ".join(sorted(self._print(part) for part in condition.args)) + ")"


def code(expression: Basic) -> str:
    """The expression as Python. Numbers stand as floats, so that a kernel's results have one type."""
    if expression.is_Number:
        if not expression.is_finite:
            raise Unprintable(str(expression))
        return repr(float(expression))
    return str(_Printer({"strict": True}).doprint(expression))
