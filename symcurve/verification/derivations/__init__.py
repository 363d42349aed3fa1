"""What each formula must be, from a statement that does not share its text.

Each file here has one subject. Each public function in it is a derivation, which `symcurve verify`
finds and runs under the function's name. Its docstring says in words what it claims, and it yields
expressions that are zero if that is true. `claims.py` has the other kinds of claim.
"""

import inspect
import pkgutil
from importlib import import_module

from symcurve.verification.claims import Derivation


def all_derivations() -> list[Derivation]:
    """Subject by subject, in the order in which they are written."""
    derivations: list[Derivation] = []
    for file in pkgutil.iter_modules(__path__):
        subject = import_module(f"{__name__}.{file.name}")
        for name, item in vars(subject).items():
            is_its_own = inspect.isfunction(item) and item.__module__ == subject.__name__
            if is_its_own and not name.startswith("_"):
                derivations.append(item)
    return derivations
