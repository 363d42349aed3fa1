"""A swap: a row for each stream, and then one for each other payment."""

from symcurve.readers.fpml.coupons import coupon_cells
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.money_market import dated_payment
from symcurve.readers.fpml.notionals import check_fx_fixings, read_notional
from symcurve.readers.fpml.rows import DAY_COUNTS, Money, Row, View, payment_row
from symcurve.readers.fpml.streams import Stream


def swap_rows(swap: Element, view: View) -> list[Row]:
    """Each stream's first row keeps the stream's place, which is its leg's number."""
    legs: list[Row] = []
    payments: list[Row] = []
    settled_in: dict[str, str] = {}  # by a currency that is not delivered
    for element in swap.all("swapStream") or [swap["swapStream"]]:
        stream = Stream.read(element, view)
        first, *others = _stream_rows(stream)
        legs.append(first)
        payments += others
        currency = _currency(first)
        settlement = _settlement_currency(stream, currency)
        if settlement and settled_in.setdefault(currency, settlement) != settlement:
            raise swap.fault(f"settles {currency} in two currencies. {AS_ROWS}")
        _check_cashflows(element)
    payments += [dated_payment(payment, view) for payment in swap.all("additionalPayment")]
    rows = legs + payments
    for row in rows:
        if _currency(row) in settled_in:
            row.cells["settle"] = settled_in[_currency(row)]
    return rows


def _currency(row: Row) -> str:
    return row.cells["convention"][:3]


def _stream_rows(stream: Stream) -> list[Row]:
    side = stream.view.side(stream.element)
    amount = stream.element["calculationPeriodAmount"]
    if known := amount.find("knownAmountSchedule"):
        return _known_amounts(stream, known, side)
    calculation = amount["calculation"]
    day_count = calculation["dayCountFraction"].choice(DAY_COUNTS)
    notional = read_notional(stream, calculation)
    cells = {"side": side, "day_count": day_count}
    cells |= stream.date_cells(day_count)
    cells |= notional.cells
    cells |= coupon_cells(stream, calculation, notional.currency, day_count)
    return [Row(stream.element, cells)]


def _known_amounts(stream: Stream, schedule: Element, side: str) -> list[Row]:
    """A stream of bare amounts is a payment for each period."""
    if stream.sums_or_compounds:
        raise schedule.fault(f"has several calculation periods in one payment. {AS_ROWS}")
    currency = stream.view.currency(schedule["currency"])
    amounts = stream.scheduled(schedule)
    return [
        payment_row(stream.element, side, Money(currency, amount), day)
        for amount, day in zip(amounts, stream.paydays.tolist(), strict=True)
    ]


def _settlement_currency(stream: Stream, currency: str) -> str:
    """That of a stream which is not delivered, or ""."""
    provision = stream.element.find("settlementProvision")
    if not provision:
        return ""
    settlement = stream.view.currency(provision["settlementCurrency"])
    terms = provision.find("nonDeliverableSettlement")
    if settlement == currency:
        if terms:  # they repeat the other stream's, and convert nothing here
            terms.pass_over()
        return ""
    if not terms:
        raise provision.fault("has no nonDeliverableSettlement to say how it converts. Add it.")
    reference = terms["referenceCurrency"]
    if stream.view.currency(reference) != currency:
        raise reference.wrong(f"is not the stream's currency, {currency}. Correct one.")
    offset = terms["fxFixingDate"]
    days = stream.paydays
    if relative_to := offset.find("dateRelativeToPaymentDates"):
        relative_to.all("paymentDatesReference")
    elif relative_to := offset.find("dateRelativeToCalculationPeriodDates"):
        relative_to.all("calculationPeriodDatesReference")
        if stream.payment_lag:
            relative_to.doubt("is not used: each FX fixing is counted back from its payment.")
    check_fx_fixings(offset, days, settlement, currency, stream)
    return settlement


def _check_cashflows(stream: Element) -> None:
    """The terms decide. A list of cash flows matters only if it says that it departs from them."""
    cashflows = stream.find("cashflows")
    if not cashflows:
        return
    matches = cashflows.find("cashflowsMatchParameters")
    if matches and not matches.truth() and len(cashflows.children) > 1:
        cashflows.doubt("are said not to match the terms, and only the terms are valued.")
    cashflows.pass_over()
