"""Our markets and swaps in QuantLib: the oracle of the tests, and the peer of the benchmark.

It is set up to be fast: overnight coupons have telescopic value dates.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

import QuantLib as ql

Row = Mapping[str, Any]  # a line of a file of quotes, trades or fixings, by column

FOLLOWING = ql.Following
MODIFIED = ql.ModifiedFollowing
TARGET = ql.TARGET()
NEW_YORK = ql.UnitedStates(ql.UnitedStates.FederalReserve)
THIRTY = ql.Thirty360(ql.Thirty360.BondBasis)
SPOT_DAYS = 2
BOOTSTRAPS = ("iterative", "global")  # pillar after pillar, or all of a curve's pillars at once
GLOBAL_CURVES = {
    "log-linear": ql.GlobalPiecewiseLogLinearDiscount,
    "natural-cubic": ql.GlobalPiecewiseNaturalLogCubicDiscount,
}
CURVES = {
    "log-linear": ql.PiecewiseLogLinearDiscount,
    "natural-cubic": ql.PiecewiseNaturalLogCubicDiscount,
    "monotone-convex": ql.PiecewiseConvexMonotoneForward,
}


class Overnight(NamedTuple):
    """An overnight index, and the terms of its swaps."""

    make: Callable[..., ql.OvernightIndex]
    calendar: ql.Calendar  # of accrual and payment
    payment_lag: int
    spot_days: int = SPOT_DAYS


OVERNIGHT = {
    "EUR-ESTR": Overnight(ql.Estr, TARGET, payment_lag=1),
    "EUR-EONIA": Overnight(ql.Eonia, TARGET, payment_lag=1),
    "USD-SOFR": Overnight(ql.Sofr, NEW_YORK, payment_lag=2),
    "GBP-SONIA": Overnight(ql.Sonia, ql.UnitedKingdom(), payment_lag=0, spot_days=0),
}


def day(date: object) -> ql.Date:
    """QuantLib's date for anything that prints as an ISO date, with or without a time."""
    return ql.Date(str(date)[:10], "%Y-%m-%d")


def kind_of(convention: str) -> str:
    """OIS, for EUR-ESTR-OIS."""
    return convention.rpartition("-")[2]


def index_name(convention: str) -> str:
    """EUR-ESTR, for EUR-ESTR-OIS."""
    return convention.rpartition("-")[0]


def unit(convention: str) -> float:
    """QuantLib's quote for 1 in a file."""
    kind = kind_of(convention)
    if kind in ("DEPO", "FRA", "OIS", "IRS"):
        return 1e-2
    if kind.startswith(("SPOT", "FUT")):
        return 1.0
    return 1e-4


def day_rows(line: Row) -> list[Row]:
    """One day of a wide history, as the rows of a quotes file."""
    date = line["date"]
    rows: list[Row] = []
    for title, quote in line.items():
        if title == "date":
            continue
        convention, end = title.split()
        rows.append(
            {
                "date": date,
                "start": "",
                "curve": index_name(convention),
                "convention": convention,
                "end": end,
                "quote": quote,
            }
        )
    return rows


def schedule(
    start: ql.Date,
    end: ql.Date,
    step: ql.Period,
    calendar: ql.Calendar,
    rule: int = ql.DateGeneration.Backward,
    month_ends: bool = False,
) -> ql.Schedule:
    """A schedule whose dates are all adjusted by modified following."""
    return ql.Schedule(start, end, step, calendar, MODIFIED, MODIFIED, rule, month_ends)


class Peer:
    """A market in QuantLib. Making one sets QuantLib's global date and fixings.

    The rows are those of a quotes file, with each curve after the ones that it needs. An FX spot
    has no curve, and a curve under foreign collateral has a colon in its name.
    """

    def __init__(
        self,
        rows: Sequence[Row],
        interpolation: str = "log-linear",
        fixings: Iterable[Row] = (),
        bootstrap: str = "iterative",
    ) -> None:
        self.bootstrap = bootstrap
        self.today = day(rows[0]["date"])
        ql.Settings.instance().evaluationDate = self.today
        ql.IndexManager.instance().clearHistories()

        self.quotes: list[ql.SimpleQuote] = []
        self.spots: dict[str, ql.SimpleQuote] = {}
        for row in rows:
            quote = ql.SimpleQuote(float(row["quote"]) * unit(row["convention"]))
            self.quotes.append(quote)
            if not row["curve"]:
                pair = row["convention"][:6]
                self.spots[pair] = quote

        names = dict.fromkeys(row["curve"] for row in rows if row["curve"])
        self.handles = {name: ql.RelinkableYieldTermStructureHandle() for name in names}
        self.indices = {name: self._index(name) for name in names if ":" not in name}
        for fixing in fixings:
            self._add_fixing(fixing)
        self.curves = {name: self._curve(name, rows, interpolation) for name in names}

    def solve(self, levels: Iterable[float] = ()) -> None:
        """Set the first quotes to these levels, in QuantLib's units, and bootstrap every curve."""
        for quote, level in zip(self.quotes, levels, strict=False):
            quote.setValue(level)
        for curve in self.curves.values():
            curve.discount(0.5)  # QuantLib bootstraps when a curve is first read

    def home(self, currency: str) -> str:
        """The currency's overnight curve, or else its only one."""
        names = [name for name in self.indices if name.startswith(currency)]
        for name in names:
            if name in OVERNIGHT:
                return name
        return names[0]

    def index_of(self, row: Row) -> tuple[str, ql.IborIndex]:
        """The name of the index of a row's convention, and that index."""
        name = index_name(row["convention"])
        return name, self.indices[name]

    def swap(self, row: Row) -> ql.Swap:
        """An OIS or IRS between two dates, with its engine."""
        name, index = self.index_of(row)
        if name in OVERNIGHT:
            swap = _overnight_swap(row, index, OVERNIGHT[name])
        else:
            swap = _term_swap(row, index)
        currency = name[:3]
        discounting = f"{currency}:{row.get('collateral')}"
        if discounting not in self.handles:
            discounting = self.home(currency)
        swap.setPricingEngine(ql.DiscountingSwapEngine(self.handles[discounting]))
        return swap

    def _index(self, name: str) -> ql.IborIndex:
        if name in OVERNIGHT:
            return OVERNIGHT[name].make(self.handles[name])
        tenor = ql.Period(name.removeprefix("EUR-EURIBOR"))
        return ql.Euribor(tenor, self.handles[name])

    def _add_fixing(self, fixing: Row) -> None:
        """Add it if it is known. A term rate is on its day, and an overnight rate a day later."""
        name = fixing["index"]
        if name not in self.indices:
            return
        date = day(fixing["date"])
        known = date < self.today if name in OVERNIGHT else date <= self.today
        if known:
            self.indices[name].addFixing(date, float(fixing["rate"]) / 100)

    def _curve(self, name: str, rows: Sequence[Row], interpolation: str) -> ql.YieldTermStructure:
        """Make a curve from its rows, and link its handle to it."""
        helpers = []
        for row, quote in zip(rows, self.quotes, strict=True):
            if row["curve"] == name:
                make_helper = self._HELPERS[kind_of(row["convention"])]
                helpers.append(make_helper(self, row, ql.QuoteHandle(quote)))
        terms = self.today, helpers, ql.Actual365Fixed()
        if self.bootstrap == "global":
            curve = GLOBAL_CURVES[interpolation](*terms, ql.GlobalBootstrap(1e-12))
        else:
            curve = CURVES[interpolation](*terms)
        curve.enableExtrapolation()
        self.handles[name].linkTo(curve)
        return curve

    # QuantLib's rate helper for each kind of quote. Overloaded constructors take no keywords.

    def _deposit(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        name, index = self.index_of(row)
        if name not in OVERNIGHT:
            return ql.DepositRateHelper(quote, index)
        days_to_start = ["ON", "TN", "SN"].index(row["end"])
        calendar = index.fixingCalendar()
        month_ends = False
        return ql.DepositRateHelper(
            quote, index.tenor(), days_to_start, calendar, FOLLOWING, month_ends, index.dayCounter()
        )

    def _fra(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        _, index = self.index_of(row)
        return ql.FraRateHelper(quote, ql.Period(row["start"]), index)

    def _ois(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        name, index = self.index_of(row)
        overnight = OVERNIGHT[name]
        terms = {
            "paymentLag": overnight.payment_lag,
            "paymentCalendar": overnight.calendar,
            "fixedCalendar": overnight.calendar,
            "overnightCalendar": overnight.calendar,
            "telescopicValueDates": True,
        }
        if row["start"]:
            start = day(row["start"])
            return ql.OISRateHelper.forDates(start, day(row["end"]), quote, index, **terms)
        return ql.OISRateHelper(overnight.spot_days, ql.Period(row["end"]), quote, index, **terms)

    def _irs(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        name, index = self.index_of(row)
        home = self.home("EUR")
        # An empty handle discounts on the curve that is being built.
        discounting = ql.YieldTermStructureHandle() if home == name else self.handles[home]
        # Left to itself, QuantLib would go by the end date.
        month_ends = TARGET.isEndOfMonth(TARGET.advance(self.today, SPOT_DAYS, ql.Days))
        return ql.SwapRateHelper(
            quote,
            ql.Period(row["end"]),
            TARGET,
            ql.Annual,
            MODIFIED,
            THIRTY,
            index,
            ql.QuoteHandle(),  # no spread
            ql.Period(0, ql.Days),  # no forward start
            discounting,
            SPOT_DAYS,
            ql.Pillar.LastRelevantDate,
            ql.Date(),  # no custom pillar
            month_ends,
            True,  # indexed coupons
        )

    def _tenor_basis(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        _, base, other, _ = row["convention"].split("-")
        return ql.IborIborBasisSwapRateHelper(
            quote,
            ql.Period(row["end"]),
            SPOT_DAYS,
            TARGET,
            MODIFIED,
            endOfMonth=True,
            baseIndex=self.indices[f"EUR-{base}"],
            otherIndex=self.indices[f"EUR-{other}"],
            discountHandle=self.handles[self.home("EUR")],
            bootstrapBaseCurve=row["curve"] == f"EUR-{base}",
            useIndexedCoupons=True,
        )

    def _future(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        year, month = map(int, row["start"].split("-"))
        frequency = ql.Monthly if kind_of(row["convention"]) == "FUT1M" else ql.Quarterly
        return ql.SofrFutureRateHelper(quote, month, year, frequency)

    def _fx_swap(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        pair = row["convention"][:6]
        base_currency = pair[:3]
        return ql.FxSwapRateHelper(
            quote,
            ql.QuoteHandle(self.spots[pair]),
            ql.Period(row["end"]),
            SPOT_DAYS,
            OVERNIGHT[self.home(base_currency)].calendar,
            MODIFIED,
            endOfMonth=True,
            isFxBaseCurrencyCollateralCurrency=False,
            collateralCurve=self.handles["USD-SOFR"],
            tradingCalendar=NEW_YORK,
        )

    def _cross_currency(self, row: Row, quote: ql.QuoteHandle) -> ql.RateHelper:
        """Under dollar collateral. The dollar leg resets, and the other has the spread."""
        base_currency = row["convention"][:3]
        base_index = self.indices[self.home(base_currency)]
        dollar_index = self.indices[self.home("USD")]
        return ql.MtMCrossCurrencyBasisSwapRateHelper(
            quote,
            ql.Period(row["end"]),
            SPOT_DAYS,
            ql.JointCalendar(base_index.fixingCalendar(), dollar_index.fixingCalendar()),
            MODIFIED,
            endOfMonth=True,
            baseCurrencyIndex=base_index,
            quoteCurrencyIndex=dollar_index,
            collateralCurve=self.handles["USD-SOFR"],
            isFxBaseCurrencyCollateralCurrency=False,
            isBasisOnFxBaseCurrencyLeg=True,
            isFxBaseCurrencyLegResettable=False,
            paymentFrequency=ql.Quarterly,
            paymentLag=2,
        )

    _HELPERS: ClassVar[dict[str, Callable[..., ql.RateHelper]]] = {
        "DEPO": _deposit,
        "FRA": _fra,
        "OIS": _ois,
        "IRS": _irs,
        "BASIS": _tenor_basis,
        "FUT1M": _future,
        "FUT3M": _future,
        "FXSWAP": _fx_swap,
        "XCCYMTM": _cross_currency,
    }


def _side(row: Row) -> int:
    return ql.Swap.Receiver if row["side"] == "receive" else ql.Swap.Payer


def _overnight_swap(row: Row, index: ql.OvernightIndex, overnight: Overnight) -> ql.Swap:
    start = day(row["start"])
    end = day(row["end"])
    return ql.OvernightIndexedSwap(
        _side(row),
        float(row["notional"]),
        schedule(start, end, ql.Period(1, ql.Years), overnight.calendar),
        float(row["rate"]) / 100,
        index.dayCounter(),
        index,
        0,  # no spread
        overnight.payment_lag,
        FOLLOWING,
        overnight.calendar,
        True,  # telescopic value dates
    )


def _term_swap(row: Row, index: ql.IborIndex) -> ql.Swap:
    start = day(row["start"])
    end = day(row["end"])
    return ql.VanillaSwap(
        _side(row),
        nominal=float(row["notional"]),
        fixedSchedule=schedule(start, end, ql.Period(1, ql.Years), TARGET),
        fixedRate=float(row["rate"]) / 100,
        fixedDayCount=THIRTY,
        floatSchedule=schedule(start, end, index.tenor(), TARGET),
        index=index,
        spread=0,
        floatingDayCount=index.dayCounter(),
        paymentConvention=MODIFIED,
        withIndexedCoupons=True,
    )
