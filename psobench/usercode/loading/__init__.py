"""Finds a user's function, takes a snapshot of its code, and loads that in any process."""
