"""Curves as functions of their unknowns: shapes, discounting and exchange rates, as nodes of a graph."""
