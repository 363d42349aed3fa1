"""From quotes to solved curves: knots, equations, the solve, and how the solution moves with the quotes."""
