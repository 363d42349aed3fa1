"""The parts of `scripts/benchmark.py`. Each takes a scratch folder, and yields its lines."""
