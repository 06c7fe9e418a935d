"""A study's set-up, in enough detail to repeat it: sentences, and tables of the settings."""

import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from psobench.analysis.groups import Group
from psobench.catalogue.registry import suite_of
from psobench.grouping import grouped
from psobench.report.document import StudyReport
from psobench.report.formats.latex_text import prose
from psobench.report.formats.paper.bibliography import (
    Bibliography,
    algorithm_sources,
    function_sources,
)
from psobench.report.tables.table import Item, Table, arrange
from psobench.settings import describe
from psobench.store.manifest import AlgorithmChoice, ProblemChoice
from psobench.wording import counted, listed

_LONGEST_SETTING = 80  # characters; bounds for each of a thousand variables would fill pages
_UNUSED = (None, False, "none")  # and 0, which equals False


def setup_sentences(report: StudyReport, bibliography: Bibliography) -> Iterator[str]:
    """As LaTeX source."""
    algorithms = [
        prose(name) + bibliography.cite(algorithm_sources(choice.name))
        for name, choice in report.algorithms.items()
    ]
    imported = [name for name, choice in report.algorithms.items() if choice.imported]
    verb = "compares" if imported else "runs"
    functions = _functions_phrase(report, bibliography)
    yield f"The study {verb} {listed(algorithms)} on {functions}."
    yield from map(_size_sentence, report.groups)
    manifest = report.study.manifest
    if imported:
        yield prose(f"The runs of {listed(imported)} were made by other programs, and imported.")
    if len(imported) < len(algorithms):
        whose, runs = ("Our own", "Our own runs") if imported else ("All", "Runs")
        yield f"{whose} random numbers derive from the seed {manifest.seed}."
        for environment in manifest.environments:
            versions = (f"{key} {value}" for key, value in environment.items() if value)
            yield prose(f"{runs} were made with {listed(versions)}.")
    yield from map(prose, report.section.notes)


def setup_tables(report: StudyReport) -> list[Table]:
    return [_algorithms_table(report.algorithms), _functions_table(report)]


def _functions_phrase(report: StudyReport, bibliography: Bibliography) -> str:
    by_suite = grouped(report.functions.values(), _suite_title)
    phrases = []
    for suite in sorted(by_suite, key=lambda title: title == ""):  # those of no suite come last
        choices = by_suite[suite]
        if suite:
            phrase = f"{counted(len(choices), 'function')} of the {suite} suite"
        else:
            phrase = counted(len(choices), "other function" if len(by_suite) > 1 else "function")
        works = [work for choice in choices for work in function_sources(choice)]
        phrases.append(phrase + bibliography.cite(works))
    return listed(phrases)


def _suite_title(choice: ProblemChoice) -> str:
    suite = suite_of(choice.name)
    return suite.title if suite else ""


def _size_sentence(group: Group) -> str:
    counts = sorted({len(sample.runs) for sample in group.samples})
    runs = counted(counts[-1], "independent run")
    if len(counts) > 1:
        runs = f"{counts[0]} to {runs}"
    return (
        f"In {counted(group.dimension, 'dimension')}, with a budget of "
        f"{counted(group.budget, 'evaluation')} a run, each algorithm has {runs} on each function."
    )


def _algorithms_table(algorithms: Mapping[str, AlgorithmChoice]) -> Table:
    cells = (
        ((name,), ("Parameters",), Item(_parameters(choice))) for name, choice in algorithms.items()
    )
    notes = ["Parameters have the names that psobench's configs give them."]
    return arrange("The algorithms' parameters", ("Algorithm",), cells, notes, name="algorithms")


def _parameters(choice: AlgorithmChoice) -> str:
    """The settings of imported runs only say where their file was."""
    return "unknown (imported runs)" if choice.imported else _described(choice.settings) or "none"


def _functions_table(report: StudyReport) -> Table:
    functions = report.functions
    settings = [_settings_in_use(choice) for choice in functions.values()]
    first, *others = settings
    common = dict(pair for pair in first.items() if all(pair in other.items() for other in others))
    cells = []
    for (name, choice), in_use in zip(functions.items(), settings, strict=True):
        cells.append(((name,), ("Name in psobench",), Item(choice.name)))
        cells.append(((name,), ("Optimum",), _optimum(report, name)))
        if rest := {key: value for key, value in in_use.items() if key not in common}:
            cells.append(((name,), ("Settings",), Item(_described(rest))))
    notes = [f"For all: {_described(common)}."] if common else []
    return arrange("The functions", ("Function",), cells, notes, name="functions")


def _optimum(report: StudyReport, function: str) -> Item:
    """In each of the study's dimensions, if it depends on that."""
    optima = {
        group.dimension: sample.cell.problem.optimum
        for group in report.groups
        for sample in group.by_function.get(function, [])
    }
    texts = {
        size: "unknown" if value is None else f"{value:.10g}" for size, value in optima.items()
    }
    if len(set(optima.values())) > 1:
        signed = {size: re.sub("^-", "\N{MINUS SIGN}", text) for size, text in texts.items()}
        return Item(", ".join(f"{text} in {size}-D" for size, text in signed.items()))
    return Item(texts[min(texts)], optima[min(optima)])


def _settings_in_use(choice: ProblemChoice) -> dict[str, Any]:
    """Without those that a built-in function has but does not use, or that other columns give."""
    is_base = "function" in choice.settings
    kept = {}
    for key, value in choice.settings.items():
        if key in ("function", "optimum") or value is None:
            continue
        if is_base and (value in _UNUSED or (key, value) == ("scale", 1)):
            continue
        kept[key] = value
    return kept


def _described(settings: Mapping[str, Any]) -> str:
    pairs = (describe({key: value}) for key, value in settings.items())
    return ", ".join(textwrap.shorten(pair, _LONGEST_SETTING, placeholder=" ...") for pair in pairs)
