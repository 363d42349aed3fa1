"""Legs and payments, which every instrument is made of: their terms, dates and cash flows.

Nothing here does arithmetic on the market. It records, on a graph, which generated formula applies
to which discount factors and rates, and so values and derivatives come from the same code.
"""
