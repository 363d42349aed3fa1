"""The swaps of `made_up_book`, booked as a desk's are, off the standard terms.

A trade keeps the start, the size and, to within a stub, the end of its plain swap. Its roll day,
stubs, steps and fees are its own. Its other terms are one of a few hundred sets.
"""

from collections.abc import Callable
from datetime import date, timedelta
from random import Random
from typing import Any, NamedTuple

import pandas as pd
from made_up_book import made_up_book

Row = dict[str, Any]

EURUSD = 1.07
OTHER_SIDE = {"pay": "receive", "receive": "pay"}
FLOATING_PERIODS_A_YEAR = {"USD-SOFR": 1, "EUR-ESTR": 1, "EUR-EURIBOR3M": 4, "EUR-EURIBOR6M": 2}
TERM_INDICES = ("EUR-EURIBOR3M", "EUR-EURIBOR6M")
BOND_DAY_COUNTS = ("ACT/ACT-ICMA", "30E/360-ISDA", "30U/360", "BUS/252")
COMPOUNDINGS = ("straight", "flat", "spread-exclusive", "none")
ROLLS = ("following", "preceding", "modified-preceding", "half-month")
JOINT_CALENDARS = ("TARGET+LONDON", "TARGET+NEW-YORK", "NEW-YORK+LONDON")


class Swap(NamedTuple):
    """A row of the plain book."""

    id: str
    convention: str
    start: date
    end: date
    notional: int
    rate: float
    side: str

    @property
    def index_name(self) -> str:
        return self.convention.rpartition("-")[0]

    @property
    def currency(self) -> str:
        return self.convention[:3]

    @property
    def years(self) -> int:
        return self.end.year - self.start.year

    def row(self, **terms: object) -> Row:
        return self._asdict() | terms

    def fixed_leg(self, **terms: object) -> Row:
        return self.row(convention=f"{self.currency}-FIXED-LEG") | terms

    def floating_leg(self, index: str, **terms: object) -> Row:
        return self.row(convention=f"{index}-LEG", rate=None, side=OTHER_SIDE[self.side]) | terms


def _days(random: Random, fewest: int, most: int) -> timedelta:
    return timedelta(random.randint(fewest, most))


def _fee(swap: Swap, random: Random) -> float:
    return round(swap.notional * random.uniform(-0.01, 0.01), 2)


def _steps(first: float, step: float, count: int) -> str:
    return "; ".join(f"{first + step * period:.3f}" for period in range(count))


def _months_later(day: date, months: int) -> date:
    """The first of that month."""
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    return date(year, month + 1, 1)


def own_roll_day(swap: Swap, random: Random) -> list[Row]:
    """It ends in the next month, on any day of it, at its end or on its third Wednesday."""
    month = _months_later(swap.end, 1)
    day = random.randint(1, 28)
    ends = {
        str(day): month.replace(day=day),
        "auto": month.replace(day=day),
        "EOM": _months_later(month, 1) - timedelta(1),
        "IMM": month + timedelta(14 + (2 - month.weekday()) % 7),
    }
    roll_day, end = random.choice(list(ends.items()))
    is_short = end - swap.end < timedelta(14)
    return [swap.row(end=end, roll_day=roll_day, stub="long-front" if is_short else None)]


def two_stubs(swap: Swap, random: Random) -> list[Row]:
    first = swap.start + _days(random, 20, 80)
    first = first.replace(day=min(first.day, 28))
    last = first.replace(year=first.year + max(swap.years - 1, 1))
    end = last + _days(random, 14, 80)
    is_term = swap.index_name in TERM_INDICES
    stub_rate = random.choice((None, "interpolated")) if is_term else None
    return [swap.row(end=end, first_regular=first, last_regular=last, stub_rate=stub_rate)]


def own_calendars(swap: Swap, random: Random) -> list[Row]:
    calendar = random.choice(JOINT_CALENDARS)
    if random.random() < 0.5:
        return [swap.row(roll=random.choice(ROLLS), calendar=calendar)]
    payment_roll = random.choice(("following", "modified-following"))
    terms = {"payment_roll": payment_roll, "payment_calendar": calendar, "payment_lag": 0}
    return [swap.row(roll="none", **terms)]


def stepped(swap: Swap, random: Random) -> list[Row]:
    rates = _steps(swap.rate, random.uniform(-0.03, 0.08), swap.years)
    count = swap.years * FLOATING_PERIODS_A_YEAR[swap.index_name]
    spreads = _steps(random.uniform(5, 150), random.uniform(0, 1), count)
    amortisation = random.choice((None, swap.notional // (swap.years + 1)))
    steps = random.choice(
        ({"rate": rates}, {"spread": spreads}, {"rate": rates, "spread": spreads})
    )
    return [swap.row(amortisation=amortisation, **steps)]


def own_fixings(swap: Swap, random: Random) -> list[Row]:
    first_fixing = round(random.uniform(3, 4), 3)
    convention = f"{random.choice(TERM_INDICES)}-IRS"
    fixing_days = random.choice((None, 0, 1, 3))
    return [swap.row(convention=convention, fixing_days=fixing_days, first_fixing=first_fixing)]


def compounded(swap: Swap, random: Random) -> list[Row]:
    index, frequency = random.choice((("3M", "6M"), ("3M", "1Y"), ("6M", "1Y")))
    row = swap.row(
        convention=f"EUR-EURIBOR{index}-IRS",
        other_frequency=frequency,
        compounding=random.choice(COMPOUNDINGS),
        spread=round(random.uniform(5, 150), 1),
    )
    return [row]


def with_a_fee(swap: Swap, random: Random) -> list[Row]:
    fee_date = random.choice((None, swap.start + _days(random, 1, 60)))
    return [swap.row(fee=_fee(swap, random), fee_date=fee_date)]


def asset_swap(swap: Swap, random: Random) -> list[Row]:
    """A bond's coupons against a floating leg, with a payment up front."""
    fixed = swap.fixed_leg(
        roll="none",
        payment_lag=0,
        frequency=random.choice(("6M", "1Y")),
        day_count=random.choice(BOND_DAY_COUNTS),
    )
    floating = swap.floating_leg(swap.index_name, spread=round(random.uniform(5, 150), 1))
    payment = swap.row(
        convention=f"{swap.currency}-PAYMENT",
        start=None,
        end=swap.start,
        notional=abs(_fee(swap, random)) + 1,
        rate=None,
    )
    return [fixed, floating, payment]


def cross_currency(swap: Swap, random: Random) -> list[Row]:
    """Fixed or floating euros against dollars, whose notional is agreed or resets."""
    terms = {"calendar": "TARGET+NEW-YORK", "payment_lag": 2}
    terms["exchange"] = random.choice(("both", "both", "end", "start"))
    spread = round(random.uniform(-40, -5), 2)
    fixed = swap.row(convention="EUR-FIXED-LEG", collateral="USD", **terms)
    floating = fixed | {"rate": None, "spread": spread, "frequency": "3M"}
    floating["convention"] = random.choice(("EUR-ESTR-LEG", "EUR-EURIBOR3M-LEG"))
    dollars = swap.floating_leg("USD-SOFR", frequency="3M", **terms)
    fx_rate = round(EURUSD * random.uniform(0.98, 1.04), 4)
    if terms["exchange"] == "both" and random.random() < 0.7:
        dollars |= {"fx_reset": "EUR", "fx_rate": random.choice((None, fx_rate))}
    else:
        dollars["notional"] = round(swap.notional * fx_rate)
    return [random.choice((fixed, floating)), dollars]


def non_deliverable(swap: Swap, random: Random) -> list[Row]:
    if random.random() < 0.8:
        return [swap.row(settle="USD" if swap.currency == "EUR" else "EUR")]
    rate = round(EURUSD * (1 + 0.01 * swap.years) * random.uniform(0.98, 1.02), 4)
    fixing_date = swap.end - _days(random, 4, 7)
    fixing_date -= timedelta(max(fixing_date.weekday() - 4, 0))
    forward = swap.row(convention="EURUSD-FXFWD", start=None, rate=rate)
    return [forward | {"settle": "USD", "fixing_date": fixing_date}]


def in_days_or_weeks(swap: Swap, random: Random) -> list[Row]:
    frequency, days = random.choice((("28D", 28), ("13W", 91), ("26W", 182)))
    end = swap.start + timedelta(364 * swap.years // days * days)
    convention = "USD-SOFR-OIS" if swap.currency == "USD" else "EUR-ESTR-OIS"
    return [
        swap.row(convention=convention, end=end, frequency=frequency, other_frequency=frequency)
    ]


def as_confirmed(swap: Swap, random: Random) -> list[Row]:
    """Parts with what only a confirmation says: a stub's own tenor, or the real first day."""
    first = swap.start + _days(random, 100, 170)
    first = first.replace(day=min(first.day, 28))
    dates = {"end": first.replace(year=first.year + swap.years)}
    stub = {"first_regular": first, "first_stub_tenor": random.choice(("3M", "3M 6M"))}
    fixed = swap.row(convention="EUR-FIXED-LEG", frequency=random.choice(("1Y", "once")), **dates)
    floating = swap.floating_leg("EUR-EURIBOR6M", **dates, **stub)
    return [fixed | {"adjusted_start": swap.start + _days(random, 0, 3)}, floating]


# In percent of the trades.
SHARES: dict[Callable[[Swap, Random], list[Row]], int] = {
    own_roll_day: 20,
    two_stubs: 10,
    own_calendars: 12,
    stepped: 8,
    own_fixings: 7,
    compounded: 7,
    with_a_fee: 12,
    asset_swap: 8,
    cross_currency: 8,
    non_deliverable: 4,
    in_days_or_weeks: 2,
    as_confirmed: 2,
}
SHARE_PAID_ABROAD = 0.2  # of each kind, on a payment calendar of three centres


def made_up_desk(count: int, seed: int = 0, standard_share: float = 0.0) -> pd.DataFrame:
    """The rows of `count` trades, some of which have two or three. A share may stay standard."""
    plain = made_up_book(count, seed)
    for column in ("start", "end"):
        plain[column] = pd.to_datetime(plain[column]).dt.date
    random = Random(seed)
    kinds = random.choices(list(SHARES), list(SHARES.values()), k=count)
    rows = []
    for kind, swap in zip(kinds, plain.itertuples(index=False), strict=True):
        if standard_share and random.random() < standard_share:
            rows.append(Swap(*swap).row())
            continue
        trade = kind(Swap(*swap), random)
        if kind is not non_deliverable and random.random() < SHARE_PAID_ABROAD:
            trade = [row | {"payment_calendar": "TARGET+NEW-YORK+LONDON"} for row in trade]
        rows += trade
    return pd.DataFrame(rows, dtype=object)
