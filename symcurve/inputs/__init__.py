"""Readers for what users bring. Each gives checked data, or all the faults of a file at once."""
