"""Pairs the names in somebody else's table with the algorithms and functions of our studies."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from psobench.catalogue.labels import competition_named_in, parse_label
from psobench.catalogue.matching import BY_NAME, Rule, pair_names, squeezed
from psobench.catalogue.registry import members
from psobench.errors import InputError, unknown
from psobench.printed.functions import classical
from psobench.store.manifest import AlgorithmChoice, Choice, ProblemChoice
from psobench.store.results import Sample

# Of what follows a function's number.
_VARIANT = re.compile(r"-[a-z]+")  # f1-rotated is not f1
_SECOND_NAME = re.compile(r"[:.]? (.+)")  # as in F5: Ackley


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
        by_name = [_is_unnamed, *BY_NAME]
        self.algorithms = pair_names(columns, algorithms, [*by_name, _is_imported_as])
        rules = [*by_name, self._is_member, self._has_number, self._has_alias]
        self.functions = pair_names(
            functions, problems, [partial(self._agrees, rule) for rule in rules]
        )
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
        label, member = parse_label(name), members().get(problem.name)
        if not label or not member or member.variant or _VARIANT.fullmatch(label.rest):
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
    """The suite that some of these are members of, if there is just one."""
    suites = {members()[own.name].suite.name for own in problems if own.name in members()}
    return suites.pop() if len(suites) == 1 else None


def _is_unnamed(name: str, choice: Choice) -> bool:
    """A table that leaves a name out can only mean the one that we have."""
    return not name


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


def _label_for(typed: str, choices: Sequence[Choice]) -> str:
    if found := pair_names([typed], choices, BY_NAME):
        return found[typed]
    raise InputError(f"--pair: {unknown('label', typed, {choice.label for choice in choices})}")
