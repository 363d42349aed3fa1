"""Results for people: tables, plots and the report. Figures here are in the market's units."""
