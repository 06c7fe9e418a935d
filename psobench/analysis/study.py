"""A study as every report and figure takes it: its groups, their tests, and its warnings."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property

from psobench.analysis.comparisons import GroupComparison, TestOptions
from psobench.analysis.groups import Group, groups
from psobench.analysis.samples import DisplayOptions, ReportSample, algorithm_name
from psobench.analysis.warnings.gaps import gap_warnings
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
from psobench.store.results import StoredStudy, mixed_code


@dataclass(frozen=True)
class AnalysedStudy:
    stored: StoredStudy
    groups: list[Group]
    test_options: TestOptions
    # What is known of the studies that are reported with it.
    other_studies: Mapping[str, Sequence[Group]]
    code_mixtures: Sequence[CodeMixture]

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

    def warnings_on(self, folders: Set[str], claim: Claim) -> list[StudyWarning]:
        """Those that bear on such a claim about these cells."""
        every = self._warnings + self._test_warnings if claim == Claim.TESTS else self._warnings
        found = [one for one in every if one.weakens <= claim and one.folders & folders]
        sizes = {group.size for group in self.groups if group.folders & folders}
        return list(with_sizes(found, sizes)) if len(sizes) > 1 else found

    @cached_property
    def _warnings(self) -> list[StudyWarning]:
        of_sizes = [
            warning._replace(size=group.size)
            for group in self.groups
            for warning in (*gap_warnings(group, self.algorithms), *result_warnings(group.samples))
        ]
        with_runs = [sample for sample in self.samples if len(sample.runs)]
        return [
            *of_sizes,
            *import_warnings(with_runs),
            *noise_warnings(with_runs),
            *grid_warnings(with_runs),
            *reused_grid_warnings(with_runs, self.other_studies),
            *compiled_code_warnings(with_runs),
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
    by_study = {study.name: groups(study, display) for study in studies}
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
