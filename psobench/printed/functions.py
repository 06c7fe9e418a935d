"""What is known about the values of a function, given the name that a table has for it."""

from typing import NamedTuple

from psobench.catalogue.labels import parse_label
from psobench.catalogue.matching import base_function_named
from psobench.catalogue.registry import competitions, members, problems


class Known(NamedTuple):
    name: str
    optimum: float
    largest_error: float


def suites() -> list[str]:
    """Those that have a function whose optimum is known."""
    return sorted({member.suite.name for name, member in members().items() if _known(name)})


def in_suite(text: str, suite: str | None) -> Known | None:
    """The function that `cec2017/f7` names, or that `F7` does in a suite."""
    if "/" in text:
        return _known(text.casefold())
    if suite is None:
        return None
    if (exact := f"{suite}/{text.casefold()}") in members():
        return _known(exact)
    label = parse_label(text)
    # A paper's F7 with more words may be a variant. A competition has none.
    if label is None or (label.rest and suite not in competitions()):
        return None
    return _known(f"{label.suite or suite}/f{label.number}")


def classical(text: str) -> Known | None:
    """The function that a name such as `Ackley's` stands for, if it has no offset."""
    base = base_function_named(text)
    return _known(base.name) if base else None


def _known(name: str) -> Known | None:
    limits = problems()[name].value_limits() if name in problems() else None
    return Known(name, *limits) if limits else None
