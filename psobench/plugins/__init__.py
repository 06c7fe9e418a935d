"""Code from outside psobench: a user's algorithm or objective, and the BBOB suite."""
