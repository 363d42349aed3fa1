"""Adapters from the layouts that desks have to the one clean table of quotes.

The clean table has a row for each quote, with its `convention`, its dates and its `quote`.
`quote_table` finds the rows, with the help of `blocks` and `histories`. `columns` says which column
is which, and `row_words` reads what each row says of itself: its ticker (`tickers`) or its kind
(`kinds`). Tickers and the words for kinds are data, in `words.toml`.
"""
