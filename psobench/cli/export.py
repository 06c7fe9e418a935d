"""The command that writes runs for other programs."""

from pathlib import Path

import click

from psobench.cli.options import folder_argument, format_option, studies_option
from psobench.cli.output import deliver, required_folder
from psobench.errors import InputError
from psobench.exchange.formats import FORMATS, writer_of
from psobench.writing import write_together


@click.command()
@folder_argument
@format_option("csv", *(name for name in FORMATS if name != "csv"))
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    help="A file for csv [default: stdout], a folder for ioh and cec.",
)
@studies_option
def export(folder: Path, style: str, out: Path | None, studies: tuple[str, ...]) -> None:
    """Write the runs in DIR: a CSV row for each, IOHprofiler's files, or a competition's."""
    from psobench.store.results import load_studies

    if style == "csv":
        deliver(writer_of(style).text(load_studies(folder, studies)), out)
    else:
        _export_files(style, folder, studies, required_folder(style, out))


def _export_files(style: str, folder: Path, studies: tuple[str, ...], out: Path) -> None:
    from psobench.store.results import load_studies

    writer = writer_of(style)
    files = writer.files(load_studies(folder, studies))
    written = set(write_together((out / path, content.encode()) for path, content in files))
    if not written:
        raise InputError("there is no finished run to export")
    if others := set(out.rglob(writer.PATTERN)) - written:
        cause = "is from another export, and will be read with this one"
        click.echo(f"Warning: {min(others)} {cause}", err=True)
    click.echo(f"{len(written)} files written to {out}")
