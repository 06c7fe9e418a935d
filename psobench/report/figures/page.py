"""The page that figures are printed on: their width, and the style of their text and lines."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib
import matplotlib.style
from cycler import cycler

from psobench.errors import InputError
from psobench.report.figures.line_styles import COLOURS

_POINTS_AN_INCH = 72.27  # TeX's
# The line of LaTeX's `article`, then IEEE's column and page, which Elsevier's match within 2 %.
_COLUMN_WIDTHS = {1: 345, 2: 252}
_PAGE_WIDTH = 516

_OUR_STYLE: dict[Any, Any] = {
    "font.size": 8,  # that of captions in most journals
    "axes.titlesize": "medium",
    "axes.titlepad": 4,
    "figure.labelsize": "medium",
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "0.92",
    "legend.frameon": False,
    "legend.handlelength": 3,
    "legend.columnspacing": 1,
    "legend.handletextpad": 0.5,
    "lines.linewidth": 1,
    "lines.markersize": 4,
}
# No style may change the printed size, or read a label as anything but text.
_FIXED: dict[Any, Any] = {
    "text.parse_math": False,
    "text.usetex": False,
    "axes.formatter.use_mathtext": False,
    "figure.autolayout": False,
    "figure.constrained_layout.use": True,
    "savefig.bbox": "standard",
    "pdf.fonttype": 42,
    "pdf.use14corefonts": False,
    "svg.hashsalt": "psobench",
}
# What a matplotlibrc often sets, and a style may not.
_NO_STYLE = ("backend", "interactive", "toolbar", "savefig.directory", "figure.max_open_warning")


@dataclass(frozen=True)
class Page:
    columns: int = 1
    wide: bool = False  # whether figures span the page, and not one column
    styles: tuple[str, ...] = ()  # the names or files of matplotlib styles
    notes: bool = True  # whether they are printed on the figure; a caption may hold them instead

    @property
    def figure_width(self) -> float:
        """In inches."""
        return (_PAGE_WIDTH if self.wide else _COLUMN_WIDTHS[self.columns]) / _POINTS_AN_INCH

    @contextmanager
    def styled(self) -> Iterator[None]:
        """Our style, under the user's matplotlibrc, under the styles that were asked for."""
        file = matplotlib.matplotlib_fname()
        settings = matplotlib.rc_params_from_file(file, use_default_template=False)
        chosen: dict[Any, Any] = {key: settings[key] for key in settings if key not in _NO_STYLE}
        with matplotlib.style.context(["default", _OUR_STYLE, chosen]):
            for style in self.styles:
                _use(style)
            matplotlib.rcParams.update(_FIXED)
            yield


def _use(style: str) -> None:
    try:
        matplotlib.style.use(style)
    except UnicodeError as error:
        raise InputError(f"--style: matplotlib reads only UTF-8; save {style} as that") from error
    except OSError as error:
        known = "one of matplotlib's styles, such as 'grayscale'"
        raise InputError(f"--style: {style!r} is neither a style file nor {known}") from error
