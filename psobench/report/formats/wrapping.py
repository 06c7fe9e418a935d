"""Breaks text into lines, by the columns that it takes in a terminal."""

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

_CONSOLE = Console()  # rich asks for one, and prints nothing on it


def wrapped(text: str, width: int, widest_word: int | None = None) -> list[str]:
    """Lines of at most `width` columns. A word of up to `widest_word` columns stays whole."""
    line = " ".join(text.splitlines()).expandtabs(1)
    if cell_len(line) <= width:
        return [line]
    longest = max(map(cell_len, line.split()), default=0)
    room = max(width, min(longest, widest_word or width))
    return [part.plain.rstrip() for part in Text(line).wrap(_CONSOLE, room, overflow="fold")]


def hanging(text: str, width: int) -> list[str]:
    """Lines of at most `width` columns, of which all but the first are indented."""
    if cell_len(text) <= width:
        return wrapped(text, width)
    first, *rest = wrapped(text, max(width - 2, 1))
    return [first, *(f"  {line}" for line in rest)]
