"""A figure that is described but not yet drawn, and its drawing into a file's bytes."""

import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from psobench.report.figures.fonts import font_settings
from psobench.report.groups import Group

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a label's dollar signs are its own
    "font.size": 8,
    "axes.titlesize": 8,
    "figure.labelsize": 8,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "0.92",
    "legend.frameon": False,
    "legend.handlelength": 3,
    "lines.linewidth": 1.1,
    "lines.markersize": 4,
    "figure.constrained_layout.use": True,
    "svg.hashsalt": "psobench",
}
# Without dates, the same runs give the same bytes.
_SAVING: dict[str, dict[str, Any]] = {
    "pdf": {"metadata": {"CreationDate": None}},
    "svg": {"metadata": {"Date": None}},
    "png": {"dpi": 300},
    "webp": {"dpi": 170, "pil_kwargs": {"quality": 80, "method": 2}},
}


@dataclass(frozen=True)
class Chart:
    title: str
    method: str  # how to read it, for a caption
    group: Group  # the runs that it shows
    draw: Callable[[Figure], None]

    def render(self, file_format: str) -> bytes:
        labels = "".join([*self.group.by_algorithm, *self.group.by_function])
        content = io.BytesIO()
        with matplotlib.style.context(["default", _STYLE, font_settings(labels)]):
            figure = Figure()
            self.draw(figure)
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Glyph .* missing")  # font_settings has said so
                figure.savefig(content, format=file_format, **_SAVING[file_format])
        return content.getvalue()
