"""Adapters from the layouts that desks have to the one clean table of quotes.

The clean table has a row for each quote, with its `convention`, its dates and its `quote`.
`quote_table` finds the rows, with the help of `blocks` and `histories`. `columns` says which column
is which, and `row_tickers` and `row_kinds` read what each row says of itself, with `tickers` and
`kinds`. Tickers and the words for kinds are data, in `words.toml`.
"""
