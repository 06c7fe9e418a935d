"""A report with all that the formats need which hold more than its tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from psobench.analysis.comparisons import TestOptions
from psobench.analysis.groups import Group, groups
from psobench.analysis.samples import DisplayOptions, algorithm_name, function_name
from psobench.report.tables.kinds import TABLES
from psobench.report.tables.table import Section
from psobench.store.manifest import AlgorithmChoice, ProblemChoice
from psobench.store.results import StoredStudy


class Chapter(NamedTuple):
    """What a document has on one study."""

    study: StoredStudy
    section: Section
    groups: list[Group]

    @property
    def algorithms(self) -> dict[str, AlgorithmChoice]:
        return {algorithm_name(s): s.cell.algorithm for group in self.groups for s in group.samples}

    @property
    def functions(self) -> dict[str, ProblemChoice]:
        return {function_name(s): s.cell.problem for group in self.groups for s in group.samples}

    @property
    def is_general(self) -> bool:
        """Whether it compares its algorithms, rather than only filling a paper's tables."""
        return any(table.name in TABLES for table in self.section.tables)


@dataclass(frozen=True)
class Document:
    studies: Sequence[StoredStudy]
    sections: Sequence[Section]
    contest: TestOptions
    view: DisplayOptions
    picked: bool = False  # whether the user chose the tables
    columns: int = 1  # on the journal's page
    styles: tuple[str, ...] = ()  # matplotlib's, for the figures

    def chapters(self) -> Iterator[Chapter]:
        by_name = {study.name: study for study in self.studies}
        for section in self.sections:
            study = by_name[section.title]
            yield Chapter(study, section, groups(study, self.view))
