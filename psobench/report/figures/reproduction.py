"""Our means against the published ones, on logarithmic axes, with the outliers named."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator

from psobench.report.figures.chart import Chart
from psobench.report.figures.line_styles import LineStyle
from psobench.report.figures.panels import add_legend, panels
from psobench.settings import describe
from psobench.store.folder import file_stem
from psobench.store.results import StoredStudy
from psobench.verification.comparison import Comparison, compare
from psobench.verification.folder import papers
from psobench.verification.verdict import Verdict

_OUTLIERS = 6
_CLUSTER_RADIUS = 0.025  # of the axes: points as near as this have their numbers in one label
_KEY_LINE = 0.14  # inches
_MARKERS: dict[Verdict, LineStyle] = {
    verdict: {"color": colour, "marker": marker, "linestyle": "none", "markeredgewidth": 0.8}
    for verdict, colour, marker in [
        (Verdict.MATCH, "#0072B2", "o"),
        (Verdict.CLOSE, "#56B4E9", "s"),
        (Verdict.BETTER, "#E69F00", "v"),
        (Verdict.WORSE, "#D55E00", "^"),
        (Verdict.IMPOSSIBLE, "#000000", "x"),
    ]
}


class _Point(NamedTuple):
    published: float
    ours: float
    verdict: Verdict
    name: str

    @property
    def xy(self) -> tuple[float, float]:
        return self.published, self.ours


def reproduction_charts(studies: Sequence[StoredStudy]) -> Iterator[tuple[str, Chart]]:
    """A chart for each paper that has a judged mean, with the stem of its file."""
    samples = [sample for study in studies for sample in study.samples]
    for paper in papers().values():
        judged = [c for c in compare(paper, samples) if _is_judged_mean(c)]
        means = [c for c in judged if _fits_log_axes(c)]
        if means:
            draw = partial(_draw, list(map(_point, means)))
            title = f"{paper.key}: our means against the published ones"
            notes = _notes(paper.key, means, left_out=len(judged) - len(means))
            folders = frozenset(folder for c in judged for folder in c.folders)
            yield file_stem(paper.key), Chart(title, notes, draw, folders)


def _is_judged_mean(c: Comparison) -> bool:
    return c.cell.statistic == "mean" and c.case is not None and c.verdict in _MARKERS


def _fits_log_axes(c: Comparison) -> bool:
    return 0 < c.our_error < math.inf and 0 < c.published_error < math.inf


def _point(c: Comparison) -> _Point:
    name = " ".join(filter(None, [c.cell.algorithm, describe(c.cell.options)]))
    return _Point(c.published_error, c.our_error, c.verdict, f"{name} on {c.cell.problem}")


def _notes(key: str, means: Sequence[Comparison], left_out: int) -> str:
    provisional = sum(mean.provisional for mean in means)
    caveat = f" {provisional} are provisional: fewer runs than the paper." if provisional else ""
    if left_out:
        caveat += f" Not drawn: {left_out} with an error that is negative or not finite."
    return (
        f"{key}: {len(means)} means, as errors raised to the floor of double precision. Below the "
        f"line, ours is lower. The misses that lie farthest from it are numbered.{caveat}"
    )


def _draw(points: Sequence[_Point], figure: Figure) -> None:
    outliers = _outliers(points)
    [axes] = panels(figure, [""], height=0.85 * figure.get_figwidth() + _KEY_LINE * len(outliers))
    _set_axes(axes, [value for point in points for value in point.xy])
    keys = {}
    for verdict, style in _MARKERS.items():
        if places := [point.xy for point in points if point.verdict == verdict]:
            axes.plot(*zip(*places, strict=True), **style, alpha=0.75)
            keys[f"{verdict} ({len(places)})"] = style
    _label_outliers(axes, outliers)
    add_legend(figure, keys)


def _set_axes(axes: Axes, values: Sequence[float]) -> None:
    low, high = np.floor(np.log10(min(values))), np.ceil(np.log10(max(values)))
    margin = max((high - low) / 25, 0.5)
    ends = 10 ** max(low - margin, -307), 10 ** min(high + margin, 307)
    axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
    axes.set(xlabel="Published mean error", ylabel="Our mean error")
    step = next(step for step in (1, 2, 5, 10, 20, 50, 100, 200) if (high - low) / step <= 6)
    ticks = [10.0**power for power in range(int(low), int(high) + 1) if power % step == 0]
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(FixedLocator(ticks))
        axis.set_major_formatter(FuncFormatter(lambda tick, _: f"1E{np.log10(tick):.0f}"))
        axis.set_minor_locator(NullLocator())
    axes.plot(ends, ends, color="0.6", linewidth=0.7)


def _outliers(points: Sequence[_Point]) -> list[_Point]:
    misses = {point.name: point for point in points if not point.verdict.reproduced}.values()
    farthest = sorted(misses, key=lambda p: -abs(np.log10(p.ours) - np.log10(p.published)))
    return farthest[:_OUTLIERS]


def _label_outliers(axes: Axes, outliers: Sequence[_Point]) -> None:
    """Each gets a number, and its name stands under the axes, where it covers no point."""
    to_shares = axes.transScale + axes.transLimits
    clusters: dict[_Point, list[str]] = {}
    for number, point in enumerate(outliers, 1):
        place = to_shares.transform(point.xy)
        near = (
            cluster
            for cluster in clusters
            if math.dist(to_shares.transform(cluster.xy), place) < _CLUSTER_RADIUS
        )
        clusters.setdefault(next(near, point), []).append(str(number))
    for point, numbers in clusters.items():
        shift, side = (-4, "right") if point.ours > point.published else (4, "left")
        label = axes.annotate(", ".join(numbers), point.xy, (shift, 0), textcoords="offset points")
        label.set(horizontalalignment=side, verticalalignment="center", in_layout=False)
    key = "\n".join(f"{number}  {point.name}" for number, point in enumerate(outliers, 1))
    axes.annotate(
        key,
        (0, 0),
        (0, -5),
        xycoords=(axes, axes.xaxis.label),
        textcoords="offset points",
        va="top",
    )
