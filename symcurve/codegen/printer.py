"""Prints sympy expressions as Python that numba compiles, and refuses what it cannot print."""

from collections.abc import Iterable

from sympy import Basic, Expr, Float, Pow, Rational, true
from sympy.core.relational import Relational
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.pycode import PythonCodePrinter

from symcurve.formulas.formula import Case, FormulaError, split

INDENT = "    "

# What a kernel may call. All but `exp`, which is generated, come from `math`.
FUNCTIONS = (
    "acos",
    "acosh",
    "asin",
    "asinh",
    "atan",
    "atanh",
    "cos",
    "cosh",
    "erf",
    "erfc",
    "exp",
    "expm1",
    "log",
    "log1p",
    "sin",
    "sinh",
    "sqrt",
    "tan",
    "tanh",
)


class Unprintable(FormulaError):
    """An expression that no kernel can compute."""


def _lacking(needed: object) -> Unprintable:
    remedy = f"Write it with {', '.join(FUNCTIONS)}, Abs, Min, Max and Piecewise."
    return Unprintable(f"it needs {str(needed)[:100]}. {remedy}")


class _Printer(PythonCodePrinter):
    """sympy calls the method `_print_X` for each node of the class X."""

    def _module_format(self, name: str, register: bool = True) -> str:
        function = name.removeprefix("math.")
        if function not in FUNCTIONS:
            raise _lacking(name)
        return function

    def _print_not_supported(self, expression: Basic) -> str:
        raise _lacking(expression)

    def _print_Float(self, number: Float) -> str:
        return repr(float(number))  # the default keeps only 15 digits

    def _print_Rational(self, number: Rational) -> str:
        if max(abs(number.p), number.q) < 10**9:
            return f"{number.p}/{number.q}"
        return repr(float(number))  # numba's integers have only 64 bits

    def _print_NumberSymbol(self, number: Expr) -> str:
        return repr(float(number))

    _print_Pi = _print_Exp1 = _print_NumberSymbol

    def _print_Pow(self, power: Pow, rational: bool = False) -> str:
        if power.exp.is_Integer and power.exp < 0:
            denominator = Pow(power.base, -power.exp)
            looser_than_power = PRECEDENCE["Pow"] - 1
            return f"1/{self.parenthesize(denominator, looser_than_power)}"
        return str(super()._print_Pow(power, rational))

    def _print_Relational(self, relation: Relational) -> str:
        if relation.lhs.is_number:
            relation = relation.reversed
        return f"{self._print(relation.lhs)} {relation.rel_op} {self._print(relation.rhs)}"

    def _print_And(self, condition: Basic) -> str:
        return self._joined(condition, " and ")

    def _print_Or(self, condition: Basic) -> str:
        return self._joined(condition, " or ")

    def _joined(self, condition: Basic, word: str) -> str:
        """The parts are sorted, so that the text is the same on every run."""
        parts = sorted(self._print(part) for part in condition.args)
        return f"({word.join(parts)})"


def code(expression: Basic) -> str:
    """The expression as Python. A bare number is a float, so a kernel's results have one type."""
    if expression.is_Number:
        if not expression.is_finite:
            raise _lacking(expression)
        return repr(float(expression))
    try:
        return str(_Printer({"strict": True}).doprint(expression))
    except Unprintable:
        raise
    except (NotImplementedError, ValueError):  # sympy's own refusals
        raise _lacking(expression) from None


def complete_cases(expression: Basic) -> list[Case]:
    """The cases of the outermost switch, of which the last applies wherever no other does."""
    cases = split(expression)
    if cases and cases[-1].condition != true:
        raise Unprintable("a Piecewise may have no case that applies. End it with (value, True).")
    return cases


def indented(lines: Iterable[str]) -> list[str]:
    """The lines, one level further in. Empty lines stay empty."""
    return [INDENT + line if line else line for line in lines]
