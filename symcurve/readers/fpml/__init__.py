"""Turns FpML 5 confirmations into the one clean table of trades.

    files         finds the files, and gathers their rows, faults and warnings in a table
    elements      parses a file, and remembers which of its elements have been read
    confirmation  finds the trades and the party, and hands each product to its reader
    leftovers     accounts for every element that no reader asked for

The products are in `swaps`, `money_market` and `fx`. The other modules read parts of those.
"""
