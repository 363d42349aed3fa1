"""Notes for deals whose dates rest on holidays that are rough, or not yet announced."""

import datetime
from collections.abc import Iterable

from symcurve.dates.calendars import Calendar
from symcurve.dates.days import EPOCH
from symcurve.legs.group import Group
from symcurve.legs.schedule import Schedule
from symcurve.legs.terms import Leg, Part


def calendar_notes(groups: Iterable[Group]) -> list[str]:
    """One for each such calendar."""
    notes = {}
    for group in groups:
        for schedule in group.parts:
            for calendar in _uncertain_calendars(schedule.terms):
                if calendar.rough or _reaches_past(schedule, calendar.known_until):
                    notes[calendar.name] = _note(calendar)
    return list(notes.values())


def _uncertain_calendars(part: Part) -> tuple[Calendar, ...]:
    uncertain = part.calendar.uncertain + part.payment_calendar.uncertain
    if isinstance(part, Leg) and part.index:
        return uncertain + part.index.calendar.uncertain
    return uncertain


def _reaches_past(schedule: Schedule[Part], year: int) -> bool:
    last_known_day = datetime.date(year, 12, 31).toordinal() - EPOCH
    periods = schedule.periods
    last_days = (periods.end, periods.pay, periods.index_end)
    return any((days > last_known_day).any() for days in last_days)


def _note(calendar: Calendar) -> str:
    if calendar.rough:
        doubt = "are known only roughly, so a date may be some days off"
    else:
        doubt = f"are known only to the end of {calendar.known_until}, so a later date may move"
    remedy = f"A config can correct them under [calendars.{calendar.name}]."
    return f"The holidays of {calendar.name} {doubt}. {remedy}"
