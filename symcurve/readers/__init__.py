"""From cells to quotes, trades, fixings, histories, scenarios and configs."""
