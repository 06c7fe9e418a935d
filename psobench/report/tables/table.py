"""A table as plain data, which each format then prints in its own way."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from psobench.analysis.warnings.warning import ABOVE, StudyWarning, pointer

Heading: TypeAlias = tuple[str, ...]  # from the outermost level in


@dataclass(frozen=True)
class Item:
    text: str
    value: float | None = None  # in full precision
    bold: bool = False
    mark: str = ""  # a superscript that a note explains
    verdict: str = ""  # on a published cell; the HTML page colours by it
    spread: "Item | None" = None  # such as the SD of a mean

    @property
    def whole_text(self) -> str:
        return f"{self.text} ± {self.spread.text}" if self.spread else self.text


@dataclass(frozen=True)
class Table:
    title: str
    corner: Heading  # names the levels of the row headings
    rows: list[Heading]
    columns: list[Heading]
    body: list[list[Item]]
    notes: list[str] = field(default_factory=list)
    name: str = ""  # of its kind, as `--table` takes it
    scope: str = ""  # what tells it from a study's other tables of that name
    footer: int = 0  # how many of the last rows sum up the others
    folders: frozenset[str] = frozenset()  # of the cells that it rests on
    warnings: Sequence[StudyWarning] = ()  # on those cells; each format chooses how to give them

    @property
    def footer_start(self) -> int:
        return len(self.rows) - self.footer

    @property
    def has_spreads(self) -> bool:
        return any(item.spread for items in self.body for item in items)

    def standing_alone(self) -> "Table":
        """With its warnings in full among its notes."""
        texts = [warning.headed for warning in self.warnings]
        return replace(self, notes=[*self.notes, *texts], warnings=())

    def pointing(self, place: str = ABOVE) -> "Table":
        """With a note that names its warnings, which the document gives at that place."""
        return replace(self, notes=[*self.notes, *pointer(self.warnings, place)], warnings=())

    def row_headings(self) -> list[Heading]:
        """As they are printed: the outermost is blank where it repeats the row above."""
        headings, outermost_above = [], None
        for row in self.rows:
            repeats = len(row) > 1 and row[0] == outermost_above
            headings.append(("", *row[1:]) if repeats else row)
            outermost_above = row[0] if row else None
        return headings

    def column_spans(self) -> list[list[tuple[str, int]]]:
        """For each level of the column headings, its names and how many columns each spans."""
        spans = []
        for level in range(max(map(len, self.columns), default=1)):
            neighbours = itertools.groupby(column[: level + 1] for column in self.columns)
            spans.append([(heading[-1], len(list(members))) for heading, members in neighbours])
        return spans


@dataclass(frozen=True)
class Section:
    title: str
    notes: list[str]
    tables: list[Table]
    warnings: Sequence[StudyWarning] = ()  # those of all its tables, each once

    def warning_once(self) -> "Section":
        """With each warning in one note: above the tables, or under the only one."""
        if len(self.tables) == 1:
            return Section(self.title, self.notes, [self.tables[0].standing_alone()])
        notes = [*self.notes, *(warning.headed for warning in self.warnings)]
        return Section(self.title, notes, [table.pointing() for table in self.tables])


def arrange(
    title: str,
    corner: Heading,
    cells: Iterable[tuple[Heading, Heading, Item]],
    notes: Sequence[str] = (),
    *,
    name: str = "",
    scope: str = "",
    footer: Iterable[tuple[Heading, Heading, Item]] = (),
    folders: frozenset[str] = frozenset(),
) -> Table:
    """Lay out (row, column, cell) triples. Headings keep the order in which they first come."""
    # The footer is kept apart, since a user's label may be the same as one of its headings.
    parts = [{(row, column): item for row, column, item in part} for part in (cells, footer)]
    columns = list(dict.fromkeys(column for part in parts for _, column in part))
    above, below = (list(dict.fromkeys(row for row, _ in part)) for part in parts)
    body = [
        [part.get((row, column), Item("")) for column in columns]
        for part, rows in zip(parts, (above, below), strict=True)
        for row in rows
    ]
    return Table(
        title, corner, above + below, columns, body, list(notes), name, scope, len(below), folders
    )
