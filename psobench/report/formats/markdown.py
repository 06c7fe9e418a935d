"""GitHub-flavoured Markdown."""

import re
from collections.abc import Iterable, Sequence

from psobench.report.tables.table import Item, Section, Table

# An underscore between letters or digits cannot start emphasis, so it stays as it is.
_SPECIAL = re.compile(r"[\\`*\[\]<>|$&~#]|(?<![^\W_])_|_(?![^\W_])")


def render(sections: Sequence[Section]) -> str:
    blocks = []
    for section in map(Section.warning_once, sections):
        blocks += [f"## {escape(section.title)}", *map(escape, section.notes)]
        for table in section.tables:
            blocks += [f"### {escape(table.title)}", _grid(table), *map(escape, table.notes)]
    return "\n\n".join(blocks) + "\n"


def escape(text: str) -> str:
    return _SPECIAL.sub(lambda special: f"\\{special[0]}", " ".join(text.splitlines()))


def _grid(table: Table) -> str:
    headers = [*table.corner, *(" ".join(filter(None, column)) for column in table.columns)]
    lines = [_line(map(escape, headers)), _line("---" for _ in headers)]
    for heading, cells in zip(table.row_headings(), table.body, strict=True):
        lines.append(_line([*map(escape, heading), *map(_cell, cells)]))
    return "\n".join(lines)


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _cell(cell: Item) -> str:
    text = f"**{escape(cell.whole_text)}**" if cell.bold else escape(cell.whole_text)
    return f"{text}<sup>{escape(cell.mark)}</sup>" if cell.mark else text
