# Generated from symcurve/formulas/fx.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def fx_forward(spot: float, basis: float, basis_spot: float) -> float:
    """The forward rate of AB by covered interest parity.

    `basis` is ln P(A) - ln P(B) on the delivery date, under any one collateral.
    `basis_spot` is that on the spot date.

    Source: Fries, Multi-curve construction, 2 and 6.4.

    Parameters
    ----------
    spot
        The spot rate (quote currency per unit of base currency).
    basis
        The basis on the delivery date (no unit).
    basis_spot
        The basis on the spot date (no unit).

    Returns
    -------
    result
        The formula's value (quote currency per unit of base currency).

    Examples
    --------
    >>> from symcurve_kernels.fx import fx_forward
    >>> result = fx_forward(spot=1.08, basis=0.015, basis_spot=0.0001)
    >>> round(result, 8)
    1.09621248
    """
    # 3 operations
    return spot*exp(basis - basis_spot)


@of_numbers
def fx_forward_and_grad(spot: float, basis: float, basis_spot: float) -> tuple[float, ...]:
    """`fx_forward` and its first derivatives.

    The forward rate of AB by covered interest parity.

    `basis` is ln P(A) - ln P(B) on the delivery date, under any one collateral.
    `basis_spot` is that on the spot date.

    Source: Fries, Multi-curve construction, 2 and 6.4.

    Parameters
    ----------
    spot
        The spot rate (quote currency per unit of base currency).
    basis
        The basis on the delivery date (no unit).
    basis_spot
        The basis on the spot date (no unit).

    Returns
    -------
    result
        The formula's value (quote currency per unit of base currency).
    d_spot
        The change in the result per unit of `spot`.
    d_basis
        The change in the result per unit of `basis`.
    d_basis_spot
        The change in the result per unit of `basis_spot`.

    Examples
    --------
    >>> from symcurve_kernels.fx import fx_forward_and_grad
    >>> result, *gradient = fx_forward_and_grad(spot=1.08, basis=0.015, basis_spot=0.0001)
    >>> round(result, 8)
    1.09621248
    >>> [round(derivative, 8) for derivative in gradient]
    [1.01501156, 1.09621248, -1.09621248]
    """
    # 4 operations
    x0 = exp(basis - basis_spot)
    x1 = spot*x0
    result = x1
    d_spot = x0
    d_basis = x1
    d_basis_spot = -x1
    return result, d_spot, d_basis, d_basis_spot


@of_numbers
def fx_forward_hessian(spot: float, basis: float, basis_spot: float) -> tuple[float, ...]:
    """Return (d_spot_spot, d_spot_basis, d_spot_basis_spot, d_basis_basis, d_basis_basis_spot, d_basis_spot_basis_spot)."""
    # 5 operations
    x0 = exp(basis - basis_spot)
    x1 = spot*x0
    d_spot_basis = x0
    d_spot_basis_spot = -x0
    d_basis_basis = x1
    d_basis_basis_spot = -x1
    d_basis_spot_basis_spot = x1
    return 0.0, d_spot_basis, d_spot_basis_spot, d_basis_basis, d_basis_basis_spot, d_basis_spot_basis_spot


@of_numbers
def fx_forward_third(spot: float, basis: float, basis_spot: float) -> tuple[float, ...]:
    """Return (d_spot_spot_spot, d_spot_spot_basis, d_spot_spot_basis_spot, d_spot_basis_basis, d_spot_basis_basis_spot, d_spot_basis_spot_basis_spot, d_basis_basis_basis, d_basis_basis_basis_spot, d_basis_basis_spot_basis_spot, d_basis_spot_basis_spot_basis_spot)."""
    # 5 operations
    x0 = exp(basis - basis_spot)
    x1 = spot*x0
    x2 = -x1
    d_spot_basis_basis = x0
    d_spot_basis_basis_spot = -x0
    d_spot_basis_spot_basis_spot = x0
    d_basis_basis_basis = x1
    d_basis_basis_basis_spot = x2
    d_basis_basis_spot_basis_spot = x1
    d_basis_spot_basis_spot_basis_spot = x2
    return 0.0, 0.0, 0.0, d_spot_basis_basis, d_spot_basis_basis_spot, d_spot_basis_spot_basis_spot, d_basis_basis_basis, d_basis_basis_basis_spot, d_basis_basis_spot_basis_spot, d_basis_spot_basis_spot_basis_spot


@of_numbers
def fx_inverse(fx: float) -> float:
    """The rate of BA from that of AB.

    Source: Fries, Multi-curve construction, 2.

    Parameters
    ----------
    fx
        An exchange rate (quote currency per unit of base currency).

    Returns
    -------
    result
        The formula's value (base currency per unit of quote currency).

    Examples
    --------
    >>> from symcurve_kernels.fx import fx_inverse
    >>> result = fx_inverse(fx=1.08)
    >>> round(result, 8)
    0.92592593
    """
    # 1 operations
    return 1/fx


@of_numbers
def fx_inverse_and_grad(fx: float) -> tuple[float, ...]:
    """`fx_inverse` and its first derivatives.

    The rate of BA from that of AB.

    Source: Fries, Multi-curve construction, 2.

    Parameters
    ----------
    fx
        An exchange rate (quote currency per unit of base currency).

    Returns
    -------
    result
        The formula's value (base currency per unit of quote currency).
    d_fx
        The change in the result per unit of `fx`.

    Examples
    --------
    >>> from symcurve_kernels.fx import fx_inverse_and_grad
    >>> result, *gradient = fx_inverse_and_grad(fx=1.08)
    >>> round(result, 8)
    0.92592593
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.85733882]
    """
    # 4 operations
    result = 1/fx
    d_fx = -1/fx**2
    return result, d_fx


@of_numbers
def fx_inverse_hessian(fx: float) -> tuple[float, ...]:
    """Return (d_fx_fx)."""
    # 2 operations
    d_fx_fx = 2/fx**3
    return (d_fx_fx,)


@of_numbers
def fx_inverse_third(fx: float) -> tuple[float, ...]:
    """Return (d_fx_fx_fx)."""
    # 3 operations
    d_fx_fx_fx = -6/fx**4
    return (d_fx_fx_fx,)


@of_numbers
def converted(amount: float, fx: float) -> float:
    """An amount of A, in B.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    amount
        An amount of the base currency (currency).
    fx
        An exchange rate (quote currency per unit of base currency).

    Returns
    -------
    result
        The formula's value (currency).

    Examples
    --------
    >>> from symcurve_kernels.fx import converted
    >>> result = converted(amount=1000.0, fx=1.08)
    >>> round(result, 8)
    1080.0
    """
    # 1 operations
    return amount*fx


@of_numbers
def converted_and_grad(amount: float, fx: float) -> tuple[float, ...]:
    """`converted` and its first derivatives.

    An amount of A, in B.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    amount
        An amount of the base currency (currency).
    fx
        An exchange rate (quote currency per unit of base currency).

    Returns
    -------
    result
        The formula's value (currency).
    d_amount
        The change in the result per unit of `amount`.
    d_fx
        The change in the result per unit of `fx`.

    Examples
    --------
    >>> from symcurve_kernels.fx import converted_and_grad
    >>> result, *gradient = converted_and_grad(amount=1000.0, fx=1.08)
    >>> round(result, 8)
    1080.0
    >>> [round(derivative, 8) for derivative in gradient]
    [1.08, 1000.0]
    """
    # 1 operations
    result = amount*fx
    d_amount = fx
    d_fx = amount
    return result, d_amount, d_fx


@of_numbers
def converted_hessian(amount: float, fx: float) -> tuple[float, ...]:
    """Return (d_amount_amount, d_amount_fx, d_fx_fx)."""
    # 0 operations
    d_amount_fx = 1.0
    return 0.0, d_amount_fx, 0.0


@of_numbers
def cheapest_to_deliver(first: float, second: float, tie: float) -> float:
    """One day's change in ln P under the collateral that earns more.

    Within `tie`, the first is taken.

    Source: Fraunhofer, 5.

    Parameters
    ----------
    first
        The change under the first collateral (no unit).
    second
        The change under the second collateral (no unit).
    tie
        The largest difference that ties (no unit).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.fx import cheapest_to_deliver
    >>> result = cheapest_to_deliver(first=-0.0001, second=-0.00014, tie=1e-12)
    >>> round(result, 8)
    -0.00014
    """
    if first <= second + tie:
        # 0 operations
        return first
    # 0 operations
    return second


@of_numbers
def cheapest_to_deliver_and_grad(first: float, second: float, tie: float) -> tuple[float, ...]:
    """`cheapest_to_deliver` and its first derivatives.

    One day's change in ln P under the collateral that earns more.

    Within `tie`, the first is taken.

    Source: Fraunhofer, 5.

    Parameters
    ----------
    first
        The change under the first collateral (no unit).
    second
        The change under the second collateral (no unit).
    tie
        The largest difference that ties (no unit).

    Returns
    -------
    result
        The formula's value (no unit).
    d_first
        The change in the result per unit of `first`.
    d_second
        The change in the result per unit of `second`.

    Examples
    --------
    >>> from symcurve_kernels.fx import cheapest_to_deliver_and_grad
    >>> result, *gradient = cheapest_to_deliver_and_grad(first=-0.0001, second=-0.00014, tie=1e-12)
    >>> round(result, 8)
    -0.00014
    >>> [round(derivative, 8) + 0.0 for derivative in gradient]
    [0.0, 1.0]
    """
    if first <= second + tie:
        # 0 operations
        result = first
        d_first = 1.0
        return result, d_first, 0.0
    # 0 operations
    result = second
    d_second = 1.0
    return result, 0.0, d_second


@of_numbers
def cheapest_to_deliver_hessian(first: float, second: float, tie: float) -> tuple[float, ...]:
    """Return (d_first_first, d_first_second, d_second_second)."""
    if first <= second + tie:
        # 0 operations
        return 0.0, 0.0, 0.0
    # 0 operations
    return 0.0, 0.0, 0.0


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _fx_forward_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fx_forward(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])


def _fx_forward_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _fx_forward_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(6):
            out[6 * i + k] = d[k]


def _fx_forward_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _fx_forward_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fx_forward(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k])


def _fx_inverse_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fx_inverse(v[a[i]])


def _fx_inverse_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_inverse_and_grad(v[a[i]])
        out[i] = d[1]


def _fx_inverse_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_inverse_hessian(v[a[i]])
        out[i] = d[0]


def _fx_inverse_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_inverse_third(v[a[i]])
        out[i] = d[0]


def _fx_inverse_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fx_inverse(v[lanes * a[i] + k])


def _converted_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = converted(v[a[2 * i]], v[a[2 * i + 1]])


def _converted_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = converted_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _converted_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = converted_hessian(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(3):
            out[3 * i + k] = d[k]


def _converted_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = converted(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _cheapest_to_deliver_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = cheapest_to_deliver(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _cheapest_to_deliver_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = cheapest_to_deliver_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _cheapest_to_deliver_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = cheapest_to_deliver(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "fx_forward": (3, [_fx_forward_loop0, _fx_forward_loop1, _fx_forward_loop2, _fx_forward_loop3], _fx_forward_lanes),
    "fx_inverse": (1, [_fx_inverse_loop0, _fx_inverse_loop1, _fx_inverse_loop2, _fx_inverse_loop3], _fx_inverse_lanes),
    "converted": (2, [_converted_loop0, _converted_loop1, _converted_loop2], _converted_lanes),
    "cheapest_to_deliver": (2, [_cheapest_to_deliver_loop0, _cheapest_to_deliver_loop1], _cheapest_to_deliver_lanes),
}
