"""The experiments of docs/hedge-study.md. scripts/hedge_findings.py runs them."""
