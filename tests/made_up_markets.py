"""Made-up quotes and fixings in four currencies, which tests in several folders share."""

import numpy as np
import pandas as pd
import peer
from support import DATE, OIS, curves_of, daily_fixings, estr, fixings, quotes

MTM = "EUR-ESTR-USD-SOFR-XCCYMTM"
SOFR = quotes("USD-SOFR-OIS", {end: 6 - rate for end, rate in OIS.items()})
SPOT = quotes("EURUSD-SPOT", {"": 1.1}, curve="")
BASIS = quotes("EURUSD-FXSWAP", {"3M": 57}, curve="EUR:USD") + quotes(
    MTM, {"1Y": -10, "2Y": -14, "5Y": -20, "10Y": -25}, curve="EUR:USD"
)
STERLING = (
    quotes("GBP-SONIA-OIS", {"1Y": 3.8, "10Y": 4.1})
    + quotes("GBPUSD-SPOT", {"": 1.3})
    + quotes("GBP-SONIA-USD-SOFR-XCCY", {"1Y": -5, "10Y": -9})
)
YEN = (
    quotes("JPY-TONA-OIS", {"1Y": 0.8, "10Y": 1.6})
    + quotes("USDJPY-SPOT", {"": 150})
    + quotes("USDJPY-FXSWAP", {"ON": -1.4, "TN": -1.4, "SN": -1.4, "6M": -255})
)
YEN += quotes("JPY-TONA-USD-SOFR-XCCYMTM", {"10Y": -45})
DATES = np.datetime64(DATE) + np.arange(0, 3600, 97)
RECENT_FIXINGS = [
    daily_fixings("EUR-ESTR", "2025-09-01", "2026-01-12"),
    daily_fixings("USD-SOFR", "2025-09-01", "2026-01-12", 4.0),
]
RECENT_FIXINGS += [
    daily_fixings("EUR-EURIBOR3M", "2025-09-01", "2026-01-12"),
    fixings("USDEUR", {"2025-11-18": 1 / 1.07}),
]
SHORT_SOFR = quotes("USD-SOFR-OIS", {"1Y": 4.0, "3Y": 3.9})
EURO_FIXINGS = pd.concat(
    [daily_fixings(name, "2024-01-02", "2026-01-12") for name in ("EUR-ESTR", "EUR-EURIBOR6M")]
)
EURO_FIXINGS = EURO_FIXINGS[[peer.TARGET.isBusinessDay(peer.day(day)) for day in EURO_FIXINGS.date]]
SPANS = [("2026-03-02", "2030-03-02"), ("2025-02-20", "2029-02-20")]


def usd_eur(date, **options):
    basis = quotes("EURUSD-SPOT", {"": 1.1}) + quotes(
        "EUR-ESTR-USD-SOFR-XCCYMTM", {"1Y": -10, "3Y": -12}
    )
    return curves_of(SHORT_SOFR, estr(), basis, date=date, **options)
