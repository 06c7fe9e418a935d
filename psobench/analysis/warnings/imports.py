"""Imported runs that may not be one sample of independent runs."""

from collections.abc import Iterator, Sequence

from psobench.analysis.samples import ReportSample
from psobench.analysis.warnings.cells import cells_named
from psobench.analysis.warnings.warning import StudyWarning, folders_of


def import_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    """One for each doubt that the import stored."""
    for doubt in dict.fromkeys(doubt for sample in samples for doubt in sample.cell.doubts):
        cells = [sample for sample in samples if doubt in sample.cell.doubts]
        text = f"{doubt}: {cells_named(cells)}."
        yield StudyWarning("doubtful imports", text, folders_of(cells))
