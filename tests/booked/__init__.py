"""Made-up trades on every term of docs/trades.md, and their values from QuantLib.

`market` has the curves and fixings, `dates` and `values` read a trade's rows into QuantLib's
objects, and `random_trades` draws the rows. None of them reads anything of symcurve's.
"""
