"""A paper's tables with our numbers in them, each followed by the published ones and verdicts."""

from collections.abc import Sequence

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
from psobench.report.tables.verdicts import count_verdicts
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
    own = [comparison for comparison in comparisons if comparison.cell.table == number]
    grid, cells = _Grid(layout, number, own), _our_cells(paper, layout, own)
    ours = grid.table(f"{title}: {layout.title}", cells, _notes(layout, own))
    # SDs and times have no verdict. They are shown only in a table that has nothing else.
    judged = [comparison for comparison in own if comparison.verdict != Verdict.NONE]
    pairs = {comparison.cell: _verdict_cell(paper, comparison) for comparison in judged or own}
    notes = [legend(own), count_verdicts(judged)] if judged else [legend(own)]
    title = f"{title}, ours and as published{', with our verdicts' if judged else ''}"
    return [ours, grid.table(title, pairs, notes, scope="published")]


def _our_cells(
    paper: Paper, layout: TableSpec, own: Sequence[Comparison]
) -> dict[PublishedCell, Item]:
    winners = _winners(paper, layout, own)
    return {
        c.cell: written(
            paper,
            c.cell,
            c.ours,
            bold=c.cell.key[:-1] in winners,
            mark="b" if c.significant else "",
        )
        for c in own
    }


def _winners(paper: Paper, layout: TableSpec, own: Sequence[Comparison]) -> set[tuple[object, ...]]:
    """The keys, but for the statistic, of the best result on each problem."""
    contests: dict[str, dict[PublishedCell, float]] = {}
    for comparison in own:
        if comparison.cell.statistic == layout.bold:
            contest = contests.setdefault(comparison.cell.problem, {})
            contest[comparison.cell] = float(comparison.ours)
    return {
        cell.key[:-1]
        for contest in contests.values()
        for cell in style_of(paper, next(iter(contest))).winners(contest)
    }


def _verdict_cell(paper: Paper, comparison: Comparison) -> Item:
    text = f"{side_by_side(paper, comparison)} {comparison.verdict}".strip()
    return Item(text, verdict=comparison.verdict)


def _notes(layout: TableSpec, own: Sequence[Comparison]) -> list[str]:
    counts = sorted({comparison.runs for comparison in own if comparison.runs})
    notes = []
    if counts:
        span = f"{counts[0]} to {counts[-1]}" if len(counts) > 1 else str(counts[0])
        provisional = any(comparison.provisional for comparison in own)
        caveat = " Verdicts on fewer than the paper's are provisional." if provisional else ""
        notes.append(f"Runs: {span}.{caveat}")
    if layout.bold:
        notes.append(f"The best {layout.bold} on each function is highlighted.")
    return notes + clock_notes(own) + ([layout.note] if layout.note else [])


class _Grid:
    """Puts the cells of one table under the headings that its layout asks for."""

    def __init__(self, layout: TableSpec, number: int, own: Sequence[Comparison]) -> None:
        self.layout, self.name = layout, f"table{number}"
        self.rebuilt = {_subject(c.cell) for c in own if c.reconstruction}
        self.lead_settings = {c.cell.problem: _setting(c.cell) for c in reversed(own)}

    def table(
        self, title: str, cells: dict[PublishedCell, Item], notes: list[str], scope: str = ""
    ) -> Table:
        rows, columns = self.layout.rows, self.layout.columns
        placed = (
            (self._heading(rows, source), self._heading(columns, source), cell)
            for source, cell in cells.items()
        )
        if self.rebuilt:
            notes = [*notes, RECONSTRUCTION_NOTE]
        corner = tuple(_AXIS_TITLES.get(axis, "") for axis in rows)
        return arrange(title, corner, placed, notes, name=self.name, scope=scope)

    def _heading(self, axes: Sequence[Axis], cell: PublishedCell) -> Heading:
        subject, ranking = _subject(cell), cell.options.get("ranking")
        titles = {
            "problem": cell.problem,
            "algorithm": f"{subject} {RECONSTRUCTION_MARK}" if subject in self.rebuilt else subject,
            "setting": _setting(cell),
            "lead_setting": self.lead_settings[cell.problem],
            "statistic": f"{ranking.capitalize()} rank"
            if ranking
            else STYLES[cell.statistic].title,
        }
        return tuple(titles[axis] for axis in axes)


def _subject(cell: PublishedCell) -> str:
    """A comparison stands under the name of the rival."""
    return str(cell.options.get("versus", cell.algorithm))


def _setting(cell: PublishedCell) -> str:
    return describe({key: value for key, value in cell.options.items() if key != "versus"})
