"""What users call: thin classes and functions, with the docstrings that `help` shows.

Each checks the types of its arguments, unwraps them, calls the layer below, and wraps the result.
No layer below imports this one or sees its classes. They share the inner objects:

    Market       readers.market.MarketData
    History      readers.quote_history.QuoteHistory
    Curves       calibration.solved_curves.SolvedCurves
    Curve        calibration.solved_curve.SolvedCurve
    Book         risk.portfolio.Portfolio
    MarketModel  market_model.model.ForwardRateModel
    Paths        market_model.paths.PathBatch

The modules postpone their annotations, so that `help` shows an alias such as `Dates` by its name.
Each example in a docstring runs as a test, with only `import symcurve as sc` before it, in a folder
that has examples/.
"""
