"""Parses a paper's table: gives each number its function, its algorithm and its statistic."""
