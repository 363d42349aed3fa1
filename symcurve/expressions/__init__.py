"""Reads a trade's value off its tape, as a sympy expression.

`readings.py` notes what a trade reads from the market, and names a symbol for each. `tapes.py`
turns each node above those into its formula. `trades.py` adds up the trade's periods, and
`typeset.py` lays the result out for a notebook.
"""
