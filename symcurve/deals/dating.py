"""Gives deals their dates: the start and the end of each, and the periods of each leg."""

import math

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Rows, greatest, rows_where
from symcurve.curves.contracts import Contract, Convexities
from symcurve.dates.days import IN_RANGE, LAST_DAY, MONTH_OF, iso
from symcurve.dates.schedules import Span
from symcurve.dates.tenors import MONTH_CODE, MONTH_LETTERS
from symcurve.deals.deals import Deals, Terms
from symcurve.errors import all_faults
from symcurve.legs.columns import FX_RATE, SPREAD
from symcurve.legs.group import Group


def dated(deals: Deals, market: Markets, traded: Days) -> list[Group]:
    """Each group of deals with its dates. Tenors count from the spot date of the day `traded`."""
    groups = []
    too_late: list[Rows] = []
    too_short: list[Rows] = []
    first_period = ""
    for terms, rows in deals.groups():
        span = terms.convention.span(deals.start, deals.end, rows, traded[rows])
        is_short = span.end <= span.start
        if greatest(span.unadjusted_end) > LAST_DAY:
            is_late = span.unadjusted_end > LAST_DAY
            too_late.append(rows[is_late])
            is_short &= ~is_late
        if np.count_nonzero(is_short):
            too_short.append(rows[is_short])
            first_period = first_period or _period(span, int(is_short.argmax()))
        if not (too_late or too_short):
            groups.append(_group(deals, terms, rows, market[rows], span))
    if too_late or too_short:
        no_length = f"on business days it would run {first_period}. Give an end after its start."
        causes = {f"it ends too late. {IN_RANGE}": too_late, no_length: too_short}
        errors = [deals.fault(np.concatenate(rows), why) for why, rows in causes.items() if rows]
        raise all_faults(list(map(str, errors)))
    return groups


def quoted_convexities(quotes: Deals, groups: list[Group]) -> Convexities:
    """The convexity of each contract whose quote has one."""
    found: dict[Contract, float] = {}
    for group in groups:
        found.update(quotes.convention(group.rows[0]).convexities(group))
    return found


def remedy_for_ended(quotes: Deals, rows: list[int], starts: Days) -> str:
    """An exchange lists futures for ten years, so a code such as Z5 may mean the later decade."""
    coded = rows_where(quotes.start.form[rows] == MONTH_CODE)
    if not len(coded):
        return "Drop it."
    years, month = divmod(int(MONTH_OF[starts[coded[0]]]), 12)
    later_year = 1970 + years + 10
    code = f"{MONTH_LETTERS[month]}{later_year % 100:02}"
    return f"Drop it, or give its year in two digits, as in {code} for {later_year}."


def _period(span: Span, deal: int) -> str:
    return f"from {iso(span.start[deal])} to {iso(span.end[deal])}"


def _group(deals: Deals, terms: Terms, rows: Rows, market: Markets, span: Span) -> Group:
    columns = _filled_columns(deals, rows) if deals.columns else {}
    legs, payments = terms.convention.schedules(span, market, FX_RATE.name in columns)
    return Group(
        rows=rows,
        market=market,
        span=span,
        legs=legs,
        payments=payments,
        collateral=terms.collateral,
        notional=deals.notional[rows],
        notionals=None if deals.notionals is None else deals.notionals[rows],
        columns=columns,
    )


def _filled_columns(deals: Deals, rows: Rows) -> dict[str, Floats]:
    """A column with no usual value is filled by all the rows of a group, or else by none."""
    columns = {
        name: column[rows]
        for name, column in deals.columns.items()
        if not math.isnan(column[rows[0]])
    }
    if SPREAD.name in columns and not np.count_nonzero(columns[SPREAD.name]):
        del columns[SPREAD.name]  # which saves a strip
    return columns
