"""Runs as one table, with the columns that `psobench.load` gives."""

from collections.abc import Sequence

from psobench.sheets.csv_writer import render_rows
from psobench.store.results import RUN_COLUMNS, StoredStudy


def text(studies: Sequence[StoredStudy]) -> str:
    rows = (row for study in studies for row in study.runs.itertuples(index=False))
    return render_rows(RUN_COLUMNS, rows)
