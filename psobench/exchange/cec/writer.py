"""Runs as the CEC competitions take them: a file for each algorithm, function and dimension."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from psobench.analysis.competitions import by_protocol, departures, evaluations_to_solve, zeroed
from psobench.analysis.curves import Curve, run_curves
from psobench.analysis.groups import grouped
from psobench.errors import InputError
from psobench.problems.cec.protocols import CEC2022, MEMBERS, ZERO_BELOW, Protocol
from psobench.store.folder import file_stem, slug
from psobench.store.results import Sample, StoredStudy

log = logging.getLogger(__name__)


class _NotRecorded(Exception):
    """A cell lacks a number that its file must have. The message says which."""


def cec_files(studies: Sequence[StoredStudy]) -> Iterator[tuple[Path, str]]:
    """The path within the export, and the content, of each file."""
    written = set()
    for study in studies:
        finished = (sample for sample in study.samples if len(sample.runs))
        for protocol, samples in by_protocol(finished).items():
            if broken := list(departures(protocol, samples)):
                rules = f"{study.name} departs from {protocol.title}'s protocol"
                log.warning("%s: %s", rules, "; ".join(broken))
            for path, content in _files(study, protocol, samples):
                written.add(path)
                yield path, content
    if not written:
        raise InputError(
            "--format cec needs finished runs on cec2017 or cec2022, with their curves"
        )


def _files(
    study: StoredStudy, protocol: Protocol, samples: Sequence[Sample]
) -> Iterator[tuple[Path, str]]:
    stems, contents = _stems(samples), {}
    places = grouped(samples, lambda sample: (sample.cell.problem.name, sample.cell.dimension))
    budgets_vary = any(len({s.cell.budget for s in own}) > 1 for own in places.values())
    for sample in samples:
        cell = sample.cell
        folder = f"{protocol.suite}-budget-{cell.budget}" if budgets_vary else protocol.suite
        name = f"{stems[cell.algorithm.label]}_{MEMBERS[cell.problem.name].number}_{cell.dimension}"
        try:
            # Two entries for one function can differ only in `target`, so their curves are equal.
            contents[Path(file_stem(study.name), folder, f"{name}.txt")] = _content(
                study.root, protocol, sample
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
        own = algorithms[label]
        mark = ".reconstruction" * own.reconstruction + ".imported" * own.imported
        return (label if plain else file_stem(label)) + mark

    return {label: stem(label) for label in algorithms}


def _content(root: Path, protocol: Protocol, sample: Sample) -> str:
    """A row for each checkpoint and a column for each run."""
    checkpoints = protocol.checkpoints(sample.cell.dimension, sample.cell.budget)
    errors = zeroed([_errors_at(checkpoints, curve) for curve in run_curves(root, sample)]).T
    rows = errors.tolist()
    if protocol is CEC2022:
        costs = evaluations_to_solve(sample)
        if np.isnan(costs).any():
            raise _NotRecorded("when the error fell below 1e-8; that needs 'target: 1e-8'")
        rows = [*np.maximum(errors, ZERO_BELOW).tolist(), costs.astype(int).tolist()]
    return "".join(" ".join(map(repr, row)) + "\n" for row in rows)


def _errors_at(checkpoints: Sequence[int], curve: Curve) -> list[float]:
    """Nothing is interpolated. A run that ended early keeps its last error from then on."""
    recorded = dict(zip(curve["evaluations"], curve["error"], strict=True))
    end = max(recorded)
    try:
        return [recorded[min(count, end)] for count in checkpoints]
    except KeyError as missing:
        raise _NotRecorded(f"the error after {missing.args[0]:,} evaluations") from None
