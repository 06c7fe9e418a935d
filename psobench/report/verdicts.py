"""What `psobench verify` shows: every published cell with our result and its verdict."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from psobench.analysis.comparison import Comparison
from psobench.analysis.verdict import Verdict
from psobench.papers.paper import papers
from psobench.report.numbers import MISSING, STYLES
from psobench.report.table import Cell, Section, Table

_COLUMNS = ("Published", "Ours", "Our median", "Verdict", "Remarks")


def verdict_sections(by_paper: Mapping[str, Sequence[Comparison]]) -> list[Section]:
    """A section for each paper that has runs, and last the counts."""
    sections = []
    for key, comparisons in by_paper.items():
        paper = papers()[key]
        tables = [
            _listing(f"Table {number}: {paper.tables[number].title}", own)
            for number, own in _by_table(comparisons).items()
            if any(comparison.runs for comparison in own)
        ]
        if tables:
            sections.append(Section(key, [f"{paper.citation}."], tables))
    counts = [_counts(key, comparisons) for key, comparisons in by_paper.items()]
    return [*sections, Section("Counts", [], counts)]


def verdict_records(by_paper: Mapping[str, Sequence[Comparison]]) -> list[dict[str, Any]]:
    return [
        {
            "paper": key,
            "table": c.cell.table,
            "problem": c.cell.problem,
            "algorithm": c.cell.algorithm,
            "setting": c.cell.setting,
            "statistic": c.cell.statistic,
            "published": c.cell.value,
            "ours": c.ours,
            "verdict": c.verdict,
            "median": c.median,
            "runs": c.runs,
            "provisional": c.provisional,
            "reconstruction": c.reconstruction,
            "flag": c.cell.flag,
            "note": c.cell.note,
        }
        for key, comparisons in by_paper.items()
        for c in comparisons
    ]


def count_verdicts(comparisons: Iterable[Comparison]) -> str:
    counts = Counter(comparison.verdict for comparison in comparisons)
    return ", ".join(f"{counts[v]} {v}" for v in Verdict if v and counts[v]) + "."


def published_text(comparison: Comparison) -> str:
    cell = comparison.cell
    return STYLES[cell.statistic].cell(cell.number).text if cell.value else MISSING


def _by_table(comparisons: Iterable[Comparison]) -> dict[int, list[Comparison]]:
    tables: dict[int, list[Comparison]] = {}
    for comparison in comparisons:
        tables.setdefault(comparison.cell.table, []).append(comparison)
    return tables


def _listing(title: str, comparisons: Sequence[Comparison]) -> Table:
    rows = [
        (c.cell.problem, f"{c.cell.algorithm} {c.cell.setting}".strip(), c.cell.statistic)
        for c in comparisons
    ]
    corner, columns = ("Problem", "Algorithm", "Statistic"), [(name,) for name in _COLUMNS]
    return Table(title, corner, list(rows), list(columns), [_line(c) for c in comparisons])


def _line(comparison: Comparison) -> list[Cell]:
    style, cell = STYLES[comparison.cell.statistic], comparison.cell
    remarks = {
        f"provisional, {comparison.runs} runs": comparison.provisional,
        "our reconstruction": comparison.reconstruction,
        "the paper contradicts this cell": cell.flag == "inconsistent",
        cell.note: cell.flag == "impossible",
    }
    return [
        Cell(published_text(comparison)),
        style.cell(comparison.ours),
        Cell("") if math.isnan(comparison.median) else style.cell(comparison.median),
        Cell(comparison.verdict),
        Cell("; ".join(remark for remark, applies in remarks.items() if applies)),
    ]


def _counts(key: str, comparisons: Sequence[Comparison]) -> Table:
    groups = {str(number): own for number, own in _by_table(comparisons).items()}
    if not any(comparison.runs for comparison in comparisons):
        groups = {}
    tallies = {
        name: Counter(comparison.verdict for comparison in own)
        for name, own in {**groups, "all": comparisons}.items()
    }
    provisional = sum(comparison.provisional for comparison in comparisons)
    return Table(
        f"{key}: cells by verdict",
        ("Table",),
        [(name,) for name in tallies],
        [(verdict or "no verdict",) for verdict in Verdict],
        [[Cell(str(tally[verdict])) for verdict in Verdict] for tally in tallies.values()],
        [f"{provisional} cells are provisional: fewer runs than the paper."] if provisional else [],
    )
