"""A paper's tables with our numbers in them, each followed by the published ones and verdicts."""

from collections.abc import Sequence

from psobench.analysis.notes import span
from psobench.grouping import grouped
from psobench.report.tables.numbers import STYLES
from psobench.report.tables.paper_cells import (
    RECONSTRUCTION_NOTE,
    clock_notes,
    legend,
    side_by_side,
    style_of,
    written,
)
from psobench.report.tables.table import Heading, Item, Table, arrange
from psobench.report.tables.verdicts import verdicts_note
from psobench.settings import describe
from psobench.store.manifest import RECONSTRUCTION_MARK
from psobench.verification.comparison import Comparison
from psobench.verification.paper import Axis, Paper, PublishedCell, TableSpec
from psobench.verification.verdict import Verdict

_AXIS_TITLES = {
    "problem": "Function",
    "algorithm": "Algorithm",
    "setting": "Setting",
    "lead_setting": "Setting",
}


def paper_tables(paper: Paper, number: int, comparisons: Sequence[Comparison]) -> list[Table]:
    layout, title = paper.tables[number], f"{paper.key} Table {number}"
    in_table = [comparison for comparison in comparisons if comparison.cell.table == number]
    arranger, cells = _Arranger(layout, number, in_table), _our_cells(paper, layout, in_table)
    ours = arranger.table(f"{title}: {layout.title}", cells, _notes(layout, in_table))
    # SDs and times have no verdict. They appear only in a table that has nothing else.
    judged = [comparison for comparison in in_table if comparison.verdict != Verdict.NONE]
    pairs = {comparison.cell: _verdict_cell(paper, comparison) for comparison in judged or in_table}
    notes = [legend(in_table)]
    title += ", ours and as published"
    if judged:
        notes.append(verdicts_note(judged))
        title += ", with our verdicts"
    return [ours, arranger.table(title, pairs, notes, scope="published")]


def _our_cells(
    paper: Paper, layout: TableSpec, comparisons: Sequence[Comparison]
) -> dict[PublishedCell, Item]:
    winners = _winners(paper, layout, comparisons)
    return {
        c.cell: written(
            paper,
            c.cell,
            c.ours,
            bold=c.cell.result_key in winners,
            mark="b" if c.significant else "",
        )
        for c in comparisons
    }


def _winners(
    paper: Paper, layout: TableSpec, comparisons: Sequence[Comparison]
) -> set[tuple[object, ...]]:
    """The `result_key` of each result that prints as the best on its problem."""
    candidates = [c for c in comparisons if c.cell.statistic == layout.bold]
    winners: set[tuple[object, ...]] = set()
    for rivals in grouped(candidates, lambda c: c.cell.problem).values():
        values = {c.cell.result_key: float(c.ours) for c in rivals}
        winners.update(style_of(paper, rivals[0].cell).winners(values))
    return winners


def _verdict_cell(paper: Paper, comparison: Comparison) -> Item:
    text = f"{side_by_side(paper, comparison)} {comparison.verdict}".strip()
    return Item(text, verdict=comparison.verdict)


def _notes(layout: TableSpec, comparisons: Sequence[Comparison]) -> list[str]:
    counts = {comparison.runs for comparison in comparisons if comparison.runs}
    notes = []
    if counts:
        provisional = any(comparison.provisional for comparison in comparisons)
        caveat = " Verdicts on fewer than the paper's are provisional." if provisional else ""
        notes.append(f"Runs: {span(counts)}.{caveat}")
    if layout.bold:
        notes.append(f"The best {layout.bold} on each function is highlighted.")
    return notes + clock_notes(comparisons) + ([layout.note] if layout.note else [])


class _Arranger:
    """Puts the cells of one table under the headings that its layout asks for."""

    def __init__(self, layout: TableSpec, number: int, comparisons: Sequence[Comparison]) -> None:
        self.layout, self.name = layout, f"table{number}"
        self.reconstructed = {_algorithm_heading(c.cell) for c in comparisons if c.reconstruction}
        self.lead_settings = {c.cell.problem: _setting(c.cell) for c in reversed(comparisons)}

    def table(
        self, title: str, cells: dict[PublishedCell, Item], notes: list[str], scope: str = ""
    ) -> Table:
        rows, columns = self.layout.rows, self.layout.columns
        placed = (
            (self._heading(rows, source), self._heading(columns, source), cell)
            for source, cell in cells.items()
        )
        if self.reconstructed:
            notes = [*notes, RECONSTRUCTION_NOTE]
        corner = tuple(_AXIS_TITLES.get(axis, "") for axis in rows)
        return arrange(title, corner, placed, notes, name=self.name, scope=scope)

    def _heading(self, axes: Sequence[Axis], cell: PublishedCell) -> Heading:
        name, ranking = _algorithm_heading(cell), cell.options.get("ranking")
        statistic = f"{ranking.capitalize()} rank" if ranking else STYLES[cell.statistic].title
        titles = {
            "problem": cell.problem,
            "algorithm": f"{name} {RECONSTRUCTION_MARK}" if name in self.reconstructed else name,
            "setting": _setting(cell),
            "lead_setting": self.lead_settings[cell.problem],
            "statistic": statistic,
        }
        return tuple(titles[axis] for axis in axes)


def _algorithm_heading(cell: PublishedCell) -> str:
    """A comparison stands under the name of the rival."""
    return str(cell.options.get("versus", cell.algorithm))


def _setting(cell: PublishedCell) -> str:
    return describe({key: value for key, value in cell.options.items() if key != "versus"})
