"""A figure that is described but not yet drawn, and its drawing into a file's bytes."""

import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.text import Text

from psobench.analysis.groups import Group
from psobench.report.figures.fonts import font_settings
from psobench.report.figures.page import Page
from psobench.report.figures.panels import add_notes, drop_repeated_labels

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
    notes: str  # what it shows and how to read it, as a caption would say
    draw: Callable[[Figure], None]  # on a figure that has its width; it sets the height

    @classmethod
    def of(cls, group: Group, title: str, method: str, draw: Callable[[Figure], None]) -> "Chart":
        """A chart of these runs, with all that a reader must be told about them."""
        return cls(title, " ".join([f"{group.size}.", *group.notes(), method]), draw)

    def figure(self, page: Page) -> Figure:
        figure = Figure(figsize=(page.figure_width, 1))
        self.draw(figure)
        drop_repeated_labels(figure)
        if page.notes:
            add_notes(figure, self.notes)
        return figure

    def render(self, file_format: str, page: Page) -> bytes:
        content = io.BytesIO()
        with page.styled(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # font_settings says so
            figure = self.figure(page)
            text = "".join(map(Text.get_text, figure.findobj(Text)))
            if fonts := font_settings(text, file_format):
                matplotlib.rcParams.update(fonts)
                figure = self.figure(page)
            figure.savefig(content, format=file_format, **_SAVING[file_format])
        return content.getvalue()
