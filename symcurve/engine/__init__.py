"""Runs generated kernels over a tape, and applies the chain rule to it. Nothing here knows of finance.

A `Graph` records which kernel is applied to which values, an array at a time. It compiles to a `Tape`, on which
equal nodes are merged and equal kernels stand side by side. The solver and the derivatives see only that tape.
"""
