"""The names that tables and legends give to algorithms and functions, in place of their labels."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import PureWindowsPath
from typing import Any

from psobench.problems.cec.protocols import PROTOCOLS
from psobench.settings import describe
from psobench.store.manifest import Choice

_IN_CAPITALS = """
    aclpso aclpso-1 aclpso-2 aclpso-3 alc-pso apso cga-mu clpso cma-es cpso-h cpso-h6 cpso-s
    cpso-s6 cso de eclpso eclpso-1 eclpso-2 eclpso-3 eclpso-4 eps-pso fdr-pso fips flpso-qiw gl-pso
    gwo hclpso hepso hpso-tvac iga-mu ipop-cma-es jade l-shade l-srtde mcpso olpso-g olpso-l pso
    pso-dlp pso-eel pso-uel rga slpso spso-2007 spso-2011 tcpso
"""
ALGORITHM_TITLES = {name: name.upper() for name in _IN_CAPITALS.split()} | {
    "clpso-liang": "CLPSO-Liang",
    "cpso-h-liang": "CPSO-H-Liang",
    "eps-pso-half-box": "EPS-PSO-half-box",
    "jso": "jSO",
    "l-shade-1.0.0": "L-SHADE 1.0.0",
    "pso-cf": "PSO-cf",
    "pso-cf-local": "PSO-cf-local",
    "pso-cl-pbest": "PSO-CL-pbest",
    "pso-w": "PSO-w",
    "sade": "SaDE",
    "slpso-literal": "SLPSO-literal",
    "slpso-low-inertia": "SLPSO-low-inertia",
    "spso-ring": "SPSO-ring",
}
SUITE_TITLES = {
    "aclpso": "ACLPSO",
    "bbob": "BBOB",
    "eclpso": "ECLPSO",
    "epspso": "EPS-PSO",
    "psodlp": "PSO-DLP",
    "slpso": "SLPSO",
    **{suite: protocol.title for suite, protocol in PROTOCOLS.items()},
}
# Any other base function is its name, capitalised and with spaces for hyphens.
_BASE_TITLES = {
    "expanded-schaffer": "Expanded Schaffer",
    "penalized-2-10": "Penalized 2, tenfold ripple",
    "rastrigin-noncontinuous": "Noncontinuous Rastrigin",
    "rastrigin-truncated": "Truncated Rastrigin",
    "rosenbrock-pairwise": "Pairwise Rosenbrock",
    "schwefel-1.2-separable": "Separable Schwefel 1.2",
}
# A function with one of these names says less than the name of its file does.
_PLAIN_WORDS = re.compile(r"(opti|mini)mi[sz]er?|main|run|search|solve|algorithm|f|objective")


def algorithm_titles(choices: Iterable[Choice]) -> dict[str, str]:
    """By label, a distinct name for each algorithm."""
    return _distinct(choices, lambda own: ALGORITHM_TITLES.get(own.name) or _code_title(own.name))


def function_titles(choices: Iterable[Choice]) -> dict[str, str]:
    """By label, a distinct name for each function. A study's only suite is left unsaid."""
    chosen = list(choices)
    alone = only_suite(chosen) is not None
    return _distinct(chosen, lambda own: _function_title(own, with_suite=not alone))


def only_suite(choices: Iterable[Choice]) -> str | None:
    """The suite that all these functions belong to, if there is one."""
    suite, *others = set(map(_suite, choices)) or [None]
    return None if others else suite


def _suite(choice: Choice) -> str | None:
    suite, _, member = choice.name.partition("/")
    return suite if suite in SUITE_TITLES and re.fullmatch(r"f\d+(-\w+)?", member) else None


def _function_title(choice: Choice, *, with_suite: bool) -> str:
    name, base = choice.name, choice.settings.get("function")
    if suite := _suite(choice):
        words = [SUITE_TITLES[suite]] if with_suite else []
        words.append(name.partition("/")[2].capitalize())
        return " ".join(words if base in (None, name) else [*words, _base_title(str(base))])
    if name == base:
        return _placing(choice) + _base_title(name)
    if name.startswith("dispatch/"):
        return f"Dispatch {PureWindowsPath(name).stem}"
    if units := re.fullmatch(r"slpso/eld(\d+)", name):
        return f"Dispatch {units[1]} units"
    return "Dispatch" if name == "dispatch" else _code_title(name)


def _base_title(name: str) -> str:
    return _BASE_TITLES.get(name, name.replace("-", " ").capitalize())


def _placing(choice: Choice) -> str:
    """Results on a shifted or rotated function must not pass for those on the plain one."""
    words = {"shift": "shifted ", "rotate": "rotated "}
    return "".join(word for key, word in words.items() if key in choice.changed).capitalize()


def _code_title(name: str) -> str:
    """`a.py:cost` is `cost`, and `my_pso.py:optimize` is `my_pso`."""
    source, _, function = name.rpartition(":")
    if source and _PLAIN_WORDS.fullmatch(function):
        return PureWindowsPath(source).name.removesuffix(".py")
    return function


def _distinct(choices: Iterable[Choice], title: Callable[[Choice], str]) -> dict[str, str]:
    """Namesakes gain the settings that tell them apart. Failing that, they keep their labels."""
    by_label = {choice.label: choice for choice in choices}
    namesakes: dict[str, list[Choice]] = {}
    for choice in by_label.values():
        if not _is_labelled(choice):
            namesakes.setdefault(title(choice), []).append(choice)
    titles = {label: label for label in by_label}
    for stem, alike in namesakes.items():
        first, *others = stated = list(map(_stated, alike))
        common = [pair for pair in first.items() if all(pair in own.items() for own in others)]
        for choice, settings in zip(alike, stated, strict=True):
            telling = dict(pair for pair in settings.items() if pair not in common)
            titles[choice.label] = f"{stem} ({describe(telling)})" if telling else stem
    while len(uses := Counter(titles.values())) < len(titles):
        titles = {label: own if uses[own] == 1 else label for label, own in titles.items()}
    return titles


def _is_labelled(choice: Choice) -> bool:
    """Whether the user gave the label, which is otherwise the name and perhaps some settings."""
    if choice.labelled or choice.entry == choice.name:
        return choice.labelled
    return not (choice.entry.startswith(f"{choice.name} (") and _stated(choice))


def _stated(choice: Choice) -> dict[str, Any]:
    """The settings that the label shows."""
    return {
        key: value
        for key, value in (choice.settings | choice.grid).items()
        if re.search(rf"(\(|, ){re.escape(describe({key: value}))}[,)]", choice.label)
    }
