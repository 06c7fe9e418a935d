"""What algorithms record of themselves along a run.

That is the SLPSO paper's Figures 1 and 7, and whatever a user's method gives to `problem.record`.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from psobench.analysis.curves import CurveCache
from psobench.analysis.groups import Group
from psobench.analysis.samples import algorithm_name
from psobench.catalogue.registry import algorithms
from psobench.jit.arrays import Floats
from psobench.report.figures.bands import BAND_NOTE, draw_bands, quartiles
from psobench.report.figures.chart import Chart
from psobench.report.figures.line_styles import LineStyle, line_styles
from psobench.report.figures.panels import add_legend, panels, wrapped_label
from psobench.report.figures.plot_data import PlotData
from psobench.report.figures.scales import Scale, evaluations_axis

_WIDE_RATIO = 1000  # of the largest value to the smallest, from which the axis is logarithmic
_MEANS_NOTE = "Lines are means over the runs."
_STRATEGIES = {"p_clpso": "CLPSO", "p_cl_pbest": "PSO-CL-pbest", "p_dbv": "DbV", "p_ebv": "EbV"}


class _GaugeLine(NamedTuple):
    algorithm: str
    gauge: str
    style: LineStyle


def search_range_charts(data: PlotData) -> Iterator[Chart]:
    for part, styles in data.split_by_algorithm(
        data.curves.with_gauges(data.group, ["search_range"])
    ):
        lines = {name: _GaugeLine(name, "search_range", style) for name, style in styles.items()}
        for on_page in data.split_by_function(part):
            draw = partial(_draw_means, on_page, data.curves, lines, _range_axis, None)
            yield Chart.of(on_page, "Potential search range", _MEANS_NOTE, draw)


def probability_charts(data: PlotData) -> Iterator[Chart]:
    recording = data.curves.with_gauges(data.group, _STRATEGIES)
    for name in recording.by_algorithm:
        lines = {
            _STRATEGIES[gauge]: _GaugeLine(name, gauge, style)
            for gauge, style in line_styles(_STRATEGIES).items()
        }
        for on_page in data.split_by_function(recording.among(algorithm_name, [name])):
            title = f"Strategies of {name}"
            draw = partial(_draw_means, on_page, data.curves, lines, _probability_axis, title)
            yield Chart.of(on_page, f"Strategy probabilities of {name}", _MEANS_NOTE, draw)


def recorded_charts(data: PlotData) -> Iterator[Chart]:
    """A built-in method is drawn only beside a user's that records something of the same name."""
    finished, curves = data.group.finished(), data.curves
    of_users = finished.where(lambda sample: sample.cell.algorithm.name not in algorithms())
    gauges = dict.fromkeys(name for sample in of_users.samples for name in curves.gauges(sample))
    for gauge in gauges:
        for part, styles in data.split_by_algorithm(curves.with_gauges(data.group, [gauge])):
            for on_page in data.split_by_function(part):
                method = BAND_NOTE + _missing_runs_note(on_page, curves, gauge)
                draw = partial(_draw_medians, on_page, curves, gauge, styles)
                yield Chart.of(on_page, f"Recorded {gauge}", method, draw)


def _range_axis(axes: Axes) -> None:
    # A swarm that collapses falls to minus thousands, which would flatten every other line.
    if axes.dataLim.ymin < -1000:
        axes.set_yscale("symlog", linthresh=100)
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.set_ylabel("Search range (log10)")


def _probability_axis(axes: Axes) -> None:
    axes.set(ylim=(-0.03, 1.03), ylabel="Probability")


def _draw_means(
    group: Group,
    curves: CurveCache,
    lines: Mapping[str, _GaugeLine],
    label_axis: Callable[[Axes], None],
    legend_title: str | None,
    figure: Figure,
) -> None:
    by_function = group.finished().by_function
    for axes, samples in zip(panels(figure, list(by_function)), by_function.values(), strict=True):
        by_name = {algorithm_name(sample): sample for sample in samples}
        for algorithm, gauge, style in lines.values():
            if algorithm in by_name:
                evaluations, runs = curves.column(by_name[algorithm], gauge)
                axes.plot(evaluations, pd.DataFrame(runs).mean(), **style)
        evaluations_axis(axes, group.budget)
        label_axis(axes)
    add_legend(figure, {label: line.style for label, line in lines.items()}, legend_title)


def _missing_runs_note(group: Group, curves: CurveCache, gauge: str) -> str:
    finals = [curves.column(sample, gauge).runs[:, -1] for sample in group.finished().samples]
    count = np.isnan(np.concatenate(finals)).sum()
    return f" Runs that ended with no value of it are left out: {count}." if count else ""


def _draw_medians(
    group: Group, curves: CurveCache, gauge: str, styles: Mapping[str, LineStyle], figure: Figure
) -> None:
    by_function = group.finished().by_function
    grid = panels(figure, list(by_function))
    for axes, samples in zip(grid, by_function.values(), strict=True):
        bands = {}
        for sample in samples:
            evaluations, runs = curves.column(sample, gauge)
            bands[algorithm_name(sample)] = evaluations, quartiles(runs)
        heights = np.concatenate([rows.ravel() for _, rows in bands.values()])
        draw_bands(axes, bands, styles, Scale.of(heights, "y", logarithmic=_spans_decades(heights)))
        evaluations_axis(axes, group.budget)
        axes.set_ylabel(wrapped_label(gauge, axes.get_position().height * figure.get_figheight()))
    add_legend(figure, {name: styles[name] for name in group.finished().by_algorithm})


def _spans_decades(values: Floats) -> bool:
    positive = values[np.isfinite(values) & (values > 0)]
    wide = positive.max(initial=0) / _WIDE_RATIO > positive.min(initial=np.inf)
    return bool(wide and not (values < 0).any())
