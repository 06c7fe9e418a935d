"""A user's own algorithm or objective: loading it, and showing it a problem."""
