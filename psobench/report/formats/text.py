"""Aligned columns for a terminal."""

from collections.abc import Sequence

from tabulate import tabulate

from psobench.report.table import Cell, Section, Table


def render(sections: Sequence[Section]) -> str:
    blocks = []
    for section in sections:
        blocks.append("\n".join([section.title, "=" * len(section.title), *section.notes]))
        blocks += map(_table, section.tables)
    return "\n\n".join(blocks) + "\n"


def _table(table: Table) -> str:
    depth = max(map(len, table.columns), default=1)
    headers = ["\n" * (depth - 1) + name for name in table.corner]
    headers += ["\n".join(column) for column in table.columns]
    rows = [
        [*heading, *map(_cell, cells)]
        for heading, cells in zip(table.shown_rows(), table.body, strict=True)
    ]
    grid = tabulate(rows, headers, disable_numparse=True)
    return "\n".join([table.title, *(line.rstrip() for line in grid.splitlines()), *table.notes])


def _cell(cell: Cell) -> str:
    text = f"*{cell.text}*" if cell.bold else cell.text
    return f"{text}^{cell.mark}" if cell.mark else text
