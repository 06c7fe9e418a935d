"""What `psobench verify` shows: every published cell with our result, its verdict and its cause."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from psobench.grouping import grouped
from psobench.report.tables.numbers import MISSING, STYLES
from psobench.report.tables.paper_cells import (
    RECONSTRUCTION_NOTE,
    clock_notes,
    legend,
    side_by_side,
    written,
)
from psobench.report.tables.reproduction import summary_section
from psobench.report.tables.table import Item, Section, Table
from psobench.settings import describe
from psobench.store.manifest import IMPORTED_MARK, RECONSTRUCTION_MARK
from psobench.verification.comparison import Comparison, count_verdicts
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.reading_effects import CREDIT_LEVEL, Effect, ReadingTest
from psobench.verification.scorecard import Scorecard
from psobench.verification.verdict import Verdict

_PROVISIONAL_MARK = "(p)"
_INCONSISTENT_MARK = "(?)"
_MARK_NOTES = {
    RECONSTRUCTION_MARK: RECONSTRUCTION_NOTE,
    IMPORTED_MARK: f"{IMPORTED_MARK}: ours are imported runs, which another program made.",
    _PROVISIONAL_MARK: "(p): provisional, since we have fewer runs than the paper.",
    _INCONSISTENT_MARK: "(?): the published figure is at odds with the rest of the paper.",
}
_READING_NOTE = "A row 'under' a reading is left out if the cell reproduces either way."
_READINGS_LEGEND = (
    "A reading mends a cell that reproduces only under it, and breaks one that reproduces only "
    "without it. 'Not fitted' counts the cells that played no part in choosing it. It is credited "
    f"as a cause if luck gives so large a net gain with p of at most {CREDIT_LEVEL}."
)


def verdict_sections(cards: Sequence[Scorecard]) -> list[Section]:
    """The summary, a section for each paper that has runs, and last the counts."""
    papers = [_section(card) for card in cards if card.has_runs()]
    return [summary_section(cards), *papers, Section("Counts", [], list(map(_counts, cards)))]


def verdicts_note(comparisons: Iterable[Comparison]) -> str:
    counts = count_verdicts(comparisons)
    return ", ".join(f"{counts[v]} {v}" for v in Verdict if v and counts[v]) + "."


def verdict_records(cards: Iterable[Scorecard]) -> list[dict[str, Any]]:
    """What `--format csv` gives: a record for each published cell."""
    return [_record(card, comparison) for card in cards for comparison in card.comparisons]


def _section(card: Scorecard) -> Section:
    tables = [_readings_table(card)] if card.reading_tests else []
    tables += [
        _listing(card, n, cells) for n, cells in card.by_table.items() if card.has_runs(cells)
    ]
    return Section(card.paper.key, [f"{card.paper.citation.removesuffix('.')}."], tables)


def _listing(card: Scorecard, number: int, comparisons: Sequence[Comparison]) -> Table:
    by_runs = grouped(comparisons, lambda c: (c.cell.problem, _runs_name(c.cell)))
    lines = [
        ((problem, name), items)
        for (problem, runs_name), of_runs in by_runs.items()
        for name, items in _lines(card, runs_name, of_runs)
    ]
    names = " ".join(name for (_, name), _ in lines)
    notes = [legend(comparisons)] + [note for mark, note in _MARK_NOTES.items() if mark in names]
    if any(card.under_readings(c.cell) for c in comparisons):
        notes.append(_READING_NOTE)
    return Table(
        f"Table {number}: {card.paper.tables[number].title}",
        ("Problem", "Cell"),
        [heading for heading, _ in lines],
        [("Ours, published",), ("Verdict",), ("Cause",)],
        [items for _, items in lines],
        [*notes, *clock_notes(comparisons), *_flag_notes(comparisons)],
        name=f"table{number}",
        scope="verdicts",
    )


def _lines(
    card: Scorecard, runs_name: str, comparisons: Sequence[Comparison]
) -> Iterator[tuple[str, list[Item]]]:
    """The statistics of one set of runs. Only the first line names them."""
    paper = card.paper
    for index, c in enumerate(comparisons):
        title = STYLES[c.cell.statistic].title
        words = [runs_name, title, *_marks_of_runs(c)] if index == 0 else [" ", title]
        if c.cell.flag == "inconsistent":
            words.append(_INCONSISTENT_MARK)
        yield " ".join(words), _items(paper, c, cause=str(card.explanations.get(c.cell, "")))
        if c.verdict.missed and c.cell.statistic == "mean":
            yield "  our median", [Item(written(paper, c.cell, c.median).text), Item(""), Item("")]
        for reading, other in card.under_readings(c.cell).items():
            is_judged = other.verdict not in (Verdict.NONE, Verdict.IMPOSSIBLE)
            if is_judged and not (c.verdict.reproduced and other.verdict.reproduced):
                mark = f" {_PROVISIONAL_MARK}" if other.provisional else ""
                yield f"  under {reading}{mark}", _items(paper, other, cause="")


def _items(paper: Paper, c: Comparison, cause: str) -> list[Item]:
    return [Item(side_by_side(paper, c)), Item(c.verdict, verdict=c.verdict), Item(cause)]


def _marks_of_runs(c: Comparison) -> Iterator[str]:
    if c.reconstruction:
        yield RECONSTRUCTION_MARK
    if c.imported:
        yield IMPORTED_MARK
    if c.provisional:
        yield _PROVISIONAL_MARK


def _runs_name(cell: PublishedCell) -> str:
    """A test stands under the name of the rival."""
    options = dict(cell.options)
    name = f"against {options.pop('versus')}" if "versus" in options else cell.algorithm
    return f"{name} {describe(options)}".strip()


def _flag_notes(comparisons: Iterable[Comparison]) -> Iterator[str]:
    for cell in (c.cell for c in comparisons if c.cell.flag in ("impossible", "misprint")):
        place = f"{cell.problem}, {_runs_name(cell)}, {STYLES[cell.statistic].title}"
        yield f"{cell.flag.capitalize()} ({place}): {cell.note}."


def _counts(card: Scorecard) -> Table:
    groups = {}
    if card.has_runs():
        groups = {str(number): cells for number, cells in card.by_table.items()}
    groups["all"] = card.comparisons
    rows = [count_verdicts(cells) for cells in groups.values()]
    provisional = sum(comparison.provisional for comparison in card.comparisons)
    return Table(
        f"{card.paper.key}: cells by verdict",
        ("Table",),
        [(name,) for name in groups],
        [(verdict or "no verdict",) for verdict in Verdict],
        [[Item(str(counts[verdict])) for verdict in Verdict] for counts in rows],
        [f"{provisional} cells are provisional: fewer runs than the paper."] if provisional else [],
        name="counts",
        scope=card.paper.key,
    )


def _readings_table(card: Scorecard) -> Table:
    columns = ["Basis", "All cells", "Not fitted", "p", "Credited"]
    return Table(
        "Other readings, and the cells that they mend (+) and break (-)",
        ("Reading",),
        [(test.name,) for test in card.reading_tests],
        [(name,) for name in columns],
        [list(map(Item, _reading_texts(test))) for test in card.reading_tests],
        [_READINGS_LEGEND, *map(_reading_note, card.reading_tests)],
        name="readings",
    )


def _reading_texts(test: ReadingTest) -> list[str]:
    if not test.effect.cells:
        return [test.reading.basis, Verdict.NOT_RUN, MISSING, MISSING, "no"]
    effects = map(_effect_text, (test.effect, test.held_out))
    return [test.reading.basis, *effects, f"{test.p:.3f}", "yes" if test.credited else "no"]


def _effect_text(effect: Effect | None) -> str:
    if effect is None:
        return MISSING
    return f"+{effect.mends} -{effect.breaks} of {effect.cells}" if effect.cells else "none"


def _reading_note(test: ReadingTest) -> str:
    reading, comparisons = test.reading, test.comparisons.values()
    sentences = [f"{test.name}: {reading.summary}"]
    if provisional := sum(c.provisional for c in comparisons if c.verdict):
        sentences.append(f"Cells with fewer runs than the paper: {provisional}.")
    if reading.configs and not all(c.runs for c in comparisons):
        sentences.append(f"Its runs come from: psobench run {' '.join(reading.configs)}")
    return " ".join(sentences)


def _record(card: Scorecard, c: Comparison) -> dict[str, Any]:
    explanation, readings = card.explanations.get(c.cell), card.under_readings(c.cell)
    return {
        "paper": card.paper.key,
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
        **_at_another_budget(card, c.cell),
        "flag": c.cell.flag,
        "note": c.cell.note,
        "cause": str(explanation or ""),
        "chance": explanation.chance if explanation else None,
        "empty": c.empty,
        "readings": "; ".join(f"{name}: {o.verdict}" for name, o in readings.items() if o.verdict),
        "imported": c.imported,
    }


def _at_another_budget(card: Scorecard, cell: PublishedCell) -> dict[str, Any]:
    keys = [f"alternative_{key}" for key in ("budget", "ours", "verdict", "median", "runs")]
    test = card.budget_reading(cell)
    if test is None:
        return dict.fromkeys(keys)
    other = test.comparisons[cell]
    values = test.reading.budget, other.ours, other.verdict, other.median, other.runs
    return dict(zip(keys, values, strict=True))
