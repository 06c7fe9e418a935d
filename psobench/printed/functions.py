"""What is known about the values of a function, given the name that a table has for it."""

import math
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import yaml

from psobench import problems
from psobench.printed import vocabulary
from psobench.problems.cec.protocols import MEMBERS


class Known(NamedTuple):
    name: str
    optimum: float
    largest_error: float = math.inf


_LEAST_AT_ZERO = """
    sphere schwefel-2.22 schwefel-2.21 schwefel-1.2 schwefel-1.2-separable tablet ellipse
    different-powers rosenbrock rosenbrock-pairwise quartic rastrigin rastrigin-noncontinuous
    rastrigin-truncated expanded-schaffer griewank penalized-1 penalized-2
"""
# Schwefel's sine function is absent, as papers differ on its constant and so on its optimum.
# Only Ackley's is bounded above whatever the box and the dimension.
_BASES = {name: Known(name, 0) for name in _LEAST_AT_ZERO.split()}
_BASES["ackley"] = Known("ackley", 0, 20 + math.e)
_DECORATION = re.compile(r"'s|\u2019s|\b(function|problem|generali[sz]ed|rotated)\b|^f_?[0-9]+\b")


@cache
def suite_members() -> dict[str, Known]:
    """By names such as `cec2017/f5`. The registry would give them too, but it imports numba."""
    members = {name: Known(name, member.optimum) for name, member in MEMBERS.items()}
    for path in sorted(Path(problems.__file__).with_name("suites").glob("*.yaml")):
        for label, settings in yaml.safe_load(path.read_bytes()).items():
            if base := _BASES.get(settings["name"]):
                name = f"{path.stem}/{label}"
                members[name] = base._replace(name=name, optimum=settings.get("bias", 0))
    return members


def suites() -> list[str]:
    return sorted({name.partition("/")[0] for name in suite_members()})


def in_suite(label: str, suite: str | None) -> Known | None:
    """The function that `cec2017/f7` names, or that `F7` does in a suite."""
    if "/" in label:
        return suite_members().get(label.casefold())
    if suite is None:
        return None
    exact = suite_members().get(f"{suite}/{label.casefold()}")
    is_plain = re.fullmatch(r"\D*[0-9]+", label) or suite.startswith("cec")
    numbered = f"{suite}/f{vocabulary.function_number(label)}"
    return exact or (suite_members().get(numbered) if is_plain else None)


def classical(label: str) -> Known | None:
    """The function that a name such as `Ackley's` stands for, if it has no offset."""
    bare = _squeezed(_DECORATION.sub("", label.casefold()))
    return next((known for name, known in _BASES.items() if _squeezed(name) == bare), None)


def _squeezed(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name)
