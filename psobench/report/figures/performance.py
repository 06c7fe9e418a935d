"""The empirical distribution of normalised success performance: the SLPSO paper's Figure 6."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from psobench.analysis.samples import algorithm_name, has_optimum
from psobench.analysis.success import Success, normalised_performances
from psobench.report.figures.chart import Chart
from psobench.report.figures.looks import Look
from psobench.report.figures.panels import Shape, add_legend, panels
from psobench.report.figures.subject import Subject

Ratios = Mapping[str, float]  # each algorithm's SP on one function, divided by the best

# The paper counts Rosenbrock's function as unimodal.
_MULTIMODAL = {f"slpso/f{number}" for number in (6, 7, 8, 9, 10, 11, 13, 14, 22, 23, 24)}


def performance_charts(subject: Subject) -> Iterator[Chart]:
    known, caveat = subject.curves.recorded(subject.group.where(has_optimum))
    # An imported run may have succeeded without saying when.
    untimed = known.finished().where(lambda sample: math.isnan(Success.of(sample).performance))
    if names := untimed.by_algorithm:
        known = known.where(lambda sample: algorithm_name(sample) not in names)
        caveat += f" Left out for lack of the evaluations to success: {', '.join(names)}."
    shared = known.shared()
    solved = [
        (samples[0].cell.problem.name, ratios)
        for samples in shared.by_function.values()
        if (ratios := normalised_performances({algorithm_name(s): Success.of(s) for s in samples}))
    ]
    if not solved or len(shared.by_algorithm) < 2:
        return
    method = (
        f"SP is divided by the best SP on the same function. Of {known.coverage()}, "
        f"some run solves {len(solved)}; only those count.{caveat}"
    )
    for team, looks in subject.teams(shared):
        draw = partial(_draw, _classes(solved), looks)
        yield Chart.of(team, "Distribution of normalised success performance", method, draw)


def _classes(solved: Sequence[tuple[str, Ratios]]) -> dict[str, list[Ratios]]:
    classes = {"All functions": [ratios for _, ratios in solved]}
    if all(name.startswith("slpso/f") for name, _ in solved):
        classes["Unimodal"] = [ratios for name, ratios in solved if name not in _MULTIMODAL]
        classes["Multimodal"] = [ratios for name, ratios in solved if name in _MULTIMODAL]
    return {f"{title} ({len(own)})": own for title, own in classes.items() if own}


def _draw(
    classes: Mapping[str, Sequence[Ratios]],
    looks: Mapping[str, Look],
    figure: Figure,
) -> None:
    grid = panels(figure, list(classes), Shape(2.2, 1.9))
    for axes, functions in zip(grid, classes.values(), strict=True):
        _draw_distributions(axes, functions, looks)
        axes.set_ylabel("Share of functions")
    add_legend(figure, looks)


def _draw_distributions(axes: Axes, functions: Sequence[Ratios], looks: Mapping[str, Look]) -> None:
    finite = [ratio for ratios in functions for ratio in ratios.values() if math.isfinite(ratio)]
    end = 2 * max(finite)
    # The even points only give the markers somewhere to stand.
    grid = np.union1d(finite, np.geomspace(1, end, 100))
    for name, look in looks.items():
        own = sorted(ratios[name] for ratios in functions)
        shares = np.searchsorted(own, grid, side="right") / len(own)
        axes.plot(grid, shares, drawstyle="steps-post", **look)
    axes.set(xscale="log", xlim=(1, end), ylim=(-0.03, 1.03), xlabel="SP / best SP")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if end < 150 else (1,)))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
