"""Says why a table has no header that can be used, and what would give it one."""

from psobench.errors import InputError
from psobench.exchange import vocabulary
from psobench.exchange.csv.delimiters import other_splits, unparted
from psobench.exchange.csv.header import (
    LONGEST_TITLE,
    RESULTS,
    as_header,
    column_names,
    numbered_results,
    our_columns,
)
from psobench.exchange.details import check_names
from psobench.exchange.request import ImportKeys
from psobench.exchange.vocabulary import is_a
from psobench.sheets.entries import is_numeric
from psobench.sheets.file_kinds import text_kind
from psobench.sheets.sheet import Row, Sheet, quoted
from psobench.wording import first_few

_WANTED = (
    "expected a header with the columns algorithm, function, dimension, run, and error or best"
)
_NAME_THE_FUNCTION = (
    "Its columns are read as runs, so add a column 'function'. If its rows are iterations, as in "
    "mealpy's files of convergence, keep only the last"
)
_MAP_THE_COLUMNS = (
    "Add what is missing, or say which column is which, as in 'columns: {task: function, loss: "
    "error}'. With a column of errors for each algorithm, give 'columns: {PSO: error, DE: error}'"
)


def missing_header(sheet: Sheet, keys: ImportKeys) -> InputError:
    if not sheet.rows:
        return InputError(f"{sheet.path}: the table is empty; {_WANTED}")
    if kind := text_kind(sheet.rows[0].text):
        return InputError(f"{sheet.path}: this is {kind}")
    top = sheet.rows[:LONGEST_TITLE]
    for row in (row for row in top if len(row.cells) == 1):
        for delimiter, cells in other_splits(sheet, row):
            if delimiter != " " and as_header(sheet, Row(row.line, tuple(cells)), keys):
                return unparted(sheet, row, delimiter)
    return _what_it_lacks(sheet, max(top, key=lambda row: len(our_columns(row, keys))), keys)


def _what_it_lacks(sheet: Sheet, row: Row, keys: ImportKeys) -> InputError:
    columns, names = our_columns(row, keys), column_names(row)
    if not columns and is_numeric(row.cells[-1]):
        return sheet.error(row, f"{_WANTED}; this file seems to have none, so add one")
    check_names(names, keys, sheet.place(row))
    numbered = numbered_results(row, columns, keys)
    lacking = [] if "function" in columns else ["'function'"]
    if not (columns.keys() & RESULTS or numbered):
        lacking.append("'error' or 'best'")
    if numbered and numbered.one_for_each == "run":
        remedy = _NAME_THE_FUNCTION
    elif any(is_a(vocabulary.STATISTIC_OF_RUNS, cell) for cell in row.cells):
        remedy = "Importing needs each run, and not a summary"
    else:
        remedy = _MAP_THE_COLUMNS
    found = f"it has {first_few(map(quoted, names))}, but no {' and no '.join(lacking)}"
    return sheet.error(row, f"{_WANTED}; {found}. {remedy}")
