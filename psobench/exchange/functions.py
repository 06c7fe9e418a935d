"""Finds the function of a study that a file speaks of: by its label, its name or its number."""

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple

from psobench.catalogue import matching
from psobench.catalogue.labels import FunctionLabel, parse_label, suite_name
from psobench.catalogue.matching import Rule, candidates, folded
from psobench.catalogue.registry import competitions, members
from psobench.errors import InputError
from psobench.exchange.batch import Batch
from psobench.exchange.numbering import Numbering, numbering_of
from psobench.exchange.request import ImportKeys
from psobench.grouping import grouped
from psobench.store.manifest import Choice

_WITH_YEAR = re.compile(r"F(\d{1,2})(20\d\d)")


class Distance(IntEnum):
    """How far a file's name for a function is from ours. A cell takes only its nearest runs."""

    SAME = 0
    CHANGED_FUNCTION = 1  # it has the name or number of a function that the study has changed
    OTHER_SPELLING = 2  # such as Ackley's for ackley


class Match(NamedTuple):
    labels: list[str]  # several only if they are instances of one function
    distance: Distance


def function_label(text: str) -> FunctionLabel | None:
    """opfunu calls its F7 of CEC 2017 `F72017`, which counts as a number and a title."""
    if match := _WITH_YEAR.fullmatch(text):
        text = f"CEC{match[2]}-F{match[1]}: {text}"
    return parse_label(text)


class Functions:
    """Those of a study, as one file refers to them."""

    def __init__(
        self, choices: Iterable[Choice], batches: Sequence[Batch], keys: ImportKeys
    ) -> None:
        self._choices = list({choice.label: choice for choice in choices}.values())
        self._keys = keys
        self._suites = list(dict.fromkeys(filter(None, map(_suite_of, self._choices))))
        self._numbered = grouped(
            filter(self._plain_label, batches), lambda batch: (batch.algorithm, self._suite(batch))
        )
        self._numberings: dict[tuple[str, str], Numbering] = {}

    def match(self, batch: Batch) -> Match | None:
        suite = self._stated_suite(batch)
        choices = [
            choice for choice in self._choices if not suite or _suite_of(choice) in ("", suite)
        ]
        found = candidates(batch.function, choices, _exact_rules(batch))
        if not found:  # only now, because working out the numbering may doubt or refuse
            name = self._name_in_suite(batch)
            if name is None:
                return _loose_match(batch, choices)
            found = [choice for choice in choices if choice.name == name]
        if not found:
            return None
        if _is_ambiguous(found):
            labels = " and ".join(f"'{choice.label}'" for choice in found[:2])
            raise InputError(
                f"{batch.runs[0].place}: '{batch.function}' fits both {labels}; choose one "
                "with 'only', or write the label in the file"
            )
        is_changed = found[0].changed and folded(found[0].label) != folded(batch.function)
        distance = Distance.CHANGED_FUNCTION if is_changed else Distance.SAME
        return Match([choice.label for choice in found], distance)

    def needs_suite(self, batch: Batch) -> bool:
        """Whether the batch would go by its number if its suite were stated."""
        return bool(self._suites) and _has_title(batch) and not self._stated_suite(batch)

    def _plain_label(self, batch: Batch) -> FunctionLabel | None:
        """With more words, as in `F7 shifted`, it may be another function, and nobody is told."""
        label = function_label(batch.function)
        is_titled = _has_title(batch) and self._stated_suite(batch)
        return label if label and (is_titled or not label.rest) else None

    def _name_in_suite(self, batch: Batch) -> str | None:
        label, suite = self._plain_label(batch), self._suite(batch)
        if label is None or not self._suites or not self._counts_in_suite(batch):
            return None
        if suite is None:
            raise InputError(
                f"{batch.runs[0].place}: function {batch.function} could be of "
                f"{' or '.join(self._suites)}; give the key 'suite', or add a column of that name"
            )
        number = label.number
        if suite in self._suites and suite in competitions() and _may_be_renumbered(batch):
            numbering = self._numbering(batch, suite)
            batch.doubts += numbering.doubts(number)
            number = numbering.official(number)
        return f"{suite}/f{number}"

    def _counts_in_suite(self, batch: Batch) -> bool:
        """An algorithm with runs on both F1 and TF3 has two series, and only one is the suite."""
        if not (series := _series(batch)):
            return True
        suite = self._suite(batch)
        others = self._numbered[batch.algorithm, suite]
        return suite is not None and all(_series(other) == series for other in others)

    def _stated_suite(self, batch: Batch) -> str:
        return suite_name(batch.suite or self._keys.suite or "")

    def _suite(self, batch: Batch) -> str | None:
        label = self._plain_label(batch)
        if named := (label and label.suite) or self._stated_suite(batch):
            return named
        return self._suites[0] if len(self._suites) == 1 else None

    def _numbering(self, batch: Batch, suite: str) -> Numbering:
        if (key := (batch.algorithm, suite)) not in self._numberings:
            counted = filter(self._counts_in_suite, self._numbered[key])
            labels = map(self._plain_label, filter(_may_be_renumbered, counted))
            numbers = {label.number for label in labels if label and label.number} or {1}
            whose = f"{batch.runs[0].place}: {batch.algorithm}"
            self._numberings[key] = numbering_of(
                competitions()[suite], numbers, whose, self._keys, must_be_sure=_has_title(batch)
            )
        return self._numberings[key]


def _exact_rules(batch: Batch) -> list[Rule[Choice]]:
    # A label that is just the name must not hide the entries for other instances.
    if batch.runs[0].instance and _has_instances(folded(batch.function)):
        return [matching.same_name]
    return [matching.same_label, matching.same_label_in_any_case, matching.same_name]


def _loose_match(batch: Batch, choices: Sequence[Choice]) -> Match | None:
    found = candidates(batch.function, choices, [matching.similar_label, matching.similar_name])
    if not found or _is_ambiguous(found):
        return None
    return Match([choice.label for choice in found], Distance.OTHER_SPELLING)


def _has_title(batch: Batch) -> bool:
    """As `F7: Shifted Levy Function`, which is how opfunu names its functions."""
    label = function_label(batch.function)
    return label is not None and label.rest.startswith(":")


def _series(batch: Batch) -> str:
    """What stands before the number, such as `tf`. It is empty for 7, F7 and our own names."""
    label = function_label(batch.function)
    if label is None or not _may_be_renumbered(batch):
        return ""
    return label.suite + ("" if label.word == "f" else label.word)


def _may_be_renumbered(batch: Batch) -> bool:
    """A name such as cec2017/f3 is ours, and so has the official number."""
    return "/" not in batch.function


def _suite_of(choice: Choice) -> str:
    return members()[choice.name].suite.name if choice.name in members() else ""


def _has_instances(name: str) -> bool:
    return name in members() and members()[name].suite.has_instances


def _is_ambiguous(found: Sequence[Choice]) -> bool:
    """Several are fine if they are different instances of one function."""
    instances = {choice.settings.get("instance") for choice in found}
    are_instances = _has_instances(found[0].name) and len(instances) == len(found)
    return len(found) > 1 and not are_instances
