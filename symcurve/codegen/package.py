"""The text of the whole `symcurve_kernels` package."""

from pathlib import Path

from symcurve.codegen.docstrings import full_docstring
from symcurve.codegen.exponential import exponential_text
from symcurve.codegen.kernels import module_text
from symcurve.codegen.mistakes import check_modules
from symcurve.formulas import MODULES, formulas_in

HEADER = """\
# Generated from symcurve/formulas/{file}. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py"""

INIT = '''
"""Compiled values and derivatives of symcurve's formulas.

For a formula f, f(...) is its value and f_and_grad(...) its value and gradient. f_hessian(...) and
f_third(...) take the same arguments, and return each distinct higher derivative once, in the order
that their docstrings give. Rates are decimals: 0.02 is 2%.

A kernel of numbers also takes arrays, which broadcast as in numpy. `pricers` has whole instruments,
and those that sum over a leg's periods have a value and a gradient only.
"""
'''


def package_files() -> dict[str, str]:
    """Each file's name and text. Raises a `FormulaError` for a mistake in a formula."""
    check_modules()
    files = {"__init__.py": HEADER.format(file="__init__.py") + INIT, "py.typed": ""}
    files["exponential.py"] = exponential_text()
    files["_calling.py"] = Path(__file__).with_name("calling.py.in").read_text(encoding="utf-8")
    for module in MODULES:
        file = f"{module}.py"
        files[file] = module_text(formulas_in(module), HEADER.format(file=file), full_docstring)
    return files
