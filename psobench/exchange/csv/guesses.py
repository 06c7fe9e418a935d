"""A column with a name such as `nfe` or `repeat` is ours only if its cells bear that out."""

import logging
from collections.abc import Sequence

from psobench.exchange.advice import columns_key, or_ignore
from psobench.exchange.batch import Doubt
from psobench.exchange.csv.cells import Cells
from psobench.exchange.csv.header import Header
from psobench.exchange.csv.samples import rows_by_sample
from psobench.exchange.request import ImportKeys
from psobench.grouping import grouped
from psobench.sheets.entries import is_missing
from psobench.sheets.sheet import Row, Sheet, quoted
from psobench.wording import listed

log = logging.getLogger(__name__)

_OF_BUDGETS = ("budget", "evaluations")  # which decide what is skipped


def without_wrong_guesses(
    sheet: Sheet, header: Header, rows: Sequence[Row], keys: ImportKeys
) -> Header:
    if not header.guesses:
        return header
    cells = Cells(sheet, header, rows, keys)
    finished = [row for row in rows if not cells.has_failed(row)]
    columns, doubts = dict(header.columns), []
    for column, places in header.guesses.items():
        names = [header.names[place] for place in places]
        objection = _objection(column, finished, header, cells, keys)
        if objection:
            columns.pop(column, None)
            both, key = listed(map(quoted, names), "or"), columns_key(names[0], column)
            message = (
                f"did not read {both} as '{column}', since {objection}; if it is that, give {key}"
            )
            if column in _OF_BUDGETS:
                statement = f"Imported runs may have had another budget, since {both} was not read"
                doubts.append(Doubt(statement, f"{message}; {or_ignore(names[0])}"))
            else:
                log.warning("%s: %s", sheet.path, message)
        elif column in _OF_BUDGETS:
            log.info("%s: read '%s' as '%s'; %s", sheet.path, names[0], column, or_ignore(names[0]))
    return header._replace(columns=columns, doubts=doubts)


def _objection(
    column: str, rows: Sequence[Row], header: Header, cells: Cells, keys: ImportKeys
) -> str | None:
    if len(header.guesses[column]) > 1:
        return "each of them could be that"
    texts = dict.fromkeys(cells.text(row, column) for row in rows)
    if column == "algorithm":
        return "it tells no rows apart" if len(texts) == 1 or "" in texts else None
    samples = rows_by_sample(header, rows, keys)
    gapped = [
        sample
        for sample in samples
        if len({is_missing(cells.text(row, column)) for row in sample}) > 1
    ]
    if gapped and (
        column != "evaluations" or all(_only_worst_lack_it(one, header, cells) for one in gapped)
    ):
        return "only some runs of a sample have it"
    if column == "run":
        is_reused = any(_reuses_a_number(sample, header, cells) for sample in samples)
        return "different runs have the same number in it" if is_reused else None
    for text in texts:
        if not is_missing(text) and cells.whole_number(text, column) is None:
            return f"{quoted(text)} is no count"
    return None


def _only_worst_lack_it(sample: Sequence[Row], header: Header, cells: Cells) -> bool:
    """The evaluations may then be those to a target, and not all that a run spent."""
    rows = grouped(sample, lambda row: is_missing(cells.text(row, "evaluations")))
    lacking, having = (
        [cells.number(row.cell(header.results.places[0])) for row in rows[lacks]]
        for lacks in (True, False)
    )
    return min(lacking) >= max(having)


def _reuses_a_number(sample: Sequence[Row], header: Header, cells: Cells) -> bool:
    runs = {(cells.text(row, "run"), row.cell(header.results.places[0])) for row in sample}
    return len({number for number, _ in runs}) < len(runs)
