"""Economic load dispatch with valve points and multiple fuels."""
