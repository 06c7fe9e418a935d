"""Runs that a comparison lacks: failed, missing, or never planned."""

from collections.abc import Iterator, Sequence

from psobench.analysis.groups import Group
from psobench.analysis.notes import span
from psobench.analysis.samples import algorithm_name, function_name
from psobench.analysis.warnings.cells import cells_named, functions_by_algorithm
from psobench.analysis.warnings.faults import RunFault, fault_warnings
from psobench.analysis.warnings.warning import Claim, StudyWarning, folders_of
from psobench.grouping import grouped
from psobench.wording import first_few

_UNEQUAL = "the unequal design"
_LOSSES = [
    # With no total, since a caption's own leaves out the functions that it does not draw.
    RunFault(
        "failed runs",
        lambda sample: sample.failed,
        "Failed runs are left out, which may flatter the algorithm that failed: {cells}.",
    ),
    RunFault(
        "missing runs",
        lambda sample: sample.missing,
        "Some runs are missing, because they have not been made or their files are damaged: "
        "{cells}.",
    ),
]


def gap_warnings(group: Group) -> Iterator[StudyWarning]:
    yield from fault_warnings(_LOSSES, group.samples)
    yield from _unequal_counts(group)
    yield from _single_runs(group)


def design_warnings(group: Group, algorithms: Sequence[str]) -> Iterator[StudyWarning]:
    """`algorithms` are those of the whole study, of which a group may lack some altogether."""
    lacking: dict[str, list[str]] = {name: [] for name in algorithms}
    for function, rivals in group.by_function.items():
        for name in lacking.keys() - map(algorithm_name, rivals):
            lacking[name].append(function)
    if gaps := {name: functions for name, functions in lacking.items() if functions}:
        # Of the study alone: another program may have made runs that were not imported.
        text = (
            "The study does not cover the same functions for every algorithm. "
            f"Here it has no runs of {functions_by_algorithm(gaps)}."
        )
        yield StudyWarning(_UNEQUAL, text, group.folders, weakens=Claim.COMPARISON)


def _unequal_counts(group: Group) -> Iterator[StudyWarning]:
    """Of the runs that were planned or imported, since the lost ones have their own warnings."""
    cells = [
        sample
        for rivals in group.by_function.values()
        if len({rival.cell.runs for rival in rivals}) > 1
        for sample in rivals
    ]
    if cells:
        counts = {
            name: span(sample.cell.runs for sample in own)
            for name, own in grouped(cells, algorithm_name).items()
        }
        alike = grouped(counts, counts.__getitem__)
        parts = "; ".join(f"{count} for {first_few(names)}" for count, names in alike.items())
        functions = first_few(map(function_name, cells))
        text = f"The study's design has unequal numbers of runs on {functions}: {parts}."
        yield StudyWarning(_UNEQUAL, text, folders_of(cells))


def _single_runs(group: Group) -> Iterator[StudyWarning]:
    if cells := [sample for sample in group.samples if len(sample.runs) == 1]:
        text = (
            "Some results rest on a single run, which is too few runs for an SD or for a test "
            f"on that function: {cells_named(cells)}."
        )
        yield StudyWarning("too few runs", text, folders_of(cells))
