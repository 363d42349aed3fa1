"""Delta hedges run through history, after Fries and Plum.

A `study` says what is hedged and over which days, and a `rule` says how. A `run` solves the
`daily_curves`, finds their hedge `ratios`, values every position in the `ledger`, and books that in
each rule's `account`. `tables` and `league` show the results.
"""
