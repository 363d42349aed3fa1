"""What users call: thin classes and functions, with the docstrings that `help` shows."""
