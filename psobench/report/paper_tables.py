"""A paper's tables with our numbers in them, each followed by the published ones and verdicts."""

from collections.abc import Sequence

from psobench.analysis.comparison import Comparison
from psobench.analysis.verdict import Verdict
from psobench.papers.paper import Axis, Layout, Paper, PublishedCell
from psobench.report.numbers import STYLES
from psobench.report.table import Cell, Heading, Table, arrange
from psobench.report.verdicts import count_verdicts, published_text

_AXIS_TITLES = {"problem": "Function", "algorithm": "Algorithm", "setting": "Setting"}


def paper_tables(paper: Paper, number: int, comparisons: Sequence[Comparison]) -> list[Table]:
    layout = paper.tables[number]
    own = [comparison for comparison in comparisons if comparison.cell.table == number]
    judged = [comparison for comparison in own if comparison.verdict != Verdict.NONE]
    title = f"{paper.key} Table {number}"
    return [
        _arrange(f"{title}: {layout.title}", layout, _our_cells(layout, own), _notes(layout, own)),
        _arrange(
            f"{title}, as published, with our verdicts",
            layout,
            [(comparison.cell, _verdict_cell(comparison)) for comparison in judged],
            [count_verdicts(judged)],
        ),
    ]


def _our_cells(layout: Layout, own: Sequence[Comparison]) -> list[tuple[PublishedCell, Cell]]:
    winners = _winners(layout, own)
    cells = []
    for comparison in own:
        cell, mark = comparison.cell, "b" if comparison.significant else ""
        bold = (cell.problem, cell.algorithm, cell.setting) in winners
        cells.append((cell, STYLES[cell.statistic].cell(comparison.ours, bold=bold, mark=mark)))
    return cells


def _winners(layout: Layout, own: Sequence[Comparison]) -> set[tuple[str, str, str]]:
    """The problem, algorithm and setting of each best result."""
    contests: dict[str, dict[PublishedCell, float]] = {}
    for comparison in own:
        if comparison.cell.statistic == layout.bold:
            contest = contests.setdefault(comparison.cell.problem, {})
            contest[comparison.cell] = float(comparison.ours)
    return {
        (cell.problem, cell.algorithm, cell.setting)
        for contest in contests.values()
        for cell in STYLES[layout.bold or ""].winners(contest)
    }


def _verdict_cell(comparison: Comparison) -> Cell:
    return Cell(f"{published_text(comparison)} {comparison.verdict}")


def _notes(layout: Layout, own: Sequence[Comparison]) -> list[str]:
    counts = sorted({comparison.runs for comparison in own if comparison.runs})
    notes = []
    if counts:
        span = f"{counts[0]} to {counts[-1]}" if len(counts) > 1 else str(counts[0])
        provisional = any(comparison.provisional for comparison in own)
        caveat = ", fewer than the paper's, so the verdicts are provisional" if provisional else ""
        notes.append(f"Runs: {span}{caveat}.")
    if layout.bold:
        notes.append(f"The best {layout.bold} on each function is highlighted.")
    return notes + ([layout.note] if layout.note else [])


def _arrange(
    title: str, layout: Layout, cells: Sequence[tuple[PublishedCell, Cell]], notes: list[str]
) -> Table:
    placed = (
        (_heading(layout.rows, source), _heading(layout.columns, source), cell)
        for source, cell in cells
    )
    return arrange(title, tuple(_AXIS_TITLES.get(axis, "") for axis in layout.rows), placed, notes)


def _heading(axes: Sequence[Axis], cell: PublishedCell) -> Heading:
    titles = {
        "problem": cell.problem,
        "algorithm": cell.algorithm,
        "setting": cell.setting.replace(";", ", "),
        "statistic": STYLES[cell.statistic].title,
    }
    return tuple(titles[axis] for axis in axes)
