"""Finds installed fonts for the scripts that matplotlib's own font lacks."""

import logging
from functools import cache
from typing import Any

from matplotlib.font_manager import FontEntry, findfont, fontManager
from matplotlib.ft2font import FT2Font

log = logging.getLogger(__name__)

_USUAL = "DejaVu Sans"


def font_settings(text: str) -> dict[Any, Any]:
    """The matplotlib settings under which every character of the text can be drawn."""
    extra = _fonts_for(frozenset(text) - _characters(findfont(_USUAL)))
    # Publishers refuse Type 3 fonts, but only a TrueType font can be embedded as Type 42.
    return {
        "font.family": [_USUAL, *(font.name for font in extra)],
        "pdf.fonttype": 42 if all(map(_is_truetype, extra)) else 3,
    }


@cache
def _fonts_for(characters: frozenset[str]) -> list[FontEntry]:
    chosen, missing = [], set(characters)
    for font in sorted(filter(_is_plain, fontManager.ttflist), key=_preference):
        if missing and (found := missing & _characters(font.fname)):
            chosen.append(font)
            missing -= found
    if missing:
        shown = " ".join(sorted(missing))
        log.warning("figures show boxes for these characters, which no font here has: %s", shown)
    return chosen


@cache
def _characters(path: str) -> frozenset[str]:
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):  # matplotlib's list of fonts outlives their files
        return frozenset()
    return frozenset(map(chr, font.get_charmap())) if font.scalable else frozenset()


def _is_plain(font: FontEntry) -> bool:
    # "Last Resort" claims every character, and draws each as a box.
    return font.style == "normal" and font.weight == 400 and "Last Resort" not in font.name


def _preference(font: FontEntry) -> tuple[bool, bool, str]:
    return not _is_truetype(font), "Sans" not in font.name, font.name


def _is_truetype(font: FontEntry) -> bool:
    return font.fname.lower().endswith(".ttf")
