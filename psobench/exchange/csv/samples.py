"""Checks the cells that label the rows of one sample against each other."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from psobench.exchange import vocabulary
from psobench.exchange.advice import or_ignore
from psobench.exchange.batch import Batch, Doubt
from psobench.exchange.csv.header import Header
from psobench.exchange.request import ImportKeys
from psobench.exchange.vocabulary import is_a
from psobench.grouping import grouped
from psobench.sheets.sheet import Row, Sheet, quoted

_OF_A_SAMPLE = ("algorithm", "function", "dimension", "suite", "instance", "budget", "experiment")
_REMOVE_SUMMARY = "give it a number, or remove the row if it sums runs up"


def rows_by_sample(header: Header, rows: Iterable[Row], keys: ImportKeys) -> list[list[Row]]:
    """By their cells as they are written, leaving aside columns that may not be what they seem."""
    sure = header.columns.keys() - (header.guesses.keys() & {"budget"})
    places = [header.columns[column] for column in _OF_A_SAMPLE if column in sure]
    places += [at for at, name in enumerate(header.names) if keys.role_of(name) == "setting"]
    return list(grouped(rows, lambda row: tuple(map(row.cell, places))).values())


def check_sample(
    sheet: Sheet, header: Header, rows: Sequence[Row], batches: Sequence[Batch], keys: ImportKeys
) -> None:
    """Gives faults and doubts to the batches of one algorithm, function and dimension."""
    doubts = _share_the_only_budget(batches)
    must_be_filled = ["suite", "instance"] if doubts else ["budget", "suite", "instance"]
    faults = list(_gaps(sheet, header, rows, must_be_filled))
    for place, name in _numberings(header, keys):
        labels = {row: row.cell(place) for row in rows if _is_label(sheet, header, row, place)}
        for row in _odd_ones(labels):
            finding = f"the other runs are numbered, but this one has {quoted(labels[row])}"
            message = f"{finding}; {_REMOVE_SUMMARY}; {or_ignore(name)}"
            if re.search(r"\d", labels[row]):
                statement = "An imported run is not numbered like the others, and may sum them up"
                doubts.append(Doubt(statement, f"line {row.line}: {message}"))
            else:
                faults.append(f"{sheet.place(row)}: {message}")
    for batch in batches:
        batch.fault = batch.fault or next(iter(faults), "")
        batch.doubts += doubts


def _share_the_only_budget(batches: Sequence[Batch]) -> list[Doubt]:
    """A table may state it just once. Of several, none can be chosen."""
    stated = {batch.budget for batch in batches if batch.budget}
    lacking = [batch for batch in batches if not batch.budget]
    if len(stated) != 1:
        return []
    [budget] = stated
    for batch in lacking:
        batch.budget = budget
    if not (finished := [run for batch in lacking for run in batch.runs if not run.failed]):
        return []
    return [
        Doubt(
            "Imported runs are pooled, although only some of them state their budget",
            f"the budget is empty at {finished[0].place}, and is taken to be the "
            f"{budget:,} of other runs like it; to be sure, write it in every row",
        )
    ]


def _gaps(
    sheet: Sheet, header: Header, rows: Sequence[Row], columns: Sequence[str]
) -> Iterator[str]:
    """An empty cell may mean 'as above', as it does once merged cells are saved as CSV."""
    for column in columns:
        if (place := header.columns.get(column)) is None:
            continue
        empty = [row for row in rows if not row.cell(place)]
        if 0 < len(empty) < len(rows):
            yield (
                f"{sheet.place(empty[0])}: the {column} is empty here, but not for all runs like "
                f"this one; write it in every row; {or_ignore(header.names[place])}"
            )


def _numberings(header: Header, keys: ImportKeys) -> list[tuple[int, str]]:
    """The column `run`, or else any that numbers the rows, such as the index that pandas writes."""
    names = header.names
    if (place := header.columns.get("run")) is not None:
        return [(place, names[place])]
    others = ((at, names[at]) for at in header.others if not keys.role_of(names[at]))
    return [(at, name) for at, name in others if is_a(vocabulary.ROW_NUMBER, name)]


def _is_label(sheet: Sheet, header: Header, row: Row, place: int) -> bool:
    if (row.line, place) in sheet.traces.uncalculated:
        return False
    return bool(row.cell(place)) or place == header.columns.get("run")


def _odd_ones(labels: dict[Row, str]) -> list[Row]:
    """If many are numbered in one way, as `Run 7` and `Run 12` are, those that are not."""
    forms = {row: re.sub(r"-?\d+(\.0)?", "0", label.casefold()) for row, label in labels.items()}
    for usual, count in Counter(forms.values()).most_common(1):
        if "0" in usual and 3 * count >= len(forms):
            return [row for row, form in forms.items() if form != usual]
    return []
