"""A made-up market of bonds, linkers, swaps and inflation swaps, and a book on it."""

import numpy as np
import pandas as pd
from support import market, quotes


def bond(end, coupon, convention="USD-UST", yield_=None, **terms):
    row = {"convention": convention, "end": end, "coupon": coupon, **terms}
    return row if yield_ is None else row | {"yield": yield_}


def position(name, end, rate, convention="USD-UST", **terms):
    row = {"id": name, "convention": convention, "end": end, "rate": rate}
    return row | {"notional": 1e7, "side": "buy"} | terms


ODD_FIRST = {"start": "2025-12-01", "first_regular": "2026-08-15"}
TREASURIES = [
    {"convention": "USD-TBILL", "end": "2026-02-05", "discount_rate": 3.6},
    {"convention": "USD-TBILL", "end": "2026-07-16", "price": 98.23},
    bond("2027-01-31", 4.125, price="100-16+"),
    bond("2028-11-15", 3.125, yield_=3.71),
    bond("2031-02-15", 4, price=100.1, **ODD_FIRST),
    bond("2035-11-15", 4, price=96.7),
    bond("2045-11-15", 4.625, yield_=4.83),
    bond("2055-11-15", 4.625, price=96.4),
]
TIPS = [
    bond("2028-01-15", 0.5, "USD-TIPS", price=98.5, base_index=246.7),
    bond("2035-07-15", 1.875, "USD-TIPS", yield_=1.85, base_index=321.1),
]
SWAPS = quotes("USD-SOFR-OIS", {"1Y": 3.45, "5Y": 3.45, "10Y": 3.78, "30Y": 4.1})
SWAPS += quotes("USD-CPI-ZCIS", {"2Y": 2.4, "10Y": 2.45})
LEVELS = pd.DataFrame(
    {
        "month": [f"2025-{month:02}" for month in range(1, 12)],
        "USD-CPI": np.round(317.7 + 0.7 * np.arange(11), 1),
    }
)
POSITIONS = [
    position("note", "2033-02-15", 3.5),
    position("bill", "2026-03-19", None, "USD-TBILL"),
    position("odd", "2031-02-15", 4, side="sell", **ODD_FIRST),
    position("linker", "2032-01-15", 0.125, "USD-TIPS", base_index=273.3),
    position("swap", "10Y", 3.7, "USD-SOFR-OIS", side="pay", start="1Y"),
    position("inflation", "5Y", 2.4, "USD-CPI-ZCIS", side="pay"),
]


def whole_market(**options):
    """tests/data/version-2 was saved from it, and so it must stay as it is."""
    return market(TREASURIES, TIPS, SWAPS, fixings=LEVELS, **options)
