"""Runs that spent less or more than their budget, and by how much."""

from collections.abc import Iterator, Sequence

from psobench.analysis.samples import ReportSample, algorithm_name
from psobench.analysis.warnings.warning import StudyWarning, folders_of
from psobench.grouping import grouped
from psobench.wording import counted, first_few

# By topic, the sign of the evaluations less the budget, and what such runs did.
_MISSES = {
    "unspent budgets": (-1, "fell short of"),
    "overspent budgets": (1, "spent more than"),
}


def budget_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    """Of the cells of one dimension and budget."""
    for topic, (sign, deed) in _MISSES.items():
        if cells := [sample for sample in samples if _largest_miss(sample, sign) > 0]:
            amounts = {
                name: max(_largest_miss(sample, sign) for sample in own)
                for name, own in grouped(cells, algorithm_name).items()
            }
            parts = "; ".join(
                f"{first_few(names)} by at most {amount:,}"
                for amount, names in grouped(amounts, amounts.__getitem__).items()
            )
            budget = counted(cells[0].cell.budget, "evaluation")
            text = f"Some runs {deed} the budget of {budget}: {parts}."
            yield StudyWarning(topic, text, folders_of(cells))


def _largest_miss(sample: ReportSample, sign: int) -> int:
    spent = sample.runs["evaluations"].dropna().tolist()  # an imported run may not say
    return max((sign * (count - sample.cell.budget) for count in spent), default=0)
