"""Reads the tabulars of LaTeX source, or the bare rows of one."""

import re
from collections.abc import Iterator
from pathlib import Path

from psobench.errors import InputError
from psobench.sheets.markup import from_latex
from psobench.sheets.sheet import Row, TableFile, Tables, clean_row, numbered_tables

_WIDEST_SPAN = 200
_NAMES = r"(?:tabular[*xy]?|longtable|array|tblr|supertabular|NiceTabular)"
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"
_BEGIN = re.compile(rf"\\begin\{{{_NAMES}\}}(?:\s*\[[^\]]*\])?(?: *{_GROUP}){{1,2}}")
_COMMENT = re.compile(r"(\\.)|%.*")
_CAPTION = re.compile(rf"\\caption\*?(?:\[[^\]]*\])?\s*({_GROUP})")
_RULES = re.compile(
    r"\\(?:(?:top|mid|bottom)rule|addlinespace|hline|hdashline|end(?:first)?head|end(?:last)?foot)"
    r"(?:\[[0-9.]+[a-z]{2}\])?"
    rf"|\\(?:cmidrule|cline|hhline|noalign|Xhline)(?:\[[^\]]*\])?(?:\([a-z]*\))?{_GROUP}"
    rf"|\\specialrule(?:{_GROUP}){{3}}"
)
_END_OF_NOTES = re.compile(r"\\end\{table\*?\}|\\begin\{tab(?!lenotes)")
_SPAN = re.compile(rf"\\multicolumn\s*\{{\s*([0-9]{{1,3}})\s*\}}\s*{_GROUP}")
_STRUCTURE = re.compile(
    r"(?P<row>\\\\\*?(?:\[-?[0-9.]+ ?[a-z]{2}\])?|\\tabularnewline)"
    rf"|(?P<open>\{{|\\begin\{{{_NAMES}\}})|(?P<close>\}}|\\end\{{{_NAMES}\}})|(?P<cell>&)|\\."
)


def is_latex(file: TableFile) -> bool:
    bare_rows = [line for line in file.text.split("\n") if "&" in line and "\\\\" in line]
    return bool(_BEGIN.search(file.text)) or len(bare_rows) > 1


def read_tables(file: TableFile) -> Tables:
    """Each tabular, with the text around it that may explain it: its caption and its notes."""
    text = _COMMENT.sub(lambda found: found[1] or "", file.text)
    tables: list[list[Row]] = []
    previous_end = 0
    while begin := _BEGIN.search(text, previous_end):
        if not tables and _is_inside_a_row(text, begin.start()):
            break  # this tabular is a cell of two lines, in bare rows
        rows, end = _rows(file.path, text, begin.end())
        # Only the float that the tabular stands in speaks of it.
        above = text[previous_end : begin.start()].rpartition("\\begin{table")[2]
        below = _END_OF_NOTES.split(text[end:], maxsplit=1)[0]
        captions = _CAPTION.findall(above + text[begin.end() : end] + below)
        line = _line_at(text, begin.start())
        titles = [clean_row(line, [from_latex(caption)]) for caption in captions]
        notes = clean_row(_line_at(text, end), [from_latex(_CAPTION.sub("", below))])
        tables.append([*titles, *rows, notes])
        previous_end = end
    if not tables:
        bare_rows, _ = _rows(file.path, text, 0)
        tables.append(bare_rows)
    return numbered_tables(tables)


def _is_inside_a_row(text: str, position: int) -> bool:
    line_so_far = text[:position].rpartition("\n")[2]
    return "&" in line_so_far.replace("\\&", "")


def _rows(path: Path, text: str, start: int) -> tuple[list[Row], int]:
    """The rows from `start` to the end of the tabular, and the position of that end."""
    rows, line = [], _line_at(text, start)
    open_groups: list[bool] = []  # for each, whether it is a tabular and not a brace
    sources: list[str] = []  # of the cells of the current row
    for token in _STRUCTURE.finditer(text + "\\end{tabular}", start):
        kind = token.lastgroup
        is_tabular = token[0] not in ("{", "}")
        ends_table = kind == "close" and is_tabular and not open_groups
        if kind == "open":
            open_groups.append(is_tabular)
        elif kind == "close" and not ends_table:
            if not open_groups or open_groups.pop() != is_tabular:
                break
        elif ends_table or (not open_groups and kind in ("cell", "row")):
            sources.append(text[start : token.start()])
            start = token.end()
            if kind != "cell":
                rows.append(_row(line, sources))
                line += "".join(sources).count("\n")
                sources = []
        if ends_table:
            return rows, min(start, len(text))
    unfinished = _row(line, [*sources, text[start:]])
    raise InputError(f"{path}:{unfinished.line}: the braces of this row do not pair")


def _row(line: int, sources: list[str]) -> Row:
    first = _RULES.sub("", sources[0])
    leading_space = first.removesuffix(first.lstrip())
    line += leading_space.count("\n")
    return clean_row(line, _cells([_CAPTION.sub("", first), *sources[1:]]))


def _cells(sources: list[str]) -> Iterator[str]:
    for source in sources:
        yield from_latex(_SPAN.sub("", source))
        if span := _SPAN.search(source):
            yield from [""] * (min(int(span[1]), _WIDEST_SPAN) - 1)


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
