"""Teaches numba the lanes, blocks, records and addresses of `jit`, and keeps what it compiles."""
