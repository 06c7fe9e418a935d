"""What algorithms record of themselves along a run: the SLPSO paper's Figures 1 and 7."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from psobench.analysis.groups import Group
from psobench.analysis.samples import algorithm_name
from psobench.report.figures.chart import Chart
from psobench.report.figures.curves import Curves
from psobench.report.figures.looks import Look, looks
from psobench.report.figures.panels import add_legend, panels
from psobench.report.figures.scales import evaluations_axis
from psobench.report.figures.subject import Subject

_METHOD = "Lines are means over the runs."
_STRATEGIES = {"p_clpso": "CLPSO", "p_cl_pbest": "PSO-CL-pbest", "p_dbv": "DbV", "p_ebv": "EbV"}


class _Line(NamedTuple):
    algorithm: str
    gauge: str
    look: Look


def search_range_charts(subject: Subject) -> Iterator[Chart]:
    for team, own in subject.teams(subject.curves.recording(subject.group, ["search_range"])):
        lines = {name: _Line(name, "search_range", look) for name, look in own.items()}
        for sheet in subject.sheets(team):
            draw = partial(_draw, sheet, subject.curves, lines, _range_axis, None)
            yield Chart.of(sheet, "Potential search range", _METHOD, draw)


def probability_charts(subject: Subject) -> Iterator[Chart]:
    recording = subject.curves.recording(subject.group, _STRATEGIES)
    for name in recording.by_algorithm:
        lines = {
            _STRATEGIES[gauge]: _Line(name, gauge, look)
            for gauge, look in looks(_STRATEGIES).items()
        }
        for sheet in subject.sheets(recording.among(algorithm_name, [name])):
            title = f"Strategies of {name}"
            draw = partial(_draw, sheet, subject.curves, lines, _probability_axis, title)
            yield Chart.of(sheet, f"Strategy probabilities of {name}", _METHOD, draw)


def _range_axis(axes: Axes) -> None:
    # A swarm that collapses falls to minus thousands, which would flatten every other line.
    if axes.dataLim.ymin < -1000:
        axes.set_yscale("symlog", linthresh=100)
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.set_ylabel("Search range (log10)")


def _probability_axis(axes: Axes) -> None:
    axes.set(ylim=(-0.03, 1.03), ylabel="Probability")


def _draw(
    group: Group,
    curves: Curves,
    lines: Mapping[str, _Line],
    label_axis: Callable[[Axes], None],
    legend_title: str | None,
    figure: Figure,
) -> None:
    by_function = group.finished().by_function
    for axes, samples in zip(panels(figure, list(by_function)), by_function.values(), strict=True):
        by_name = {algorithm_name(sample): sample for sample in samples}
        for algorithm, gauge, look in lines.values():
            if algorithm in by_name:
                evaluations, runs = curves.column(by_name[algorithm], gauge)
                axes.plot(evaluations, pd.DataFrame(runs).mean(), **look)
        evaluations_axis(axes, group.budget)
        label_axis(axes)
    add_legend(figure, {label: line.look for label, line in lines.items()}, legend_title)
