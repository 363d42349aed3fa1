"""Reference data: calendars by name, indices, currency pairs and collateral."""
