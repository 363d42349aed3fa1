"""FRAs, term deposits and single payments."""

from decimal import Decimal

import numpy as np

from symcurve.dates.daycounts import PLAIN_DAY_COUNTS, year_fraction
from symcurve.dates.days import iso
from symcurve.readers.fpml.adjustments import adjustable_date, moved
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.indices import (
    family_of,
    fixing_cells,
    index_tenor,
    nearest_tenor,
    written_tenors,
)
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.rows import (
    AS_DATED,
    DAY_COUNTS,
    Cells,
    Money,
    Row,
    View,
    in_percent,
    payment_row,
    rate,
    written,
)

_FRA_CONVENTIONS = {"ISDA": "FRA", "NONE": "TEXTBOOKFRA"}  # by how the payment is discounted
_LEEWAY_DAYS = 5  # by which holidays may move a FRA's end from its tenor
_ROUNDING = 1  # of an amount, in its currency


def dated_payment(payment: Element, view: View) -> Row:
    day = adjustable_date(payment["paymentDate"], view.catalogue).adjusted
    return payment_row(payment, view.side(payment), view.money(payment["paymentAmount"]), day)


def bullet_payment_rows(product: Element, view: View) -> list[Row]:
    return [dated_payment(product["payment"], view)]


def _span(product: Element, start_name: str, end_name: str) -> tuple[int, int]:
    start, end = product[start_name].day(), product[end_name].day()
    if end <= start:
        raise product[end_name].wrong(f"is not after the {start_name}. Correct one.")
    return start, end


# FRAs


def fra_rows(fra: Element, view: View) -> list[Row]:
    """The buyer pays the fixed rate."""
    catalogue = view.catalogue
    start, end = _span(fra, "adjustedEffectiveDate", "adjustedTerminationDate")
    notional = view.money(fra["notional"])
    name = fra["floatingRateIndex"]
    family = family_of(name, catalogue)
    if not family[0].tenor or family[0].currency != notional.currency:
        raise name.wrong(f"is not a term rate in {notional.currency}. {AS_ROWS}")
    tenors = [index_tenor(each) for each in fra.all("indexTenor") or [fra["indexTenor"]]]
    index = nearest_tenor(family, tenors[0])
    day_count = fra["dayCountFraction"]
    if day_count.choice(DAY_COUNTS) != index.day_count:
        raise day_count.wrong(f"is not that of {index.name}, {index.day_count}. {AS_ROWS}")

    suffix = fra["fraDiscounting"].choice(_FRA_CONVENTIONS)
    cells = {
        "convention": f"{index.name}-{suffix}",
        "start": iso(start),
        "end": iso(end),
        "notional": written(notional.amount),
        "rate": in_percent([rate(fra["fixedRate"])]),
        "side": view.side(fra, payer="buyer", receiver="seller"),
    }
    if set(tenors) != {index.tenor} or abs(moved(start, index.tenor) - end) > _LEEWAY_DAYS:
        cells["rate_tenor"] = written_tenors(tenors)
    if not index.calendar.is_open[[start, end]].all():
        cells |= AS_DATED
    starts = np.array([start])
    cells |= fixing_cells(fra["fixingDateOffset"], index, starts, starts, catalogue)
    _check_fra_dates(fra, view, paid_on=start if suffix == "FRA" else end, days=end - start)
    return [Row(fra, cells), *(dated_payment(each, view) for each in fra.all("additionalPayment"))]


def _check_fra_dates(fra: Element, view: View, paid_on: int, days: int) -> None:
    payment = fra["paymentDate"]
    off_by = abs(adjustable_date(payment, view.catalogue).adjusted - paid_on)
    if off_by > _LEEWAY_DAYS:
        raise payment.fault(f"is not {iso(paid_on)}, as its fraDiscounting needs. {AS_ROWS}")
    if off_by:
        payment.doubt(
            "is not used: a FRA pays as its period starts or ends.", f"That is {iso(paid_on)}."
        )
    stated = fra.find("calculationPeriodNumberOfDays")
    if stated and stated.count() != days:
        stated.doubt("is not the length between the dates, and those decide.", f"It is {days}.")


# Term deposits


def deposit_rows(deposit: Element, view: View) -> list[Row]:
    """Its payer places the principal, and so receives the interest."""
    start, end = _span(deposit, "startDate", "maturityDate")
    principal = view.money(deposit["principal"])
    fixed_rate = rate(deposit["fixedRate"])
    day_count = deposit["dayCountFraction"]
    if day_count.choice(DAY_COUNTS) not in PLAIN_DAY_COUNTS:
        raise day_count.wrong(f"cannot be valued on a deposit. {AS_ROWS}")
    cells: Cells = {
        "convention": f"{principal.currency}-FIXED-LEG",
        "start": iso(start),
        "end": iso(end),
        "notional": written(principal.amount),
        "rate": in_percent([fixed_rate]),
        "side": view.side(deposit, payer="receiver", receiver="payer"),
        "frequency": "once",
        "day_count": day_count.choice(DAY_COUNTS),
        "payment_lag": "0",
        "exchange": "both",
    }
    [accrual] = year_fraction(cells["day_count"], np.array([start]), np.array([end]))
    interest = abs(principal.amount * fixed_rate * Decimal(accrual))
    _check_deposit_amounts(deposit, view, principal, interest)
    return [Row(deposit, cells | AS_DATED)]


def _check_deposit_amounts(
    deposit: Element, view: View, principal: Money, interest: Decimal
) -> None:
    """Its interest and its payments only repeat what the terms give."""

    def is_one_of(element: Element, *amounts: Decimal) -> bool:
        is_near = (abs(abs(element["amount"].number()) - each) <= _ROUNDING for each in amounts)
        return view.currency(element["currency"]) == principal.currency and any(is_near)

    stated = deposit.find("interest")
    if stated and not is_one_of(stated, interest):
        stated.doubt("is not what the rate gives, and that decides.", f"It gives {interest:,.2f}.")
    for payment in deposit.all("payment"):
        view.side(payment)
        due = principal.amount, interest, principal.amount + interest
        if not is_one_of(payment["paymentAmount"], *due):
            payment.doubt("is neither the principal nor the interest, and is not valued.")
        if date := payment.find("paymentDate"):
            day = adjustable_date(date, view.catalogue).adjusted
            if day not in _span(deposit, "startDate", "maturityDate"):
                date.doubt("is not used: a deposit pays on its start and its maturity.")
