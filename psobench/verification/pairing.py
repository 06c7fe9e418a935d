"""Settles which of a user's runs answer a paper that we do not ship, and says what is left over."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from psobench.analysis.phrases import listed
from psobench.errors import InputError
from psobench.printed.vocabulary import function_number
from psobench.store.manifest import AlgorithmChoice, Choice, StoredCell
from psobench.store.results import Sample
from psobench.verification.evidence import Evidence, is_entry
from psobench.verification.name_matching import Partners, only_suite
from psobench.verification.paper import Paper
from psobench.verification.reading import Subject


def with_partners(paper: Paper, samples: Sequence[Sample], pairs: Sequence[str]) -> Paper:
    """A label is paired as in a table, unless it has an entry or names what was run."""
    functions = dict.fromkeys(paper.function_labels, ())
    partners = Partners(samples, paper.column_labels, functions, pairs, paper.suite)
    choices = (own for s in samples for own in (s.cell.algorithm, s.cell.problem))
    names = {choice.name.lower() for choice in choices}
    entries = {"algorithms": dict(paper.algorithms), "functions": dict(paper.functions)}
    for own, entry_of, labels, found in (
        (entries["algorithms"], paper.algorithm_entry, paper.column_labels, partners.algorithms),
        (entries["functions"], paper.function_entry, paper.function_labels, partners.functions),
    ):
        for label in labels:
            is_open = label not in own and entry_of(label)["name"] not in names
            if label in partners.named_pairs or (is_open and label in found):
                own[label] = {"label": found.get(label)}
    return paper.model_copy(update=entries)


def with_sizes(paper: Paper, dimension: int | None, budget: int | None) -> Paper:
    """With the flags' values for what its description leaves open."""
    sizes = {key: own for key, own in {"dimension": dimension, "budget": budget}.items() if own}
    for key, size in sizes.items():
        if (stated := getattr(paper, key)) not in (None, size):
            raise InputError(f"--{key}: the paper.yaml of {paper.key} says {stated}, not {size}")
    return paper.model_copy(update=sizes)


def pairing_remarks(paper: Paper, samples: Sequence[Sample]) -> list[str]:
    """What answers the paper, and what found no partner. It refuses to choose among unlike runs."""
    evidence = Evidence(paper, samples)
    subjects = dict.fromkeys(subject for cell in paper.cells for subject in paper.subjects(cell))
    found = {own: [sample.cell for sample in evidence.candidates(own)] for own in subjects}
    _refuse_doubt(found)
    ours = [sample.cell for sample in samples]
    algorithms = {(own.label, own.name): own for own in (cell.algorithm for cell in ours)}
    problems = {(own.label, own.name): own for own in (cell.problem for cell in ours)}
    columns = [(s.column, paper.algorithm_entry(s.column) | dict(s.parameters)) for s in subjects]
    functions = [(name, paper.function_entry(name)) for name in paper.function_labels]
    return [
        *_partners("algorithms", columns, algorithms.values()),
        *_partners("functions", functions, problems.values()),
        *_sizes(found, ours),
        *_numbering(paper, ours),
    ]


def _refuse_doubt(found: Mapping[Subject, Sequence[StoredCell]]) -> None:
    """Whatever the paper leaves open must be the same for all algorithms on one function."""
    contests: dict[Subject, list[StoredCell]] = {}
    for subject, cells in found.items():
        contests.setdefault(subject._replace(column="", parameters=()), []).extend(cells)
    for subject, cells in contests.items():
        for key in ("dimension", "budget"):
            if len(sizes := sorted({getattr(cell, key) for cell in cells})) > 1:
                raise InputError(
                    f"our runs of {subject.function} have more than one {key} "
                    f"({listed(map(str, sizes))}); give the paper's with --{key}"
                )
    for subject, cells in found.items():
        if len({(_identity(cell.algorithm), _identity(cell.problem)) for cell in cells}) > 1:
            raise InputError(
                f"several studies have {subject.column} on {subject.function}, with different "
                "settings; choose one with --study"
            )


def _identity(choice: Choice) -> str:
    """Without the defaults, to which a release may add."""
    is_imported = isinstance(choice, AlgorithmChoice) and choice.imported
    keys = choice.settings if is_imported else choice.changed
    return repr((choice.name, [(key, choice.settings.get(key)) for key in sorted(keys)]))


def _partners(
    kind: str, entries: Sequence[tuple[str, dict[str, Any]]], ours: Collection[Choice]
) -> Iterator[str]:
    pairs = [(name, own) for name, entry in entries for own in ours if is_entry(own, entry)]
    names, labels = {name for name, _ in pairs}, {own.label for _, own in pairs}
    if pairs:
        shown = _spelt_out(dict.fromkeys((name, own.label) for name, own in pairs))
        yield f"Paired {kind}: {listed(shown)}."
    if theirs := [name or "(no name)" for name, _ in entries if name not in names]:
        yield f"The paper's {kind} with no partner: {listed(theirs)}."
    if spare := [own.label for own in ours if own.label not in labels]:
        yield f"Our {kind} with no partner: {listed(spare)}."
    if theirs and spare:
        yield "If two of them are the same, say so with --pair THEIRS=OURS."


def _spelt_out(pairs: Iterable[tuple[str, str]]) -> Iterator[str]:
    """After `F1 = cec2017/f1`, a bare `F3` says enough."""
    suite = None
    for name, label in pairs:
        own, _, member = label.rpartition("/")
        is_plain = bool(own) and member == name.lower()
        yield name if is_plain and own == suite else f"{name} = {label}"
        suite = own if is_plain else None


def _sizes(
    found: Mapping[Subject, Sequence[StoredCell]], ours: Iterable[StoredCell]
) -> Iterator[str]:
    if used := [_size(cell) for cells in found.values() for cell in cells]:
        is_open = any(None in (own.budget, own.dimension) for own in found)
        trust = " That the paper's had the same is taken on trust." if is_open else ""
        yield f"Our runs have {listed(used)}.{trust}"
    if trusted := [c.algorithm.label for own in found.values() for c in own if c.budget_on_trust]:
        yield f"The budget of these imported runs is taken on trust: {listed(trusted)}."
    stated = {_size(own): False for own in found if own.budget or own.dimension}
    stated |= {_size(own): True for own, cells in found.items() if cells}
    if lacking := [size for size, is_answered in stated.items() if not is_answered]:
        yield f"No paired runs have {listed(lacking)}. DIR has {listed(map(_size, ours))}."


def _size(runs: Subject | StoredCell) -> str:
    dimension = f"{runs.dimension} dimensions" if runs.dimension else ""
    budget = f"{runs.budget} evaluations" if runs.budget else ""
    return " and ".join(filter(None, (dimension, budget)))


def _numbering(paper: Paper, ours: Iterable[StoredCell]) -> Iterator[str]:
    """Many papers close the gap that CEC 2017 has where its F2 was withdrawn."""
    numbers = set(map(function_number, paper.function_labels))
    if 2 in numbers and 30 not in numbers and only_suite(c.problem for c in ours) == "cec2017":
        yield (
            "The paper has an F2 and no F30. If it counts CEC 2017 from 1 to 29, its F2 is our f3, "
            "and so on; each function then needs a --pair, as in --pair F2=cec2017/f3"
        )
