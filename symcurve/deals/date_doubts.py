"""Warns of trades whose dates are legal, but are probably not those that were agreed."""

from collections.abc import Iterator

import numpy as np

from symcurve.arrays import Bools, Rows, least, rows_where
from symcurve.dates.periods import Sharing, roll
from symcurve.dates.roll_days import AUTO, NO_DAY, OWN_DATE, Anchors, Wanted, anchors_of
from symcurve.dates.spans import Span
from symcurve.deals.deals import Deals
from symcurve.errors import warn
from symcurve.legs.group import Group
from symcurve.legs.schedule import Schedule
from symcurve.legs.terms import Leg

_WEEK = 7
_SHORT_STUB = "it has a stub of under a week. If it should have none, check its dates and roll_day."
_OTHER_ROLL_DAY = (
    "its periods are counted from its end, or with a back stub from its start, though its dates "
    "suggest another roll day. Give its roll_day, or write auto there to have it inferred."
)


def warn_of_dates(deals: Deals, groups: list[Group]) -> None:
    """One warning for each doubt, whatever the groups that have it."""
    rows_by_cause: dict[str, list[Rows]] = {}
    for group in groups:
        for is_in_doubt, cause in _doubts(deals, group):
            if np.count_nonzero(is_in_doubt):
                rows_by_cause.setdefault(cause, []).append(group.rows[is_in_doubt])
    for cause, rows in rows_by_cause.items():
        warn(str(deals.fault(np.unique(np.concatenate(rows)), cause)))


def _doubts(deals: Deals, group: Group) -> Iterator[tuple[Bools, str]]:
    yield from deals.convention(group.rows[0]).doubts(group)
    by_rolling = {leg.terms.rolling: leg for leg in group.legs}
    for rolling, schedule in by_rolling.items():
        is_short = least(schedule.periods.end - schedule.periods.start) < _WEEK
        if is_short and (rolling.months or rolling.days >= 2 * _WEEK):
            yield _has_short_stub(schedule), _SHORT_STUB
        if rolling.months and schedule.terms.roll_day == OWN_DATE:
            yield _would_roll_otherwise(schedule, deals.ends_by_tenor[group.rows]), _OTHER_ROLL_DAY


def _has_short_stub(schedule: Schedule[Leg]) -> Bools:
    is_short = schedule.periods.end - schedule.periods.start < _WEEK
    first = schedule.numbers[schedule.first_flows]
    return np.asarray((is_short[first] | is_short[schedule.last]) & (schedule.counts > 1))


def _would_roll_otherwise(schedule: Schedule[Leg], is_by_tenor: Bools) -> Bools:
    """The deals that name no roll day, and would have other dates with `auto`."""
    leg = schedule.terms
    span = schedule.span
    table = leg.calendar.roll_table(leg.roll)
    named = schedule.booking._replace(is_by_tenor=is_by_tenor).wanted(OWN_DATE)

    def anchors(wanted: Wanted) -> Anchors:
        return anchors_of(span, wanted, leg.rolling, leg.end_of_month, table)[0]

    says_nothing = (named.roll_day | named.first_regular | named.last_regular) == NO_DAY
    own = anchors(named)
    inferred = anchors(named._replace(roll_day=np.where(says_nothing, AUTO, named.roll_day)))
    differs = (own.roll_day != inferred.roll_day) | (own.origin != inferred.origin)
    suspects = rows_where(differs)
    if len(suspects):
        some = span.take(suspects)
        sums = [_sums_of_dates(leg, some, each.take(suspects)) for each in (own, inferred)]
        differs[suspects] = sums[0] != sums[1]
    return np.asarray(differs)


def _sums_of_dates(leg: Leg, span: Span, anchors: Anchors) -> Rows:
    """A number for each deal that tells its schedule from others: the sum of its dates' squares."""
    market = np.zeros(len(span.start), np.int64)
    rolled = roll(span, market, leg.rolling, anchors, Sharing(), leg.calendar.roll_table(leg.roll))
    return np.asarray(np.add.reduceat((rolled.start**2)[rolled.numbers], rolled.offsets[:-1]))
