"""Pairs the names in somebody else's table or file with our algorithms and functions.

A rule says whether a name can stand for one of ours. Rules are tried from the strictest, and the
first that finds anything decides.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, TypeAlias, TypeVar

from psobench.catalogue.labels import parse_label
from psobench.catalogue.registry import base_functions
from psobench.problems.base_functions import BaseFunction


class Named(Protocol):
    """An algorithm or a function of a study."""

    @property
    def label(self) -> str: ...

    @property
    def name(self) -> str: ...


Ours = TypeVar("Ours", bound=Named)
Rule: TypeAlias = Callable[[str, Ours], bool]

_IGNORED = re.compile(r"['\u2019]s\b| function$")
_SEPARATORS = r"[\s_\u2010-\u2014\u2212-]+"
_NO_OTHER_FUNCTION = re.compile(r"'s|\u2019s|\b(function|problem|generali[sz]ed|rotated)\b")


def folded(name: str) -> str:
    """The name without regard to letter case or the width of its spaces."""
    return " ".join(name.casefold().split())


def squeezed(name: str) -> str:
    """The name without spaces and dashes too. Numbers stay apart, since F1-1 is not F11."""
    text = _IGNORED.sub("", name.casefold())
    return re.sub(_SEPARATORS, "", re.sub(rf"(?<=[0-9]){_SEPARATORS}(?=[0-9])", ".", text))


def same_label(name: str, ours: Named) -> bool:
    return name == ours.label


def same_label_in_any_case(name: str, ours: Named) -> bool:
    return folded(name) == folded(ours.label)


def same_name(name: str, ours: Named) -> bool:
    return folded(name) == folded(ours.name)


def similar_label(name: str, ours: Named) -> bool:
    return squeezed(name) == squeezed(ours.label)


def similar_name(name: str, ours: Named) -> bool:
    return squeezed(name) == squeezed(ours.name)


BY_NAME: Sequence[Rule[Named]] = (same_label, same_label_in_any_case, similar_label, similar_name)


def candidates(name: str, choices: Sequence[Ours], rules: Iterable[Rule[Ours]]) -> list[Ours]:
    """All that the name may stand for under the first rule that finds any."""
    for rule in rules:
        if found := [ours for ours in choices if rule(name, ours)]:
            return found
    return []


def pair_names(
    names: Iterable[str], choices: Sequence[Ours], rules: Iterable[Rule[Ours]]
) -> dict[str, str]:
    """Our label for each name that has one to itself. What could pair in two ways stays single."""
    free = list({(ours.label, ours.name): ours for ours in choices}.values())
    waiting, paired = list(names), {}
    for rule in rules:
        labels = {name: {ours.label for ours in candidates(name, free, [rule])} for name in waiting}
        claims = Counter(label for found in labels.values() for label in found)
        for name, found in labels.items():
            if len(found) == 1 and claims[label := min(found)] == 1:
                paired[name] = label
        waiting = [name for name in waiting if not labels[name]]
        free = [ours for ours in free if ours.label not in paired.values()]
    return paired


def base_function_named(text: str) -> BaseFunction | None:
    """The function that a name such as `Ackley's` or `F5 Generalized Ackley` stands for."""
    label = parse_label(text)
    name = label.rest if label and not label.suite else text.casefold()
    wanted = _letters_and_digits(_NO_OTHER_FUNCTION.sub("", name))
    functions = base_functions().values()
    return next((base for base in functions if _letters_and_digits(base.name) == wanted), None)


def _letters_and_digits(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name)
