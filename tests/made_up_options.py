"""A small market of volatilities, and options on it. All figures here are made up."""

from support import estr, euribor, market, trade

SWAPTION, CAP, FLOOR = (f"EUR-EURIBOR6M-{word}" for word in ("SWAPTION", "CAP", "FLOOR"))
OVERNIGHT_CAP, OVERNIGHT_FLOOR = "EUR-ESTR-CAP", "EUR-ESTR-FLOOR"
OFFSETS = (-100, -50, 50, 100)


def volatility(expiry, tenor, quote, strike="", convention=SWAPTION, **more):
    row = {"convention": convention, "start": expiry, "end": tenor}
    return row | {"strike": strike, "quote": quote, **more}


def smile(expiry, tenor, quotes, offsets=OFFSETS, **more):
    return [
        volatility(expiry, tenor, quote, f"{offset:+}bp", **more)
        for offset, quote in zip(offsets, quotes, strict=True)
    ]


def flat_volatilities(strike, quotes, convention=CAP, **more):
    """Rows from {end: quote}."""
    return [volatility("", end, quote, strike, convention, **more) for end, quote in quotes.items()]


def swaption(expiry="1Y", tenor="5Y", rate=3.0, option="payer", side="buy", **terms):
    return trade(SWAPTION, expiry, tenor, rate=rate, option=option, side=side) | terms


def cap(end="5Y", rate=3.0, convention=CAP, start="", side="buy", **terms):
    return trade(convention, start, end, rate=rate, side=side, **terms)


GRID = {"3M": (62, 60, 57), "1Y": (76, 73, 70), "3Y": (84, 80, 75)}  # by expiry
TENORS = ("1Y", "2Y", "5Y")
AT_THE_MONEY = [
    volatility(expiry, tenor, quote)
    for expiry, quotes in GRID.items()
    for tenor, quote in zip(TENORS, quotes, strict=True)
]
SMILE_QUOTES = {("1Y", "5Y"): (75.1, 70.6, 73.4, 79.8), ("3Y", "5Y"): (75.2, 74.3, 77.9, 82.0)}
SMILES = [row for node, quotes in SMILE_QUOTES.items() for row in smile(*node, quotes)]
CAP_QUOTES = {
    2.0: {"1Y": 55, "2Y": 64, "3Y": 70, "5Y": 74},
    3.5: {"1Y": 66, "2Y": 72, "3Y": 77, "5Y": 80},
}
CAPS, OVERNIGHT_CAPS = (
    [row for strike, quotes in CAP_QUOTES.items() for row in flat_volatilities(strike, quotes, on)]
    for on in (CAP, OVERNIGHT_CAP)
)
RATES = estr() + euribor()
OPTIONS = [
    swaption(id="payer"),
    swaption("2026-03-02", "3Y", 2.6, "receiver", "sell", id="receiver"),
    cap(id="cap"),
    cap("4Y", 2.2, OVERNIGHT_FLOOR, side="sell", id="floor"),
    trade("EUR-EURIBOR6M-IRS", "1Y", "6Y", id="collared", cap=3.5, floor=2.25),
    trade("EUR-EURIBOR6M-IRS", id="swap"),
]


def whole_market(**options):
    """tests/data/version-2 was saved from it, and so it must stay as it is."""
    return market(RATES, AT_THE_MONEY, SMILES, CAPS, OVERNIGHT_CAPS, **options)
