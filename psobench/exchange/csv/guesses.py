"""A column with a name such as `nfe` or `repeat` is ours only if its cells bear that out."""

import logging
from collections.abc import Sequence

from psobench.exchange.advice import columns_key, or_ignore
from psobench.exchange.csv.cells import Cells
from psobench.exchange.csv.header import Header
from psobench.exchange.csv.samples import rows_by_sample
from psobench.exchange.request import ImportKeys
from psobench.sheets.entries import is_missing
from psobench.sheets.sheet import Row, Sheet, quoted
from psobench.wording import listed

log = logging.getLogger(__name__)


def without_wrong_guesses(
    sheet: Sheet, header: Header, rows: Sequence[Row], keys: ImportKeys
) -> Header:
    if not header.guesses:
        return header
    cells = Cells(sheet, header, rows, keys)
    finished = [row for row in rows if not cells.has_failed(row)]
    columns = dict(header.columns)
    for column, places in header.guesses.items():
        names = [header.names[place] for place in places]
        objection = _objection(column, finished, header, cells, keys)
        if objection:
            columns.pop(column, None)
            message = "%s: did not read %s as '%s', since %s; if it is that, give %s"
            both, key = listed(map(quoted, names), "or"), columns_key(names[0], column)
            log.warning(message, sheet.path, both, column, objection, key)
        elif column in ("budget", "evaluations"):  # which decide what is skipped
            log.info("%s: read '%s' as '%s'; %s", sheet.path, names[0], column, or_ignore(names[0]))
    return header._replace(columns=columns)


def _objection(
    column: str, rows: Sequence[Row], header: Header, cells: Cells, keys: ImportKeys
) -> str | None:
    if len(header.guesses[column]) > 1:
        return "each of them could be that"
    texts = dict.fromkeys(cells.text(row, column) for row in rows)
    if column == "algorithm":
        return "it tells no rows apart" if len(texts) == 1 or "" in texts else None
    samples = rows_by_sample(header, rows, keys)
    for sample in samples:
        if len({is_missing(cells.text(row, column)) for row in sample}) > 1:
            return "only some runs of a sample have it"
    if column == "run":
        is_reused = any(_reuses_a_number(sample, header, cells) for sample in samples)
        return "different runs have the same number in it" if is_reused else None
    for text in texts:
        if not is_missing(text) and cells.whole_number(text, column) is None:
            return f"{quoted(text)} is no count"
    return None


def _reuses_a_number(sample: Sequence[Row], header: Header, cells: Cells) -> bool:
    runs = {(cells.text(row, "run"), row.cell(header.results.places[0])) for row in sample}
    return len({number for number, _ in runs}) < len(runs)
