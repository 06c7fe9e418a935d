"""The command that looks for impossible numbers in a paper's table."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from psobench import limits
from psobench.cli.options import format_option, out_option
from psobench.cli.output import deliver, fitted, print_notes
from psobench.cli.table_options import table_options
from psobench.printed.options import TableOptions

if TYPE_CHECKING:
    from psobench.checking.findings import Finding


@click.command()
@click.argument("path", metavar="TABLE", type=click.Path(path_type=Path))
@click.option(
    "--runs",
    type=click.IntRange(1, limits.JOBS),
    metavar="N",
    required=True,
    help="The number of runs behind each figure.",
)
@format_option("text", "csv")
@out_option
@table_options
@click.option(
    "--test",
    type=click.Choice(["t", "other"], case_sensitive=False),
    help="Whether marks and p values come from t-tests [default: as the table says].",
)
@click.option("--versus", metavar="NAME", help="The algorithm that the others were tested against.")
def check(
    path: Path,
    runs: int,
    style: str,
    out: Path | None,
    reading: TableOptions,
    test: str | None,
    versus: str | None,
) -> None:
    """Find the figures in a paper's TABLE that no N runs could give.

    TABLE is a file of CSV, xlsx, Markdown, LaTeX, or text pasted from a PDF. Findings are no
    error: the exit status is 0.
    """
    from psobench.checking.findings import Finding, review
    from psobench.printed.parser import read_table

    table = read_table(path, reading)
    findings, notes = review(table, runs, test, versus)
    print_notes([*table.notes, *notes])
    if style == "csv":
        from psobench.sheets.csv_writer import render_rows

        deliver(render_rows(Finding._fields, findings), out)
    else:
        deliver(_as_text(findings, len(table.results)), out)


def _as_text(findings: Sequence["Finding"], results: int) -> str:
    """One sentence for each finding, so that it can be pasted into a review."""
    lines = []
    for finding in findings:
        where = ", ".join(filter(None, (finding.problem, finding.algorithm, finding.statistic)))
        lines.append(f"{finding.flag}: {where} {finding.published}: {finding.why}.")
    impossible = sum(finding.flag == "impossible" for finding in findings)
    tally = f"{impossible} impossible and {len(findings) - impossible} suspect"
    return fitted([*lines, f"Results checked: {results}. Figures found: {tally}."]) + "\n"
