"""Lines of medians, each in a band between the quartiles."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from psobench.jit.arrays import Floats
from psobench.report.figures.line_styles import LineStyle
from psobench.report.figures.scales import Scale
from psobench.stats.vectorised import quantiles

BAND_NOTE = "Lines are medians over the runs; bands span the quartiles."


def quartiles(runs: ArrayLike) -> Floats:
    """The median, then the edges of the band."""
    return quantiles(runs, [0.5, 0.25, 0.75])


def draw_bands(
    axes: Axes,
    bands: Mapping[str, tuple[Floats, Floats]],
    styles: Mapping[str, LineStyle],
    scale: Scale,
) -> None:
    """Each has its places across, and rows of heights: the line, then any edges of its band."""
    for name, (across, heights) in bands.items():
        line, *edges = scale.place(heights)
        axes.plot(across, line, **styles[name])
        if edges:
            opacity, colour = min(0.2, 0.9 / len(bands)), styles[name]["color"]
            axes.fill_between(across, *edges, color=colour, alpha=opacity, linewidth=0)
    scale.label(axes)
