"""Delta hedges run through history, after Fries and Plum."""
