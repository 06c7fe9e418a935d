"""Empirical distributions over all functions: of runtimes and of normalised success performance."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from psobench.analysis.curves import CurveCache
from psobench.analysis.groups import Group
from psobench.analysis.samples import algorithm_name, has_optimum
from psobench.analysis.success import (
    SolvedFunction,
    runtime_distribution,
    solved_functions,
    untimed_algorithms,
)
from psobench.catalogue.registry import members
from psobench.jit.arrays import Floats
from psobench.report.figures.chart import Chart
from psobench.report.figures.line_styles import LineStyle
from psobench.report.figures.panels import PanelSize, add_legend, panels
from psobench.report.figures.plot_data import PlotData
from psobench.report.figures.scales import evaluations_axis
from psobench.stats.success import EASIEST_TARGET, TARGET_COUNT

Ratios = Mapping[str, float]  # each algorithm's SP on one function, divided by the best


def runtime_charts(data: PlotData) -> Iterator[Chart]:
    known, caveat = data.curves.with_curves(data.group.where(has_optimum))
    method = (
        f"Each function has {TARGET_COUNT} targets, in equal ratios from an error of "
        f"{EASIEST_TARGET:g} to its own target. Over {known.coverage()}.{caveat}"
    )
    if not all(map(has_optimum, data.group.samples)):
        method += " Functions with no known optimum are left out."
    for part, styles in data.split_by_algorithm(known.shared()):
        draw = partial(_draw_runtimes, part, data.curves, styles)
        yield Chart.of(part, "Runtime distribution", method, draw, chosen_from=known)


def _draw_runtimes(
    group: Group, curves: CurveCache, styles: Mapping[str, LineStyle], figure: Figure
) -> None:
    [axes] = panels(figure, [""])
    lines = {
        name: runtime_distribution(samples, curves) for name, samples in group.by_algorithm.items()
    }
    for name, line in lines.items():
        axes.plot(*line, drawstyle="steps-post", **styles[name])
    start = min(_axis_start(*line) for line in lines.values())
    evaluations_axis(axes, group.budget, log_from=start)
    axes.set(ylim=(-0.02, 1.02), ylabel="Share of targets reached")
    add_legend(figure, styles)


def _axis_start(evaluations: Floats, shares: Floats) -> int:
    """The power of ten before which the line is all but flat, and would only waste the axis."""
    flat = evaluations[shares <= shares[0] + 0.02]
    latest = min(flat[-1], evaluations[-1] / 10)
    exponent = max(math.floor(math.log10(latest)), 0)
    return int(10**exponent)


def performance_charts(data: PlotData) -> Iterator[Chart]:
    """As the SLPSO paper's Figure 6."""
    known, caveat = data.curves.with_curves(data.group.where(has_optimum))
    if names := untimed_algorithms(known):
        known = known.where(lambda sample: algorithm_name(sample) not in names)
        caveat += f" Left out for lack of the evaluations to success: {', '.join(names)}."
    shared = known.shared()
    solved = solved_functions(shared)
    if not solved or len(shared.by_algorithm) < 2:
        return
    method = (
        f"SP is divided by the best SP on the same function. Of {known.coverage()}, "
        f"some run solves {len(solved)}; only those count.{caveat}"
    )
    for part, styles in data.split_by_algorithm(shared):
        draw = partial(_draw_performances, _classes(solved), styles)
        yield Chart.of(part, "Distribution of normalised success performance", method, draw, known)


def _classes(solved: Sequence[SolvedFunction]) -> dict[str, Sequence[Ratios]]:
    classes = {"All functions": [ratios for _, ratios in solved]}
    if all(name in members() and members()[name].suite.multimodal for name, _ in solved):
        classes["Unimodal"] = [ratios for name, ratios in solved if not _is_multimodal(name)]
        classes["Multimodal"] = [ratios for name, ratios in solved if _is_multimodal(name)]
    return {
        f"{title} ({len(functions)})": functions
        for title, functions in classes.items()
        if functions
    }


def _is_multimodal(name: str) -> bool:
    member = members()[name]
    return member.number in member.suite.multimodal


def _draw_performances(
    classes: Mapping[str, Sequence[Ratios]], styles: Mapping[str, LineStyle], figure: Figure
) -> None:
    grid = panels(figure, list(classes), PanelSize(2.2, 1.9))
    for axes, functions in zip(grid, classes.values(), strict=True):
        _draw_ratios(axes, functions, styles)
        axes.set_ylabel("Share of functions")
    add_legend(figure, styles)


def _draw_ratios(axes: Axes, functions: Sequence[Ratios], styles: Mapping[str, LineStyle]) -> None:
    finite = [ratio for ratios in functions for ratio in ratios.values() if math.isfinite(ratio)]
    end = 2 * max(finite)
    # The even points only give the markers somewhere to stand.
    grid = np.union1d(finite, np.geomspace(1, end, 100))
    for name, style in styles.items():
        ascending = sorted(ratios[name] for ratios in functions)
        shares = np.searchsorted(ascending, grid, side="right") / len(ascending)
        axes.plot(grid, shares, drawstyle="steps-post", **style)
    axes.set(xscale="log", xlim=(1, end), ylim=(-0.03, 1.03), xlabel="SP / best SP")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if end < 150 else (1,)))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
