"""Finds algorithms, functions and suites by name, ours or a paper's. It imports no numba."""
