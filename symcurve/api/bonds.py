"""The figures of government bonds: `bond_table`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from symcurve.api.curves import Curves
from symcurve.api.market import Market
from symcurve.errors import InputError
from symcurve.output.bond_tables import bond_columns
from symcurve.output.frames import frame_of_columns

if TYPE_CHECKING:
    import pandas as pd


def bond_table(
    market: Market, curves: Curves | None = None, over: str | None = None
) -> pd.DataFrame:
    """List the prices, yields and spreads of a market's bonds.

    Parameters
    ----------
    market
        Quotes from `read_market`. Rows that are no bonds or bills are passed over.
    curves
        Curves of the same day. Without them, nothing is calibrated.
    over
        The name of one of those curves, for the spreads.

    Returns
    -------
    DataFrame
        A row for each bond, under its label: `settlement`; `clean`, `accrued` and `dirty` per 100;
        the `yield` by its market's rule, as a decimal; the modified `duration`; and `convexity`.
        `curves` add `model_clean` and `model_yield`, from the curve of the bond's own market.
        `over` adds `z_spread` and `asset_swap_spread`, as decimals.

    Raises
    ------
    InputError
        If there is no bond, a linker lacks an index level, or no bond suits the curves.

    Warns
    -----
    InputWarning
        If some bonds do not suit the curves, as those of another currency. Their cells are empty.

    Examples
    --------
    >>> bond = {"convention": "USD-UST", "end": "2035-11-15", "coupon": 4, "price": "98-16+"}
    >>> table = sc.bond_table(sc.read_market([bond], date="2026-01-13"))
    >>> table[["clean", "accrued", "yield", "duration"]].round(5)
                              clean  accrued    yield  duration
    bond
    USD-UST 4% 2035-11-15  98.51562  0.66298  0.04185   7.99102
    """
    import pandas as pd

    if not isinstance(market, Market):
        raise InputError("bond_table takes a market. Read the quotes with read_market first.")
    if not isinstance(curves, Curves | None):
        raise InputError("bond_table takes curves after the market. Make them with calibrate.")
    columns = bond_columns(market.inner, None if curves is None else curves.inner, over)
    labels = pd.Index(columns.labels, dtype=object, name="bond")
    return frame_of_columns(columns.with_dates(), labels)
