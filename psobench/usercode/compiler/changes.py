"""Importing this loads all our changes to numba."""

from psobench.usercode.compiler import (  # noqa: F401
    array_calls,
    choice,
    distributions,
    masks,
    old_caches,
    problem_type,
    recompile,
)
