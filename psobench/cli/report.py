"""The command that prints tables."""

from pathlib import Path

import click

from psobench.cli.options import (
    columns_option,
    folder_argument,
    format_option,
    studies_option,
    styles_option,
    zero_below_option,
)
from psobench.cli.output import publish

# Named here as well as in `tables/kinds.py`, so that `--help` need not import pandas.
_TABLES = (
    "comparison, score, means, ranges, success, evds, parameters, tests, wins, ranks, holm, "
    "signed-rank, times, complexity"
)


@click.command()
@folder_argument
@format_option("text", "markdown", "latex", "csv", "html", "paper")
@click.option(
    "--out", type=click.Path(path_type=Path), help="Write here, not to stdout; for paper, a folder."
)
@studies_option
@click.option(
    "--table",
    "tables",
    metavar="NAME",
    multiple=True,
    help=f"Only this table; repeatable. A number in a paper, or one of: {_TABLES}.",
)
@click.option("--versus", metavar="LABEL", help="Test against this algorithm [default: the first].")
@click.option(
    "--test",
    type=click.Choice(["t", "wilcoxon"], case_sensitive=False),
    help="Welch's t-test or Wilcoxon's rank-sum test [default: t].",
)
@zero_below_option
@columns_option
@styles_option
def report(
    folder: Path,
    style: str,
    out: Path | None,
    studies: tuple[str, ...],
    tables: tuple[str, ...],
    versus: str | None,
    test: str | None,
    zero_below: float | None,
    columns: int,
    styles: tuple[str, ...],
) -> None:
    """Print the tables of the studies in DIR; as HTML or a paper, their figures too."""
    from psobench.analysis.comparisons import TestOptions
    from psobench.analysis.samples import DisplayOptions
    from psobench.analysis.study import analyse
    from psobench.report.document import Document
    from psobench.report.sections import report_sections
    from psobench.store.results import read_studies

    test_options = TestOptions(versus, test)
    display = DisplayOptions(zero_below, titles=style != "csv")
    analysed = analyse(read_studies(folder, studies), display, test_options)
    sections = report_sections(analysed, tables, test_options, display)
    publish(Document(analysed, sections, bool(tables), columns, styles), style, out)
