"""Figures. Only `plot` and the HTML page come here, as matplotlib is slow to import."""
