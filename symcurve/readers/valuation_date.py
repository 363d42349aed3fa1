"""Settles the valuation date of a table of quotes, and picks the rows of that day."""

from itertools import pairwise

from symcurve.arrays import Days, rows_where
from symcurve.cells import dates
from symcurve.cells.body import filled
from symcurve.cells.draft import Draft
from symcurve.cells.fields import key
from symcurve.cells.numbers import is_blank
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Reading, Table
from symcurve.dates.days import LAST_DAY, iso
from symcurve.dates.tenors import TENOR
from symcurve.errors import InputError, quoted, some, warn
from symcurve.readers import tenors
from symcurve.readers.layouts import columns, tickers
from symcurve.readers.layouts.quote_table import Found, is_clean
from symcurve.readers.layouts.row_tickers import TICKER_TITLES
from symcurve.readers.quotes import FIELDS
from symcurve.readers.row_dates import joined_with_units

NO_DATE = 0  # the day of a row whose date is blank
_LEEWAY_DAYS = 12  # between a tenor and its date: for the days to spot, a roll and a payment lag
_VALUE_FIELDS = ("quote", "bid", "ask")

_BOND_TITLES = "date convention start end coupon price yield first_regular base_index weight"


def given_day(date: object, what: str, dayfirst: bool | None = None) -> int:
    """The day of a date that a caller passes. `what` says in a message which date it is."""
    order = dates.unordered if dayfirst is None else lambda: dayfirst
    try:
        return dates.day(date, order)
    except InputError as error:
        raise InputError(f"the {what} {quoted(date)} {error}") from None


def on_one_day(found: Found, date: object, reading: Reading) -> tuple[Table, int]:
    """The rows of the valuation date, and that date.

    A date that is written once holds for all rows. Of many dates, `date` picks one.
    """
    wanted = None if date is None else given_day(date, "valuation date", reading.dayfirst)
    only_day = _day_of_all(found.table)
    if only_day and not found.is_history and wanted in (None, only_day):
        return found.table, only_day
    draft = Draft(found.table, FIELDS)
    columns.name_the_quotes(draft)
    if draft.table.above:
        wanted = _with_title_date(draft, wanted, reading)
    sheet = Sheet(draft.table, {"date": FIELDS["date"], "end": FIELDS["end"]}, reading)
    sheet.faults.clear()  # those of the table are raised with the rest, by its reader
    row_days = sheet.days("date")
    sheet.finish()
    days = sorted(set(row_days.tolist()) - {NO_DATE})

    if not found.is_history and _are_maturities(draft, row_days, wanted):
        return _with_maturities(draft, row_days, wanted)
    if wanted is None:
        wanted = _only_day(sheet.name, days)
    if days and wanted not in days:
        listed = some([iso(day) for day in sorted(days, key=lambda day: abs(day - wanted))])
        cause = f"has no quotes of {iso(wanted)}, only of {listed}."
        raise InputError(f"{sheet.name} {cause} Correct the date.")
    if len(days) > 1:
        cause = "it has no date, in a file of several. Give one."
        sheet.fault(rows_where(row_days == NO_DATE), None, cause)
        sheet.finish()
    if found.is_history:
        _keep_quoted_on(draft, row_days, wanted)
    elif len(days) > 1:
        draft.keep_rows(rows_where(row_days == wanted).tolist())
    _warn_of_other_maturities(draft, wanted, reading)
    return draft.table, wanted


def _day_of_all(table: Table) -> int | None:
    """The usual case, at once: a clean table that has one date all down its `date` column."""
    if "date" not in table.header or table.above or not (is_clean(table) or _is_of_bonds(table)):
        return None
    cells = table.columns[table.header.index("date")]
    if not cells or cells.count(cells[0]) < len(cells):
        return None
    try:
        return dates.day(cells[0], dates.unordered)
    except InputError:
        return None


def _is_of_bonds(table: Table) -> bool:
    """Whether it has only our own titles of bonds."""
    return {"convention", "end", "coupon"} < set(table.header) <= set(_BOND_TITLES.split())


def _only_day(name: str, days: list[int]) -> int:
    if len(days) == 1:
        return days[0]
    if not days:
        raise InputError(f"{name} has no valuation date. Give one with --date (date=).")
    raise InputError(
        f"{name} has quotes of {len(days)} dates: {some([iso(day) for day in days])}. "
        "Choose one with --date (date=)."
    )


def _with_title_date(draft: Draft, wanted: int | None, reading: Reading) -> int | None:
    """A title above the table may give the date, as in "Curve date, 2030-06-28"."""
    for line, cells in draft.table.above:
        for label, cell in pairwise(filled(cells)):
            if key(str(label)) not in FIELDS["date"].titles.split():
                continue
            try:
                day = given_day(cell, "date", reading.dayfirst)
            except InputError:
                continue
            said = f"row {line} gives the date {iso(day)}"
            if wanted is None and "date" not in draft:
                draft.note(f"{said}, which is taken as the valuation date.")
                return day
            if wanted not in (None, day) and "date" not in draft:
                warn(f"{draft.table.name}: {said}, and the quotes are read for {iso(wanted)}.")
    return wanted


# ---- A column of dates that are maturities


def _are_maturities(draft: Draft, row_days: Days, today: int | None) -> bool:
    """Whether the days all differ, lie ahead, and agree with any tenors beside them."""
    if draft.title("date") != "date" or not len(draft) or NO_DATE in row_days:
        return False
    if not _names_its_rows(draft):
        return True
    if today is None or row_days.min() < today or len(set(row_days.tolist())) < len(row_days):
        return False
    if row_days.min() == today and columns.has_quotes(draft):  # a given curve may start at today
        return False
    ends = joined_with_units(draft.cells("end"), draft.cells("unit"))
    return all(map(_may_end_in, ends, (row_days - today).tolist()))


def _names_its_rows(draft: Draft) -> bool:
    """Whether any column but the dates says which instrument a row is."""
    if any(field in draft for field in ("start", "end", "length")):
        return True
    labels = [tickers.of_label(str(cells[0])) for cells in draft.table.columns]
    has_ticker = any(tickers.of_ticker(str(cells[0])) for cells in draft.table.columns)
    has_label = any(label and label.end for label in labels)
    is_given_curve = "pillar" in draft and not columns.has_quotes(draft)
    return has_ticker or has_label or is_given_curve or draft.find(TICKER_TITLES) is not None


def _may_end_in(cell: object, days_ahead: int) -> bool:
    if not tickers.is_tenor(str(cell)):
        return True
    end = tenors.written_end(cell, dates.unordered).end
    length = end.months * 365.25 / 12 + end.days
    return end.form != TENOR or abs(days_ahead - length) <= _LEEWAY_DAYS


def _warn_of_other_maturities(draft: Draft, today: int, reading: Reading) -> None:
    """Beside its tenors, a table may have their dates. Those are not read, and should agree."""
    place = draft.find(columns.MATURITY_TITLES)
    if place is None or not columns.has_quotes(draft):
        return
    title = draft.table.header[place]
    table = Table(draft.table.name, ["date"], [draft.table.columns[place]], draft.table.lines)
    days = Sheet(table, FIELDS, reading).days("date")
    ends = joined_with_units(draft.cells("end"), draft.cells("unit"))
    starts = draft.texts("start")
    from_spot = [row for row in rows_where(days != NO_DATE).tolist() if not starts[row]]
    rows = [row for row in from_spot if not _may_end_in(ends[row], days[row] - today)]
    draft.warn(rows, f"its {title} does not agree with its tenor, which is read. Check both.")


def _with_maturities(draft: Draft, row_days: Days, today: int | None) -> tuple[Table, int]:
    """A quote goes by its tenor if it has one, and a discount factor or a zero rate by its date."""
    name = draft.table.name
    if today is None:
        raise InputError(
            f"{name} has dates and no tenors. If they are maturities, give the valuation date "
            "with --date (date=). If not, add a column of tenors."
        )
    maturities = draft.take_field("date")
    if _names_its_rows(draft) and columns.has_quotes(draft):
        draft.note("its dates are maturities, and its tenors are read in their place.")
        return draft.table, today
    if row_days.min() < today:
        raise InputError(
            f"{name} has dates and no tenors, and {iso(row_days.min())} is before the valuation "
            "date, so they are no maturities. Add a column of tenors."
        )
    if "end" in draft:
        draft.take_field("end")
    draft.put("end", maturities)
    return draft.table, today


# ---- One day of a history


def _keep_quoted_on(draft: Draft, row_days: Days, today: int) -> None:
    """Warn of an instrument that has a quote on a day next to this one, and none on this."""
    value_cells = [draft.cells(field) for field in _VALUE_FIELDS if field in draft]
    naming = [draft.table.columns[place] for place in draft.unread()]
    naming += [draft.cells(field) for field in ("convention", "start", "end") if field in draft]

    def quoted_on(day: int) -> dict[int, str]:
        rows = rows_where(row_days == day).tolist()
        rows = [row for row in rows if not all(is_blank(cells[row]) for cells in value_cells)]
        return {row: " ".join(map(str, filled(cells[row] for cells in naming))) for row in rows}

    kept = quoted_on(today)
    before = row_days[row_days < today].max(initial=NO_DATE)
    after = row_days[row_days > today].min(initial=LAST_DAY)
    nearby = {*quoted_on(before).values(), *quoted_on(after).values()}
    lacking = sorted(nearby - set(kept.values()))
    if not kept:
        raise InputError(f"{draft.table.name} has no quotes of {iso(today)}. Correct the date.")
    if lacking:
        cause = f"has no quote of {iso(today)} for {some(list(map(quoted, lacking)))}"
        warn(f"{draft.table.name} {cause}, so the curves are built without that.")
    draft.keep_rows(list(kept))
