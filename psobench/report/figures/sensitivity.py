"""Final scores over an algorithm's grid: a line for one parameter, and a heat map for two."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from psobench.analysis.groups import Group, score_name
from psobench.analysis.samples import ReportSample, has_optimum, marked
from psobench.grouping import grouped
from psobench.jit.arrays import Floats
from psobench.report.figures.bands import BAND_NOTE, draw_bands, quartiles
from psobench.report.figures.chart import Chart
from psobench.report.figures.line_styles import LineStyle, line_styles
from psobench.report.figures.panels import PanelSize, add_legend, panels
from psobench.report.figures.plot_data import PlotData
from psobench.report.figures.scales import score_scale
from psobench.settings import describe

_MAP_SIZE = PanelSize(2.3, 1.75)
_MAP_NOTE = "Colours show the median final result; light is better, and white has no runs."
_STAR: LineStyle = {"marker": "*", "markersize": 7, "color": "black", "linestyle": "none"}
_MOST_TICKS = 8
_ROOM_FOR_TICKS = 18  # in characters, before they are turned to fit


class _Parameter(NamedTuple):
    name: str
    values: list[Any]  # numbers in rising order, and anything else as the config lists it

    @classmethod
    def of(cls, name: str, samples: Sequence[ReportSample]) -> "_Parameter":
        listed = (sample.cell.algorithm.grid[name] for sample in samples)
        parameter = cls(name, list({repr(value): value for value in listed}.values()))
        return cls(name, sorted(parameter.values)) if parameter.is_numeric() else parameter

    def is_numeric(self) -> bool:
        return all(type(value) in (int, float) for value in self.values)

    def index_of(self, sample: ReportSample) -> int:
        return self.values.index(sample.cell.algorithm.grid[self.name])

    def places(self) -> Floats:
        """Numbers stand to scale where their labels then stay apart, and else at even steps."""
        if self.is_numeric():
            numbers = np.array(self.values, float)
            if np.diff(numbers).min() * 1.5 * (len(numbers) - 1) >= np.ptp(numbers):
                return numbers
        return np.arange(len(self.values), dtype=float)

    def label(self, axes: Axes, places: Floats, *, across: bool) -> None:
        step = math.ceil(len(places) / _MOST_TICKS)
        texts = [describe({"": value}).removeprefix("=") for value in self.values[::step]]
        crowded = across and len(texts) * max(map(len, texts)) > _ROOM_FOR_TICKS
        turned = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if crowded else {}
        axis = axes.xaxis if across else axes.yaxis
        axis.set_ticks(places[::step], texts, minor=False, **turned)
        axis.set_label_text(self.name)


class _Sweep(NamedTuple):
    """The cells of one algorithm that differ only in one or two parameters."""

    name: str
    parameters: list[_Parameter]
    group: Group

    @property
    def title(self) -> str:
        varied = " and ".join(parameter.name for parameter in self.parameters)
        return f"Sensitivity of {self.name} to {varied}"


def sensitivity_charts(data: PlotData) -> Iterator[Chart]:
    for sweep in _sweeps(data.group, parameters=1):
        for on_page in data.split_by_function(sweep.group):
            draw = partial(_draw_lines, sweep._replace(group=on_page))
            yield Chart.of(on_page, sweep.title, BAND_NOTE, draw)


def heat_map_charts(data: PlotData) -> Iterator[Chart]:
    for sweep in _sweeps(data.group, parameters=2):
        for on_page in data.split_by_function(sweep.group, _MAP_SIZE):
            draw = partial(_draw_maps, sweep._replace(group=on_page))
            yield Chart.of(on_page, sweep.title, _MAP_NOTE, draw)


def _sweeps(group: Group, parameters: int) -> Iterator[_Sweep]:
    """A grid over more than two parameters gives a sweep for each setting of the others."""
    grids = grouped(
        group.samples, lambda sample: (sample.cell.algorithm.entry, *sample.cell.algorithm.grid)
    )
    for (entry, *keys), samples in grids.items():
        in_grid = [_Parameter.of(key, samples) for key in keys]
        varied = [parameter for parameter in in_grid if len(parameter.values) > 1]
        on_axes, others = varied[:2], varied[2:]
        if len(on_axes) == parameters:
            for setting, members in grouped(samples, partial(_setting, others)).items():
                name = marked(f"{entry} ({setting})" if setting else entry, members[0])
                yield _Sweep(name, on_axes, replace(group, samples=members))


def _setting(parameters: Sequence[_Parameter], sample: ReportSample) -> str:
    return describe(
        {parameter.name: sample.cell.algorithm.grid[parameter.name] for parameter in parameters}
    )


def _draw_lines(sweep: _Sweep, figure: Figure) -> None:
    [parameter] = sweep.parameters
    by_function = sweep.group.finished().by_function
    style = {sweep.name: line_styles([sweep.name])[sweep.name] | {"markevery": None}}
    for axes, samples in zip(panels(figure, list(by_function)), by_function.values(), strict=True):
        heights = np.full((3, len(parameter.values)), np.nan)
        for sample in samples:
            heights[:, parameter.index_of(sample)] = quartiles(sample.scores)
        scale = score_scale(heights, "y", errors=has_optimum(samples[0]))
        draw_bands(axes, {sweep.name: (parameter.places(), heights)}, style, scale)
        parameter.label(axes, parameter.places(), across=True)
        axes.set_ylabel(f"Final {score_name(samples)}")
    add_legend(figure, style)


def _draw_maps(sweep: _Sweep, figure: Figure) -> None:
    across, up = sweep.parameters
    by_function = sweep.group.finished().by_function
    grid = panels(figure, list(by_function), _MAP_SIZE)
    for axes, samples in zip(grid, by_function.values(), strict=True):
        medians = np.full((len(up.values), len(across.values)), np.nan)
        for sample in samples:
            median, _, _ = quartiles(sample.scores)
            medians[up.index_of(sample), across.index_of(sample)] = median
        _draw_map(axes, medians, samples)
        across.label(axes, np.arange(medians.shape[1], dtype=float), across=True)
        up.label(axes, np.arange(medians.shape[0], dtype=float), across=False)
    add_legend(figure, {f"Best setting of {sweep.name}": _STAR})


def _draw_map(axes: Axes, medians: Floats, samples: Sequence[ReportSample]) -> None:
    scale = score_scale(medians, "y", errors=has_optimum(samples[0]))
    low, high = scale.limits()
    ticks = scale.ticks()
    row_edges, column_edges = (np.arange(count + 1) - 0.5 for count in medians.shape)
    # Viridis grows steadily darker, so the map reads the same in grey.
    mesh = axes.pcolormesh(
        column_edges, row_edges, scale.place(medians), cmap="viridis_r", vmin=low, vmax=high
    )
    rows, columns = np.nonzero((medians == np.nanmin(medians)) & np.isfinite(medians))
    axes.plot(columns, rows, markeredgecolor="white", markeredgewidth=0.4, **_STAR)
    axes.grid(False)
    bar = axes.figure.colorbar(mesh, cax=axes.inset_axes((1.04, 0, 0.06, 1)))
    bar.set_ticks(list(ticks), labels=list(ticks.values()))
    bar.set_label(f"Median {score_name(samples)}")
