"""What else the columns of a sheet of quotes may be called, and how its header is told."""

from collections.abc import Sequence

from symcurve.cells.fields import Field, judge_by
from symcurve.readers import quotes
from symcurve.readers.layouts.kinds import kind_of
from symcurve.readers.layouts.row_tickers import TICKER_TITLES

# These count only in a table that has none of the usual titles of a quote or a bid.
OTHER_TITLES = {
    "quote": (
        "midyield pxmid midprice marketquote settleprice settlementprice pxsettle settle "
        "settlement yieldmid schluss schlusskurs cloture lastprice closeprice "
        "rates swaprates fixedrate coupon satz zinssatz kurs mittel taux tasso"
    ),
    "bid": "bidyield pxbid bidprice geld geldkurs",
    "ask": "askyield pxask askprice offerrate offeryield offerprice brief briefkurs",
    "date": "tradedate dates datum",
}
# These count only in a table that has no usual title of a start or an end. Accents are dropped.
OTHER_END_TITLES = {
    "end": "laufzeit faelligkeit flligkeit echeance chance maturit scadenza plazo vencimiento",
    "unit": "einheit",
}
DISCOUNT_TITLES = "discountfactor discountfactors discount discfactor df"
ZERO_TITLES = "zerorate zerorates zero zerocouponrate zerocouponyield zeroyield spotrate"

_USUAL_VALUES = f"{quotes.FIELDS['quote'].titles} {quotes.FIELDS['bid'].titles} spread"
_VALUES = [_USUAL_VALUES, OTHER_TITLES["quote"], OTHER_TITLES["bid"], DISCOUNT_TITLES, ZERO_TITLES]
_VALUES.append("cleanprice ytm discountrate")  # of bonds
_FIELDS = quotes.FIELDS | {
    "value": Field(" ".join(_VALUES)),
    "ticker": Field(f"{TICKER_TITLES} {OTHER_END_TITLES['end']}"),
}
_names_rows = judge_by(_FIELDS, ("start", "end", "length", "pillar", "ticker", "convention"))
has_values = judge_by(_FIELDS, ("value",))

# A last resort, for a table whose only dates are its maturities.
has_dates_alone = judge_by(_FIELDS | {"date": Field("date dates")}, ("date",), ("value",))


def is_any_header(titles: Sequence[str]) -> int:
    """A header with any of the titles. A word such as Depos may head the tenors."""
    score = has_values(titles)
    if score and (_names_rows(titles) or place_of_kind(titles) is not None):
        return score + 1
    return 0


def place_of_kind(titles: Sequence[str]) -> int | None:
    """The column of tenors, if it is headed by their kind. It is the first that has a title."""
    place = next((place for place, title in enumerate(titles) if title), None)
    if place is None or _names_rows(titles) or not kind_of(titles[place]):
        return None
    return place if has_values(titles[place + 1 :]) else None
