"""Days, calendars, day counts, tenors and schedules. Each works on whole arrays of dates."""
