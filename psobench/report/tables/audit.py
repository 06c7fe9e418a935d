"""What an audit found, as a table and two sentences for each algorithm."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from psobench.analysis.audit import BIASES, FunctionAudit, audits
from psobench.analysis.samples import DisplayOptions
from psobench.analysis.study import analyse
from psobench.analysis.warnings.warning import Claim, folders_of
from psobench.grouping import grouped
from psobench.report.tables.numbers import STYLES, Placed
from psobench.report.tables.table import Section, Table, arrange
from psobench.stats.bias import BIAS_LEVEL, LARGE_FACTOR
from psobench.store.results import StoredStudy

_METHOD = [
    "A gain is the factor by which the median error is lower. Errors below the floor are equal.",
    "Centred is compared with shifted, and shifted with rotated, which is shifted too.",
    f"b: a bias, that is a gain of {LARGE_FACTOR} or more with a rank-sum p below {BIAS_LEVEL}.",
]


def audit_section(study: StoredStudy, floors: Mapping[str, float]) -> Section:
    """`floors` has the rounding floor of each function, when shifted."""
    cell = study.manifest.cells[0]
    size = f"{cell.runs} runs, {cell.dimension}-D, {cell.budget:,} evaluations"
    [analysed] = analyse([study], DisplayOptions(titles=False))
    by_label = grouped(study.samples, lambda sample: sample.cell.algorithm.label)
    tables = []
    for label, rows in audits(study, floors).items():
        warnings = analysed.warnings_on(folders_of(by_label[label]), Claim.BEHAVIOUR)
        tables.append(replace(_table(label, size, rows), warnings=warnings))
    return Section("Audit", [], tables, analysed.warnings_on(analysed.folders, Claim.BEHAVIOUR))


def _table(label: str, size: str, rows: Sequence[FunctionAudit]) -> Table:
    title = f"Audit of {label} ({size})"
    notes = [*_METHOD, *(_sentence(bias, rows) for bias in BIASES)]
    return arrange(title, ("Function",), _cells(rows), notes, name="audit", scope=label)


def _sentence(bias: str, rows: Sequence[FunctionAudit]) -> str:
    functions = [row.function for row in rows if row.gains[bias].is_bias]
    return f"{bias}: YES, on {', '.join(functions)}." if functions else f"{bias}: none found."


def _cells(rows: Sequence[FunctionAudit]) -> Placed:
    number = STYLES["median"].cell
    for row in rows:
        heading = (row.function,)
        for placing, median in row.medians.items():
            yield heading, ("Median error", placing), number(median)
        yield heading, ("Rounding", "floor"), number(row.floor)
        for bias, gain in row.gains.items():
            yield heading, (bias, "gain"), number(gain.factor, mark="b" if gain.is_bias else "")
            yield heading, (bias, "p"), number(gain.p)
