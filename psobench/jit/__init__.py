"""Our extension of numba: lanes, blocks, records, vector maths, the decorators and the cache."""
