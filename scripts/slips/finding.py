"""Lists the slips of a module of formulas. Each is one small edit of its source text."""

import ast
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from slips.kinds import negated, variants
from symcurve.formulas import MODULES

# formula.py is mostly plumbing. These functions of it have mathematics.
HELPERS = {"formula": ("near_zero", "exact", "_cases")}
PLANTED_MODULES = (*MODULES, *HELPERS)


class Slip(NamedTuple):
    """In a module's source, the text from `start` to `end` becomes `wrong`."""

    module: str
    start: int
    end: int
    wrong: str

    @classmethod
    def of_text(cls, module: str, right: str, wrong: str) -> "Slip":
        """The slip that replaces a text, which must be in the module once."""
        source = source_of(module)
        if source.count(right) != 1:
            raise ValueError(f"{right!r} is in {module}.py {source.count(right)} times")
        start = source.index(right)
        return cls(module, start, start + len(right), wrong)

    @property
    def source(self) -> str:
        right = source_of(self.module)
        return right[: self.start] + self.wrong + right[self.end :]

    @property
    def line(self) -> int:
        return source_of(self.module).count("\n", 0, self.start) + 1

    @property
    def function(self) -> str:
        """The name of the function that it is in, or "" in a constant of the module."""
        for node in ast.parse(source_of(self.module)).body:
            if isinstance(node, ast.FunctionDef) and node.lineno <= self.line <= _last_line(node):
                return node.name
        return ""

    def __str__(self) -> str:
        source = source_of(self.module)
        before = source[: self.start].rpartition("\n")[2].lstrip()
        after = source[self.end :].partition("\n")[0]
        right = " ".join(source[self.start : self.end].split())
        wrong = self.wrong.replace("__import__('sympy').", "")
        return f"{self.module}.py:{self.line}  {before[-40:]}[{right} -> {wrong}]{after[:30]}"


@cache
def source_of(module: str) -> str:
    folder = import_module("symcurve.formulas").__path__[0]
    return (Path(folder) / f"{module}.py").read_text(encoding="utf-8")


def slips_in(module: str) -> list[Slip]:
    """Every slip, in the order of the source. Two ways to one edit count once."""
    source = source_of(module)
    tree = ast.parse(source)
    seen = set()
    slips = []
    for node, wrong in _wrong_nodes(tree, HELPERS.get(module)):
        start = _offset(source, node.lineno, node.col_offset)
        end = _offset(source, _last_line(node), node.end_col_offset or 0)
        text = ast.unparse(wrong)
        slip = Slip(module, start, end, text if text.isidentifier() else f"({text})")
        if text != ast.unparse(node) and slip not in seen:
            seen.add(slip)
            slips.append(slip)
    return sorted(slips)


def _last_line(node: ast.stmt | ast.expr) -> int:
    return node.end_lineno or node.lineno


def _offset(source: str, line: int, column: int) -> int:
    """Python counts a line's columns in bytes."""
    lines = source.splitlines(keepends=True)
    return sum(map(len, lines[: line - 1])) + len(lines[line - 1].encode()[:column].decode())


Edits = Iterator[tuple[ast.expr, ast.expr]]


def _wrong_nodes(tree: ast.Module, only: tuple[str, ...] | None) -> Edits:
    """Each node of the functions' bodies and of the constants, with each wrong version of it."""
    for statement in tree.body:
        if isinstance(statement, ast.FunctionDef):
            if only is None or statement.name in only:
                yield from _within(statement, [])
        elif isinstance(statement, ast.Assign) and only is None and _is_a_number(statement.value):
            yield from _within(statement.value, [])


def _is_a_number(node: ast.expr) -> bool:
    """So not a source's name, nor a declaration of how an argument is shown and sampled."""
    calls = [ast.unparse(each.func) for each in ast.walk(node) if isinstance(each, ast.Call)]
    return set(calls) <= {"Rational"}


def _within(node: ast.AST, names: list[str]) -> Edits:
    """`names` are the arguments and the variables that are in scope."""
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        arguments = [each.arg for each in (*node.args.args, *node.args.kwonlyargs)]
        in_scope = list(dict.fromkeys(names + arguments))
        for statement in node.body if isinstance(node.body, list) else [node.body]:
            yield from _within(statement, in_scope)
            in_scope = list(dict.fromkeys(in_scope + _assigned_by(statement)))
        return
    if isinstance(node, ast.Return) and node.value:
        yield node.value, negated(node.value)
    is_assigned_to = isinstance(getattr(node, "ctx", None), ast.Store)
    if isinstance(node, ast.expr) and not is_assigned_to:
        yield from ((node, wrong) for wrong in variants(node, names))
    if isinstance(node, ast.For | ast.GeneratorExp | ast.ListComp):
        names = list(dict.fromkeys(names + _assigned_by(node)))
    for child in ast.iter_child_nodes(node):
        yield from _within(child, names)


def _assigned_by(statement: ast.AST) -> list[str]:
    if isinstance(statement, ast.FunctionDef):
        return []
    names = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]
