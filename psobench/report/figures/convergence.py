"""The best score so far against evaluations, in a panel for each function."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

from matplotlib.figure import Figure

from psobench.analysis.curves import CurveCache, best_run, median_run
from psobench.analysis.groups import Group, score_name
from psobench.analysis.samples import algorithm_name, has_optimum
from psobench.jit.arrays import Floats
from psobench.report.figures.bands import BAND_NOTE, draw_bands, quartiles
from psobench.report.figures.chart import Chart
from psobench.report.figures.line_styles import LineStyle
from psobench.report.figures.panels import add_legend, panels
from psobench.report.figures.plot_data import PlotData
from psobench.report.figures.scales import evaluations_axis, score_scale


class CurveSummary(NamedTuple):
    """How the runs of a cell become one line."""

    title: str
    axis: str
    method: str
    rows: Callable[[Floats], Floats]  # the line, then the edges of its band if it has one


BAND = CurveSummary("Convergence", "Median {}", BAND_NOTE, quartiles)
MEDIAN_RUN = CurveSummary(
    "Convergence of the median run",
    "Median run's {}",
    "Each line is the run with the median final result.",
    median_run,
)
BEST_RUN = CurveSummary(
    "Convergence of the best run",
    "Best run's {}",
    "Each line is the run with the best final result.",
    best_run,
)


def convergence_charts(summary: CurveSummary, data: PlotData) -> Iterator[Chart]:
    recorded, caveat = data.curves.with_curves(data.group)
    for part, styles in data.split_by_algorithm(recorded):
        for on_page in data.split_by_function(part):
            draw = partial(_draw, summary, on_page, data.curves, styles)
            yield Chart.of(on_page, summary.title, summary.method + caveat, draw)


def _draw(
    summary: CurveSummary,
    group: Group,
    curves: CurveCache,
    styles: Mapping[str, LineStyle],
    figure: Figure,
) -> None:
    by_function = group.finished().by_function
    for axes, samples in zip(panels(figure, list(by_function)), by_function.values(), strict=True):
        bands = {}
        for sample in samples:
            evaluations, runs = curves.scores(sample)
            bands[algorithm_name(sample)] = evaluations, summary.rows(runs)
        heights = (rows for _, rows in bands.values())
        draw_bands(axes, bands, styles, score_scale(heights, "y", errors=has_optimum(samples[0])))
        evaluations_axis(axes, group.budget)
        axes.set_ylabel(summary.axis.format(score_name(samples)))
    add_legend(figure, {name: styles[name] for name in group.finished().by_algorithm})
