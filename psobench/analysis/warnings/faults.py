"""Warnings that count, cell by cell, the runs which have some fault."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from psobench.analysis.samples import ReportSample, function_name
from psobench.analysis.warnings.cells import runs_by_cell
from psobench.analysis.warnings.warning import Claim, StudyWarning, folders_of
from psobench.wording import first_few


class RunFault(NamedTuple):
    topic: str
    count: Callable[[ReportSample], int]  # of a cell's runs that have it
    text: str  # which may name the {cells}, or only their {functions}
    weakens: Claim = Claim.BEHAVIOUR


def fault_warnings(
    faults: Iterable[RunFault], samples: Sequence[ReportSample]
) -> Iterator[StudyWarning]:
    for fault in faults:
        if cells := list(filter(fault.count, samples)):
            text = fault.text.format(
                cells=runs_by_cell(cells, fault.count),
                functions=first_few(map(function_name, cells)),
            )
            yield StudyWarning(fault.topic, text, folders_of(cells), weakens=fault.weakens)
