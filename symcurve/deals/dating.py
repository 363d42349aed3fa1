"""Gives deals their dates: the start and the end of each, and the periods of each leg."""

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Rows, greatest, rows_where
from symcurve.curves.contracts import Contract, Convexities
from symcurve.dates.days import IN_RANGE, LAST_DAY, MONTH_OF, iso
from symcurve.dates.roll_days import NO_DAY
from symcurve.dates.spans import Span
from symcurve.dates.tenors import MONTH_CODE, MONTH_LETTERS
from symcurve.deals.deals import Deals, Terms
from symcurve.errors import all_faults
from symcurve.legs.booking import (
    ADJUSTED_END,
    ADJUSTED_START,
    FEE,
    NOTHING_BOOKED,
    Booking,
)
from symcurve.legs.deal_error import DealError
from symcurve.legs.group import Group
from symcurve.legs.scheduler import fee_schedule
from symcurve.legs.steps import Steps

_MOST_DAYS_ADJUSTED = 10


def dated(deals: Deals, market: Markets, traded: Days) -> list[Group]:
    """Each group of deals with its dates. Tenors count from the spot date of the day `traded`."""
    groups = []
    too_late: list[Rows] = []
    too_short: list[Rows] = []
    first_period = ""
    for terms, rows in deals.groups():
        trade_days = traded[rows]
        span = terms.convention.span(deals.start, deals.end, rows, trade_days)
        if terms.convention.is_part:
            span = _as_adjusted(deals, rows, span)
        is_short = span.end <= span.start
        if greatest(span.unadjusted_end) > LAST_DAY:
            is_late = span.unadjusted_end > LAST_DAY
            too_late.append(rows[is_late])
            is_short &= ~is_late
        if np.count_nonzero(is_short):
            too_short.append(rows[is_short])
            first_period = first_period or _period(span, int(is_short.argmax()))
        if not (too_late or too_short):
            groups.append(_group(deals, terms, rows, market[rows], trade_days, span))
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


def _as_adjusted(deals: Deals, rows: Rows, span: Span) -> Span:
    """With the starts and the ends that some rows give in place of the adjusted ones."""
    for name, adjusted in ((ADJUSTED_START, span.start), (ADJUSTED_END, span.end)):
        if name in deals.columns:
            given = deals.columns[name][rows].astype(np.int64)
            is_far = (given != NO_DAY) & (abs(given - adjusted) > _MOST_DAYS_ADJUSTED)
            if is_far.any():
                cause = f"its {name} is over {_MOST_DAYS_ADJUSTED} days off. Correct it."
                raise deals.fault(rows[is_far], cause)
            np.copyto(adjusted, given, where=given != NO_DAY)
    return span


def _group(
    deals: Deals, terms: Terms, rows: Rows, market: Markets, traded: Days, span: Span
) -> Group:
    convention = terms.convention
    columns = _filled_columns(deals, rows) if deals.columns else {}
    booking = NOTHING_BOOKED
    if columns or convention.has_roll_days:
        booking = Booking(columns, deals.ends_by_tenor[rows])
    try:
        legs, payments = convention.schedules(span, market, booking)
    except DealError as error:
        raise deals.fault(rows[error.deals], str(error)) from None
    fee = None
    if FEE in columns:
        fee = fee_schedule(convention.lead, terms.currency, span, market, booking)
    return Group(
        rows=rows,
        market=market,
        traded=traded,
        written_starts=deals.start,
        span=span,
        legs=legs,
        payments=payments,
        collateral=terms.collateral,
        currency=terms.currency,
        own_indices=terms.own_indices,
        notional=deals.notional[rows],
        rate=deals.rate[rows],
        steps=_listed_steps(deals, rows) if deals.steps else {},
        fee=fee,
        columns=columns,
    )


def _listed_steps(deals: Deals, rows: Rows) -> dict[str, Steps]:
    return {name: each.take(rows) for name, each in deals.steps.items() if each.lengths[rows[0]]}


def _filled_columns(deals: Deals, rows: Rows) -> dict[str, Floats]:
    """Those that some row fills. One that is left out saves a strip, or lets periods be shared."""
    group = int(deals.group[rows[0]])
    filling = deals.groups_that_fill
    return {name: column[rows] for name, column in deals.columns.items() if group in filling[name]}
