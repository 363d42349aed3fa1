"""From quotes to solved curves, and how those move with the quotes.

`plan` dates the quotes and gives each curve its unknowns (`knots`). `equations` writes what the
unknowns must satisfy, and `system` puts that on a tape, in blocks. `solving` drives the solver,
with `best_fit` and `decays`, and `failures` says why it could not. `solved_curves` holds the
result, `plausibility` looks it over with `neighbours`, and `response` differentiates it by the
quotes.
"""
