"""The command that draws figures."""

import itertools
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
from psobench.errors import InputError, unknown

# Named here as well as in `figures/kinds.py`, so that `--help` need not import matplotlib.
_KINDS = (
    "convergence",
    "median-run",
    "best-run",
    "box",
    "ecdf",
    "critical-difference",
    "success-performance",
    "probabilities",
    "search-range",
    "recorded",
    "sensitivity",
    "heat-map",
    "reproduction",
)


@click.command()
@folder_argument
@click.option(
    "--out",
    metavar="FOLDER",
    type=click.Path(path_type=Path, file_okay=False),
    required=True,
    help="Write the figures here.",
)
@format_option("pdf", "svg", "png")
@click.option(
    "--kind",
    "kinds",
    metavar="KIND",
    type=click.Choice(_KINDS, case_sensitive=False),
    multiple=True,
    help=f"Only this kind; repeatable. One of: {', '.join(_KINDS)}.",
)
@studies_option
@click.option(
    "--function", "functions", metavar="LABEL", multiple=True, help="Only this one; repeatable."
)
@zero_below_option
@columns_option
@click.option("--wide", is_flag=True, help="As wide as the page, not as one of its columns.")
@styles_option
@click.option("--no-notes", is_flag=True, help="Leave the notes off, and print them for captions.")
def plot(
    folder: Path,
    out: Path,
    style: str,
    kinds: tuple[str, ...],
    studies: tuple[str, ...],
    functions: tuple[str, ...],
    zero_below: float | None,
    columns: int,
    wide: bool,
    styles: tuple[str, ...],
    no_notes: bool,
) -> None:
    """Draw the figures of the studies in DIR, and print their paths."""
    from psobench.analysis.samples import DisplayOptions
    from psobench.analysis.study import analyse
    from psobench.report.figures.kinds import KINDS, REPRODUCTION, paper_charts, study_charts
    from psobench.report.figures.page import Page
    from psobench.store.folder import write_atomically
    from psobench.store.results import read_studies

    loaded = read_studies(folder, studies)
    labels = {cell.problem.label for study in loaded for cell in study.manifest.cells}
    for function in functions:
        if function not in labels:
            raise InputError(f"--function: {unknown('function label', function, labels)}")
    analysed = analyse(loaded, DisplayOptions(zero_below))
    page = Page(columns, wide, styles, notes=not no_notes)
    wanted = [kind for kind in dict.fromkeys(kinds or KINDS) if kind in KINDS]
    sources = [study_charts(study, wanted, page, functions) for study in analysed]
    if REPRODUCTION in kinds or not (kinds or functions):
        sources.append(paper_charts(analysed))
    drawn = set()
    for named in itertools.chain(*sources):
        chart, path = named.chart, out / f"{named.stem}.{style}"
        write_atomically(path, chart.render(style, page))
        click.echo(path)
        if no_notes:
            click.echo(f"{chart.title}. {chart.caption}", err=True)
        drawn.add(named.kind)
    expected = kinds or ("convergence",)
    _explain_absence([kind for kind in expected if kind not in drawn], bool(drawn))


def _explain_absence(kinds: list[str], others_drawn: bool) -> None:
    from psobench.report.figures.kinds import NEEDS

    causes = "; ".join(f"no {kind} figure: it needs {NEEDS[kind]}" for kind in kinds)
    if not others_drawn:
        raise InputError(causes)
    if causes:
        click.echo(f"Warning: {causes}", err=True)
