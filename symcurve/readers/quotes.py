"""Reads a sheet of quotes."""

from functools import partial

import numpy as np

from symcurve.arrays import Bools, Floats, filled, greatest, rows_where
from symcurve.cells import dates, numbers
from symcurve.cells.fields import LARGE_NUMBERS, OTHER, SMALL_NUMBERS, Field, judge_by, key
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.table import Cell, Reading, Table
from symcurve.dates.tenors import DATE, EMPTY, TENOR, DateOrTenor, DatesOrTenors
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import (
    BASIS_POINTS,
    PERCENT,
    VOLATILITY,
    ExchangeRate,
    Percent,
    Pips,
    Volatility,
)
from symcurve.errors import InputError
from symcurve.legs.booking import FIRST_REGULAR
from symcurve.legs.option_columns import TRADE_COLUMNS
from symcurve.readers import deals, row_doubts, tenors, unit_warnings
from symcurve.readers.collateral_curves import Together, with_marks
from symcurve.readers.deals import DealReader, Factorized
from symcurve.readers.quote_curves import read_curves, rough_lengths
from symcurve.readers.row_dates import fills_ends
from symcurve.reference.curve_names import implied_collateral

_QUOTE_TITLES = (
    "quote mid midrate rate parrate swaprate marketrate price value last pxlast close yield points"
)
_BID_TITLES = "finalbidrate bid bidrate"
_LEVEL_TITLES = frozenset(f"{_QUOTE_TITLES} {_BID_TITLES}".split())
FIELDS = deals.fields_without(TRADE_COLUMNS) | {
    "date": Field("date valuationdate asof asofdate curvedate quotedate day"),
    # On a sheet of quotes, a plain `spread` is the quote itself, or the gap from bid to ask.
    "spread": Field("legspread", SMALL_NUMBERS),
    "curve": Field("curve curvename"),
    "quote": Field(_QUOTE_TITLES, SMALL_NUMBERS),
    "bid": Field(_BID_TITLES, SMALL_NUMBERS),
    "ask": Field("finalaskrate ask askrate offer", SMALL_NUMBERS),
    "pillar": Field("pillar pillardate"),
    "weight": Field("weight", LARGE_NUMBERS),
    FIRST_REGULAR: Field("firstregular", catches_slips=False),
}
HEADER = "a header with an end (or tenor) and a quote (or rate, or bid and ask)"
is_header = judge_by(
    FIELDS | {"quote": Field(f"{_QUOTE_TITLES} spread")},
    ("start", "end", "length"),
    ("quote", "bid"),
)
WIDEST = 50  # basis points from bid to ask, beyond which one is probably a bad print
WIDEST_FX = 0.02  # as a share of an exchange rate
_PRICES = (0.5, 1.5)  # a rate between these may be a price per 100
_HIGHEST_USUAL_RATE = 0.25
_LEAST_VOLATILITY = 2e-4
_NO_QUOTE_REMEDY = "Give one, or delete the row."


def quote_sheet(table: Table, reading: Reading) -> Sheet:
    fields = dict(FIELDS)
    titles = {key(title) for title in table.header}
    if "finalbidrate" in titles:  # a terminal's final rates already reflect its day count
        del fields["day_count"]
    elif titles.isdisjoint(_LEVEL_TITLES):
        fields["quote"] = Field("spread", SMALL_NUMBERS)
    sheet = Sheet(table, fields, reading)
    sheet.note_unread(is_read=partial(fills_ends, sheet))
    return sheet


def rates_and_weights(reader: DealReader, needed: bool) -> tuple[Floats, Floats]:
    """The quotes, from their own column or from bid and ask, and their weights in a best fit.

    If they are `needed`, a row with no quote is a fault. Otherwise its quote is NaN.
    """
    sheet = reader.sheet
    if "bid" in sheet and "ask" in sheet:
        rates, weights = _two_way(reader, needed)
    elif "quote" in sheet:
        rates = reader.rates("quote", _NO_QUOTE_REMEDY if needed else "")
        weights = filled(len(sheet), 1.0)
    else:
        remedy = "Add that, or call the column quote."
        raise InputError(f"{sheet.name} has a bid column and no ask. {remedy}")
    if "weight" not in sheet:
        return rates, weights
    given = sheet.array("weight", partial(read_weight, mark=sheet.mark))
    return rates, np.where(np.isnan(given), weights, given)


def has_own_weight(sheet: Sheet) -> Bools:
    if "weight" not in sheet:
        return np.zeros(len(sheet), dtype=bool)
    return np.array([not numbers.is_blank(cell) for cell in sheet.cells["weight"]], dtype=bool)


def read_weight(cell: Cell, mark: numbers.Mark) -> float:
    weight = numbers.bare(cell, mark)
    if weight < 0:
        raise InputError("is negative. Give 0 to leave a quote out, or more.")
    return weight


def _two_way(reader: DealReader, needed: bool) -> tuple[Floats, Floats]:
    """A row with no quote of its own has the mean of its bid and ask."""
    sheet = reader.sheet
    faults_before = sheet.count
    if _has_last_prices(sheet):  # an exchange writes 0 for a contract that has not traded
        sheet.cells["quote"] = ["" if cell in (0, "0") else cell for cell in sheet.cells["quote"]]
    given = reader.rates("quote")
    bid = reader.rates("bid")
    ask = reader.rates("ask")
    bid, ask = _with_signs_of_points(reader, bid, ask)
    given = _checked_against(reader, given, bid, ask)
    rates = np.where(np.isnan(given), (bid + ask) / 2, given)
    if needed and sheet.count == faults_before:
        cause = f"it has no quote, and no bid with an ask. {_NO_QUOTE_REMEDY}"
        sheet.fault(rows_where(np.isnan(rates)), None, cause)
    widths = abs(ask - bid) / reader.conventions.bumps()
    is_rate = reader.conventions.which(lambda convention: not convention.unit.is_fx)
    cause = f"is over {WIDEST} bp from its ask. Check both."
    sheet.warn(rows_where((widths > WIDEST) & is_rate), "bid", cause)
    is_fx_rate = reader.conventions.which(lambda each: isinstance(each.unit, ExchangeRate))
    is_far = abs(ask - bid) > WIDEST_FX * abs(bid)
    cause = f"is over {WIDEST_FX:.0%} from its ask. Write both in full."
    sheet.warn(rows_where(is_far & is_fx_rate), "bid", cause)
    return rates, _weights_from(widths)


def _has_last_prices(sheet: Sheet) -> bool:
    return "last" in key(sheet.titles.get("quote", ""))


def _with_signs_of_points(reader: DealReader, bid: Floats, ask: Floats) -> tuple[Floats, Floats]:
    """Dealers write points at a discount without their sign: 102/100 stands for -102/-100."""
    is_in_pips = reader.conventions.which(lambda convention: isinstance(convention.unit, Pips))
    is_discount = is_in_pips & (bid > ask) & (ask >= 0)
    cause = "is above its ask, so both are read as negative, as dealers write them. Add the signs."
    reader.sheet.warn(rows_where(is_discount), "bid", cause)
    return np.where(is_discount, -bid, bid), np.where(is_discount, -ask, ask)


def _checked_against(reader: DealReader, given: Floats, bid: Floats, ask: Floats) -> Floats:
    """Warn of a quote outside its bid and ask. A last trade that is so is stale, and is dropped."""
    sheet = reader.sheet
    beyond = np.maximum(np.minimum(bid, ask) - given, given - np.maximum(bid, ask))
    if not _has_last_prices(sheet):
        is_outside = beyond > reader.conventions.bumps()
        sheet.warn(rows_where(is_outside), "quote", "is outside its bid and ask. Check all three.")
        return given
    is_stale = beyond > 1e-12
    cause = "is a last price outside its bid and ask, so their mean is taken in its place."
    sheet.warn(rows_where(is_stale), "quote", cause)
    return np.where(is_stale, np.nan, given)


def _weights_from(widths: Floats) -> Floats:
    """A quote that is twice as wide as the median has a quarter of its weight.

    One with no bid or ask counts as the median, and one with no width as the narrowest.
    """
    has_width = widths > 1e-9
    if not has_width.any():
        return np.ones(len(widths))
    median = np.median(widths[has_width])
    stand_in = np.where(np.isnan(widths), median, widths[has_width].min())
    return np.asarray((median / np.where(has_width, widths, stand_in)) ** 2)


def read_quotes(
    reader: DealReader,
    today: int,
    rates: Floats,
    weights: Floats,
    warn: bool = True,
    together: Together = lambda one, other: True,
) -> Quotes:
    """The quotes of one valuation date. With `warn`, a likely slip of units gets a warning.

    Two rows that differ only in collateral get a curve each, if they are ever quoted `together`.
    """
    sheet = reader.sheet
    if any(convention and convention.is_part for convention in reader.conventions.distinct):
        cause = "is a part of a trade, and has no quote. Name a whole instrument, such as a swap."
        sheet.fault(
            rows_where(reader.conventions.which(lambda each: each.is_part)), "convention", cause
        )
        sheet.finish()
    pillar = _pillars(sheet)
    _read_first_regular(reader)
    curves = read_curves(reader, today, pillar, weights, together)
    names, curve = factorize(curves)
    collateral = _implied_collateral(reader, names, curves)
    quotes = Quotes(
        deals=reader.deals(rates, filled(len(sheet), 1.0), implied_collateral=collateral),
        names=tuple(names),
        curve=curve,
        pillar=pillar,
        weight=weights,
        market=np.zeros(len(sheet), dtype=np.int64),
        valuation_days=np.array([today]),
    )
    quotes = with_marks(quotes)
    if warn:
        _warn_of_units(reader, quotes, today)
        _warn_of_prices(reader, quotes)
        row_doubts.warn_of_terms(sheet, quotes.deals)
    return quotes


def _pillars(sheet: Sheet) -> DatesOrTenors:
    if "pillar" not in sheet:
        return DatesOrTenors.empty(len(sheet))
    parse = partial(tenors.date_or_tenor, dayfirst=sheet.dayfirst)
    distinct, codes = sheet.distinct("pillar", parse, DateOrTenor())
    pillar = DatesOrTenors.of(distinct).take(codes)
    is_allowed = np.isin(pillar.form, (EMPTY, DATE, TENOR))
    sheet.fault(rows_where(~is_allowed), "pillar", "must be a date or a tenor.")
    return pillar


def _read_first_regular(reader: DealReader) -> None:
    """The first coupon date of a bond whose first period is odd."""
    sheet = reader.sheet
    if FIRST_REGULAR not in sheet:
        return
    takes = reader.conventions.which(lambda convention: convention.may_have_first_regular)
    is_given = np.array([not numbers.is_blank(cell) for cell in sheet.cells[FIRST_REGULAR]], bool)
    cause = "applies to a bond alone among quotes, and is not read. Leave it out."
    sheet.warn(rows_where(is_given & ~takes & reader.conventions.known()), FIRST_REGULAR, cause)
    rows = rows_where(is_given & takes)
    if len(rows):
        days = reader.columns[FIRST_REGULAR] = np.zeros(len(sheet))
        part = sheet.part(rows, FIRST_REGULAR, sheet.cells[FIRST_REGULAR], OTHER)
        days[rows] = part.array(FIRST_REGULAR, partial(dates.day, dayfirst=sheet.dayfirst))


def _implied_collateral(
    reader: DealReader, names: list[str], curves: list[str]
) -> Factorized | None:
    """By row, the collateral that its curve or its convention implies."""
    usual = [each.quote_collateral if each else "" for each in reader.conventions.distinct]
    if not any(usual) and ":" not in "".join(names):
        return None
    codes = reader.conventions.codes.tolist()
    pairs = zip(curves, codes, strict=True)
    return factorize([implied_collateral(curve, usual[code]) for curve, code in pairs])


def _warn_of_prices(reader: DealReader, quotes: Quotes) -> None:
    """A rate near 100% is likely a price, on a bond or beside low rates of its currency."""
    deals = quotes.deals
    least, most = _PRICES
    if greatest(deals.rate) < least:
        return
    is_rate = deals.quoted_in(Percent)
    currencies = deals.currencies()
    for terms, rows in deals.groups():
        convention = terms.convention
        suspects = rows[is_rate[rows] & (deals.rate[rows] > least) & (deals.rate[rows] < most)]
        beside = deals.rate[is_rate & (currencies == convention.currency)]
        if len(suspects) and (not convention.indices or beside.min() < _HIGHEST_USUAL_RATE):
            cause = f"looks like a price, and {convention.name} is quoted by its rate. Give that."
            reader.sheet.warn(suspects, "quote", cause)


def _warn_of_units(reader: DealReader, quotes: Quotes, today: int) -> None:
    """Each rate and spread is compared with its neighbours on its curve."""
    sheet = reader.sheet
    field = "quote" if "quote" in sheet else "bid"
    units = [terms.convention.unit for terms in quotes.deals.terms]
    if VOLATILITY in units:
        is_tiny = quotes.deals.quoted_in(Volatility) & (quotes.deals.rate < _LEAST_VOLATILITY)
        cause = "is read as a normal volatility in bp a year, and is tiny. Write 85 for 0.85%."
        sheet.warn(rows_where(is_tiny), field, cause)
    if PERCENT not in units and BASIS_POINTS not in units:
        return
    lengths = rough_lengths(reader, today)
    along_curves = np.lexsort((lengths, quotes.curve))
    for unit, words in ((PERCENT, "percent"), (BASIS_POINTS, "basis points")):
        if unit not in units:
            continue
        rows = along_curves
        if units.count(unit) < len(units):
            rows = rows[quotes.deals.quoted_in(type(unit))[rows]]
        rates = quotes.deals.rate[rows]
        usual = unit_warnings.running_median(rates, quotes.curve[rows])
        unit_warnings.warn_of_outliers(sheet, field, rows, rates, usual, words)
        if unit is PERCENT:
            is_long = lengths[rows[-1]] > 360
            unit_warnings.warn_of_scale(sheet, field, rows[0], rates, is_long)
