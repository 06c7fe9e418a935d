"""Every built-in algorithm by name."""

import importlib
import pkgutil
from functools import cache

from psobench.algorithms import methods
from psobench.algorithms.algorithm import Algorithm


@cache
def algorithms() -> dict[str, Algorithm]:
    files = pkgutil.iter_modules(methods.__path__, f"{methods.__name__}.")
    modules = [importlib.import_module(file.name) for file in files]
    return {algorithm.name: algorithm for module in modules for algorithm in module.ALGORITHMS}
