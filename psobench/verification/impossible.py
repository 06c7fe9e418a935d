"""Flags the published cells that no set of runs could give, by the rules of `psobench check`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from psobench.checking.findings import review
from psobench.checking.rules import Bound, impossibilities
from psobench.grouping import grouped
from psobench.printed.rounding import printed_numbers
from psobench.printed.table import LOCATIONS, STATISTICS, PrintedNumber, PrintedResult, PrintedTable
from psobench.problems.zero import USUAL_ZERO
from psobench.verification.paper import Paper, PublishedCell


def proofs_in(table: PrintedTable, runs: int) -> dict[tuple[str, str], str]:
    """By algorithm and statistic, for a table of one function at one dimension."""
    findings = review(table, runs, test="other").findings
    return {(one.algorithm, one.statistic): one.why for one in findings if one.flag == "impossible"}


def flagged(cell: PublishedCell, proof: str | None) -> PublishedCell:
    """A misprint keeps its flag, since its note says what was meant."""
    if proof is None:
        return cell
    flag = "misprint" if cell.flag == "misprint" else "impossible"
    return replace(cell, flag=flag, note=" | ".join(filter(None, (proof, cell.note))))


def with_impossible_flags(paper: Paper) -> Paper:
    checked = (cell for cell in paper.cells if cell.value and cell.statistic in STATISTICS)
    tables = grouped(checked, lambda cell: cell.table)
    proofs = {cell: why for cells in tables.values() for cell, why in _proofs(paper, cells)}
    return Paper(**dict(paper) | {"cells": [flagged(c, proofs.get(c)) for c in paper.cells]})


def _proofs(paper: Paper, cells: Sequence[PublishedCell]) -> Iterator[tuple[PublishedCell, str]]:
    """In the cells of one table."""
    texts = [(cell.statistic, cell.value) for cell in cells]
    numbers = printed_numbers(texts, max(paper.floor, USUAL_ZERO))
    by_cell = dict(zip(cells, numbers, strict=True))
    results: dict[tuple[object, ...], dict[str, PublishedCell]] = defaultdict(dict)
    for cell in cells:
        results[cell.result_key][cell.statistic] = cell
    for by_statistic in results.values():
        first = next(iter(by_statistic.values()))
        printed = {statistic: by_cell[cell] for statistic, cell in by_statistic.items()}
        for statistic, why in _result_proofs(paper, first, printed).items():
            yield by_statistic[statistic], why


def _result_proofs(
    paper: Paper, cell: PublishedCell, printed: dict[str, PrintedNumber]
) -> dict[str, str]:
    """By statistic, for the values of the runs that this cell speaks of."""
    runs, entry = paper.runs_of(cell), paper.function_entry(cell.problem)
    # Only an unchanged member of a suite has a known range, whatever a classical name suggests.
    name = str(entry["name"]) if len(entry) == 1 and "/" in str(entry["name"]) else ""
    table = PrintedTable(
        [PrintedResult(name, cell.algorithm, printed)],
        values="errors" if paper.values_of(cell) == "error" else "raw",
        values_stated=True,
        suite=None,
        full_rates=(100,),
        prose="",
        notes=(),
    )
    proofs = {statistic: why for (_, statistic), why in proofs_in(table, runs).items()}
    if (bound := paper.lower_bound(cell)) is not None:
        lower = Bound(bound, f"the proved lower bound is {bound}")
        proofs |= dict(impossibilities(printed, runs, lower))
    if cell.algorithm in paper.quoted_columns:  # the other proofs rest on the number of runs
        return {statistic: why for statistic, why in proofs.items() if statistic in LOCATIONS}
    return proofs
