"""A study as every report and figure takes it: its groups, their tests, and its warnings."""

from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property

from psobench.analysis.comparisons import GroupComparison, TestOptions
from psobench.analysis.groups import Group, groups
from psobench.analysis.samples import DisplayOptions, ReportSample, algorithm_name
from psobench.analysis.warnings.budgets import budget_warnings
from psobench.analysis.warnings.copies import copied_cells, copy_warnings
from psobench.analysis.warnings.gaps import design_warnings, gap_warnings
from psobench.analysis.warnings.imports import import_warnings
from psobench.analysis.warnings.power import power_warnings
from psobench.analysis.warnings.results import (
    compiled_code_warnings,
    noise_warnings,
    result_warnings,
)
from psobench.analysis.warnings.tuning import grid_warnings, reused_grid_warnings
from psobench.analysis.warnings.warning import Claim, StudyWarning, folders_of, with_sizes
from psobench.store.code_versions import CodeMixture
from psobench.store.results import StoredStudy, grids_behind, mixed_code


@dataclass(frozen=True)
class AnalysedStudy:
    stored: StoredStudy
    groups: list[Group]
    test_options: TestOptions
    other_studies: Mapping[str, Sequence[Group]]  # of its folder, whose grids it may draw on
    code_mixtures: Sequence[CodeMixture]  # among the studies that are reported with it
    _worded: dict[frozenset[str], list[StudyWarning]] = field(default_factory=dict)  # by cells

    @property
    def name(self) -> str:
        return self.stored.name

    @cached_property
    def samples(self) -> list[ReportSample]:
        return [sample for group in self.groups for sample in group.samples]

    @cached_property
    def folders(self) -> frozenset[str]:
        return folders_of(self.samples)

    @cached_property
    def algorithms(self) -> list[str]:
        return list(dict.fromkeys(map(algorithm_name, self.samples)))

    @cached_property
    def comparisons(self) -> list[GroupComparison]:
        return [GroupComparison(group, self.test_options) for group in self.groups]

    def warnings_on(
        self, folders: Set[str], claim: Claim, functions: Collection[str] = ()
    ) -> list[StudyWarning]:
        """Those that bear on such a claim about these cells.

        `functions` are the labels that the user chose, if any. A gap in the design on any other
        function is then no concern.
        """
        shown = [group for group in self.groups if group.folders & folders]
        of_design = [
            warning._replace(size=group.size)
            for group in shown
            for warning in design_warnings(group.on_functions(functions), self.algorithms)
        ]
        every = [*self._cell_warnings(frozenset(folders)), *of_design, *self._study_warnings]
        if claim == Claim.TESTS:
            every += self._test_warnings
        found = [one for one in every if one.weakens <= claim and one.folders & folders]
        sizes = {group.size for group in shown}
        return list(with_sizes(found, sizes)) if len(sizes) > 1 else found

    def _cell_warnings(self, folders: frozenset[str]) -> list[StudyWarning]:
        """Worded for just these cells, so that a figure tells of no runs but its own."""
        if folders not in self._worded:
            self._worded[folders] = self._word_cell_warnings(folders)
        return self._worded[folders]

    def _word_cell_warnings(self, folders: Set[str]) -> list[StudyWarning]:
        shown = [group.where(lambda sample: sample.cell.folder in folders) for group in self.groups]
        of_sizes = [
            warning._replace(size=group.size)
            for group in shown
            for warning in (
                *gap_warnings(group),
                *result_warnings(group.samples),
                *copy_warnings([s for s in group.samples if s.cell.folder in self._copied]),
                *budget_warnings(group.samples),
            )
        ]
        with_runs = [sample for group in shown for sample in group.finished().samples]
        return [
            *of_sizes,
            *import_warnings(with_runs),
            *noise_warnings(with_runs),
            *compiled_code_warnings(with_runs),
        ]

    @cached_property
    def _copied(self) -> frozenset[str]:
        return copied_cells(self.samples)

    @cached_property
    def _study_warnings(self) -> list[StudyWarning]:
        """Those that read the same, whichever of their cells is shown."""
        with_runs = [sample for sample in self.samples if len(sample.runs)]
        return [
            *grid_warnings(with_runs),
            *reused_grid_warnings(with_runs, self.other_studies),
            *self._version_warnings(),
        ]

    @cached_property
    def _test_warnings(self) -> list[StudyWarning]:
        """Apart from the rest, since only some reports need the tests at all."""
        return [warning for own in self.comparisons for warning in power_warnings(own)]

    def _version_warnings(self) -> Iterator[StudyWarning]:
        for note in self.stored.version_notes:
            yield StudyWarning("versions of packages", note, self.folders)
        for mixture in self.code_mixtures:
            yield StudyWarning("versions of the code", mixture.note, mixture.folders)


def analyse(
    studies: Sequence[StoredStudy], display: DisplayOptions, test_options: TestOptions | None = None
) -> list[AnalysedStudy]:
    """Of the studies that are reported together."""
    by_study = {study.name: groups(study, display) for study in [*studies, *grids_behind(studies)]}
    mixtures = mixed_code(studies)
    return [
        AnalysedStudy(
            study,
            by_study[study.name],
            test_options or TestOptions(),
            {name: others for name, others in by_study.items() if name != study.name},
            mixtures,
        )
        for study in studies
    ]
