"""From a file to a table of cells, and from a cell to a number or a date. No finance is here.

A reader declares the columns that it wants (`fields`), gets a `Table` from `sources.read_table`,
and parses its columns through a `Sheet`, with the parsers in `numbers` and `dates`.

Each kind of source has a module that makes a `Document` of it: `delimited` for text, `workbooks`
for Excel, and `frames` for tables in memory. A document gives the one table under a header, or else
all its cells as a `Grid`, for a layout that has no one header.
"""
