"""A seeded book of made-up swaps for the five-curve example, with few dates in common."""

import numpy as np
import pandas as pd

CONVENTIONS = ("USD-SOFR-OIS", "EUR-ESTR-OIS", "EUR-EURIBOR3M-IRS", "EUR-EURIBOR6M-IRS")
SIDES = ("pay", "receive")
LONGEST_YEARS = 30


def years_later(date: str, years: int) -> str:
    """The ISO date with the same month and day."""
    year, month_and_day = date.split("-", 1)
    return f"{int(year) + years}-{month_and_day}"


def made_up_book(count: int, seed: int = 0) -> pd.DataFrame:
    """`count` swaps that start on any weekday of the next two years, and run for 1 to 30 years."""
    weekdays = pd.bdate_range("2023-06-09", "2025-06-05")
    starts = weekdays[weekdays.day < 28].strftime("%Y-%m-%d")  # away from the ends of months
    terms = range(1, LONGEST_YEARS + 1)
    ends = np.array([[years_later(day, years) for years in terms] for day in starts], dtype=object)

    random = np.random.default_rng(seed)
    start = random.integers(len(starts), size=count)
    convention = random.integers(len(CONVENTIONS), size=count)
    term = random.integers(len(terms), size=count)
    millions = random.integers(1, 101, size=count)
    rate = random.uniform(2, 5, size=count)
    side = random.integers(len(SIDES), size=count)
    columns = {
        "id": [f"swap-{number}" for number in range(count)],
        "convention": np.array(CONVENTIONS, dtype=object)[convention],
        "start": starts[start],
        "end": ends[start, term],
        "notional": 1_000_000 * millions,
        "rate": rate.round(3),
        "side": np.array(SIDES, dtype=object)[side],
    }
    return pd.DataFrame(columns)
