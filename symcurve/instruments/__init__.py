"""What is traded or quoted: conventions, collateral, rows of deals, and their dates. No market is needed here."""
