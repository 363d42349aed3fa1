"""The forward-rate market model of Fries, started from calibrated curves."""
