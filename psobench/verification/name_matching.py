"""Pairs the names in somebody else's table with the algorithms and functions of our studies."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from psobench.catalogue.labels import FunctionLabel, competition_named_in, parse_label
from psobench.catalogue.matching import BY_NAME, Rule, pair_names, squeezed
from psobench.catalogue.registry import members
from psobench.errors import InputError, unknown
from psobench.printed.functions import classical
from psobench.store.manifest import (
    IMPORTED_MARK,
    RECONSTRUCTION_MARK,
    AlgorithmChoice,
    Choice,
    ProblemChoice,
)
from psobench.store.results import Sample

Chosen = TypeVar("Chosen", bound=Choice)

# Of what follows a function's number.
_VARIANT = re.compile(r"-[a-z]+")
_SECOND_NAME = re.compile(r"[:.]? (.+)")  # as in F5: Ackley
# Our own tables put these after an algorithm. After a function, (R) may mean rotated.
_OUR_MARK = re.compile(
    f" ({re.escape(RECONSTRUCTION_MARK)}|{re.escape(IMPORTED_MARK)})$", re.IGNORECASE
)


class NameMatches:
    """For each of the table's names that matches one of ours, our label."""

    def __init__(
        self,
        samples: Sequence[Sample],
        columns: Sequence[str],
        functions: Mapping[str, Sequence[str]],
        pairs: Iterable[str],
        suite: str | None,
    ) -> None:
        """`functions` has the other labels of each. `suite` is the table's, if it is known."""
        algorithms = [sample.cell.algorithm for sample in samples]
        problems = [sample.cell.problem for sample in samples]
        self._aliases, self._suite = functions, (suite or "").lower() or one_suite_among(problems)
        self.algorithms = _paired(
            columns, algorithms, [*_OF_ALGORITHMS, _without_mark(_is_imported_as)]
        )
        rules = [*BY_NAME, self._is_member, self._has_number, self._has_alias]
        self.functions = _paired(
            functions, problems, [partial(self._agrees, rule) for rule in rules]
        )
        self.named_pairs: set[str] = set()
        for pair in pairs:
            name, ours = _split(pair, [*columns, *functions])
            self.named_pairs.add(name)
            found = self.algorithms if name in columns else self.functions
            found.pop(name, None)
            if ours and name in columns:
                found[name] = _label_for(ours, algorithms, _OF_ALGORITHMS)
            elif ours:
                found[name] = _label_for(ours, problems, BY_NAME)

    def _is_member(self, name: str, problem: ProblemChoice) -> bool:
        return problem.name == f"{self._suite}/{name.lower()}"

    def _has_number(self, name: str, problem: ProblemChoice) -> bool:
        label, member = parse_label(name), members().get(problem.name)
        if not label or not member or member.variant or _names_a_variant(name, label):
            return False
        suite = label.suite or competition_named_in(name) or self._suite
        return (member.suite.name, member.number) == (suite, label.number)

    def _has_alias(self, name: str, problem: ProblemChoice) -> bool:
        """As `F5 Ackley` has two names, in one cell or in two."""
        aliases, label = list(self._aliases[name]), parse_label(name)
        if label and not label.suite and (second := _SECOND_NAME.fullmatch(label.rest)):
            aliases.append(second[1])
        rules = (*BY_NAME, self._has_number)
        return any(rule(alias, problem) for alias in aliases if alias for rule in rules)

    def _agrees(self, rule: Rule[ProblemChoice], name: str, problem: ProblemChoice) -> bool:
        """An F5 that the table calls Ackley is not the F5 of a suite that has Rastrigin there."""
        if not rule(name, problem):
            return False
        names = name, *self._aliases[name], str(problem.settings.get("function", ""))
        return len({known.name.partition("-")[0] for known in map(classical, names) if known}) < 2


def one_suite_among(problems: Iterable[Choice]) -> str | None:
    """The suite of those that a plain number can stand for, if there is just one."""
    found = (members().get(problem.name) for problem in problems)
    suites = {member.suite.name for member in found if member and not member.variant}
    return suites.pop() if len(suites) == 1 else None


def _names_a_variant(name: str, label: FunctionLabel) -> bool:
    """`F1-noisy` is written as our variants are, and is not F1. `TF1-Cigar` gives a second name."""
    if not _VARIANT.fullmatch(label.rest):
        return False
    return name[1].isdigit() or any(label.rest == member.variant for member in members().values())


def _paired(
    names: Collection[str], choices: Sequence[Chosen], rules: Iterable[Rule[Chosen]]
) -> dict[str, str]:
    """A table with one column, or one row, and no name for it can only mean the one we have."""
    return pair_names(names, choices, [lambda *_: True] if set(names) == {""} else rules)


def _without_mark(rule: Rule[Chosen]) -> Rule[Chosen]:
    return lambda name, ours: rule(_OUR_MARK.sub("", name), ours)


_OF_ALGORITHMS: list[Rule[Choice]] = [*BY_NAME, *(_without_mark(rule) for rule in BY_NAME)]


def _is_imported_as(name: str, choice: AlgorithmChoice) -> bool:
    """Imported runs have the name that their file gives them."""
    return choice.imported and squeezed(name) == squeezed(choice.settings["algorithm"])


def _split(pair: str, names: Sequence[str]) -> tuple[str, str]:
    """The two sides of THEIRS=OURS, either of which may hold an equals sign itself."""
    spellings = {name.casefold(): name for name in names} | {name: name for name in names}
    for sign in reversed(list(re.finditer("=", pair))):
        typed = pair[: sign.start()].strip()
        if (name := spellings.get(typed, spellings.get(typed.casefold()))) is not None:
            return name, pair[sign.end() :].strip()
    if "=" not in pair:
        raise InputError(f"--pair: expected the paper's name and ours, as in PSO=pso-w; got {pair}")
    raise InputError(f"--pair: the paper has an {unknown('name', pair.split('=')[0], names)}")


def _label_for(typed: str, choices: Sequence[Choice], rules: Iterable[Rule[Choice]]) -> str:
    if found := pair_names([typed], choices, rules):
        return found[typed]
    raise InputError(f"--pair: {unknown('label', typed, {choice.label for choice in choices})}")
