"""The text of the whole `symcurve_kernels` package."""

from symcurve.codegen.kernels import module_text
from symcurve.formulas import MODULES, formulas_in

HEADER = """\
# Generated from symcurve/formulas/{module}. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py"""

INIT = '''
"""Compiled values and derivatives of symcurve's formulas.

For a formula f: f(...) is its value, f_and_grad(...) its value and gradient, and f_hessian(...) and f_third(...)
its higher derivatives, each once, in the order that their docstrings give.
"""
'''


def package_files() -> dict[str, str]:
    """Each file's name and text."""
    files = {"__init__.py": HEADER.format(module="__init__.py") + INIT, "py.typed": ""}
    for module in MODULES:
        files[f"{module}.py"] = module_text(
            formulas_in(module), HEADER.format(module=f"{module}.py")
        )
    return files
