"""Reads the pipe tables of a Markdown file."""

import re

from psobench.sheets.markup import from_markdown
from psobench.sheets.sheet import Row, TableFile, Tables, clean_row, numbered_tables

_RULE = re.compile(r"(?=[^|]*\|)(?=[^-]*-)[-|:+\s]+")
_PIPE = re.compile(r"(?<!\\)\|")


def is_markdown(file: TableFile) -> bool:
    if any(map(_RULE.fullmatch, file.lines)):
        return True
    return sum(line.startswith("|") for line in file.lines) > 1


def read_tables(file: TableFile) -> Tables:
    """Each table with the prose above it, and the last with the prose below it too."""
    lines = file.lines
    tables: list[list[Row]] = [[]]
    prose: list[Row] = []
    for number, line in enumerate(map(str.strip, lines), 1):
        if not _PIPE.search(line):
            prose.append(clean_row(number, [from_markdown(line.lstrip("#"))]))
            continue
        heads_a_table = number < len(lines) and _RULE.fullmatch(lines[number])
        if prose and heads_a_table and tables[-1]:
            tables.append([])
        tables[-1] += prose
        prose = []
        # A later line of dashes is a rule too, or a row that says nothing.
        if not _RULE.fullmatch(line):
            cells = _PIPE.split(line.removeprefix("|"))
            tables[-1].append(clean_row(number, (from_markdown(cell.strip()) for cell in cells)))
    tables[-1] += prose
    return numbered_tables(tables)
