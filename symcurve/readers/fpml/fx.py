"""FX spots, forwards and swaps. The two amounts decide, and the stated rate is only checked."""

from decimal import Decimal
from typing import NamedTuple

from symcurve.dates.days import iso
from symcurve.readers.fpml.adjustments import adjustable_date
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.rows import AS_DATED, Cells, Money, Row, View, payment_row, written

_IS_PER_FIRST = {"Currency2PerCurrency1": True, "Currency1PerCurrency2": False}
_ROUNDING = Decimal("1e-4")  # of a rate, as a share of it


class _Exchange(NamedTuple):
    """`base` is in the quoted pair's first currency, and `price` in its second."""

    element: Element
    base: Money
    price: Money
    side: str  # of the price
    day: int
    terms: Cells  # of a date that is closed, and of a currency that is not delivered

    @property
    def pair(self) -> str:
        return self.base.currency + self.price.currency

    @property
    def rate(self) -> Decimal:
        return self.price.amount / self.base.amount

    @property
    def base_side(self) -> str:
        return "pay" if self.side == "receive" else "receive"


def forward_rows(product: Element, view: View) -> list[Row]:
    return [_forward(_exchange(product, view))]


def fx_swap_rows(product: Element, view: View) -> list[Row]:
    """One row if the same amount goes back. Else a forward, and the near leg's two payments."""
    near = _exchange(product["nearLeg"], view)
    far = _exchange(product["farLeg"], view)
    if far.day <= near.day:
        raise far.element.fault("is not after the nearLeg. Correct a valueDate.")
    goes_back = near.base == far.base and near.pair == far.pair and near.side != far.side
    if not goes_back or "settle" in near.terms | far.terms:
        price = payment_row(near.element, near.side, near.price, near.day)
        base = payment_row(near.element, near.base_side, near.base, near.day)
        for row in (price, base):
            if near.terms.get("settle", "") not in ("", row.cells["convention"][:3]):
                row.cells.update(near.terms)
        return [_forward(far), price, base]
    pip = view.catalogue.pair(far.base.currency, far.price.currency).pip
    cells = {
        "convention": f"{far.pair}-FXSWAP",
        "start": iso(near.day),
        "end": iso(far.day),
        "notional": written(far.base.amount),
        "rate": written((far.rate - near.rate) / Decimal(str(pip))),
        "side": far.side,
        "fx_rate": written(near.rate),
    }
    return [Row(product, cells | near.terms | far.terms)]


def _forward(exchange: _Exchange) -> Row:
    cells = {
        "convention": f"{exchange.pair}-FXFWD",
        "end": iso(exchange.day),
        "notional": written(exchange.base.amount),
        "rate": written(exchange.rate),
        "side": exchange.side,
    }
    return Row(exchange.element, cells | exchange.terms)


def _exchange(element: Element, view: View) -> _Exchange:
    payments = [element["exchangedCurrency1"], element["exchangedCurrency2"]]
    amounts = [view.money(payment["paymentAmount"]) for payment in payments]
    sides = [view.side(payment) for payment in payments]
    if sides[0] == sides[1] or not all(money.amount for money in amounts):
        raise element.fault("needs an amount from each party. Correct its exchanged currencies.")
    quote = element["exchangeRate"]
    pair = quote["quotedCurrencyPair"]
    currencies = [view.currency(pair["currency1"]), view.currency(pair["currency2"])]
    if amounts[0].currency != currencies[0]:
        amounts.reverse()
        sides.reverse()
    if [money.currency for money in amounts] != currencies or len(set(currencies)) < 2:
        raise pair.fault("is not the two currencies that are exchanged. Correct one.")
    base, price = amounts

    stated = quote["rate"]
    is_per_first = pair["quoteBasis"].choice(_IS_PER_FIRST)
    implied = price.amount / base.amount if is_per_first else base.amount / price.amount
    if abs(stated.number() / implied - 1) > _ROUNDING:
        stated.doubt("is not the ratio of the amounts, and those decide.", f"It is {implied:.6g}.")

    date = _value_date(element)
    for payment in payments:
        own = payment.find("paymentDate")
        if own and adjustable_date(own, view.catalogue).adjusted != date.day():
            raise own.fault(f"is not the valueDate. {AS_ROWS}")
    terms = _settlement_cells(element, view, currencies)
    if not view.catalogue.pair(*currencies).calendar.is_open[date.day()]:
        terms |= AS_DATED
    return _Exchange(element, base, price, sides[1], date.day(), terms)


def _value_date(element: Element) -> Element:
    first = element.find("currency1ValueDate")
    if not first:
        return element["valueDate"]
    if first.day() != element["currency2ValueDate"].day():
        raise first.fault(f"is not the currency2ValueDate. {AS_ROWS}")
    return first


def _settlement_cells(element: Element, view: View, currencies: list[str]) -> Cells:
    terms = element.find("nonDeliverableSettlement")
    if not terms:
        return {}
    settlement = view.currency(terms["settlementCurrency"])
    terms.find("referenceCurrency")  # the pair's other one
    days = set()
    for fixing in terms.all("fixing"):
        pair = fixing["quotedCurrencyPair"]
        pair.find("quoteBasis")  # the fixings are known either way round
        if not {pair["currency1"].text, pair["currency2"].text} <= {*currencies, settlement}:
            pair.doubt("is not used: each currency is fixed against the settlementCurrency.")
        days.add(fixing["fixingDate"].day())
    for fixing in terms.all("rateSourceFixing"):
        days.add(adjustable_date(fixing["fixingDate"], view.catalogue).adjusted)
    if len(days) > 1:
        raise terms.fault(f"has fixings on several days. {AS_ROWS}")
    return {"settle": settlement, "fixing_date": iso(days.pop()) if days else ""}
