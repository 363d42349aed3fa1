"""Legs and payments, which every instrument is made of: their terms, dates and cash flows."""
