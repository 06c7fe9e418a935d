"""Finds summaries of runs that have the form of runs: a whole table, or rows named Mean."""

from collections import Counter
from collections.abc import Sequence

from psobench.exchange import vocabulary
from psobench.exchange.advice import columns_key
from psobench.exchange.batch import Batch, Doubt
from psobench.exchange.csv.header import Header
from psobench.exchange.csv.samples import rows_by_sample
from psobench.exchange.request import ImportKeys
from psobench.exchange.vocabulary import is_a, is_summary
from psobench.grouping import grouped
from psobench.sheets.sheet import Row, Sheet, quoted


def refuse_table_of_summaries(
    sheet: Sheet, header: Header, rows: Sequence[Row], keys: ImportKeys
) -> None:
    others = [name for place in header.others if not keys.role_of(name := header.names[place])]
    tells_runs_apart = "run" in header.columns or any(is_a(vocabulary.SEED, n) for n in others)
    if tells_runs_apart or header.results.one_for_each == "run":
        return
    # Where a sample has several rows, `mean_fitness` may be of a run's last population.
    has_one_row_each = len(rows_by_sample(header, rows, keys)) == len(rows)
    kind = vocabulary.STATISTIC_OF_RUNS if has_one_row_each else vocabulary.MEAN_OR_SPREAD
    if names := [name for name in others if is_a(kind, name)]:
        raise sheet.error(
            header.row,
            f"this table sums runs up, as its column {quoted(names[0])} shows; importing needs "
            f"each run. If its rows are runs, give {columns_key(names[0], 'ignore')}",
        )


def without_summaries(batches: Sequence[Batch], skipped: Counter[str]) -> list[Batch]:
    """An algorithm may be called SD. A summary has no number, and one row for each algorithm."""
    summaries: set[int] = set()
    for rivals in grouped(batches, lambda batch: (batch.function, batch.dimension)).values():
        sizes = [len(batch.runs) for batch in rivals if not is_summary(batch.algorithm)]
        for batch in filter(_may_be_summary, rivals if sizes else ()):
            if len(batch.runs) <= len(sizes) and len(batch.runs) < max(sizes):
                summaries.add(id(batch))
                skipped[f"named {quoted(batch.algorithm)}, as a summary is"] += len(batch.runs)
            else:
                batch.doubts.append(_named_as_summary(batch.algorithm))
    return [batch for batch in batches if id(batch) not in summaries]


def _may_be_summary(batch: Batch) -> bool:
    return is_summary(batch.algorithm) and all(run.number is None for run in batch.runs)


def _named_as_summary(name: str) -> Doubt:
    return Doubt(
        "An imported algorithm has the name of a statistic, and may sum up the runs of others",
        f"{quoted(name)} is read as an algorithm. If its rows sum runs up, name the others with "
        "the key 'algorithms'; if not, number the runs in a column 'run'",
    )
