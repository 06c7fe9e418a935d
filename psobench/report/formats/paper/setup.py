"""A study's set-up, in enough detail to repeat it: sentences, and tables of the settings."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from psobench.analysis.groups import Group
from psobench.analysis.notes import budgets_on_trust, coarse_sources, span
from psobench.analysis.samples import ReportSample, algorithm_name, function_name
from psobench.analysis.warnings.copies import has_identical_runs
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
from psobench.store.manifest import AlgorithmChoice, Manifest, ProblemChoice
from psobench.wording import counted, first_few, listed

_LONGEST_SETTING = 80  # characters; bounds for each of a thousand variables would fill pages
_UNUSED = (None, False, "none")  # and 0, which equals False


def setup_sentences(report: StudyReport, bibliography: Bibliography) -> Iterator[str]:
    """As LaTeX source. They tell of the runs that finished, and not of those that were planned."""
    groups = [group for group in report.study.groups if group.finished().samples]
    samples = [sample for group in groups for sample in group.finished().samples]
    algorithms = {algorithm_name(sample): sample.cell.algorithm for sample in samples}
    functions = {function_name(sample): sample.cell.problem for sample in samples}
    if samples:
        cited = listed(
            prose(name) + bibliography.cite(algorithm_sources(choice.name))
            for name, choice in algorithms.items()
        )
        suites = _functions_phrase(functions.values(), bibliography)
        pairs = {(algorithm_name(sample), function_name(sample)) for sample in samples}
        if len(pairs) == len(algorithms) * len(functions):
            yield f"The study has runs of {cited} on {suites}."
        else:
            yield f"The study has runs of {cited}, which between them cover {suites}."
    if idle := [name for name in report.algorithms if name not in algorithms]:
        yield prose(f"No run of {listed(idle, 'or')} has finished.")
    if samples and (idle := [name for name in report.functions if name not in functions]):
        yield prose(f"No run on {listed(idle, 'or')} has finished.")
    for group in groups:
        yield prose(_size_sentence(group, len(report.algorithms), len(report.functions)))
    yield from map(prose, _origin_sentences(algorithms, report.study.stored.manifest))
    notes = [*budgets_on_trust(samples), *coarse_sources(samples), *report.section.notes]
    yield from map(prose, notes)


def setup_tables(report: StudyReport) -> list[Table]:
    return [_algorithms_table(report.algorithms), _functions_table(report)]


def _functions_phrase(functions: Iterable[ProblemChoice], bibliography: Bibliography) -> str:
    by_suite = grouped(functions, _suite_title)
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


def _size_sentence(group: Group, algorithms: int, functions: int) -> str:
    """Of the algorithms that the study has at this size. The counts are the whole study's."""
    finished = group.finished().by_algorithm
    runs = {name: _runs_phrase(finished.get(name, []), functions) for name in group.by_algorithm}
    clauses = []
    for phrase, names in grouped(runs, runs.__getitem__).items():
        if len(names) == algorithms > 1:
            clauses.append(f"each algorithm has {phrase}")
        else:
            clauses.append(f"{listed(names)} {'has' if len(names) == 1 else 'each have'} {phrase}")
    return (
        f"In {counted(group.dimension, 'dimension')}, with a budget of "
        f"{counted(group.budget, 'evaluation')} a run, {'; '.join(clauses)}."
    )


def _runs_phrase(samples: Sequence[ReportSample], functions: int) -> str:
    """Of one algorithm."""
    if not samples:
        return "no finished run"
    counts = {len(sample.runs) for sample in samples}
    if any(sample.failed or sample.missing for sample in samples):
        kind = "finished run"
    elif any(sample.cell.algorithm.imported or has_identical_runs(sample) for sample in samples):
        kind = "run"
    else:
        kind = "independent run"
    runs = f"{span(counts)} {kind}{'' if counts == {1} else 's'}"
    if len(samples) == functions:
        return f"{runs} on {'each' if functions > 1 else 'that'} function"
    each = "each of " if len(samples) > 1 else ""
    names = first_few(map(function_name, samples))
    return f"{runs} on {each}{len(samples)} of the {functions} functions ({names})"


def _origin_sentences(
    algorithms: Mapping[str, AlgorithmChoice], manifest: Manifest
) -> Iterator[str]:
    imported = [name for name, choice in algorithms.items() if choice.imported]
    if imported:
        yield f"The runs of {listed(imported)} were made by other programs, and imported."
    if len(imported) < len(algorithms):
        runs = "Our own runs" if imported else "Runs"
        # A user's code may draw other numbers than those that it is given.
        yield f"{runs} were given random streams that derive from the seed {manifest.seed}."
        for environment in manifest.environments:
            versions = (f"{key} {value}" for key, value in environment.items() if value)
            yield f"{runs} were made with {listed(versions)}."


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
        for group in report.study.groups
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
