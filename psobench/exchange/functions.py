"""Finds the function of a study that a file speaks of: by its label, its name or its number."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Batch
from psobench.exchange.keys import ImportKeys
from psobench.exchange.numbering import is_consecutive, program_number
from psobench.problems.cec.protocols import CEC2017
from psobench.store.manifest import Choice

_NUMBERED = re.compile(r"(?:f|func|function)?[ _#]?0*([0-9]{1,4})(?:[.,]0+)?", re.IGNORECASE)
_MEMBER = re.compile(r"(\w+)/f\d+(-\w+)?")
_YEAR = re.compile(r"(?:cec)?(?:20)?(\d\d)")


class Match(NamedTuple):
    labels: list[str]  # several only if they are instances of one BBOB function
    is_loose: bool  # by name or number, though the study has changed the function


class Functions:
    """Those of a study, as one file refers to them."""

    def __init__(
        self, choices: Iterable[Choice], batches: Sequence[Batch], keys: ImportKeys
    ) -> None:
        self._choices = list({choice.label: choice for choice in choices}.values())
        self._keys, self._batches = keys, batches
        self._suites = list(dict.fromkeys(filter(None, map(_suite_of, self._choices))))
        self._consecutive: dict[str, bool] = {}

    def match(self, batch: Batch) -> Match | None:
        suite = self._stated_suite(batch)
        choices = [own for own in self._choices if not suite or _suite_of(own) in ("", suite)]
        for found in self._ways(batch, choices):
            if len(found) > 1 and not _are_instances(found):
                labels = " and ".join(f"'{choice.label}'" for choice in found[:2])
                raise InputError(
                    f"{batch.runs[0].place}: '{batch.function}' fits both {labels}; choose one "
                    "with 'only', or write the label in the file"
                )
            if found:
                loose = found[0].changed and _folded(found[0].label) != _folded(batch.function)
                return Match([choice.label for choice in found], bool(loose))
        return None

    def _ways(self, batch: Batch, choices: Sequence[Choice]) -> Iterable[list[Choice]]:
        text = _folded(batch.function)
        # A label that is just the name must not hide the entries for other instances.
        if not (text.startswith("bbob/") and _MEMBER.fullmatch(text) and batch.runs[0].instance):
            yield [own for own in choices if own.label == batch.function]
            yield [own for own in choices if _folded(own.label) == text]
        yield [own for own in choices if _folded(own.name) == text]
        if name := self._name_in_suite(batch):
            yield [own for own in choices if own.name == name]

    def _name_in_suite(self, batch: Batch) -> str | None:
        if (number := _number(batch)) is None:
            return None
        suite = self._suite(batch)
        if suite is None and self._suites:
            raise InputError(
                f"{batch.runs[0].place}: function {batch.function} could be of "
                f"{' or '.join(self._suites)}; give the key 'suite', or add a column of that name"
            )
        if suite == CEC2017.suite and suite in self._suites and self._is_consecutive(batch):
            number = program_number(number)
        return f"{suite}/f{number}"

    def _stated_suite(self, batch: Batch) -> str:
        text = re.sub(
            r"[\W_]", "", (batch.suite or self._keys.suite or "").lower().removesuffix(".0")
        )
        return f"cec20{year[1]}" if (year := _YEAR.fullmatch(text)) else text

    def _suite(self, batch: Batch) -> str | None:
        return self._stated_suite(batch) or (self._suites[0] if len(self._suites) == 1 else None)

    def _is_consecutive(self, batch: Batch) -> bool:
        if batch.algorithm not in self._consecutive:
            own = (one for one in self._batches if one.algorithm == batch.algorithm)
            numbers = {_number(one) for one in own if self._suite(one) == CEC2017.suite}
            whose = f"{batch.runs[0].place}: {batch.algorithm}"
            self._consecutive[batch.algorithm] = is_consecutive(
                set(filter(None, numbers)) or {1}, whose, self._keys, "table"
            )
        return self._consecutive[batch.algorithm]


def _number(batch: Batch) -> int | None:
    match = _NUMBERED.fullmatch(batch.function)
    return int(match[1]) if match else None


def _suite_of(choice: Choice) -> str:
    match = _MEMBER.fullmatch(choice.name)
    return match[1] if match else ""


def _are_instances(choices: Sequence[Choice]) -> bool:
    instances = {choice.settings.get("instance") for choice in choices}
    return _suite_of(choices[0]) == "bbob" and len(instances) == len(choices)


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())
