"""Runtime ECDFs: the share of targets that the runs have reached, against evaluations."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, has_optimum
from psobench.analysis.success import EASIEST_TARGET, TARGET_COUNT, share_of_targets
from psobench.jit.arrays import Floats
from psobench.report.figures.chart import Chart
from psobench.report.figures.curves import Curves
from psobench.report.figures.looks import Look
from psobench.report.figures.panels import add_legend, panels
from psobench.report.figures.scales import evaluations_axis
from psobench.report.figures.subject import Subject


def runtime_charts(subject: Subject) -> Iterator[Chart]:
    known, caveat = subject.curves.recorded(subject.group.where(has_optimum))
    method = (
        f"Each function has {TARGET_COUNT} targets, in equal ratios from an error of "
        f"{EASIEST_TARGET:g} to its own target. Over {known.coverage()}.{caveat}"
    )
    if not all(map(has_optimum, subject.group.samples)):
        method += " Functions with no known optimum are left out."
    for team, looks in subject.teams(known.shared()):
        draw = partial(_draw, team, subject.curves, looks)
        yield Chart.of(team, "Runtime distribution", method, draw)


def _draw(group: Group, curves: Curves, looks: Mapping[str, Look], figure: Figure) -> None:
    [axes] = panels(figure, [""])
    lines = {name: _distribution(samples, curves) for name, samples in group.by_algorithm.items()}
    for name, line in lines.items():
        axes.plot(*line, drawstyle="steps-post", **looks[name])
    evaluations_axis(axes, group.budget, log_from=min(_take_off(*line) for line in lines.values()))
    axes.set(ylim=(-0.02, 1.02), ylabel="Share of targets reached")
    add_legend(figure, looks)


def _take_off(evaluations: Floats, shares: Floats) -> int:
    """The power of ten before which the line is all but flat, and would only waste the axis."""
    flat = evaluations[shares <= shares[0] + 0.02]
    return int(10 ** max(math.floor(math.log10(min(flat[-1], evaluations[-1] / 10))), 0))


def _distribution(samples: Sequence[ReportSample], curves: Curves) -> tuple[Floats, Floats]:
    """Every function weighs the same, however many runs it has."""
    read = [curves.scores(sample) for sample in samples]
    grid = np.unique(np.concatenate([evaluations for evaluations, _ in read]))
    grid = grid[grid >= max(evaluations[0] for evaluations, _ in read)]
    shares = [
        share_of_targets(errors, sample.cell.problem).mean(axis=0)[
            np.searchsorted(evaluations, grid, side="right") - 1
        ]
        for sample, (evaluations, errors) in zip(samples, read, strict=True)
    ]
    return grid, np.mean(shares, axis=0)
