"""The command that writes a study to start from."""

import json
import shlex
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from string import Template
from typing import NamedTuple

import click

from psobench.errors import InputError
from psobench.writing import write_together

_STARTER = Path(__file__).parents[1] / "starter"
_CONFIG, _OBJECTIVE = "study.yaml", "my_cost.py"


class _Method(NamedTuple):
    source: str  # among the starters
    file: str
    entry: str  # what follows the name in its config entry
    rivals: tuple[str, ...]  # the first is the built-in that it matches, if there is one


_PLAIN = _Method("my_pso.py", "my_pso.py", "label: My PSO, w: 0.7", ("clpso", "eclpso"))
_METHODS = {
    "pso": _Method("pso.py", "my_pso.py", "label: My PSO", ("pso-w", "clpso")),
    "clpso": _Method("clpso.py", "my_clpso.py", "label: My CLPSO", ("clpso", "eclpso")),
    "de": _Method("de.py", "my_de.py", "label: My DE", ("de", "jade")),
}


class _SuiteChoice(click.Choice[str]):
    """The suites that have a protocol. They are looked up late, so other commands start quickly."""

    case_sensitive = False

    def __init__(self) -> None:
        pass

    @cached_property
    def choices(self) -> Sequence[str]:  # type: ignore[override]
        from psobench.catalogue.registry import suites

        return [name for name, suite in suites().items() if suite.protocol]


@click.command()
@click.argument("folder", metavar="[DIR]", type=click.Path(path_type=Path), default=".")
@click.option(
    "--from",
    "origin",
    type=click.Choice(list(_METHODS), case_sensitive=False),
    help="Begin with this method, written out for you to change.",
)
@click.option(
    "--suite",
    type=_SuiteChoice(),
    help="Run on this suite, under its protocol.",
)
def init(folder: Path, origin: str | None, suite: str | None) -> None:
    """Write a working study into DIR: a config, an algorithm and, without --suite, a function."""
    method = _METHODS[origin] if origin else _PLAIN
    # Named for its folder, so that two such studies can share their results folder.
    name = json.dumps(folder.resolve().name or "study", ensure_ascii=False)
    files = {_CONFIG: _config(name, method, suite), method.file: _starter(method.source)}
    if not suite:
        files[_OBJECTIVE] = _starter(_OBJECTIVE)
    for path in (folder / file for file in files):
        if path.exists():
            raise InputError(f"{path} exists already, so nothing was written; name another folder")
    for path in write_together((folder / file, text.encode()) for file, text in files.items()):
        click.echo(f"Wrote {path}")
    click.echo(f"Next: psobench run {shlex.quote(str(folder / _CONFIG))}")


def _starter(file: str) -> str:
    return (_STARTER / file).read_text(encoding="utf-8")


def _config(name: str, method: _Method, suite_name: str | None) -> str:
    from psobench.catalogue.registry import suites

    suite = suites().get(suite_name or "")
    if suite is None or suite.protocol is None:
        entries = _entries(method, method.rivals)
        return Template(_starter(_CONFIG)).substitute(name=name, algorithms=entries)
    protocol = suite.protocol
    settings = "".join(f", {key}: {value}" for key, value in protocol.settings.items())
    return Template(_starter("suite.yaml")).substitute(
        name=name,
        title=f"{suite.title}, {protocol.summary}",
        runs=protocol.runs,
        budget=_budget(protocol.budgets),
        dimensions=protocol.dimensions,
        algorithms=_entries(method, [method.rivals[0], *protocol.rivals]),
        functions=f"{{name: {suite.name}{settings}}}" if settings else suite.name,
    )


def _budget(budgets: Mapping[int, int]) -> str:
    """In its shortest form, which then also serves functions with a dimension of their own."""
    counts = set(budgets.values())
    rates = {budget / dimension for dimension, budget in budgets.items()}
    if len(counts) == 1:
        return str(counts.pop())
    return f"{rates.pop():g} D" if len(rates) == 1 else str(budgets)


def _entries(method: _Method, rivals: Sequence[str]) -> str:
    from psobench.catalogue.registry import algorithms

    entries = [f"{method.file}:optimize, {method.entry}"]
    entries += [f"{rival}, label: {algorithms()[rival].printed_name}" for rival in rivals]
    return "\n".join(f"  - {{name: {entry}}}" for entry in entries)
