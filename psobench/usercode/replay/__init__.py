"""Runs a user's code both compiled and as plain Python, and compares the two."""
