"""One file for each family of instruments: its conventions, columns, dates, flows and quote.

`registry.py` lists the families, and `deals/convention.py` has all that one can be asked.
"""
