"""Finds installed fonts for the scripts that matplotlib's own font lacks."""

import logging
from functools import cache
from typing import Any

from matplotlib import rcParams
from matplotlib.font_manager import FontEntry, FontProperties, findfont, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.patheffects import Normal

log = logging.getLogger(__name__)


def font_settings(text: str, file_format: str) -> dict[Any, Any]:
    """What the style must add so that every character is drawn, in fonts that publishers take."""
    usual = findfont(FontProperties())
    extra = _fonts_for(frozenset(text) - {"\n"} - _characters(usual))
    settings: dict[Any, Any] = {}
    if extra:
        settings["font.family"] = [*rcParams["font.family"], *(font.name for font in extra)]
    # Only TrueType can be embedded as Type 42, and Type 3 is refused: the rest become outlines.
    paths = [usual, *(font.fname for font in extra)]
    if file_format == "pdf" and not all(map(_is_truetype, paths)):
        settings["path.effects"] = [Normal()]
    return settings


@cache
def _fonts_for(characters: frozenset[str]) -> list[FontEntry]:
    chosen, missing = [], set(characters)
    for font in sorted(filter(_is_plain, fontManager.ttflist), key=_preference):
        if not missing:
            break
        if found := missing & _characters(font.fname):
            chosen.append(font)
            missing -= found
    if missing:
        names = " ".join(sorted(missing))
        log.warning("figures show boxes for these characters, which no font here has: %s", names)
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
    return not _is_truetype(font.fname), "Sans" not in font.name, font.name


def _is_truetype(path: str) -> bool:
    return path.lower().endswith(".ttf")
