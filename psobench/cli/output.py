"""Prints what a command has made, or writes it to a file."""

import logging
import shutil
from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

import click

from psobench.errors import InputError
from psobench.report.tables.table import Section
from psobench.writing import write_atomically

if TYPE_CHECKING:
    from psobench.report.document import Document

log = logging.getLogger(__name__)


def publish(document: "Document", style: str, out: Path | None) -> None:
    """Print a report in any of its formats, or write it to a file or a folder."""
    if style == "paper":
        from psobench.report.formats.paper.folder import write_paper
        from psobench.report.formats.paper.manuscript import paper_files

        folder = required_folder(style, out)
        write_paper(paper_files(document), folder)
        click.echo(folder / "main.tex")
    elif style == "html":
        from psobench.report.formats.html import render_page

        deliver(render_page(document), out)
    elif style == "latex":
        deliver(render(document.sections, style, document.columns), out)
    else:
        show(document.sections, style, out)


def required_folder(style: str, out: Path | None) -> Path:
    if out is None or out.is_file():
        raise InputError(f"--format {style} writes many files; name a folder for them with --out")
    return out


def show(sections: Sequence[Section], style: str, out: Path | None = None) -> None:
    """Print the tables, or write them to a file. Text fits the terminal, or else 80 columns."""
    options = [shutil.get_terminal_size().columns] if style == "text" else []
    deliver(render(sections, style, *options), out)


def fitted(lines: Iterable[str]) -> str:
    """The lines, broken to fit the terminal or else 80 columns. What runs over is indented."""
    from psobench.report.formats.wrapping import hanging

    width = shutil.get_terminal_size().columns
    return "\n".join(part for line in lines for part in hanging(line, width))


def print_notes(notes: Iterable[str]) -> None:
    """Say on stderr how the input was understood."""
    if text := fitted(notes):
        log.info(text)


def render(sections: Sequence[Section], style: str, *options: int) -> str:
    return str(import_module(f"psobench.report.formats.{style}").render(sections, *options))


def deliver(text: str, out: Path | None) -> None:
    if out is None:
        click.echo(text.encode(), nl=False)
    elif out.is_dir():
        raise InputError(f"--out: {out} is a directory, but this format is written to one file")
    else:
        write_atomically(out, text.encode())
