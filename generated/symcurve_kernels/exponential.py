# Generated from symcurve/codegen/exponential.py. Edits here will be overwritten.
# Change that, then run: python scripts/generate.py
import numpy as np
from numba import njit

LOG2_E = 1.4426950408889634
LN2_HEAD = 0.6931471803691238
LN2_TAIL = 1.9082149292705877e-10
# Adding this rounds to a whole number k, and leaves k + 2 * 1023 in the last bits.
ROUNDER = 1.5 * 2.0**52 + 2 * 1023
UNDERFLOWS = -746.0
OVERFLOWS = 710.0


@njit(error_model="numpy", fastmath={"contract"}, forceinline=True)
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
    two0 = 0.5 + 0.1666666666666667 * r
    two1 = 0.04166666666666667 + 0.008333333333326141 * r
    two2 = 0.0013888888888883752 + 0.00019841269874800493 * r
    two3 = 2.4801587325533363e-05 + 2.7557255425746435e-06 * r
    two4 = 2.7557273661348637e-07 + 2.510520637395701e-08 * r
    four0 = two0 + two1 * r2
    four1 = two2 + two3 * r2
    four2 = two4 + 2.0914679376583935e-09 * r2
    eight0 = four0 + four1 * r4
    q = eight0 + four2 * r8
    expm1_r = r_head + (r2 * q - r_tail)

    # 2^k is written into the exponents of two factors, since one could not hold every k.
    bits = np.float64(rounded).view(np.int64)
    first = np.int64((bits >> 1) << 52).view(np.float64)
    second = np.int64((bits - (bits >> 1)) << 52).view(np.float64)
    return float((first + first * expm1_r) * second)
