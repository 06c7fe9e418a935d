"""Benchmark functions, their shifts, rotations and noise, and the papers' suites."""
