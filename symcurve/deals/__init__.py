"""Quotes and trades as rows: their conventions, their dates and their values."""
