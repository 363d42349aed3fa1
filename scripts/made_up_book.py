"""A seeded book of made-up swaps for the five-curve example, with few dates in common."""

import numpy as np
import pandas as pd

CONVENTIONS = ("USD-SOFR-OIS", "EUR-ESTR-OIS", "EUR-EURIBOR3M-IRS", "EUR-EURIBOR6M-IRS")


def made_up_book(count: int, seed: int = 0) -> pd.DataFrame:
    """They start on any weekday of the next two years, and run for 1 to 30 years."""
    random, days = np.random.default_rng(seed), pd.bdate_range("2023-06-09", "2025-06-05")
    starts = days[days.day < 28].strftime("%Y-%m-%d")
    ends = np.array(
        [[f"{int(start[:4]) + years}{start[4:]}" for years in range(1, 31)] for start in starts],
        dtype=object,
    )
    chosen = random.integers(len(starts), size=count)
    columns = {
        "id": [f"swap-{number}" for number in range(count)],
        "convention": np.array(CONVENTIONS, dtype=object)[random.integers(4, size=count)],
        "start": starts[chosen],
        "end": ends[chosen, random.integers(30, size=count)],
        "notional": 1_000_000 * random.integers(1, 101, size=count),
        "rate": random.uniform(2, 5, size=count).round(3),
        "side": np.array(["pay", "receive"], dtype=object)[random.integers(2, size=count)],
    }
    return pd.DataFrame(columns)
