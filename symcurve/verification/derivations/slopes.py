"""The slopes that the local cubic methods give their knots.

Where a slope has branches, its derivatives are compared too. On a boundary they are what delta
is made of, and only they may tell two branches apart.
"""

from sympy import Expr, Max, Min, Piecewise, interpolate, solve, symbols

from symcurve.formulas import segments, slopes
from symcurve.verification.claims import Claims, grid, on_and_beside, scattered, zero_at
from symcurve.verification.notation import (
    CLEAR_OF_NOISE,
    NOISE,
    h,
    h0,
    h1,
    m0,
    m1,
    m2,
    m3,
    s0,
    w,
    x,
    y0,
    y1,
    y2,
)

delta = symbols("delta", nonnegative=True)

# Secants of every sign, with ties. At equal widths, m1 = 3 m0 and m1 = -3 m0 are on the end
# filter's boundaries, and at widths of 1 and 3 so are m1 = 5 m0 and m1 = -7 m0.
_TIES = grid({m0: [-1, 0, 1 / 64, 1], m1: [*range(-8, 9), -3 / 64, 3 / 64], h0: [1], h1: [1, 3]})
_SECANTS = on_and_beside(_TIES, m1) + scattered([m0, m1, h0, h1], 200)


def _parabola_slope(first_secant: Expr, second_secant: Expr, time: Expr) -> Expr:
    """The slope of the parabola through three knots, of which the first is at time 0."""
    middle = first_secant * h0
    last = middle + second_secant * h1
    parabola = interpolate([(0, 0), (h0, middle), (h0 + h1, last)], x)
    return parabola.diff(x).subs(x, time)


def bessel_slopes_are_a_parabolas() -> Claims:
    """bessel, and the ends of harmonic, take the slopes of the parabola through three knots."""
    first = slopes.secant(y0, y1, h=h0)
    second = slopes.secant(y1, y2, h=h1)
    yield y0 + first * h0 + second * h1 - y2
    yield slopes.bessel_slope(m0, m1, h0=h0, h1=h1) - _parabola_slope(m0, m1, h0)
    yield slopes.end_slope(m0, m1, h0=h0, h1=h1) - _parabola_slope(m0, m1, 0)


def harmonic_keeps_monotony() -> Claims:
    """harmonic is a weighted harmonic mean of two secants of one sign, and else is flat
    (Fries and Plum, 5.2).
    """
    first_weight = (h0 + 2 * h1) / (3 * (h0 + h1))
    mean = 1 / (first_weight / m0 + (1 - first_weight) / m1)
    one_sign = ((m0 > 0) & (m1 > 0)) | ((m0 < 0) & (m1 < 0))
    wanted = Piecewise((mean, one_sign), (0, True))
    difference = slopes.harmonic_slope(m0, m1, h0=h0, h1=h1) - wanted
    yield zero_at(_SECANTS, difference)
    for secant in (m0, m1):
        yield zero_at(_TIES, difference.diff(secant))


def end_filter_is_the_nearest_monotone_slope() -> Claims:
    """harmonic-filtered moves the parabola's end slope no further than it must, for the outer cubic
    to be monotone even if it is flat at its other knot.
    """
    # The steepest start is the one for which the cubic flattens out without turning back.
    cubic = segments.hermite(0, m0 * h, s0, 0, w=w, h=h)
    [steepest] = solve(cubic.diff(w, 2).subs(w, 1), s0)

    free = _parabola_slope(m0, m1, 0).factor()
    share = free / steepest
    nearest = Piecewise((0, free * m0 <= 0), (free, share <= 1), (steepest, True))
    difference = slopes.filtered_end_slope(m0, m1, h0=h0, h1=h1) - nearest
    yield zero_at(_SECANTS, difference)
    for secant in (m0, m1):
        yield zero_at(_TIES, difference.diff(secant))


def _akima(added: Expr) -> Expr:
    """Our slope between the secants m1 and m2."""
    bend_after = slopes.akima_weight(m2, m3, delta=added)
    bend_before = slopes.akima_weight(m0, m1, delta=added)
    return slopes.akima_slope(m1, m2, bend_after, bend_before)


def akima_weighs_by_the_far_bends() -> Claims:
    """akima weighs each secant by the size of the bend on the knot's other side, whichever way the
    curve bends, and akima-continuous adds delta to both (Fries and Plum, 5.1).
    """
    first_weight = Max(m3 - m2, m2 - m3) + delta
    second_weight = Max(m1 - m0, m0 - m1) + delta
    mean = (first_weight * m1 + second_weight * m2) / (first_weight + second_weight)
    yield _akima(delta) - mean
    yield _akima(0) - mean.subs(delta, 0)
    yield slopes.akima_weight(m0, m1, delta=delta) - second_weight


def akima_follows_straight_runs() -> Claims:
    """akima takes the secant on the side where the curve is straight, and the mean where both are
    straight but for the solver's noise. Outside the curve its secants go on as a parabola's.
    """
    after, before = symbols("after before", nonnegative=True)
    slope = slopes.akima_slope(m1, m2, after, before)
    secants = {m1: [-3, 1], m2: [-2, 5]}
    bends = [CLEAR_OF_NOISE, 1e-6, 1]
    yield zero_at(grid({**secants, after: bends, before: [0]}), slope - m1)
    yield zero_at(grid({**secants, after: [0], before: bends}), slope - m2)

    shares = (0, 0.25, 1)
    noise = [{after: share * NOISE, before: (1 - share) * NOISE} for share in shares]
    level = [{after: 0.0, before: 0.0}, *noise]
    points = [{**point, **bend} for point in grid(secants) for bend in level]
    yield zero_at(points, slope - (m1 + m2) / 2)

    parabola = y0 + y1 * x + y2 * x**2
    outside, outer, inner = (
        slopes.secant(parabola.subs(x, left), parabola.subs(x, left + h), h=h)
        for left in (-h, 0, h)
    )
    yield slopes.continued_secant(outer, inner) - outside


def positivity_clamps_the_forward() -> Claims:
    """With `positive`, a knot's forward is the nearest to its own between 0 and twice the smaller
    of the two intervals' forwards (Hagan and West).
    """
    forward, before, after = symbols("forward before after", real=True)
    ceiling = 2 * Min(before, after)
    wanted = Piecewise(
        (0, (forward < 0) | (ceiling < 0)), (ceiling, forward > ceiling), (forward, True)
    )
    # The slope of ln P is minus the forward.
    limited = -slopes.positive_forward_slope(-forward, -before, -after)
    ties = grid({forward: range(-1, 6), before: range(-1, 3), after: range(-1, 3)})
    points = on_and_beside(ties, forward) + scattered([forward, before, after], 200)
    yield zero_at(points, limited - wanted)
