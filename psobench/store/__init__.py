"""The results folder: one manifest a study and one CSV a run. Nothing here imports numba."""
