"""The best point of a grid, reported on the very runs that made it the best."""

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from psobench.analysis.comparisons import ranking_of
from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, algorithm_name
from psobench.analysis.warnings.warning import Claim, StudyWarning, folders_of
from psobench.grouping import grouped
from psobench.wording import each_once

_TOPIC = "tuning"
_WITH_SETTINGS = re.compile(r"(.+) \([^()=]+=.*\)")  # imported runs have them only in their name


def grid_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    if grids := _grids(samples):
        named = (f"{entry} ({len(_points(cells))} settings)" for entry, cells in grids.items())
        text = (
            "If the best setting of a grid is picked on the same runs that are reported, its "
            "results and any test of them may look better than they would on new runs: "
            f"{', '.join(named)}."
        )
        folders = folders_of(itertools.chain(*grids.values()))
        yield StudyWarning(_TOPIC, text, folders, weakens=Claim.COMPARISON)


def reused_grid_warnings(
    samples: Sequence[ReportSample], other_studies: Mapping[str, Sequence[Group]]
) -> Iterator[StudyWarning]:
    """Studies share their runs, so a setting that won a grid brings its luck to the next study."""
    # A default that wins a grid was not chosen by it.
    set_by_hand = [s for s in samples if s.cell.algorithm.changed and not s.cell.algorithm.grid]
    for study, groups in other_studies.items():
        winners = {
            winner.cell.folder: winner.cell.algorithm.grid
            for group in groups
            if group.folders & folders_of(set_by_hand)
            for winner in _grid_winners(group)
        }
        cells = [
            sample
            for sample in set_by_hand
            if winners.get(sample.cell.folder, {}).keys() & sample.cell.algorithm.changed
        ]
        if cells:
            text = (
                f"The setting of {each_once(map(algorithm_name, cells))} is the best of a grid in "
                f"the study {study}, on runs that are reported here too. If it was picked there, "
                "it may look better than it would with another seed."
            )
            yield StudyWarning(_TOPIC, text, folders_of(cells), weakens=Claim.RESULTS)


def _grids(samples: Sequence[ReportSample]) -> dict[str, list[ReportSample]]:
    """By entry, the cells of each grid that has two or more points at one dimension and budget."""
    rivals = grouped(
        filter(_grid_name, samples), lambda s: (_grid_name(s), s.cell.dimension, s.cell.budget)
    )
    cells = (sample for own in rivals.values() if len(_points(own)) > 1 for sample in own)
    return grouped(cells, _grid_name)


def _grid_name(sample: ReportSample) -> str:
    """Empty if it is in no grid."""
    choice = sample.cell.algorithm
    if choice.imported and (match := _WITH_SETTINGS.fullmatch(choice.label)):
        return choice.marked(match[1])
    return choice.entry if choice.grid else ""


def _points(grid: Sequence[ReportSample]) -> set[str]:
    return set(map(algorithm_name, grid))


def _grid_winners(group: Group) -> Iterator[ReportSample]:
    for cells in _grids(group.samples).values():
        if ranking := ranking_of(replace(group, samples=cells)):
            yield from ranking.group.among(algorithm_name, ranking.leaders).samples
