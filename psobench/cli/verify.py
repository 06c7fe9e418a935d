"""The command that compares runs with published cells."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from psobench import limits
from psobench.cli.options import folder_argument, format_option, out_option, studies_option
from psobench.cli.output import deliver, print_notes, show
from psobench.cli.table_options import table_options
from psobench.errors import InputError
from psobench.printed.options import TableOptions

if TYPE_CHECKING:
    from psobench.store.results import Sample
    from psobench.verification.paper import Paper


@click.command()
@folder_argument
@format_option("text", "markdown", "csv")
@out_option
@studies_option
@click.option(
    "--paper",
    "keys",
    metavar="KEY|PATH",
    multiple=True,
    help="Only this paper: one of the five, or a folder that describes another; repeatable.",
)
@click.option("--summary", is_flag=True, help="Only the page that sums up each paper.")
@click.option(
    "--against",
    metavar="TABLE",
    type=click.Path(path_type=Path),
    help="Compare with this table, in any form that 'check' reads.",
)
@click.option(
    "--published-runs",
    type=click.IntRange(1, limits.JOBS),
    metavar="N",
    help="The number of runs behind each figure of TABLE.",
)
@click.option(
    "--pair",
    "pairs",
    metavar="THEIRS=OURS",
    multiple=True,
    help="Pair an algorithm or function of the paper with one of our labels; repeatable.",
)
@click.option(
    "--dimension", type=click.IntRange(1, limits.DIMENSION), metavar="D", help="The paper's."
)
@click.option("--budget", type=click.IntRange(1, limits.BUDGET), metavar="N", help="The paper's.")
@click.option("--method", metavar="NAME", help="The column of TABLE whose standing is judged.")
@table_options
def verify(
    folder: Path,
    style: str,
    out: Path | None,
    studies: tuple[str, ...],
    keys: tuple[str, ...],
    summary: bool,
    against: Path | None,
    published_runs: int | None,
    pairs: tuple[str, ...],
    dimension: int | None,
    budget: int | None,
    method: str | None,
    reading: TableOptions,
) -> None:
    """Compare the runs in DIR with every published cell, and give each miss a cause.

    The cells are those of the five papers, unless --against or --paper names others. The flags
    from --method on describe TABLE.
    """
    from psobench.printed.parser import read_table
    from psobench.store.results import load_studies
    from psobench.verification.against import TableClaims, as_paper
    from psobench.verification.folder import paper_at, papers
    from psobench.verification.pairing import with_matched_names, with_sizes

    if against and keys:
        raise InputError("--against and --paper each name what to compare with; give one of them")
    if against and not published_runs:
        raise InputError("--against needs --published-runs, the number of runs behind each figure")
    if not against:
        _refuse_flags(["published_runs", "method", *vars(reading)], "--against")
    table = read_table(against, reading) if against else None
    if not (against or keys):
        keys = tuple(papers())
    wanted = dict.fromkeys(key.lower() for key in keys)
    shipped = [papers()[key] for key in wanted if key in papers()]
    others = [paper_at(path) for path in dict.fromkeys(keys) if path.lower() not in papers()]
    if not (against or others):
        _refuse_flags(["pairs", "dimension", "budget"], "--against, or a folder for --paper")

    samples = [sample for study in load_studies(folder, studies) for sample in study.samples]
    others = [
        with_sizes(with_matched_names(paper, samples, pairs), dimension, budget) for paper in others
    ]
    if against and table and published_runs:
        floor = reading.zero_below if _is_given("zero_below") else 0
        claims = TableClaims(published_runs, dimension, budget, method, floor)
        others = [as_paper(against, table, claims, samples, pairs, print_notes)]
    _report(shipped, others, samples, style, summary, out)


def _is_given(name: str) -> bool:
    source = click.get_current_context().get_parameter_source(name)
    return source != click.core.ParameterSource.DEFAULT


def _refuse_flags(names: Sequence[str], need: str) -> None:
    for flag in click.get_current_context().command.params:
        if flag.name in names and _is_given(flag.name):
            raise InputError(f"{flag.opts[0]} needs {need}")


def _report(
    shipped: Sequence["Paper"],
    others: Sequence["Paper"],
    samples: Sequence["Sample"],
    style: str,
    summary: bool,
    out: Path | None,
) -> None:
    from psobench.report.formats.csv import render_records
    from psobench.report.tables.reproduction import summary_section
    from psobench.report.tables.table import Section
    from psobench.report.tables.verdicts import verdict_records, verdict_sections
    from psobench.verification.pairing import pairing_notes
    from psobench.verification.scorecard import score

    pairings = [Section(f"Partners of {p.key}", pairing_notes(p, samples), []) for p in others]
    print_notes(note for section in pairings for note in section.notes)
    cards = [score(paper, samples) for paper in (*shipped, *others)]
    if summary:
        show([summary_section(cards)], style, out)
    elif style == "csv":
        deliver(render_records(verdict_records(cards)), out)
    else:
        show([*verdict_sections(cards), *pairings], style, out)
