"""Runs as the CEC competitions take them: a file for each algorithm, function and dimension."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from psobench.analysis.competitions import by_competition, departures, evaluations_to_solve
from psobench.analysis.curves import Curve, run_curves
from psobench.catalogue.registry import competitions, members
from psobench.errors import InputError
from psobench.grouping import grouped
from psobench.problems.suite import Competition
from psobench.problems.zero import zeroed
from psobench.store.folder import file_stem, slug
from psobench.store.results import Sample, StoredStudy
from psobench.wording import listed

log = logging.getLogger(__name__)

PATTERN = "*_*_*.txt"


class _NotRecorded(Exception):
    """A cell lacks a number that its file must have. The message says which."""


def files(studies: Sequence[StoredStudy]) -> Iterator[tuple[Path, str]]:
    """The path within the export, and the content, of each file."""
    written = set()
    for study in studies:
        finished = (sample for sample in study.samples if len(sample.runs))
        for suite, samples in by_competition(finished).items():
            if broken := list(departures(suite, samples)):
                rules = f"{study.name} departs from {suite.title}'s protocol"
                log.warning("%s: %s", rules, "; ".join(broken))
            for path, content in _suite_files(study, suite, samples):
                written.add(path)
                yield path, content
    if not written:
        suites = listed(competitions(), "or")
        raise InputError(f"--format cec needs finished runs on {suites}, with their curves")


def _suite_files(
    study: StoredStudy, suite: Competition, samples: Sequence[Sample]
) -> Iterator[tuple[Path, str]]:
    stems, contents = _stems(samples), {}
    places = grouped(samples, lambda sample: (sample.cell.problem.name, sample.cell.dimension))
    budgets_vary = any(len({s.cell.budget for s in rivals}) > 1 for rivals in places.values())
    for sample in samples:
        cell = sample.cell
        folder = f"{suite.name}-budget-{cell.budget}" if budgets_vary else suite.name
        number = members()[cell.problem.name].number
        name = f"{stems[cell.algorithm.label]}_{number}_{cell.dimension}"
        try:
            # Two entries for one function can differ only in `target`, so their curves are equal.
            contents[Path(file_stem(study.name), folder, f"{name}.txt")] = _content(
                study.root, suite, sample
            )
        except _NotRecorded as lack:
            where = f"{cell.algorithm.label} on {cell.problem.label} in {cell.dimension}-D"
            log.warning("%s is left out: its runs do not record %s", where, lack)
    yield from contents.items()


def _stems(samples: Sequence[Sample]) -> dict[str, str]:
    """A label stands as it is if that is safe, also on a system that ignores letter case."""
    algorithms = {sample.cell.algorithm.label: sample.cell.algorithm for sample in samples}
    uses = Counter(map(str.lower, algorithms))

    def stem(label: str) -> str:
        plain = label.isascii() and slug(label) == label.lower() and uses[label.lower()] == 1
        choice = algorithms[label]
        mark = ".reconstruction" * choice.reconstruction + ".imported" * choice.imported
        return (label if plain else file_stem(label)) + mark

    return {label: stem(label) for label in algorithms}


def _content(root: Path, suite: Competition, sample: Sample) -> str:
    """A row for each checkpoint and a column for each run."""
    layout = suite.files[0]
    checkpoints = layout.checkpoints(sample.cell.dimension, sample.cell.budget)
    curves = [_errors_at(checkpoints, curve) for curve in run_curves(root, sample)]
    errors = zeroed(curves, suite.zero_below).T
    rows = errors.tolist()
    if layout.has_counts:  # such a file also has the limit in place of 0
        costs = evaluations_to_solve(suite, sample)
        if np.isnan(costs).any():
            raise _NotRecorded("when the error fell below 1e-8; that needs 'target: 1e-8'")
        rows = np.where(errors == 0, suite.zero_below, errors).tolist()
        rows.append(costs.astype(int).tolist())
    return "".join(" ".join(map(repr, row)) + "\n" for row in rows)


def _errors_at(checkpoints: Sequence[int], curve: Curve) -> list[float]:
    """Nothing is interpolated. A run that ended early keeps its last error from then on."""
    recorded = dict(zip(curve["evaluations"], curve["error"], strict=True))
    end = max(recorded)
    try:
        return [recorded[min(count, end)] for count in checkpoints]
    except KeyError as missing:
        raise _NotRecorded(f"the error after {missing.args[0]:,} evaluations") from None
