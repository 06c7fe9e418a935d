"""Our changes to numba. They load only when a user's code is about to be compiled."""
