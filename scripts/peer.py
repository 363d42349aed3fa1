"""Our markets and swaps in QuantLib: the oracle of the tests, and the peer of the benchmark.

It is set up to be fast: overnight coupons have telescopic value dates.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import QuantLib as ql

Row = Mapping[str, Any]
FOLLOWING, MODIFIED = ql.Following, ql.ModifiedFollowing
TARGET, NEW_YORK = ql.TARGET(), ql.UnitedStates(ql.UnitedStates.FederalReserve)
THIRTY = ql.Thirty360(ql.Thirty360.BondBasis)
CURVES = {
    "log-linear": ql.PiecewiseLogLinearDiscount,
    "natural-cubic": ql.PiecewiseNaturalLogCubicDiscount,
    "monotone-convex": ql.PiecewiseConvexMonotoneForward,
}


class Overnight(NamedTuple):
    make: Any
    calendar: Any  # of accrual and payment
    payment_lag: int
    spot_days: int = 2


OVERNIGHT = {
    "EUR-ESTR": Overnight(ql.Estr, TARGET, 1),
    "EUR-EONIA": Overnight(ql.Eonia, TARGET, 1),
    "USD-SOFR": Overnight(ql.Sofr, NEW_YORK, 2),
    "GBP-SONIA": Overnight(ql.Sonia, ql.UnitedKingdom(), 0, 0),
}


def day(text: Any) -> Any:
    return ql.Date(str(text)[:10], "%Y-%m-%d")


def unit(convention: str) -> float:
    """QuantLib's quote for 1 in a file."""
    kind = convention.rpartition("-")[2]
    return (
        1e-2
        if kind in ("DEPO", "FRA", "OIS", "IRS")
        else 1.0
        if kind[:3] in ("SPO", "FUT")
        else 1e-4
    )


def day_rows(line: Any) -> list[Row]:
    """One day of a wide history, as the rows of a quotes file."""
    cells = [(*title.split(), quote) for title, quote in line.items() if title != "date"]
    common = {"date": line["date"], "start": ""}
    return [
        common | {"curve": kind.rpartition("-")[0], "convention": kind, "end": end, "quote": quote}
        for kind, end, quote in cells
    ]


class Peer:
    """Rows are those of a quotes file, with each curve after the ones that it needs."""

    def __init__(
        self, rows: Sequence[Row], interpolation: str = "log-linear", fixings: Iterable[Row] = ()
    ) -> None:
        self.today = ql.Settings.instance().evaluationDate = day(rows[0]["date"])
        ql.IndexManager.instance().clearHistories()
        self.quotes = [
            ql.SimpleQuote(float(row["quote"]) * unit(row["convention"])) for row in rows
        ]
        self.handles = {
            row["curve"]: ql.RelinkableYieldTermStructureHandle() for row in rows if row["curve"]
        }
        self.indices = {name: self._index(name) for name in self.handles if ":" not in name}
        self.spots = {
            row["convention"][:6]: q
            for row, q in zip(rows, self.quotes, strict=True)
            if not row["curve"]
        }
        for row in fixings:
            if row["index"] in self.indices and day(row["date"]) < self.today + (
                row["index"] not in OVERNIGHT
            ):
                self.indices[row["index"]].addFixing(day(row["date"]), float(row["rate"]) / 100)
        self.curves = {}
        for name, handle in self.handles.items():
            helpers = [
                getattr(self, "_" + row["convention"].rpartition("-")[2].lower())(
                    row, ql.QuoteHandle(quote)
                )
                for row, quote in zip(rows, self.quotes, strict=True)
                if row["curve"] == name
            ]
            self.curves[name] = CURVES[interpolation](self.today, helpers, ql.Actual365Fixed())
            self.curves[name].enableExtrapolation()
            handle.linkTo(self.curves[name])

    def _index(self, name: str) -> Any:
        if name in OVERNIGHT:
            return OVERNIGHT[name].make(self.handles[name])
        return ql.Euribor(ql.Period(name.removeprefix("EUR-EURIBOR")), self.handles[name])

    def solve(self, levels: Iterable[float] = ()) -> None:
        for quote, level in zip(self.quotes, levels, strict=False):
            quote.setValue(level)
        for curve in self.curves.values():
            curve.discount(0.5)

    def home(self, currency: str) -> str:
        """The currency's overnight curve, or else its only one."""
        return max(
            (name for name in self.indices if name[:3] == currency), key=OVERNIGHT.__contains__
        )

    def index_of(self, row: Row) -> tuple[str, Any]:
        name = row["convention"].rpartition("-")[0]
        return name, self.indices[name]

    def _depo(self, row: Row, quote: Any) -> Any:
        name, index = self.index_of(row)
        if name not in OVERNIGHT:
            return ql.DepositRateHelper(quote, index)
        wait = ["ON", "TN", "SN"].index(row["end"])
        return ql.DepositRateHelper(
            quote, index.tenor(), wait, index.fixingCalendar(), FOLLOWING, False, index.dayCounter()
        )

    def _fra(self, row: Row, quote: Any) -> Any:
        return ql.FraRateHelper(quote, ql.Period(row["start"]), self.index_of(row)[1])

    def _ois(self, row: Row, quote: Any) -> Any:
        name, index = self.index_of(row)
        _, calendar, lag, spot_days = OVERNIGHT[name]
        terms = {
            "paymentLag": lag,
            "paymentCalendar": calendar,
            "fixedCalendar": calendar,
            "overnightCalendar": calendar,
        }
        if row["start"]:
            return ql.OISRateHelper.forDates(
                day(row["start"]), day(row["end"]), quote, index, telescopicValueDates=True, **terms
            )
        return ql.OISRateHelper(
            spot_days, ql.Period(row["end"]), quote, index, telescopicValueDates=True, **terms
        )

    def _irs(self, row: Row, quote: Any) -> Any:
        name, index = self.index_of(row)
        discounting = (
            ql.YieldTermStructureHandle()
            if self.home("EUR") == name
            else self.handles[self.home("EUR")]
        )
        fixed = TARGET, ql.Annual, MODIFIED, THIRTY
        month_ends = TARGET.isEndOfMonth(
            TARGET.advance(self.today, 2, ql.Days)
        )  # else QuantLib goes by the end date
        rest = discounting, 2, ql.Pillar.LastRelevantDate, ql.Date(), month_ends, True
        return ql.SwapRateHelper(
            quote,
            ql.Period(row["end"]),
            *fixed,
            index,
            ql.QuoteHandle(),
            ql.Period(0, ql.Days),
            *rest,
        )

    def _basis(self, row: Row, quote: Any) -> Any:
        names = [f"EUR-{part}" for part in row["convention"].split("-")[1:3]]
        legs, discounting = map(self.indices.get, names), self.handles[self.home("EUR")]
        dates = ql.Period(row["end"]), 2, TARGET, MODIFIED, True
        return ql.IborIborBasisSwapRateHelper(
            quote, *dates, *legs, discounting, row["curve"] == names[0], True
        )

    def _fut3m(self, row: Row, quote: Any, frequency: Any = ql.Quarterly) -> Any:
        year, month = map(int, row["start"].split("-"))
        return ql.SofrFutureRateHelper(quote, month, year, frequency)

    def _fut1m(self, row: Row, quote: Any) -> Any:
        return self._fut3m(row, quote, ql.Monthly)

    def _fxswap(self, row: Row, quote: Any) -> Any:
        pair = row["convention"][:6]
        dates = ql.Period(row["end"]), 2, OVERNIGHT[self.home(pair[:3])].calendar, MODIFIED, True
        return ql.FxSwapRateHelper(
            quote,
            ql.QuoteHandle(self.spots[pair]),
            *dates,
            False,
            self.handles["USD-SOFR"],
            NEW_YORK,
        )

    def _xccymtm(self, row: Row, quote: Any) -> Any:
        legs = [self.indices[self.home(currency)] for currency in (row["convention"][:3], "USD")]
        dates = (
            ql.Period(row["end"]),
            2,
            ql.JointCalendar(*(leg.fixingCalendar() for leg in legs)),
            MODIFIED,
            True,
        )
        roles = (
            False,
            True,
            False,
        )  # dollar collateral, the spread on the other leg, and the dollar leg resets
        return ql.MtMCrossCurrencyBasisSwapRateHelper(
            quote, *dates, *legs, self.handles["USD-SOFR"], *roles, ql.Quarterly, 2
        )

    def swap(self, row: Row) -> Any:
        """An OIS or IRS between two dates, with its engine."""
        name, index = self.index_of(row)
        calendar = OVERNIGHT[name].calendar if name in OVERNIGHT else TARGET
        span = day(row["start"]), day(row["end"])
        fixed = schedule(*span, ql.Period(1, ql.Years), calendar)
        head = (
            ql.Swap.Receiver if row["side"] == "receive" else ql.Swap.Payer,
            float(row["notional"]),
            fixed,
            float(row["rate"]) / 100,
        )
        if name in OVERNIGHT:
            swap = ql.OvernightIndexedSwap(
                *head,
                index.dayCounter(),
                index,
                0,
                OVERNIGHT[name].payment_lag,
                FOLLOWING,
                calendar,
                True,
            )
        else:
            swap = ql.VanillaSwap(
                *head,
                THIRTY,
                schedule(*span, index.tenor(), calendar),
                index,
                0,
                index.dayCounter(),
                MODIFIED,
                True,
            )
        foreign = f"{name[:3]}:{row.get('collateral')}"
        swap.setPricingEngine(
            ql.DiscountingSwapEngine(
                self.handles[foreign if foreign in self.handles else self.home(name[:3])]
            )
        )
        return swap


def schedule(
    start: Any,
    end: Any,
    step: Any,
    calendar: Any,
    rule: Any = ql.DateGeneration.Backward,
    month_ends: bool = False,
) -> Any:
    return ql.Schedule(start, end, step, calendar, MODIFIED, MODIFIED, rule, month_ends)
