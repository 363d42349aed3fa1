"""From quotes to solved curves, and how those move with the quotes.

`plan` dates the quotes and gives each curve its unknowns (`knots`). `equations` writes what the
unknowns must satisfy, and `system` puts that on a tape, in blocks. `solving` drives the solver, and
`response` differentiates the solution by the quotes. `solved_curves` holds the result.
"""
