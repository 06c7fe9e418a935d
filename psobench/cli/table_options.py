"""The flags that say how to read a paper's table."""

import functools
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import click

from psobench.errors import unknown
from psobench.printed.options import TableOptions
from psobench.printed.table import STATISTICS


def _choice(*names: str) -> click.Choice[str]:
    return click.Choice(names, case_sensitive=False)


def _listed(context: click.Context, option: click.Parameter, text: str | None) -> tuple[str, ...]:
    return tuple(name.strip() for name in (text or "").split(",") if name.strip())


def _statistics(
    context: click.Context, option: click.Parameter, text: str | None
) -> tuple[str, ...]:
    from psobench.printed.vocabulary import statistics_in

    found: list[str] = []
    for name in _listed(context, option, text):
        statistics = ("other",) if name.casefold() == "other" else statistics_in(name)
        if not statistics:
            raise click.BadParameter(unknown("statistic", name, [*STATISTICS, "rank", "other"]))
        found += ["other" if statistic == "mark" else statistic for statistic in statistics]
    return tuple(found)


_FLAGS = [
    click.option(
        "--values",
        type=_choice("errors", "raw"),
        help="Whether the table holds errors, or values with each function's offset.",
    ),
    click.option(
        "--spread",
        type=_choice("sd", "se", "ci95"),
        help="What the b of 'a ± b' is [default: sd].",
    ),
    click.option(
        "--suite",
        type=str.casefold,
        metavar="NAME",
        help="The suite that F1, F2, ... belong to, such as cec2017.",
    ),
    click.option("--functions", type=_choice("down", "across"), help="How the functions run."),
    click.option(
        "--statistics",
        metavar="LIST",
        callback=_statistics,
        help="What numbers without a label are, in their order, such as mean,sd.",
    ),
    click.option(
        "--columns",
        metavar="LIST",
        callback=_listed,
        help="The names in the header of pasted text, with commas between them.",
    ),
    click.option("--decimal", type=_choice("point", "comma"), help="The decimal mark."),
    click.option("--sheet", metavar="NAME", help="The worksheet or table, by name or number."),
    click.option(
        "--zero-below",
        type=click.FloatRange(0, 1),
        default=TableOptions.zero_below,
        show_default=True,
        metavar="X",
        help="A printed 0 may stand for anything below this.",
    ),
]


def table_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the flags, and hands them to the command as one argument, `reading`."""

    @functools.wraps(command)
    def with_options(**arguments: Any) -> None:
        flags = {field.name: arguments.pop(field.name) for field in fields(TableOptions)}
        command(**arguments, reading=TableOptions(**flags))

    for flag in reversed(_FLAGS):
        with_options = flag(with_options)
    return with_options
