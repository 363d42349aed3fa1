"""Books of trades: values, cash flows, exact risk, hedges and scenarios."""
