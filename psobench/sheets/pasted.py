"""Splits text in which only blanks part the cells, as when a table is copied from a PDF."""

import re
from collections.abc import Sequence
from itertools import pairwise

from psobench.sheets.entries import is_numeric
from psobench.sheets.numbers import normalised
from psobench.sheets.sheet import Table, TableFile, Tables, Traces, clean_row

_MOST_WORDS = 14  # of a cell such as 1.2 x 10 - 3 ± 4.5 x 10 - 4 (+)
_STARTS_NUMBER = re.compile(r"[^A-Za-z]")
_CELL_BORDER = re.compile(r"[0-9)](?<!10)\n[0-9]")  # between two words that no cell joins
_WIDE_GAP = re.compile(r"\s{2,}|\t")
_RULE = re.compile(r"(?=.*[-=_─]{3})[-=_─+\s]*")


def read_tables(file: TableFile) -> Tables:
    rows = [
        clean_row(number, split_line(line))
        for number, line in enumerate(file.lines, 1)
        if not _RULE.fullmatch(line)
    ]
    return {"1": Table(rows, Traces(unended_line=file.unended_line))}


def split_line(line: str) -> list[str]:
    """The numeric cells and the words of a line. If it has wide gaps, only those part names."""
    has_wide_gaps = bool(_WIDE_GAP.search(line.strip()))
    words: list[str] = []
    after_gap: set[int] = set()
    for stretch in _WIDE_GAP.split(line):
        after_gap.add(len(words))
        words += stretch.split()
    cells: list[str] = []
    start, in_name = 0, False
    while start < len(words):
        if length := _numeric_length(words[start : start + _MOST_WORDS]):
            cells.append(" ".join(words[start : start + length]))
            start += length
            in_name = False
            continue
        word = words[start]
        if in_name and has_wide_gaps and start not in after_gap:
            cells[-1] += f" {word}"
        else:
            cells.append(word)
        start += 1
        in_name = in_name or word[0].isalpha()
    return cells


def _numeric_length(words: Sequence[str]) -> int:
    """How many of the first words make one numeric cell. A last dash may be a cell of its own."""
    if not _STARTS_NUMBER.match(words[0]):
        return 0
    plain = [normalised(word) for word in words]
    for length in range(_words_before_border(plain), 0, -1):
        if plain[length - 1] != "-" and is_numeric(" ".join(plain[:length])):
            return length
    return 0


def _words_before_border(words: Sequence[str]) -> int:
    for count, pair in enumerate(pairwise(words), 1):
        if _CELL_BORDER.search("\n".join(pair)):
            return count
    return len(words)
