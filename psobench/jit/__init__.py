"""What built-in kernels stand on: lanes, blocks, records, vector maths and the decorators.

Only `backend/` imports numba, and it loads when something is first compiled. So a report can import
a method or a suite to learn its name, and pay nothing for numba.
"""
