"""Turns any file that holds a table into rows of clean cells, and writes CSV."""
