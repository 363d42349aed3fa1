"""Tables of the markets: a summary, the indices and calendars of a currency, and one index."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

from symcurve.dates.calendars import Calendar
from symcurve.dates.days import iso
from symcurve.dates.tenors import Tenor
from symcurve.output.table import Table
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.index import Index

UNCONFIRMED = "*"
_LINE_WIDTH = 80  # of a remark


def summary(catalogue: Catalogue) -> Table:
    """A row for each currency. The tenors of a rate share its name, as in BBSW3M/6M."""
    rows = []
    for currency in sorted(catalogue.currencies):
        families: dict[str, list[Index]] = {}
        for index in catalogue.indices_in(currency):
            families.setdefault(index.family, []).append(index)
        calendar = catalogue.currencies[currency].accrual_calendar
        names = " ".join(map(_family_name, families.values()))
        rows.append((currency, calendar.name, dollar_pair(catalogue, currency), names))
    return Table.from_rows("Markets", ("currency", "calendar", "pair", "indices"), rows, {})


def _family_name(family: list[Index]) -> str:
    first, *others = sorted(family, key=lambda index: index.tenor.rough_days)
    tenors = [other.name.removeprefix(other.family) for other in others]
    mark = UNCONFIRMED if any(index.unconfirmed for index in family) else ""
    return "/".join([first.short_name, *tenors]) + mark


def dollar_pair(catalogue: Catalogue, currency: str) -> str:
    """The way round in which a currency is quoted against the dollar."""
    if currency == "USD":
        return ""
    name = currency + "USD"
    return name if name in catalogue.pairs or catalogue.pair_terms(name) else "USD" + currency


def swap_terms(index: Index) -> dict[str, str]:
    """The main terms, by the titles of their columns. Each that no source confirms is marked."""

    def marked(text: object, *keys: str) -> str:
        return f"{text}{UNCONFIRMED if set(keys) & set(index.unconfirmed) else ''}"

    calendar = marked(index.calendar.name, "calendar")
    if index.accrual_calendar != index.calendar:
        calendar += ", " + marked(index.accrual_calendar.name, "accrual_calendar")
    fixed_leg = [
        marked(_frequency(index.fixed_frequency), "fixed_frequency"),
        marked(index.fixed_day_count, "fixed_day_count"),
    ]
    if index.once_up_to:
        fixed_leg.append(marked(f"(once up to {index.once_up_to})", "once_up_to"))
    return {
        "index": index.name,
        "calendar": calendar,
        "day count": marked(index.day_count, "day_count"),
        "spot": marked(f"T+{index.spot_days}", "spot_days"),
        "roll": marked(index.roll, "roll"),
        "lag": marked(index.payment_lag, "payment_lag"),
        "fixed leg": " ".join(fixed_leg),
    }


def _frequency(tenor: Tenor) -> str:
    return str(tenor) if tenor else "once"


def currency_tables(catalogue: Catalogue, currency: str) -> Iterator[Table]:
    indices = catalogue.indices_in(currency)
    rows = [swap_terms(index) for index in indices]
    yield Table.from_rows("Indices", list(rows[0]), [list(row.values()) for row in rows], {})
    calendars = {each.name: each for index in indices for each in _own_calendars(index)}
    about = [(name, how_far_known(each), each.remark) for name, each in calendars.items()]
    if any(each.remark or each.uncertain for each in calendars.values()):
        yield _with_wrapped_lines("Calendars", ("calendar", "known", "remark"), about)
    if currency != "USD":
        yield _pair_table(catalogue, dollar_pair(catalogue, currency))


def _own_calendars(index: Index) -> Iterator[Calendar]:
    """A join such as NZAU+NZWE gives those that it joins."""
    for calendar in (index.calendar, index.accrual_calendar):
        yield from calendar.joined if "+" in calendar.name else [calendar]


def how_far_known(calendar: Calendar) -> str:
    if calendar.rough:
        return "roughly"
    return f"to {calendar.known_until}" if calendar.known_until else "by rule"


def pair_terms(catalogue: Catalogue, name: str) -> dict[str, str]:
    """As `swap_terms`."""
    pair = catalogue.pair(name[:3], name[3:])
    given = catalogue.pair_terms(name)
    unconfirmed = set(given.get("unconfirmed", ())) - set(catalogue.pairs.get(name, ()))
    return {
        "pair": name,
        "spot": f"T+{pair.spot_days}" + (UNCONFIRMED if "spot_days" in unconfirmed else ""),
        "pip": f"{pair.pip:g}" + (UNCONFIRMED if "pip" in unconfirmed else ""),
        "remark": given.get("remark", ""),
    }


def _pair_table(catalogue: Catalogue, name: str) -> Table:
    terms = {title: text for title, text in pair_terms(catalogue, name).items() if text}
    return _with_wrapped_lines("Against the dollar", tuple(terms), [tuple(terms.values())])


def index_table(index: Index) -> Table:
    """Each term under its key in a config."""
    rows = []
    for key, value in _index_terms(index).items():
        if value != "":
            rows.append((key, f"{value}{UNCONFIRMED if key in index.unconfirmed else ''}"))
    return _with_wrapped_lines(index.name, ("key", "value"), rows)


def _index_terms(index: Index) -> dict[str, object]:
    """Those that do not apply to it are empty."""
    terms: dict[str, object] = {
        "tenor": str(index.tenor) if index.tenor else "ON",
        "calendar": index.calendar.name,
        "accrual_calendar": index.accrual_calendar.name,
        "day_count": index.day_count,
    }
    if index.tenor:
        fixing_lag, calendar, roll = index.own_period
        terms |= {"fixing_lag": fixing_lag, "period_calendar": calendar.name, "index_roll": roll}
    return terms | {
        "spot_days": index.spot_days,
        "roll": index.roll,
        "end_of_month": "true" if index.end_of_month else "false",
        "payment_lag": index.payment_lag,
        "fixed_frequency": _frequency(index.fixed_frequency),
        "fixed_day_count": index.fixed_day_count,
        "once_up_to": str(index.once_up_to) if index.once_up_to else "",
        "compounding": index.compounding,
        "futures_codes": ", ".join(index.futures_codes),
        "monthly_futures_codes": ", ".join(index.monthly_futures_codes),
        "futures_start": "" if index.futures_start == Index.futures_start else index.futures_start,
        "project_on": index.project_on,
        "last_fixing": iso(index.last_fixing) if index.last_fixing else "",
        "fallback_index": index.fallback_index,
        "fallback_spread": f"{index.fallback_spread * 1e4:g} bp" if index.fallback_index else "",
        "fpml_names": ", ".join(index.fpml_names),
        "sources": "; ".join(index.sources),
        "unconfirmed": ", ".join(index.unconfirmed),
        "remark": index.remark,
    }


def _with_wrapped_lines(title: str, names: tuple[str, ...], rows: Sequence[Sequence[str]]) -> Table:
    """A long last cell goes on in further rows."""
    lines = []
    for *cells, last in rows:
        first_line, *further_lines = wrap(last, _LINE_WIDTH, break_on_hyphens=False) or [""]
        lines.append([*cells, first_line])
        lines += [[""] * len(cells) + [line] for line in further_lines]
    return Table.from_rows(title, names, lines, {})
