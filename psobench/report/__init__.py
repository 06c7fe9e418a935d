"""Tables, figures, the HTML page and exports. Nothing here imports numba."""
