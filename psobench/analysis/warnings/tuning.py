"""The best point of a grid, reported on the very runs that made it the best."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from psobench.analysis.comparisons import ranking_of
from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, algorithm_name
from psobench.analysis.warnings.warning import StudyWarning, folders_of
from psobench.grouping import grouped
from psobench.wording import each_once

_TOPIC = "tuning"


def grid_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    if grids := _grids(samples):
        named = (f"{entry} ({len(_points(cells))} settings)" for entry, cells in grids.items())
        text = (
            "The best setting of a grid is picked on the same runs that are reported, so it may "
            f"look better than it would on new runs: {', '.join(named)}. "
            "No p value is corrected for that choice."
        )
        yield StudyWarning(_TOPIC, text, folders_of(itertools.chain(*grids.values())))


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
            yield StudyWarning(_TOPIC, text, folders_of(cells))


def _grids(samples: Sequence[ReportSample]) -> dict[str, list[ReportSample]]:
    """By entry, the cells of each grid that has two or more points."""
    gridded = (sample for sample in samples if sample.cell.algorithm.grid)
    by_entry = grouped(gridded, lambda sample: sample.cell.algorithm.entry)
    return {entry: own for entry, own in by_entry.items() if len(_points(own)) > 1}


def _points(grid: Sequence[ReportSample]) -> set[str]:
    return set(map(algorithm_name, grid))


def _grid_winners(group: Group) -> Iterator[ReportSample]:
    for cells in _grids(group.samples).values():
        if ranking := ranking_of(replace(group, samples=cells)):
            yield from ranking.group.among(algorithm_name, ranking.leaders).samples
