"""A whole report, for the formats that hold more than tables: the HTML page and the paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from psobench.analysis.samples import algorithm_name, function_name
from psobench.analysis.study import AnalysedStudy
from psobench.analysis.warnings.warning import Claim
from psobench.report.tables.kinds import TABLES
from psobench.report.tables.table import Section
from psobench.store.manifest import AlgorithmChoice, ProblemChoice


class StudyReport(NamedTuple):
    """What a document has on one study."""

    study: AnalysedStudy
    section: Section

    @property
    def algorithms(self) -> dict[str, AlgorithmChoice]:
        return {algorithm_name(s): s.cell.algorithm for s in self.study.samples}

    @property
    def functions(self) -> dict[str, ProblemChoice]:
        return {function_name(s): s.cell.problem for s in self.study.samples}

    @property
    def is_general(self) -> bool:
        """Whether the report compares the algorithms, rather than only filling a paper's tables."""
        return any(table.name in TABLES for table in self.section.tables)

    @property
    def claim(self) -> Claim:
        """Of a document with figures and sentences, which may say more than its tables."""
        return Claim.TESTS if self.is_general else Claim.COMPARISON


@dataclass(frozen=True)
class Document:
    studies: Sequence[AnalysedStudy]
    sections: Sequence[Section]
    tables_chosen: bool = False  # whether the user chose the tables
    columns: int = 1  # on the journal's page
    styles: tuple[str, ...] = ()  # matplotlib's, for the figures

    def study_reports(self) -> Iterator[StudyReport]:
        by_name = {study.name: study for study in self.studies}
        for section in self.sections:
            yield StudyReport(by_name[section.title], section)
