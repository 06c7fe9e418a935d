"""Settles which of a user's runs answer a paper that we do not ship, and says what is left over."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from psobench.catalogue.labels import function_number
from psobench.catalogue.registry import competitions
from psobench.errors import InputError
from psobench.store.manifest import AlgorithmChoice, Choice, StoredCell
from psobench.store.results import Sample
from psobench.verification.name_matching import NameMatches, one_suite_among
from psobench.verification.paper import Paper
from psobench.verification.reading import SampleSpec
from psobench.verification.run_finder import RunFinder, is_entry
from psobench.wording import each_once


def with_matched_names(paper: Paper, samples: Sequence[Sample], pairs: Sequence[str]) -> Paper:
    """A label is paired as in a table, unless it has an entry or names what was run."""
    no_aliases = dict.fromkeys(paper.function_labels, ())
    matches = NameMatches(samples, paper.column_labels, no_aliases, pairs, paper.suite)
    run_names = {sample.cell.algorithm.name.lower() for sample in samples}
    run_names |= {sample.cell.problem.name.lower() for sample in samples}

    algorithms = dict(paper.algorithms)
    for label in paper.column_labels:
        is_open = label not in algorithms and paper.algorithm_entry(label)["name"] not in run_names
        if label in matches.named_pairs or (is_open and label in matches.algorithms):
            algorithms[label] = {"label": matches.algorithms.get(label)}

    functions = dict(paper.functions)
    for label in paper.function_labels:
        is_open = label not in functions and paper.function_entry(label)["name"] not in run_names
        if label in matches.named_pairs or (is_open and label in matches.functions):
            functions[label] = {"label": matches.functions.get(label)}

    return paper.model_copy(update={"algorithms": algorithms, "functions": functions})


def with_sizes(paper: Paper, dimension: int | None, budget: int | None) -> Paper:
    """With the flags' values for what its description leaves open."""
    sizes = {key: size for key, size in {"dimension": dimension, "budget": budget}.items() if size}
    for key, size in sizes.items():
        if (stated := getattr(paper, key)) not in (None, size):
            raise InputError(f"--{key}: the paper.yaml of {paper.key} says {stated}, not {size}")
    return paper.model_copy(update=sizes)


def pairing_notes(paper: Paper, samples: Sequence[Sample]) -> list[str]:
    """What answers the paper, and what is left unpaired. A choice among unlike runs is refused."""
    finder = RunFinder(paper, samples)
    specs = dict.fromkeys(spec for cell in paper.cells for spec in paper.sample_specs(cell))
    found = {spec: [sample.cell for sample in finder.candidates(spec)] for spec in specs}
    _refuse_ambiguity(found)
    ours = [sample.cell for sample in samples]
    algorithms = {
        (choice.label, choice.name): choice for choice in (cell.algorithm for cell in ours)
    }
    problems = {(choice.label, choice.name): choice for choice in (cell.problem for cell in ours)}
    columns = [(s.column, paper.algorithm_entry(s.column) | dict(s.parameters)) for s in specs]
    functions = [(name, paper.function_entry(name)) for name in paper.function_labels]
    return [
        *_name_notes("algorithms", columns, algorithms.values()),
        *_name_notes("functions", functions, problems.values()),
        *_size_notes(found, ours),
        *_numbering_notes(paper, ours),
    ]


def _refuse_ambiguity(found: Mapping[SampleSpec, Sequence[StoredCell]]) -> None:
    """Whatever the paper leaves open must be the same for all algorithms on one function."""
    by_function: dict[SampleSpec, list[StoredCell]] = {}
    for spec, cells in found.items():
        by_function.setdefault(spec._replace(column="", parameters=()), []).extend(cells)
    for spec, cells in by_function.items():
        for key in ("dimension", "budget"):
            sizes = sorted({getattr(cell, key) for cell in cells})
            if len(sizes) > 1:
                raise InputError(
                    f"our runs of {spec.function} have more than one {key} "
                    f"({each_once(map(str, sizes))}); give the paper's with --{key}"
                )
    for spec, cells in found.items():
        if len({(_identity(cell.algorithm), _identity(cell.problem)) for cell in cells}) > 1:
            raise InputError(
                f"several studies have {spec.column} on {spec.function}, with different "
                "settings; choose one with --study"
            )


def _identity(choice: Choice) -> str:
    """Without the defaults, to which a release may add."""
    is_imported = isinstance(choice, AlgorithmChoice) and choice.imported
    keys = choice.settings if is_imported else choice.changed
    return repr((choice.name, [(key, choice.settings.get(key)) for key in sorted(keys)]))


def _name_notes(
    kind: str, entries: Sequence[tuple[str, dict[str, Any]]], ours: Collection[Choice]
) -> Iterator[str]:
    pairs = [
        (name, choice) for name, entry in entries for choice in ours if is_entry(choice, entry)
    ]
    names, labels = {name for name, _ in pairs}, {choice.label for _, choice in pairs}
    if pairs:
        texts = _spelt_out(dict.fromkeys((name, choice.label) for name, choice in pairs))
        yield f"Paired {kind}: {each_once(texts)}."
    if theirs := [name or "(no name)" for name, _ in entries if name not in names]:
        yield f"The paper's {kind} with no partner: {each_once(theirs)}."
    if spare := [choice.label for choice in ours if choice.label not in labels]:
        yield f"Our {kind} with no partner: {each_once(spare)}."
    if theirs and spare:
        yield "If two of them are the same, say so with --pair THEIRS=OURS."


def _spelt_out(pairs: Iterable[tuple[str, str]]) -> Iterator[str]:
    """After `F1 = cec2017/f1`, a bare `F3` says enough."""
    suite = None
    for name, label in pairs:
        folder, _, member = label.rpartition("/")
        is_plain = bool(folder) and member == name.lower()
        yield name if is_plain and folder == suite else f"{name} = {label}"
        suite = folder if is_plain else None


def _size_notes(
    found: Mapping[SampleSpec, Sequence[StoredCell]], ours: Iterable[StoredCell]
) -> Iterator[str]:
    paired = [cell for cells in found.values() for cell in cells]
    if paired:
        is_open = any(None in (spec.budget, spec.dimension) for spec in found)
        trust = " That the paper's had the same is taken on trust." if is_open else ""
        yield f"Our runs have {each_once(map(_size, paired))}.{trust}"
    if trusted := [cell.algorithm.label for cell in paired if cell.budget_on_trust]:
        yield f"The budget of these imported runs is taken on trust: {each_once(trusted)}."
    stated = [_size(spec) for spec in found if spec.budget or spec.dimension]
    answered = {_size(spec) for spec, cells in found.items() if cells}
    if lacking := [size for size in stated if size not in answered]:
        yield f"No paired runs have {each_once(lacking)}. DIR has {each_once(map(_size, ours))}."


def _size(runs: SampleSpec | StoredCell) -> str:
    dimension = f"{runs.dimension} dimensions" if runs.dimension else ""
    budget = f"{runs.budget} evaluations" if runs.budget else ""
    return " and ".join(filter(None, (dimension, budget)))


def _numbering_notes(paper: Paper, ours: Iterable[StoredCell]) -> Iterator[str]:
    """Many papers close the gap that a withdrawn function leaves in a suite."""
    suite = competitions().get(one_suite_among(cell.problem for cell in ours) or "")
    if suite is None or suite.withdrawn is None:
        return
    gap, last = suite.withdrawn, suite.numbers[-1]
    numbers = set(map(function_number, paper.function_labels))
    if gap in numbers and last not in numbers:
        yield (
            f"The paper has an F{gap} and no F{last}. If it counts {suite.title} from 1 to "
            f"{last - 1}, its F{gap} is our f{gap + 1}, and so on; each function then needs a "
            f"--pair, as in --pair F{gap}={suite.name}/f{gap + 1}"
        )
