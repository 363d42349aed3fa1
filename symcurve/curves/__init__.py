"""Curves as functions of their unknowns: interpolation, discounting and exchange rates.

Nothing here computes a discount factor. It records on a graph how one follows from the unknowns,
and hands back the slot of the result, so that values and derivatives come from the same record.

- What the curves are: `settings`, `schemes`, `curve_set` and `fixings`.
- Which curve serves which purpose: `selector`.
- What pricers ask: `market_nodes`, which draws on `discounting`, `forwards` and `exchange_rates`.
  Each of those reads single curves through `curve_lookup`.
- One curve: `curve_nodes`, which is either a `parametric_curve` or an `interpolated_curve`.
- Interpolation itself, which knows no finance: `interpolant` and `slopes`.
"""
