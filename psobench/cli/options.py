"""The arguments and options that several commands share."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

from psobench import limits

Command = TypeVar("Command", bound=Callable[..., None])

jobs_option = click.option(
    "--jobs", type=click.IntRange(1, limits.WORKERS), help="Worker processes [default: all cores]."
)
differences_option = click.option(
    "--allow-differences",
    is_flag=True,
    help="Go on even if your compiled code differs from its Python. Reports then say so.",
)
folder_argument = click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
out_option = click.option(
    "--out", type=click.Path(path_type=Path, dir_okay=False), help="Write here, not to stdout."
)
studies_option = click.option(
    "--study", "studies", multiple=True, help="Only this study; repeatable."
)
columns_option = click.option(
    "--columns",
    type=click.IntRange(1, 2),
    metavar="1|2",
    default=1,
    show_default=True,
    help="The number of columns on the journal's page.",
)
styles_option = click.option(
    "--style",
    "styles",
    metavar="STYLE",
    multiple=True,
    help="A matplotlib style for figures, by its name or file; repeatable.",
)


def _finite(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter(f"{value} is not a finite number.")
    return value


zero_below_option = click.option(
    "--zero-below",
    metavar="X",
    type=click.FloatRange(min=0),
    callback=_finite,
    help="Count errors below X as 0 [default: the suite's rule, 1e-8 for CEC].",
)


def format_option(*names: str) -> Callable[[Command], Command]:
    choice = click.Choice(names, case_sensitive=False)
    return click.option("--format", "style", type=choice, default=names[0], show_default=True)
