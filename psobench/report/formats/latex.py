"""LaTeX tables in the booktabs style."""

import itertools
from collections.abc import Iterable, Sequence

from psobench.report.table import Cell, Section, Table

_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {character: f"{{{character}}}" for character in "[*"}  # either could extend a \\ before it
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)


def render(sections: Sequence[Section]) -> str:
    blocks = [r"% Needs \usepackage{booktabs}."]
    for section in sections:
        blocks.append("\n".join(f"% {line}" for line in [section.title, *section.notes]))
        blocks += map(_table, section.tables)
    return "\n\n".join(blocks) + "\n"


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def _table(table: Table) -> str:
    body = (
        _line([*map(escape, heading), *map(_cell, cells)])
        for heading, cells in zip(table.shown_rows(), table.body, strict=True)
    )
    caption = escape(" ".join([f"{table.title}.", *table.notes]))
    return "\n".join(
        [
            r"\begin{table}",
            r"\centering",
            rf"\caption{{{caption}}}",
            rf"\begin{{tabular}}{{{'l' * len(table.corner)}{'r' * len(table.columns)}}}",
            r"\toprule",
            *_header(table),
            r"\midrule",
            *body,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
    )


def _header(table: Table) -> Iterable[str]:
    for level in range(1, len(table.columns[0])):
        spans = [
            rf"\multicolumn{{{len(list(members))}}}{{c}}{{{escape(heading[-1])}}}"
            for heading, members in itertools.groupby(column[:level] for column in table.columns)
        ]
        yield _line([""] * len(table.corner) + spans)
    yield _line(map(escape, [*table.corner, *(column[-1] for column in table.columns)]))


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _cell(cell: Cell) -> str:
    text = rf"\textbf{{{escape(cell.text)}}}" if cell.bold else escape(cell.text)
    return rf"{text}\textsuperscript{{{escape(cell.mark)}}}" if cell.mark else text
