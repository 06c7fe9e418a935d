"""A figure that is described but not yet drawn, and its drawing into a file's bytes."""

import io
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.text import Text

from psobench.analysis.groups import Group
from psobench.analysis.warnings.warning import ABOVE, StudyWarning, pointer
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
    folders: frozenset[str]  # of the cells that it rests on
    warnings: Sequence[StudyWarning] = ()  # on those cells

    @classmethod
    def of(
        cls,
        group: Group,
        title: str,
        method: str,
        draw: Callable[[Figure], None],
        chosen_from: Group | None = None,
    ) -> "Chart":
        """Of these runs. If they were chosen for having no gaps, it rests on those gaps too."""
        notes = " ".join([f"{group.size}.", *group.notes(), method])
        return cls(title, notes, draw, group.folders | (chosen_from or group).lost().folders)

    @property
    def caption(self) -> str:
        """For a figure that stands alone."""
        return " ".join([self.notes, *(warning.headed for warning in self.warnings)])

    def pointing_caption(self, place: str = ABOVE) -> str:
        """For a figure in a document that gives the warnings at that place."""
        return " ".join([self.notes, *pointer(self.warnings, place)])

    def figure(self, page: Page) -> Figure:
        figure = Figure(figsize=(page.figure_width, 1))
        self.draw(figure)
        drop_repeated_labels(figure)
        if page.notes:
            add_notes(figure, self.caption)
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
