"""Reads a table of runs, such as the one that `psobench export` writes."""

import logging
import math
import re
from collections import Counter
from collections.abc import Hashable, Sequence

from psobench import limits
from psobench.catalogue.labels import suite_name
from psobench.errors import InputError, unknown
from psobench.exchange.advice import columns_key
from psobench.exchange.batch import Batch, Doubt, ForeignRun, Values
from psobench.exchange.cec.file_names import parse_name
from psobench.exchange.csv import rows
from psobench.exchange.csv.cells import Cells
from psobench.exchange.csv.guesses import without_wrong_guesses
from psobench.exchange.csv.header import Header, find_header
from psobench.exchange.csv.missing_header import missing_header
from psobench.exchange.csv.samples import check_sample
from psobench.exchange.csv.summaries import refuse_table_of_summaries, without_summaries
from psobench.exchange.details import (
    LEFT_OUT_BY_WHERE,
    Details,
    check_names,
    is_wanted,
    with_settings,
)
from psobench.exchange.request import ImportKeys, ImportRequest
from psobench.exchange.vocabulary import FINISHED, is_a
from psobench.grouping import grouped
from psobench.sheets.entries import is_missing
from psobench.sheets.reader import read_sheet
from psobench.sheets.sheet import Row, Sheet, quoted
from psobench.wording import counted, each_once

log = logging.getLogger(__name__)

_BYTE_LIMIT = 200_000_000
_VALUES: dict[str, Values] = {"error": "errors", "best": "raw", "": "unknown"}
_LABELS = ("algorithm", "function", "dimension")
_FAILED_ANYWHERE = "that failed and lack their algorithm, function or dimension"


def read(request: ImportRequest) -> list[Batch] | None:
    path, keys = request.path, request.keys
    may_be_cec = parse_name(path) is not None
    if path.is_dir() or (may_be_cec and path.suffix.lower() == ".mat"):
        return None
    sheet = rows.with_words_as_cells(read_sheet(path, keys.sheet, byte_limit=_BYTE_LIMIT))
    header = find_header(sheet, keys, may_list_functions=not may_be_cec)
    if header is None:
        if may_be_cec:
            return None
        raise missing_header(sheet, keys)
    check_names(header.names, keys, sheet.place(header.row))
    sheet = rows.with_merged_cells_filled(rows.without_row_names(sheet, header), header)
    found = rows.run_rows(sheet, header, keys)
    if len(found) * len(header.results.places) > limits.JOBS:
        raise InputError(f"{path}: more than the limit of {limits.JOBS:,} runs")
    wanted = _wanted_rows(sheet, header, found, keys, request.skipped)
    header = without_wrong_guesses(sheet, header, [row for row, _ in wanted], keys)
    refuse_table_of_summaries(sheet, header, [row for row, _ in wanted], keys)
    if "dimension" not in header.columns and keys.dimension is None:
        message = "there is no column 'dimension'; add one, or give the key 'dimension'"
        raise sheet.error(header.row, message)
    _tell_of_columns(sheet, header, keys)
    batches = _Table(sheet, header, wanted, keys).batches(request.skipped)
    return without_summaries(batches, request.skipped)


def _tell_of_columns(sheet: Sheet, header: Header, keys: ImportKeys) -> None:
    names, results = header.names, header.results
    first, last = names[results.places[0]], names[results.places[-1]]
    if results.earlier_iterations:
        earlier = counted(len(results.earlier_iterations), "earlier column")
        message = "%s: the result is in %s; left out %s. To take one, give %s (or best, for values)"
        example = columns_key(names[results.earlier_iterations[-1]], "error")
        log.info(message, sheet.path, last, earlier, example)
    if results.one_for_each:
        message = "%s: each of the columns from '%s' to '%s' is read as one %s"
        log.info(message, sheet.path, first, last, results.one_for_each)
    unused = [names[at] for at in header.others if keys.role_of(names[at]) != "setting"]
    if results.kind == "best" and "error" in header.columns:
        unused.append(names[header.columns["error"]])
    if unused:
        log.info("%s: columns that are not used: %s", sheet.path, each_once(unused))


def _wanted_rows(
    sheet: Sheet,
    header: Header,
    found: Sequence[rows.RunRow],
    keys: ImportKeys,
    skipped: Counter[str],
) -> list[rows.RunRow]:
    def text(row: Row, column: str) -> str:
        return row.cell(header.columns[column]) if column in header.columns else ""

    experiments = {text(row, "experiment") for row, _ in found}
    if keys.experiment is not None and keys.experiment not in experiments:
        raise InputError(f"{sheet.path}: {unknown('experiment', keys.experiment, experiments)}")
    wanted, names, runs_in_row = [], header.names, len(header.results.places)
    for one in found:
        if keys.experiment not in (None, text(one.row, "experiment")):
            skipped["of other experiments"] += runs_in_row
        elif keys.where and not is_wanted(dict(zip(names, one.row.cells, strict=False)), keys):
            skipped[LEFT_OUT_BY_WHERE] += runs_in_row
        else:
            wanted.append(one)
    return wanted


class _Table:
    def __init__(
        self, sheet: Sheet, header: Header, found: Sequence[rows.RunRow], keys: ImportKeys
    ) -> None:
        self._sheet, self._header, self._rows, self._keys = sheet, header, found, keys
        self._cells = Cells(sheet, header, [row for row, _ in found], keys)
        self._names = header.names
        by_role = grouped(header.others, lambda place: keys.role_of(self._names[place]))
        self._settings, self._unexplained = by_role.get("setting", []), by_role.get(None, [])

    def batches(self, skipped: Counter[str]) -> list[Batch]:
        batches: dict[Hashable, Batch] = {}
        samples: dict[Hashable, dict[int, Row]] = {}  # the rows of each, by their lines
        for row, heading in self._rows:
            if self._cells.has_failed(row) and not self._has_labels(row):
                skipped[_FAILED_ANYWHERE] += len(self._header.results.places)
                continue
            details = self._details(row, heading)
            for place in self._header.results.places:
                new = self._batch(row, place)
                sample = new.algorithm, new.function, new.dimension
                batch = batches.setdefault((*sample, new.suite, new.budget), new)
                batch.runs.append(self._run(row, place, details))
                if not self._cells.has_failed(row):
                    batch.fault = batch.fault or self._cells.formula_fault(row, place)
                    batch.doubts += self._status_doubts(row)
                    samples.setdefault(sample, {})[row.line] = row
        alike = grouped(batches.values(), lambda one: (one.algorithm, one.function, one.dimension))
        for sample, own in alike.items():
            lines = list(samples.get(sample, {}).values())
            check_sample(self._sheet, self._header, lines, own, self._keys)
        return list(batches.values())

    def _status_doubts(self, row: Row) -> list[Doubt]:
        if is_a(FINISHED, status := self._cells.text(row, "status")):
            return []
        name = self._names[self._header.columns["status"]]
        return [
            Doubt(
                "Imported runs count as finished, although their status does not say so",
                f"the run in line {row.line} counts as finished, but has the status "
                f"{quoted(status)}. If such runs failed, write 'failed'; if they finished, give "
                f"{columns_key(name, 'ignore')}",
            )
        ]

    def _has_labels(self, row: Row) -> bool:
        stated = ["dimension"] if self._keys.dimension else []
        needed = (name for name in _LABELS if name in self._header.columns and name not in stated)
        return not any(is_missing(self._cells.text(row, name)) for name in needed)

    def _batch(self, row: Row, place: int) -> Batch:
        """The batch that this result belongs to, still without runs."""
        dimension = self._cells.count(row, "dimension") or self._keys.dimension
        if dimension is None:
            raise self._cells.missing(row, "dimension")
        for at in self._settings:
            if fault := self._cells.formula_fault(row, at):
                raise InputError(fault)
        settings = {self._names[at]: row.cell(at) for at in self._settings}
        return Batch(
            algorithm=with_settings(self._name(row, place, "algorithm"), settings, self._keys),
            function=self._name(row, place, "function"),
            dimension=dimension,
            values=_VALUES[self._header.results.kind],
            suite=self._cells.text(row, "suite"),
            budget=self._cells.count(row, "budget"),
            doubts=[*self._header.doubts, *self._header.results.doubts],
        )

    def _name(self, row: Row, place: int, column: str) -> str:
        if self._header.results.one_for_each == column:
            return self._header.row.cells[place]
        if column in self._header.columns:
            return self._cells.name(row, column)
        if self._header.results.one_for_each == "function":
            return self._sheet.path.stem.removesuffix("_best_fit")  # as mealpy names its files
        return self._sheet.path.stem

    def _run(self, row: Row, place: int, details: Details) -> ForeignRun:
        cells, results, where = self._cells, self._header.results, self._sheet.place(row)
        number, written = cells.text(row, "run"), row.cell(place)
        if results.one_for_each == "run":
            number = f"{number} {self._names[place]}".strip()
        if results.one_for_each:
            where += f", column {quoted(self._names[place])}"
        key = int(number) if re.fullmatch("[0-9]{1,18}", number) else number or None
        if cells.has_failed(row):
            return ForeignRun(
                where, key, math.nan, instance=cells.count(row, "instance"), failed=True
            )
        return ForeignRun(
            place=where,
            number=key,
            result=cells.number(written),
            written=written,
            raw=cells.optional_number(row, "best") if results.kind == "error" else math.nan,
            evaluations=cells.count(row, "evaluations") or results.evaluations,
            first_success=cells.count(row, "first_success"),
            instance=cells.count(row, "instance"),
            seconds=cells.optional_number(row, "seconds"),
            cpu_seconds=cells.optional_number(row, "cpu_seconds"),
            point=cells.point(row),
            inside=cells.truth(row, "inside"),
            details=details,
        )

    def _details(self, row: Row, heading: str) -> Details:
        """All else in which the runs of one sample might differ."""
        ours = {
            "heading": heading,
            "experiment": self._cells.text(row, "experiment"),
            "suite": suite_name(self._cells.text(row, "suite")),
        }
        theirs = {self._names[place]: row.cell(place) for place in self._unexplained}
        return {name: text for name, text in (ours | theirs).items() if text}
