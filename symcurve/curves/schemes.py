"""The names of interpolation schemes, and which of them make sense.

A scheme is written METHOD/ENTITY. The *entity* is the quantity that is interpolated, such as the
zero rate or the logarithm of the discount factor. It is the word of Fries and Plum's papers. The
*method* is how that quantity runs from one knot to the next.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from numpy.typing import NDArray

from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, quoted, suggest
from symcurve.lazy import lazy

METHODS = (
    "constant",
    "linear",
    "cubic",
    "akima",
    "akima-continuous",
    "harmonic",
    "harmonic-filtered",
    "bessel",
    "monotone-convex",
    "nelson-siegel",
    "svensson",
)

# The methods that switch between formulas, and so are not linear in the knots.
KINKED = ("akima", "akima-continuous", "harmonic", "harmonic-filtered", "monotone-convex")

# The discount factor P, ln P, and the continuously compounded zero rate.
DISCOUNT_ENTITIES = ("discount", "log-discount", "zero")
# An index's forward rate, its value (the rate times P at the end of its period), and their logs.
FORWARD_ENTITIES = ("forward", "log-forward", "forward-value", "log-forward-value")
ENTITIES = DISCOUNT_ENTITIES + FORWARD_ENTITIES

# The methods that are one formula for the whole curve, and the parameters of each.
PARAMETERS = {
    "nelson-siegel": ("beta0", "beta1", "beta2", "tau1"),
    "svensson": ("beta0", "beta1", "beta2", "beta3", "tau1", "tau2"),
}
SHORT_NAMES = {
    "log-linear": "linear/log-discount",
    "natural-cubic": "cubic/log-discount",
    "monotone-convex": "monotone-convex/log-discount",
    "nelson-siegel": "nelson-siegel/zero",
    "svensson": "svensson/zero",
}

Parameters = TypeVar("Parameters", list[Any], tuple[Any, ...], NDArray[Any])


def betas_and_decays(parameters: Parameters) -> tuple[Parameters, Parameters]:
    """Split a formula's parameters: 3 betas and a decay time, or 4 betas and 2 decay times."""
    betas = len(parameters) // 2 + 1
    return parameters[:betas], parameters[betas:]


@dataclass(frozen=True)
class Scheme:
    """How a curve is interpolated. The default is log-linear."""

    method: str = "linear"
    entity: str = "log-discount"  # the quantity that is interpolated
    custom: CustomFormula | None = None  # the user's own segment, if the method names one

    def __str__(self) -> str:
        return f"{self.method}/{self.entity}"

    @lazy
    def of_forwards(self) -> bool:
        """Whether the curve holds forward rates, and so has no discount factors."""
        return self.entity in FORWARD_ENTITIES

    @property
    def of_values(self) -> bool:
        """Whether forward rates are interpolated by way of their values, which need discounting."""
        return self.entity in ("forward-value", "log-forward-value")

    @property
    def needs_positive_forwards(self) -> bool:
        return self.entity in ("log-forward", "log-forward-value")

    @lazy
    def discounts_jump(self) -> bool:
        """Whether the discount factor jumps at each knot."""
        return self.method == "constant" and not self.of_forwards

    @lazy
    def is_staircase(self) -> bool:
        """Whether the discount factor stays level from each knot up to the next, and then jumps."""
        return self.discounts_jump and self.entity != "zero"

    @lazy
    def parametric(self) -> bool:
        """Whether the curve is one formula, whose unknowns are parameters and not knots."""
        return self.method in PARAMETERS

    @lazy
    def ambiguous(self) -> bool:
        """Whether several curves may reprice the same quotes, or each be a best fit nearby."""
        if self.custom:
            return bool(self.custom.slopes)  # only a spline must be linear in its knots
        return self.parametric or self.method in KINKED

    @lazy
    def simplest(self) -> "Scheme":
        """The scheme with the same unknowns that Newton's method solves from any first guess."""
        if self.parametric:
            return self
        return Scheme("linear", "forward") if self.of_forwards else LOG_LINEAR


LOG_LINEAR = Scheme()


def read_scheme(name: object, formulas: Mapping[str, CustomFormula]) -> Scheme:
    """The scheme that a user names. The segments among their own `formulas` count as methods."""
    segments = {
        key.lower().replace("_", "-"): formula
        for key, formula in formulas.items()
        if formula.role == "segment"
    }
    method, _, entity = _full_name(name, segments).partition("/")
    if not entity and method in METHODS:
        example = "forward" if method == "constant" else "log-discount"
        raise InputError(
            f"the interpolation {quoted(name)} does not say what is interpolated. "
            f"Write {method}/{example}, say."
        )
    if method not in METHODS and method not in segments:
        remedy = suggest(method, [*METHODS, *segments, *SHORT_NAMES])
        raise InputError(f"unknown interpolation {quoted(name)}. {remedy}")
    if entity not in ENTITIES:
        remedy = suggest(entity, ENTITIES)
        raise InputError(f"unknown entity in the interpolation {quoted(name)}. {remedy}")
    scheme = Scheme(method, entity, segments.get(method))
    _check_pairing(scheme)
    return scheme


def _full_name(name: object, segments: Mapping[str, CustomFormula]) -> str:
    """The name in lower case with hyphens, and a short name written out as METHOD/ENTITY."""
    text = str(name).strip().lower()
    text = re.sub(r"\s*/\s*", "/", text)
    text = re.sub(r"[\s_]+", "-", text)
    if text in SHORT_NAMES:
        return SHORT_NAMES[text]
    return f"{text}/log-discount" if text in segments else text


def _check_pairing(scheme: Scheme) -> None:
    """Refuse a method that cannot work on its entity."""
    method = scheme.method
    if method == "monotone-convex" and scheme.entity != "log-discount":
        raise InputError(
            f"{scheme} makes no sense: the method shapes instantaneous forwards. "
            f"Use {method}/log-discount."
        )
    if scheme.parametric and scheme.entity not in ("zero", "forward"):
        raise InputError(
            f"{scheme} makes no sense: the formula gives a rate. "
            f"Use {method}/zero or {method}/forward."
        )
