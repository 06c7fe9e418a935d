"""What a user's own method recorded of itself with `problem.record`, against evaluations."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from psobench.analysis.groups import Group
from psobench.analysis.samples import algorithm_name
from psobench.analysis.titles import ALGORITHM_TITLES
from psobench.jit.arrays import Floats
from psobench.report.figures.bands import BAND_NOTE, draw_bands, quartiles
from psobench.report.figures.chart import Chart
from psobench.report.figures.curves import Curves
from psobench.report.figures.looks import Look
from psobench.report.figures.panels import add_legend, folded, panels
from psobench.report.figures.scales import Scale, evaluations_axis
from psobench.report.figures.subject import Subject

_WIDE_RATIO = 1000  # of the largest value to the smallest, from which the axis is logarithmic


def recorded_charts(subject: Subject) -> Iterator[Chart]:
    """A built-in method is drawn only beside a user's that records something of the same name."""
    finished, curves = subject.group.finished(), subject.curves
    own = finished.where(lambda sample: sample.cell.algorithm.name not in ALGORITHM_TITLES)
    for gauge in dict.fromkeys(name for sample in own.samples for name in curves.gauges(sample)):
        for team, looks in subject.teams(curves.recording(subject.group, [gauge])):
            for sheet in subject.sheets(team):
                method = BAND_NOTE + _gaps(sheet, curves, gauge)
                draw = partial(_draw, sheet, curves, gauge, looks)
                yield Chart.of(sheet, f"Recorded {gauge}", method, draw)


def _gaps(group: Group, curves: Curves, gauge: str) -> str:
    finals = [curves.column(sample, gauge)[1][:, -1] for sample in group.finished().samples]
    count = np.isnan(np.concatenate(finals)).sum()
    return f" Runs that ended with no value of it are left out: {count}." if count else ""


def _draw(
    group: Group, curves: Curves, gauge: str, looks: Mapping[str, Look], figure: Figure
) -> None:
    by_function = group.finished().by_function
    grid = panels(figure, list(by_function))
    for axes, samples in zip(grid, by_function.values(), strict=True):
        read = {algorithm_name(sample): curves.column(sample, gauge) for sample in samples}
        bands = {name: (at, quartiles(runs)) for name, (at, runs) in read.items()}
        heights = np.concatenate([rows.ravel() for _, rows in bands.values()])
        draw_bands(axes, bands, looks, Scale.of(heights, "y", logarithmic=_spans_decades(heights)))
        evaluations_axis(axes, group.budget)
        axes.set_ylabel(folded(gauge, axes.get_position().height * figure.get_figheight()))
    add_legend(figure, {name: looks[name] for name in group.finished().by_algorithm})


def _spans_decades(values: Floats) -> bool:
    positive = values[np.isfinite(values) & (values > 0)]
    wide = positive.max(initial=0) / _WIDE_RATIO > positive.min(initial=np.inf)
    return bool(wide and not (values < 0).any())
