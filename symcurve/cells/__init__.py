"""From a file to a table of cells, and from a cell to a number or a date. No finance is here."""
