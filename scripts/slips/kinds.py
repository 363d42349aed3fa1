"""The ways in which one piece of a formula can be mistyped.

Each function takes a node of Python's syntax tree, and yields wrong versions of it.
"""

import ast
from collections.abc import Iterator, Sequence
from copy import copy
from difflib import get_close_matches
from itertools import pairwise

Variants = Iterator[ast.expr]

OTHER_OPERATORS: dict[type, list[type]] = {
    ast.Add: [ast.Sub, ast.Mult],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div, ast.Add],
    ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult],
}
OTHER_COMPARISONS: dict[type, list[type]] = {
    ast.Lt: [ast.Gt, ast.LtE],
    ast.LtE: [ast.GtE, ast.Lt],
    ast.Gt: [ast.Lt, ast.GtE],
    ast.GtE: [ast.LtE, ast.Gt],
}
OTHER_FUNCTIONS = {
    "Min": "Max",
    "Max": "Min",
    "And": "Or",
    "Or": "And",
    "exp": "log",
    "log": "exp",
    "expm1": "exp",
    "log1p": "log",
    "tanh": "atan",
}
ONE_ARGUMENT = ("Abs", "exp", "log", "expm1", "log1p", "tanh", "sqrt")
ANY_ORDER = ("Min", "Max", "And", "Or")


def variants(node: ast.expr, names: Sequence[str]) -> Variants:
    """Every wrong version of a node. `names` are the variables that it could have read."""
    if isinstance(node, ast.BinOp):
        yield from _of_arithmetic(node)
    elif isinstance(node, ast.UnaryOp):
        yield node.operand
    elif isinstance(node, ast.Compare):
        yield from _of_comparison(node)
    elif isinstance(node, ast.Constant):
        yield from _of_constant(node)
    elif isinstance(node, ast.Name) and node.id in names:
        yield from _of_name(node, names)
    elif isinstance(node, ast.Call):
        yield from _of_function(node)
        yield from _of_arguments(node)


def negated(node: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.USub(), node)


def _of_arithmetic(node: ast.BinOp) -> Variants:
    """Another operator, a term or a factor left out, or the two sides swapped."""
    for operator in OTHER_OPERATORS.get(type(node.op), []):
        yield ast.BinOp(node.left, operator(), node.right)
    yield node.left
    if isinstance(node.op, ast.Add | ast.Mult):
        yield node.right
    if isinstance(node.op, ast.Sub | ast.Div):
        yield ast.BinOp(node.right, node.op, node.left)


def _of_comparison(node: ast.Compare) -> Variants:
    """Reversed, or with and without equality."""
    for comparison in OTHER_COMPARISONS.get(type(node.ops[0]), []):
        yield ast.Compare(node.left, [comparison()], node.comparators)


def _of_constant(node: ast.Constant) -> Variants:
    """A whole number one more or less, and any other twice or half as large."""
    number = node.value
    if type(number) is int:
        yield from (ast.Constant(number + 1), ast.Constant(number - 1))
    elif type(number) is float:
        yield from (ast.Constant(number * 2), ast.Constant(number / 2))


def _of_name(node: ast.Name, names: Sequence[str]) -> Variants:
    """The two variables that look most like it. Taking all would swamp the harder kinds of slip."""
    others = [name for name in names if name != node.id]
    for other in get_close_matches(node.id, others, n=2, cutoff=0):
        yield ast.Name(other)


def _of_function(node: ast.Call) -> Variants:
    """Its counterpart, or none at all."""
    name = ast.unparse(node.func)
    if name in OTHER_FUNCTIONS:
        # A module need not have imported the counterpart.
        other = ast.parse(f"__import__('sympy').{OTHER_FUNCTIONS[name]}", mode="eval")
        yield ast.Call(other.body, node.args, node.keywords)
    if name in ONE_ARGUMENT:
        yield node.args[0]


def _of_arguments(node: ast.Call) -> Variants:
    """One left out of a Min, Max, And or Or; elsewhere two neighbours, or two branches, swapped."""
    name = ast.unparse(node.func)
    if name in ANY_ORDER:
        for left_out in node.args:
            yield ast.Call(node.func, [each for each in node.args if each is not left_out], [])
        return
    for first, second in pairwise(range(len(node.args))):
        swapped = list(node.args)
        swapped[first], swapped[second] = _swapped(swapped[first], swapped[second])
        yield ast.Call(node.func, swapped, node.keywords)
    for first, second in pairwise(range(len(node.keywords))):
        keywords = [copy(keyword) for keyword in node.keywords]
        keywords[first].value = node.keywords[second].value
        keywords[second].value = node.keywords[first].value
        yield ast.Call(node.func, node.args, keywords)


def _swapped(first: ast.expr, second: ast.expr) -> tuple[ast.expr, ast.expr]:
    """Two branches, each a value and a condition, swap only their values."""
    if isinstance(first, ast.Tuple) and isinstance(second, ast.Tuple):
        return (
            ast.Tuple([second.elts[0], *first.elts[1:]]),
            ast.Tuple([first.elts[0], *second.elts[1:]]),
        )
    return second, first
