"""From a file to a table of cells, and from a cell to a number or a date. No finance is here.

A reader declares the columns that it wants (`fields`), gets a `Table` from `sources.read_table`,
and parses its columns through a `Sheet`, with the parsers in `numbers` and `dates`.

Each kind of source has a module that makes a `Table` of it: `delimited` for text, `workbooks` for
Excel, and `frames` for pandas. A source of loose rows needs only `header` and `body` to do so.
"""
