"""Summaries, tests and verdicts. Data in and data out: nothing here reads or writes a file."""
