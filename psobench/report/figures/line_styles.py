"""Tells twelve algorithms apart, for colour-blind readers and in grey print too."""

from collections.abc import Iterable
from typing import Any, TypeAlias

LineStyle: TypeAlias = dict[str, Any]  # the keywords of a matplotlib line

# Okabe and Ito's palette, without the two that are faint on white.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00")
_DASHES = ((), (4, 1.5), (1, 1.2), (5, 1.2, 1, 1.2), (8, 2), (3, 1, 1, 1, 1, 1), (2, 2))
_MARKERS = "os^DvP<X>*hd"
_MARKER_SPACING = 0.24  # as a share of the panel's diagonal

MOST_LINES = len(_MARKERS)


def line_styles(names: Iterable[str]) -> dict[str, LineStyle]:
    return {name: _line_style(index % MOST_LINES) for index, name in enumerate(names)}


def _line_style(index: int) -> LineStyle:
    colour = f"C{index}"  # from the style's cycle, which is ours unless the user has another
    # Staggered markers keep lines visible that lie on top of each other.
    offset = _MARKER_SPACING * (5 * index % MOST_LINES + 0.5) / MOST_LINES
    return {
        "color": colour,
        "linestyle": (0, _DASHES[index % len(_DASHES)]),
        "marker": _MARKERS[index],
        "markerfacecolor": colour if index < len(COLOURS) else "white",
        "markeredgewidth": 0.8,
        "markevery": (offset, _MARKER_SPACING),
    }
