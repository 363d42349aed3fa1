"""The names of interpolation schemes, and which pairings make sense."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, quoted, suggest

METHODS = (
    *(
        "constant",
        "linear",
        "cubic",
        "akima",
        "akima-continuous",
        "harmonic",
        "harmonic-filtered",
        "bessel",
    ),
    *("monotone-convex", "nelson-siegel", "svensson"),
)
DISCOUNT_ENTITIES = ("discount", "log-discount", "zero")
FORWARD_ENTITIES = ("forward", "log-forward", "forward-value")
PARAMETERS = {
    "nelson-siegel": ("beta0", "beta1", "beta2", "tau1"),
    "svensson": ("beta0", "beta1", "beta2", "beta3", "tau1", "tau2"),
}
SHORT_NAMES = {"log-linear": "linear/log-discount", "natural-cubic": "cubic/log-discount"}
SHORT_NAMES |= {"monotone-convex": "monotone-convex/log-discount"} | {
    name: f"{name}/zero" for name in PARAMETERS
}


@dataclass(frozen=True)
class Scheme:
    method: str = "linear"
    entity: str = "log-discount"
    custom: CustomFormula | None = None

    def __str__(self) -> str:
        return f"{self.method}/{self.entity}"

    @property
    def of_forwards(self) -> bool:
        return self.entity in FORWARD_ENTITIES

    @property
    def parametric(self) -> bool:
        return self.method in PARAMETERS

    @property
    def simplest(self) -> "Scheme":
        """The scheme with the same unknowns that Newton solves from anywhere."""
        return (
            self
            if self.parametric
            else Scheme("linear", "forward" if self.of_forwards else "log-discount")
        )


def read_scheme(name: object, formulas: Mapping[str, CustomFormula]) -> Scheme:
    own = {
        key.lower().replace("_", "-"): formula
        for key, formula in formulas.items()
        if formula.role == "segment"
    }
    text = re.sub(r"[\s_]+", "-", re.sub(r"\s*/\s*", "/", str(name).strip().lower()))
    method, _, entity = SHORT_NAMES.get(
        text, f"{text}/log-discount" if text in own else text
    ).partition("/")
    if not entity and method in METHODS:
        example = "forward" if method == "constant" else "log-discount"
        raise InputError(
            f"the interpolation {quoted(name)} does not say what is interpolated. Write {method}/{example}, say."
        )
    if method not in (*METHODS, *own):
        raise InputError(
            f"unknown interpolation {quoted(name)}. {suggest(method, [*METHODS, *own, *SHORT_NAMES])}"
        )
    if entity not in (entities := DISCOUNT_ENTITIES + FORWARD_ENTITIES):
        raise InputError(
            f"unknown entity in the interpolation {quoted(name)}. {suggest(entity, entities)}"
        )
    scheme = Scheme(method, entity, own.get(method))
    if method == "constant" and not scheme.of_forwards:
        raise InputError(
            f"{scheme} makes no sense: its discount factors would jump, so forward rates would be infinite. "
            "For forwards in steps use log-linear, or constant/forward on a term curve."
        )
    if method == "monotone-convex" and entity != "log-discount":
        raise InputError(
            f"{scheme} makes no sense: the method shapes instantaneous forwards. Use {method}/log-discount."
        )
    if scheme.parametric and entity not in ("zero", "forward"):
        raise InputError(
            f"{scheme} makes no sense: the formula gives a rate. Use {method}/zero or {method}/forward."
        )
    return scheme
