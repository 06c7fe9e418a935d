"""The commands that read results."""

import logging
import shutil
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from psobench.errors import InputError, unknown

if TYPE_CHECKING:
    from psobench.report.table import Section
    from psobench.store.results import StoredStudy

Command = TypeVar("Command", bound=Callable[..., None])

log = logging.getLogger(__name__)

_FILE_WIDTH = 200  # for text that goes to no terminal

folder_argument = click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
_out = click.option(
    "--out", type=click.Path(path_type=Path, dir_okay=False), help="Write here, not to stdout."
)
studies_option = click.option(
    "--study", "studies", multiple=True, help="Only this study; repeatable."
)


def format_option(*names: str) -> Callable[[Command], Command]:
    choice = click.Choice(names, case_sensitive=False)
    return click.option("--format", "style", type=choice, default=names[0], show_default=True)


@click.command()
@folder_argument
@format_option("text", "markdown", "latex", "csv", "html")
@_out
@studies_option
@click.option("--table", "tables", type=int, multiple=True, help="Only this table of a paper.")
@click.option("--versus", metavar="LABEL", help="Test against this algorithm [default: the first].")
@click.option(
    "--test",
    type=click.Choice(["t", "wilcoxon"], case_sensitive=False),
    help="Welch's t-test or Wilcoxon's rank-sum test [default: t].",
)
def report(
    folder: Path,
    style: str,
    out: Path | None,
    studies: tuple[str, ...],
    tables: tuple[int, ...],
    versus: str | None,
    test: str | None,
) -> None:
    """Print the tables of the studies in DIR; as HTML, their figures too."""
    from psobench.report.contest_tables import Contest
    from psobench.report.sections import report_sections

    loaded = load(folder, studies)
    sections = report_sections(loaded, tables, Contest(versus, test))
    if style == "html":
        from psobench.report.page import render_page

        _deliver(render_page(sections, loaded, figures=not tables), out)
    else:
        show(sections, style, out)


@click.command()
@folder_argument
@format_option("text", "markdown", "csv")
@_out
@studies_option
@click.option("--paper", "keys", multiple=True, help="Only this paper; repeatable.")
def verify(
    folder: Path, style: str, out: Path | None, studies: tuple[str, ...], keys: tuple[str, ...]
) -> None:
    """Compare the runs in DIR with every published cell."""
    from psobench.analysis.comparison import compare
    from psobench.papers.paper import papers
    from psobench.report.formats.csv import render_records
    from psobench.report.verdicts import verdict_records, verdict_sections

    chosen = [key.lower() for key in keys] or list(papers())
    for key in chosen:
        if key not in papers():
            raise InputError(f"--paper: {unknown('paper', key, papers())}")
    samples = [sample for study in load(folder, studies) for sample in study.samples]
    by_paper = {key: compare(papers()[key], samples) for key in chosen}
    if style == "csv":
        _deliver(render_records(verdict_records(by_paper)), out)
    else:
        _deliver(_render(verdict_sections(by_paper), style), out)


@click.command()
@folder_argument
@format_option("csv", "ioh")
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    help="A file for csv [default: stdout], a folder for ioh.",
)
@studies_option
def export(folder: Path, style: str, out: Path | None, studies: tuple[str, ...]) -> None:
    """Write the runs in DIR: a CSV row for each, or IOHprofiler's files."""
    from psobench.report.formats.csv import render_rows
    from psobench.store.results import RUN_COLUMNS

    if style == "csv":
        frames = [study.runs for study in load(folder, studies)]
        rows = (row for frame in frames for row in frame.itertuples(index=False))
        _deliver(render_rows(RUN_COLUMNS, rows), out)
    elif out is None:
        raise InputError("--format ioh writes many files; name a folder for them with --out")
    else:
        _export_ioh(load(folder, studies), out)


def load(folder: Path, names: Sequence[str]) -> "list[StoredStudy]":
    from psobench.store.results import load_studies

    studies = load_studies(folder, names)
    damaged = {path: cause for study in studies for path, cause in study.damaged.items()}
    for path, cause in damaged.items():
        log.warning("%s is left out: %s", path, cause)
    return studies


def _export_ioh(studies: "Sequence[StoredStudy]", out: Path) -> None:
    from psobench.report.ioh import ioh_files
    from psobench.store.folder import write_atomically

    written = set()
    for path, content in ioh_files(studies):
        write_atomically(out / path, content.encode())
        written.add(out / path)
    if not written:
        raise InputError("there is no finished run to export")
    if others := set(out.rglob("IOHprofiler_*.json")) - written:
        log.warning("%s is from another export, and will be read with this one", min(others))
    click.echo(f"{len(written)} files written to {out}")


def show(sections: "Sequence[Section]", style: str, out: Path | None = None) -> None:
    """Print the tables, or write them to a file. Text is fitted to the terminal."""
    if style == "text":
        from psobench.report.formats import text

        width = shutil.get_terminal_size((_FILE_WIDTH, 0)).columns if out is None else _FILE_WIDTH
        _deliver(text.render(sections, width), out)
    else:
        _deliver(_render(sections, style), out)


def _render(sections: "Sequence[Section]", style: str) -> str:
    return str(import_module(f"psobench.report.formats.{style}").render(sections))


def _deliver(text: str, out: Path | None) -> None:
    if out is None:
        click.echo(text.encode(), nl=False)
    else:
        out.parent.mkdir(parents=True, exist_ok=True)
        out.write_bytes(text.encode())
