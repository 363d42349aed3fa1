"""Exchange rates and the choice of collateral, from the absence of arbitrage."""

from sympy import Min, Piecewise, log, symbols

from symcurve.formulas import fx
from symcurve.verification.claims import Claims, grid, on_and_beside, scattered, zero_at
from symcurve.verification.notation import P0, P1, P2, P3, x, y0, y1, y2

spot, other_spot = symbols("spot other_spot", positive=True)


def money_is_changed_at_its_price() -> Claims:
    """An amount converts in proportion, at the price of one unit, and changes back without loss."""
    yield fx.converted(1, spot) - spot
    yield fx.converted(x, spot) - x * fx.converted(1, spot)
    yield fx.converted(x * spot, fx.fx_inverse(spot)) - x


def covered_interest_parity() -> Claims:
    """Changing money at spot and lending it is worth as much as lending it and changing it
    forward.
    """
    # P0 and P1 discount the base currency, to spot and to delivery, and P2 and P3 the other.
    forward = fx.fx_forward(spot, log(P1 / P3), log(P0 / P2))
    changed_and_lent = spot * P2 / P3
    lent_and_changed = P0 / P1 * forward
    yield changed_and_lent - lent_and_changed

    inverse_forward = fx.fx_forward(fx.fx_inverse(spot), log(P3 / P1), log(P2 / P0))
    yield fx.fx_inverse(forward) - inverse_forward

    # The forward of a cross is the product of its two pairs' forwards.
    through_both = fx.converted(fx.fx_forward(spot, y0, y1), fx.fx_forward(other_spot, y2, x))
    yield through_both - fx.fx_forward(spot * other_spot, y0 + y2, y1 + x)


def cheapest_collateral_is_delivered() -> Claims:
    """Of two collaterals, the one under which ln P falls more discounts, and at a tie the first."""
    first, second = symbols("first second", real=True)
    tie = symbols("tie", nonnegative=True)
    wanted = Piecewise((first, abs(first - second) <= tie), (Min(first, second), True))

    ties = grid({first: range(-3, 4), second: range(-3, 4), tie: range(3)})
    points = on_and_beside(ties, first) + scattered([first, second, tie], 100)
    yield zero_at(points, fx.cheapest_to_deliver(first, second, tie=tie) - wanted)
