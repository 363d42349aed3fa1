"""Writes the exponential function that the kernels call.

A loop that calls the C library's `exp` handles one number at a time. This one has only
multiplications, additions and shifts, and no branch, so LLVM turns a loop over it into vector
instructions. It follows Cody and Waite:

    exp(x) = 2^k exp(r),  where k is the whole number nearest to x / ln 2, and r = x - k ln 2.

So |r| <= ln(2) / 2, and there exp(r) = 1 + r + r^2 q(r), with a polynomial q that is fitted at
Chebyshev's points. The small terms are added up first, so that little but the last addition rounds.
The error is under 1 unit in the last place (ulp).
"""

import mpmath

from symcurve.codegen.printer import indented

MODULE = "symcurve_kernels.exponential"

_DIGITS = 50
_COEFFICIENTS = 11  # of q, which leave an error of 0.01 ulp
_HEAD_BITS = 32  # of ln 2, so few that their product with any k is exact

_TEXT = '''\
# Generated from symcurve/codegen/exponential.py. Edits here will be overwritten.
# Change that, then run: python scripts/generate.py
import numpy as np
from numba import njit

LOG2_E = {log2_e!r}
LN2_HEAD = {ln2_head!r}
LN2_TAIL = {ln2_tail!r}
# Adding this rounds to a whole number k, and leaves k + 2 * 1023 in the last bits.
ROUNDER = 1.5 * 2.0**52 + 2 * 1023
UNDERFLOWS = -746.0
OVERFLOWS = 710.0


@njit(error_model="numpy", fastmath={{"contract"}}, forceinline=True)
def exp(x: float) -> float:
    """e to the power x, within 1 ulp, in a form that LLVM can vectorise."""
    x = UNDERFLOWS if x < UNDERFLOWS else x  # a NaN passes through both
    x = OVERFLOWS if x > OVERFLOWS else x
    rounded = x * LOG2_E + ROUNDER
    k = rounded - ROUNDER
    r_head = x - k * LN2_HEAD
    r_tail = k * LN2_TAIL
    r = r_head - r_tail
    r2 = r * r
    r4 = r2 * r2
    r8 = r4 * r4
{polynomial}
    expm1_r = r_head + (r2 * q - r_tail)

    # 2^k is written into the exponents of two factors, since one could not hold every k.
    bits = np.float64(rounded).view(np.int64)
    first = np.int64((bits >> 1) << 52).view(np.float64)
    second = np.int64((bits - (bits >> 1)) << 52).view(np.float64)
    return float((first + first * expm1_r) * second)
'''


def exponential_text() -> str:
    """The source of the module."""
    with mpmath.workdps(_DIGITS):
        ln2 = mpmath.log(2)
        head = mpmath.floor(ln2 * 2**_HEAD_BITS) / 2**_HEAD_BITS
        q = _fitted_coefficients(radius=ln2 / 2)
        return _TEXT.format(
            log2_e=float(1 / ln2),
            ln2_head=float(head),
            ln2_tail=float(ln2 - head),
            polynomial="\n".join(indented(_estrin(q))),
        )


def _fitted_coefficients(radius: mpmath.mpf) -> list[float]:
    """Those of q, from the constant up."""

    def q(r: mpmath.mpf) -> mpmath.mpf:
        return mpmath.hyp1f1(1, 3, r) / 2  # (exp(r) - 1 - r) / r^2, also at 0

    turns = [mpmath.mpf(2 * point + 1) / (2 * _COEFFICIENTS) for point in range(_COEFFICIENTS)]
    points = [radius * mpmath.cospi(turn) for turn in turns]
    powers = mpmath.matrix([[r**power for power in range(_COEFFICIENTS)] for r in points])
    return [float(each) for each in mpmath.lu_solve(powers, [q(r) for r in points])]


def _estrin(coefficients: list[float]) -> list[str]:
    """The lines that work out q by Estrin's scheme: in pairs, then in pairs of pairs, and so on.

    A processor works on the pairs side by side. In Horner's scheme each step waits for the last.
    """
    lines = []
    terms = [repr(each) for each in coefficients]
    for power, name in (("r", "two{}"), ("r2", "four{}"), ("r4", "eight{}"), ("r8", "q")):
        for pair in range(len(terms) // 2):
            low, high = terms[pair : pair + 2]
            terms[pair : pair + 2] = [name.format(pair)]
            lines.append(f"{terms[pair]} = {low} + {high} * {power}")
    return lines
