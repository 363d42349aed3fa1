"""The forward-rate market model of Fries, started from calibrated curves.

`setting_up` makes a `forward_rate_model` on a `grid` of periods, and `caplet_fit` can find its
volatilities. `simulation` draws `paths` with the compiled loop in `evolve`, and averages one of the
`payoffs`, or the user's own.
"""
