"""Seeded random trades, as rows of text.

They come in families that have the same terms and dates that nearly agree, since a book values
each distinct period once, and must tell apart those that only look alike.
"""

from random import Random

from booked.dates import DAY_COUNTS, ROLLS, Dates, Unsettled, months_and_days, roll_date
from booked.market import EURIBORS, LUNAR, OVERNIGHT, calendar
from booked.values import Trade, legs_of

FAMILY_SIZE = 3
CALENDARS = ("TARGET", "LONDON", "TARGET+NEW-YORK", "LONDON+NEW-YORK")
COMPOUNDINGS = ("straight", "flat", "spread-exclusive", "none")
NEW_DAY_COUNTS = ("ACT/ACT-ICMA", "30E/360-ISDA", "30U/360", "BUS/252")
STUBS = ("short-front", "long-front", "short-back", "long-back")
ROLL_DAYS = ("EOM", "IMM", "1", "15", "28", "29", "30", "31")
SHAPES = ("whole", "whole", "adjusted", "tenor", "stub", "first", "last", "both")


class Draw(Random):
    def maybe(self, chance, **choices):
        """For each column, with this chance, one of its choices."""
        return {
            column: str(self.choice(options))
            for column, options in choices.items()
            if self.random() < chance
        }

    def number(self, lowest, highest):
        return f"{self.uniform(lowest, highest):.4f}"

    def numbers(self, count, lowest, highest):
        return "; ".join(self.number(lowest, highest) for _ in range(count))


def _date_terms(draw):
    terms = draw.maybe(0.4, roll=[*ROLLS, "none"], calendar=CALENDARS)
    payment_rolls = [roll for roll in ROLLS if roll != "none"]
    return terms | draw.maybe(
        0.25, payment_roll=payment_rolls, payment_calendar=CALENDARS, payment_lag=(0, 0, 2, 5)
    )


def _fixed_terms(draw):
    frequencies = ("1M", "3M", "6M", "1Y", "28D", "13W", "once")
    terms = draw.maybe(0.7, frequency=frequencies, day_count=[*DAY_COUNTS, *2 * NEW_DAY_COUNTS])
    if terms.get("day_count") == "ACT/ACT-ICMA":
        terms |= draw.maybe(1, frequency=frequencies[:4])
    return terms


def _floating_terms(draw, index, prefix=""):
    terms = draw.maybe(0.3, gearing=(0.5, 1.5, -1))
    if index in OVERNIGHT.values():
        terms |= draw.choice(({}, {}, {}, {}, {"lookback": "2"}, {"averaging": "yes"}))
        return terms | draw.maybe(0.6, **{f"{prefix}frequency": ("3M", "6M", "28D", "13W")})
    terms |= draw.maybe(0.3, fixing_days=(0, 1, 5))
    terms |= draw.maybe(0.2, **{f"{prefix}day_count": ("ACT/365F", "30/360", "30U/360")})
    if draw.random() < 0.4:
        longer = ("84D", "24W") if index == LUNAR else ("6M", "1Y")
        return terms | draw.maybe(1, compounding=COMPOUNDINGS, **{f"{prefix}frequency": longer})
    return terms | (draw.maybe(0.3, stub_rate=["interpolated"]) if index != LUNAR else {})


def _settlement(draw, currency):
    others = ("EUR", "GBP") if currency == "USD" else ("USD",)
    return draw.maybe(0.15, settle=others, collateral=list(OVERNIGHT))


def _part(draw):
    index = draw.choice([*OVERNIGHT.values(), *2 * EURIBORS, LUNAR, *["FIXED"] * 6])
    if index == "FIXED":
        terms = {"convention": f"{draw.choice(list(OVERNIGHT))}-FIXED-LEG"} | _fixed_terms(draw)
    else:
        terms = {"convention": f"{index}-LEG"} | _floating_terms(draw, index)
    terms |= _date_terms(draw) | draw.maybe(0.4, exchange=("none", "start", "end", "both"))
    currency = terms["convention"][:3]
    terms |= draw.maybe(0.25, fx_reset=("EUR", "GBP") if currency == "USD" else ("USD",))
    if index != "FIXED" and terms.get("frequency", "1Y") == "1Y" and draw.random() < 0.3:
        terms |= {"frequency": "1Y"} | draw.maybe(1, compounding=COMPOUNDINGS)
        terms |= {"reset_frequency": draw.choice(("3M", "6M"))}
        terms.pop("stub_rate", None)
    if index in EURIBORS and not {"compounding", "stub_rate"} & set(terms):
        tenors = ("1M", "2M", "3M", "5M", "6M", "1M 6M")
        terms |= draw.maybe(0.3, rate_tenor=tenors, first_stub_tenor=tenors, last_stub_tenor=tenors)
    return terms


def _swap(draw):
    index = draw.choice([*OVERNIGHT.values(), *EURIBORS, *EURIBORS, LUNAR])
    terms = {"convention": f"{index}-{'OIS' if index in OVERNIGHT.values() else 'IRS'}"}
    terms |= _floating_terms(draw, index, "other_") | _date_terms(draw)
    if index == "EUR-EURIBOR6M" and draw.random() < 0.4:
        frequency = {"frequency": "6M"} if "compounding" in terms else {}
        return terms | frequency | {"convention": "EUR-EURIBOR3M-EURIBOR6M-BASIS"}
    return terms | (_fixed_terms(draw) if draw.random() < 0.6 else {})


def _dates(draw, terms, anchor, roll_day):
    """Some whole periods from a roll date near the anchor, with or without stubs around them."""
    frequencies = [leg["frequency"] for leg in legs_of(terms | {"side": "pay", "rate": "0"})]
    lengths = [months_and_days(each) for each in frequencies if each != "once"]
    months = max([months for months, _ in lengths], default=12)
    days = max([days for _, days in lengths], default=0)
    count = draw.randint(1, 3) * (1 if months > 3 or days > 60 else 3)
    first = roll_date(anchor, draw.choice((0, 0, months)), roll_day)
    last = roll_date(first, count * months, roll_day) if months else first + count * days

    shape = draw.choice(("whole", "stub") if months and days else SHAPES)
    start, end = first, last
    columns = {"roll_day": draw.choice(("auto", roll_day))} if months else {}
    if shape == "adjusted":
        leg = legs_of(terms | {"side": "pay", "rate": "0"})[0]
        end = calendar(leg["calendar"]).adjust(last, ROLLS[leg["roll"]])
    if shape == "stub":
        columns["stub"] = draw.choice(STUBS)
    longest = 30 * months + days
    if shape in ("first", "both") or columns.get("stub", "").endswith("front"):
        start -= draw.randint(1, longest * 3 // 2)
    if shape in ("last", "both") or columns.get("stub", "").endswith("back"):
        end += draw.randint(1, longest * 3 // 2)
    if shape in ("first", "both"):
        columns["first_regular"] = first.ISO()
    if shape in ("last", "both"):
        columns["last_regular"] = last.ISO()
    if shape == "tenor" and months:
        return {"start": start.ISO(), "end": f"{count * months}M", "roll_day": "auto"}
    if terms["convention"].endswith("LEG") and shape == "whole" and draw.random() < 0.4:
        columns["adjusted_start"] = (start + draw.randint(-3, 3)).ISO()
        columns["adjusted_end"] = (end + draw.randint(-3, 3)).ISO()
    return {"start": start.ISO(), "end": end.ISO()} | columns


def _amounts(draw, row, today):
    row = row | {"side": draw.choice(("pay", "receive")), "rate": draw.number(1, 5)}
    legs = [Dates(terms) for terms in legs_of(row)]
    first_count, last_count = len(legs[0].periods), len(legs[-1].periods)
    notional = 1000 * draw.randint(500, 2000)
    amounts = draw.choice(
        (
            {"notional": str(notional)},
            {"notional": str(notional), "amortisation": str(notional // (first_count + 1))},
            {"notionals": "; ".join(str(draw.randint(9**6, 10**6)) for _ in range(first_count))},
        )
    )
    if "index" not in legs[0].terms:
        amounts |= draw.maybe(0.3, rate=[draw.numbers(first_count, 1, 5)])
    elif len(legs) == 1:
        del row["rate"]
    if "index" in legs[-1].terms:
        spreads = draw.number(-50, 150), draw.numbers(last_count, -50, 150)
        amounts |= draw.maybe(0.7, spread=spreads)
    if "index" in legs[-1].terms:
        amounts |= draw.maybe(0.25, first_fixing=[draw.number(1, 4)])
    if "fx_reset" in row:
        amounts |= draw.maybe(0.3, fx_rate=[draw.number(0.8, 1.3)])
    if draw.random() < 0.2:
        amounts["fee"] = str(draw.randint(-9000, 9000))
        amounts |= draw.maybe(0.5, fee_date=[(today + draw.randint(-5, 400)).ISO()])
    return row | amounts


def _short_trade(draw, today):
    """A FRA with its own end, a non-deliverable forward or a payment."""
    row = {"notional": "1000000", "side": draw.choice(("pay", "receive"))}
    end = today + draw.choice((draw.randint(1, 6), draw.randint(7, 900)))
    kind = draw.choice(("FRA", "FXFWD", "PAYMENT"))
    if kind == "FRA":
        months = draw.choice((3, 6))
        row |= {"convention": f"EUR-EURIBOR{months}M-FRA", "rate": draw.number(1, 4)}
        row |= {"start": end.ISO(), "end": (end + 30 * months + draw.randint(-25, 25)).ISO()}
        terms = {}, {"stub_rate": "interpolated"}, {"rate_tenor": draw.choice(("4M", "1M 6M"))}
        return row | draw.choice(terms)
    if kind == "PAYMENT":
        currency = draw.choice(list(OVERNIGHT))
        row["convention"] = f"{currency}-PAYMENT"
        return row | {"end": end.ISO()} | _settlement(draw, currency)
    pair = draw.choice(("EURUSD", "USDEUR", "GBPUSD", "USDGBP"))
    row |= {"convention": f"{pair}-FXFWD", "end": end.ISO(), "rate": draw.number(0.8, 1.3)}
    fixing_date = calendar("TARGET+LONDON").adjust(end - draw.randint(7, 12))
    row |= draw.maybe(0.5, fixing_date=[fixing_date.ISO()])
    return row | {"settle": draw.choice((pair[:3], pair[3:]))}


def _family(draw, today):
    kind = draw.choice(("part", "part", "part", "swap", "swap", "parts", "short"))
    if kind == "short":
        return [[_short_trade(draw, today)] for _ in range(FAMILY_SIZE)]
    sets = [_swap(draw) if kind == "swap" else _part(draw)]
    if kind == "parts":
        sets.append(draw.choice((_part, _part, _swap))(draw))
    sets[0] |= _settlement(draw, sets[0]["convention"][:3])
    if kind == "parts" and "settle" in sets[0]:
        sets[0]["settle"] = "USD"  # against which each of its currencies has fixings
    anchor = today + draw.randint(-450, 300)
    roll_day = draw.choice((*ROLL_DAYS, str(today.dayOfMonth()), str(draw.randint(1, 28))))
    trades = []
    for _ in range(FAMILY_SIZE):
        rows = [terms | _dates(draw, terms, anchor, roll_day) for terms in sets]
        trades.append([_amounts(draw, row, today) for row in rows])
        if kind == "parts" and draw.random() < 0.3:
            payment = {"convention": "USD-PAYMENT", "notional": "25000", "side": "pay"}
            trades[-1].append(payment | {"end": anchor.ISO()})
    return trades


def random_trades(market, count, seed):
    """{id: (its rows, QuantLib's trade)}, for at least so many."""
    draw = Draw(seed)
    trades = {}
    while len(trades) < count:
        try:
            family = [(rows, Trade(market, rows)) for rows in _family(draw, market.today)]
        except Unsettled:
            continue
        for rows, trade in family:
            name = f"T{len(trades)}"
            trades[name] = [{"id": name} | row for row in rows], trade
    return trades
