"""LaTeX tables in the booktabs style, each a float that fits a journal's page unscaled."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from psobench.report.formats.latex_cells import LatexLine
from psobench.report.formats.latex_layout import FittedTable, Grid, lay_out
from psobench.report.formats.latex_text import character_fallbacks, escape, prose, width_of
from psobench.report.tables.table import Section, Table
from psobench.store.folder import file_stem, slug

# LaTeX stops with an error when too many floats wait for a page.
_FLOATS_IN_A_ROW = 16
_LONGEST_FIGURE_NOTES = 250  # ems; longer ones follow the figure as ordinary text
_PLACEMENTS = {"table": "!htbp", "table*": "!tp", "figure": "!htbp", "figure*": "!tp"}


class FloatWriter:
    """Writes the floats of one document, so that no two share a label and none is lost."""

    def __init__(self, columns: int) -> None:
        self._columns = columns
        self._labels: Counter[str] = Counter()

    def table(self, table: Table, label: str) -> str:
        layout = lay_out(table, self._columns)
        floats = [
            self._float(
                layout.format.environment, _table_lines(part, layout, self._unique_label(label))
            )
            for part in layout.parts()
        ]
        notes = [] if layout.holds_notes else [rf"{{\raggedright {_notes(table)}\par}}"]
        return "\n\n".join(floats + notes)

    def figure(self, file: str, title: str, notes: str, label: str, *, wide: bool) -> str:
        lines = [
            # The limit on its height keeps the notes on the page.
            rf"\includegraphics[width=\linewidth,height=0.8\textheight,keepaspectratio]{{{file}}}",
            rf"\linespread{{1}}\caption{{{prose(title)}.}}\label{{{self._unique_label(label)}}}",
        ]
        notes_source = rf"{{\scriptsize\raggedright {prose(notes)}\par}}"
        environment = "figure*" if wide else "figure"
        longest = 2 * _LONGEST_FIGURE_NOTES if wide else _LONGEST_FIGURE_NOTES
        if width_of(notes) > longest:
            return f"{self._float(environment, lines)}\n\n{notes_source}"
        return self._float(environment, [*lines, rf"\smallskip{notes_source}"])

    def _float(self, environment: str, lines: Iterable[str]) -> str:
        opening = [rf"\begin{{{environment}}}[{_PLACEMENTS[environment]}]", r"\centering"]
        flush = [r"\clearpage"] if self._labels.total() % _FLOATS_IN_A_ROW == 0 else []
        return "\n".join([*opening, *lines, rf"\end{{{environment}}}", *flush])

    def _unique_label(self, label: str) -> str:
        """The first part keeps the plain label, so a reference outlasts a change of layout."""
        self._labels[label] += 1
        return label if self._labels[label] == 1 else f"{label}:{self._labels[label]}"


def render(sections: Sequence[Section], columns: int = 1) -> str:
    """Each table has its warnings in full, since it may be pasted into a paper alone."""
    floats, blocks = FloatWriter(columns), []
    for section in sections:
        blocks.append("\n".join(f"% {escape(line)}" for line in [section.title, *section.notes]))
        blocks += [
            floats.table(table.standing_alone(), table_label(section.title, table))
            for table in section.tables
        ]
    body = "\n\n".join(blocks)
    opening = rf"% Needs \usepackage{{booktabs}}. Laid out with --columns {columns}."
    return "\n".join([opening, *character_fallbacks(body), "", body, ""])


def table_label(study: str, table: Table) -> str:
    scope = [file_stem(table.scope)] if table.scope else []
    return ":".join(["tab", file_stem(study), slug(table.name or table.title), *scope])


def _table_lines(grid: Grid, layout: FittedTable, label: str) -> Iterator[str]:
    yield rf"\linespread{{1}}\caption{{{prose(grid.table.title)}.}}\label{{{label}}}"
    padding = f"{layout.gap(grid) / 2:.2f}em"
    yield rf"\smallskip\{layout.format.size}\setlength{{\tabcolsep}}{{{padding}}}"
    yield rf"\begin{{tabular}}{{@{{}}{''.join(column.alignment for column in grid.columns)}@{{}}}}"
    yield from [r"\toprule", *_header(grid), r"\midrule", *_body(grid), r"\bottomrule"]
    yield r"\end{tabular}"
    if layout.holds_notes and grid.table.notes:
        is_short = width_of(" ".join(grid.table.notes)) < layout.format.width
        alignment = "centering" if is_short else "raggedright"
        yield rf"\par\smallskip{{\{alignment} {_notes(grid.table)}\par}}"


def _header(grid: Grid) -> Iterator[str]:
    side_columns = grid.side_columns
    for level in grid.table.column_spans()[:-1]:
        spans, rules, first = [], [], side_columns + 1
        for name, count in level:
            spans.append(rf"\multicolumn{{{count}}}{{c}}{{{_stack(grid.lines(name), 'c')}}}")
            if name:
                rules.append(rf"\cmidrule(lr){{{first}-{first + count - 1}}}")
            first += count
        yield _row([""] * side_columns + spans)
        yield "".join(rules)
    yield _row(_stack(column.heading, column.alignment) for column in grid.columns)


def _body(grid: Grid) -> Iterator[str]:
    for index, cells in enumerate(zip(*(column.cells for column in grid.columns), strict=True)):
        if index and index == grid.table.footer_start:
            yield r"\midrule"
        if band := grid.bands[index]:
            yield _row([rf"\multicolumn{{{len(cells)}}}{{@{{}}l}}{{\emph{{{escape(band)}}}}}"])
        for lines in itertools.zip_longest(*cells, fillvalue=LatexLine("", 0)):
            yield _row(line.source for line in lines)


def _stack(lines: Sequence[LatexLine], alignment: str) -> str:
    stack = r"\\".join(line.source for line in lines)
    if len(lines) == 1:
        return stack
    return rf"\begin{{tabular}}[b]{{@{{}}{alignment}@{{}}}}{stack}\end{{tabular}}"


def _row(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _notes(table: Table) -> str:
    return "\n".join(map(prose, table.notes))
