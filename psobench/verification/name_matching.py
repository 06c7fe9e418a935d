"""Pairs the names in somebody else's table with the algorithms and functions of our studies."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from psobench.errors import InputError, unknown
from psobench.printed.functions import classical
from psobench.printed.offsets import suite_named_in
from psobench.printed.vocabulary import function_number
from psobench.store.manifest import AlgorithmChoice, Choice, ProblemChoice
from psobench.store.results import Sample

Chosen = TypeVar("Chosen", bound=Choice)
Fit = Callable[[str, Chosen], bool]

# Our own tables put marks such as (r) after a name.
_IGNORED = re.compile(r" \([ri]\)$|['\u2019]s\b| function$|[\s_\u2010-\u2014\u2212-]")
_MEMBER = re.compile(r"(\w+)/f([0-9]+)")
_VARIANT = re.compile(r"f[0-9]+-[a-z]+", re.IGNORECASE)  # such as f1-rotated, which is not f1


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
        self._aliases, self._suite = functions, (suite or "").lower() or only_suite(problems)
        self.algorithms = _paired(columns, algorithms, [*_BY_NAME, _is_imported_as])
        fits = [*_BY_NAME, self._is_member, self._has_number, self._has_alias]
        self.functions = _paired(functions, problems, [partial(self._agrees, fit) for fit in fits])
        for pair in pairs:
            name, ours = _split(pair, [*columns, *functions])
            found, choices = (
                (self.algorithms, algorithms) if name in columns else (self.functions, problems)
            )
            found.pop(name, None)
            if ours:
                found[name] = _label_for(ours, choices)
        self.named_pairs = {_split(pair, [*columns, *functions])[0] for pair in pairs}

    def _is_member(self, name: str, problem: ProblemChoice) -> bool:
        return problem.name == f"{self._suite}/{name.lower()}"

    def _has_number(self, name: str, problem: ProblemChoice) -> bool:
        suite = name.rpartition("/")[0].lower() or suite_named_in(name) or self._suite
        member = _MEMBER.fullmatch(problem.name)
        if not member or _VARIANT.fullmatch(name):
            return False
        return (member[1], int(member[2])) == (suite, function_number(name))

    def _has_alias(self, name: str, problem: ProblemChoice) -> bool:
        """As `F5 Ackley` has two names, in one cell or in two."""
        aliases = [*self._aliases[name], re.sub(r"^f_?[0-9]+[:.]? ", "", name.lower())]
        fits = (*_BY_NAME[1:], self._has_number)
        return any(fit(alias, problem) for alias in aliases if alias for fit in fits)

    def _agrees(self, fit: Fit[ProblemChoice], name: str, problem: ProblemChoice) -> bool:
        """An F5 that the table calls Ackley is not the F5 of a suite that has Rastrigin there."""
        if not fit(name, problem):
            return False
        names = name, *self._aliases[name], str(problem.settings.get("function", ""))
        return len({known.name.partition("-")[0] for known in map(classical, names) if known}) < 2


def only_suite(problems: Iterable[Choice]) -> str | None:
    """The one suite with numbered functions that any of these belongs to."""
    suites = {member[1] for own in problems if (member := _MEMBER.fullmatch(own.name))}
    return suites.pop() if len(suites) == 1 else None


def _squeezed(name: str) -> str:
    return _IGNORED.sub("", name.casefold())


# The strictest first. A table that leaves a name out can only mean the one that we have.
_BY_NAME: list[Fit[Choice]] = [
    lambda name, choice: name in (choice.label, ""),
    lambda name, choice: name.casefold() == choice.label.casefold(),
    lambda name, choice: _squeezed(name) == _squeezed(choice.label),
    lambda name, choice: _squeezed(name) == _squeezed(choice.name),
]


def _is_imported_as(name: str, choice: AlgorithmChoice) -> bool:
    """Imported runs have the name that their file gives them."""
    return choice.imported and _squeezed(name) == _squeezed(choice.settings["algorithm"])


def _paired(
    names: Iterable[str], choices: Sequence[Chosen], fits: Sequence[Fit[Chosen]]
) -> dict[str, str]:
    """The first test that finds anything decides. What could pair in two ways stays single."""
    free = list({(own.label, own.name): own for own in choices}.values())
    found: dict[str, str] = {}
    waiting = list(names)
    for fit in fits:
        labels = {name: {own.label for own in free if fit(name, own)} for name in waiting}
        claims = Counter(label for own in labels.values() for label in own)
        for name, own in labels.items():
            if len(own) == 1 and claims[min(own)] == 1:
                found[name] = min(own)
        waiting = [name for name in waiting if not labels[name]]
        free = [own for own in free if own.label not in found.values()]
    return found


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


def _label_for(typed: str, choices: Sequence[Choice]) -> str:
    if found := _paired([typed], choices, _BY_NAME):
        return found[typed]
    raise InputError(f"--pair: {unknown('label', typed, {choice.label for choice in choices})}")
