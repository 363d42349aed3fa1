"""Dates as whole days since 1970, in arrays: calendars, day counts, tenors and schedules."""
