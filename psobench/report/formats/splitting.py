"""Cuts a table that is too wide or too long for its page into parts that can each be read alone."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from psobench.report.tables.table import Heading, Table


def split(
    table: Table,
    widths: Sequence[float],
    across: float,
    heights: Sequence[float] = (),
    down: float = math.inf,
) -> list[Table]:
    """Parts whose columns fit `across` and whose rows fit `down`, in any one unit."""
    # Under the heading of the row above it, the footer stays together and never stands alone.
    last = max(table.footer_start - 1, 0)
    headings = [table.rows[min(index, last)] for index in range(len(table.rows))]
    column_slices = fitting_slices(table.columns, widths, across)
    row_slices = fitting_slices(headings, heights or [0] * len(headings), down)
    parts = [_part(table, rows, columns) for columns in column_slices for rows in row_slices]
    if len(parts) < 2:
        return [table]
    return [
        replace(part, title=f"{table.title}, part {number} of {len(parts)}")
        for number, part in enumerate(parts, 1)
    ]


def fitting_slices(headings: Sequence[Heading], sizes: Sequence[float], room: float) -> list[slice]:
    """The fewest slices that fit the room, as even as may be."""
    blocks = _blocks(headings, sizes, room)
    fewest = len(_fill(blocks, room))
    even_rooms = itertools.count(math.ceil(sum(sizes) / max(fewest, 1)))
    fills = (_fill(blocks, min(even_room, room)) for even_room in even_rooms)
    counts = next(fill for fill in fills if len(fill) <= fewest)
    return [slice(*ends) for ends in itertools.pairwise(itertools.accumulate(counts, initial=0))]


def _part(table: Table, rows: slice, columns: slice) -> Table:
    return replace(
        table,
        rows=table.rows[rows],
        columns=table.columns[columns],
        body=[cells[columns] for cells in table.body[rows]],
        footer=max(rows.stop - max(rows.start, table.footer_start), 0),
    )


def _blocks(headings: Sequence[Heading], sizes: Sequence[float], room: float) -> list[list[float]]:
    """The sizes, with those under one outer heading together if they fit the room."""
    blocks = []
    for _, members in itertools.groupby(zip(headings, sizes, strict=True), lambda pair: pair[0][0]):
        block = [size for _, size in members]
        blocks += [block] if sum(block) <= room else [[size] for size in block]
    return blocks


def _fill(blocks: Iterable[Sequence[float]], room: float) -> list[int]:
    """How many items go into each slice."""
    counts: list[int] = []
    used = 0.0
    for block in blocks:
        if not counts or used + sum(block) > room:
            counts.append(0)
            used = 0
        counts[-1] += len(block)
        used += sum(block)
    return counts
