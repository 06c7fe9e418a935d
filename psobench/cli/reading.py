"""The commands that read results."""

import logging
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

_folder = click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
_out = click.option("--out", type=click.Path(path_type=Path), help="Write here, not to stdout.")
_studies = click.option("--study", "studies", multiple=True, help="Only this study; repeatable.")


def _format(*names: str) -> Callable[[Command], Command]:
    choice = click.Choice(names, case_sensitive=False)
    return click.option("--format", "style", type=choice, default=names[0], show_default=True)


@click.command()
@_folder
@_format("text", "markdown", "latex", "csv")
@_out
@_studies
@click.option("--table", "tables", type=int, multiple=True, help="Only this table of a paper.")
@click.option("--versus", metavar="LABEL", help="Test against this algorithm [default: the first].")
def report(
    folder: Path,
    style: str,
    out: Path | None,
    studies: tuple[str, ...],
    tables: tuple[int, ...],
    versus: str | None,
) -> None:
    """Print the tables of the studies in DIR."""
    from psobench.report.sections import report_sections

    _deliver(_render(report_sections(_load(folder, studies), tables, versus), style), out)


@click.command()
@_folder
@_format("text", "markdown", "csv")
@_out
@_studies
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
    samples = [sample for study in _load(folder, studies) for sample in study.samples]
    by_paper = {key: compare(papers()[key], samples) for key in chosen}
    if style == "csv":
        _deliver(render_records(verdict_records(by_paper)), out)
    else:
        _deliver(_render(verdict_sections(by_paper), style), out)


@click.command()
@_folder
@_format("csv")
@_out
@_studies
def export(folder: Path, style: str, out: Path | None, studies: tuple[str, ...]) -> None:
    """Write one row for each run in DIR."""
    from psobench.report.formats.csv import render_rows
    from psobench.store.results import RUN_COLUMNS

    frames = [study.runs for study in _load(folder, studies)]
    rows = (row for frame in frames for row in frame.itertuples(index=False))
    _deliver(render_rows(RUN_COLUMNS, rows), out)


def _load(folder: Path, names: Sequence[str]) -> "list[StoredStudy]":
    from psobench.store.results import load_studies

    studies = load_studies(folder, names)
    damaged = {path: cause for study in studies for path, cause in study.damaged.items()}
    for path, cause in damaged.items():
        log.warning("%s is left out: %s", path, cause)
    return studies


def _render(sections: "Sequence[Section]", style: str) -> str:
    return str(import_module(f"psobench.report.formats.{style}").render(sections))


def _deliver(text: str, out: Path | None) -> None:
    if out is None:
        click.echo(text.encode(), nl=False)
    else:
        out.parent.mkdir(parents=True, exist_ok=True)
        out.write_bytes(text.encode())
