"""The names that tables and legends give to algorithms and functions, in place of their labels."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import PureWindowsPath
from typing import Any

from psobench.catalogue.registry import algorithms, members, problems, suite_of
from psobench.grouping import grouped
from psobench.problems.suite import Suite
from psobench.settings import describe
from psobench.store.manifest import Choice

# A function with one of these names says less than the name of its file does.
_PLAIN_WORDS = re.compile(r"(opti|mini)mi[sz]er?|main|run|search|solve|algorithm|f|objective")


def algorithm_titles(choices: Iterable[Choice]) -> dict[str, str]:
    """By label, a distinct name for each algorithm."""
    return _distinct(choices, _algorithm_title)


def function_titles(choices: Iterable[Choice]) -> dict[str, str]:
    """By label, a distinct name for each function. A study's only suite is left unsaid."""
    chosen = list(choices)
    alone = only_suite(chosen) is not None
    return _distinct(chosen, lambda choice: _function_title(choice, with_suite=not alone))


def only_suite(choices: Iterable[Choice]) -> Suite | None:
    """The suite that all these functions are members of, if there is one."""
    found = (members().get(choice.name) for choice in choices)
    suites = {member.suite if member else None for member in found}
    return suites.pop() if len(suites) == 1 else None


def _algorithm_title(choice: Choice) -> str:
    built_in = algorithms().get(choice.name)
    return built_in.printed_name if built_in else _code_title(choice.name)


def _function_title(choice: Choice, *, with_suite: bool) -> str:
    name = choice.name
    folder, _, label = name.partition("/")
    if member := members().get(name):
        suite_title = member.suite.title if with_suite else ""
        return " ".join(filter(None, [suite_title, label.capitalize(), member.problem.title()]))
    if suite := suite_of(name):
        return suite.extras[label].title
    if name in problems():
        return _placing(choice) + problems()[name].title()
    if folder == "dispatch":  # of the units in a user's file
        return f"Dispatch {PureWindowsPath(name).stem}"
    return _code_title(name)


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
    namesakes = grouped((one for one in by_label.values() if not _is_labelled(one)), title)
    titles = {label: label for label in by_label}
    for stem, alike in namesakes.items():
        first, *others = stated = list(map(_stated, alike))
        common = [pair for pair in first.items() if all(pair in other.items() for other in others)]
        for choice, settings in zip(alike, stated, strict=True):
            telling = dict(pair for pair in settings.items() if pair not in common)
            titles[choice.label] = f"{stem} ({describe(telling)})" if telling else stem
    while len(uses := Counter(titles.values())) < len(titles):
        titles = {label: text if uses[text] == 1 else label for label, text in titles.items()}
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
