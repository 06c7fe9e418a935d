"""The search methods, the steps that they share, and the registry of their names."""
