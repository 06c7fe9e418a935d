"""The score that a competition would give a study's algorithms, and whether it is official."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np

from psobench.analysis import competitions
from psobench.analysis.competitions import algorithms_of, errors_by_rule, evaluations_to_solve
from psobench.analysis.groups import Group
from psobench.analysis.notes import origins
from psobench.analysis.samples import algorithm_name, function_name, offset
from psobench.analysis.warnings.warning import folders_of
from psobench.catalogue.registry import members
from psobench.grouping import grouped
from psobench.problems.suite import Competition, Protocol, ScoredRuns
from psobench.report.tables.numbers import NumberStyle, fixed
from psobench.report.tables.table import Table, arrange
from psobench.stats.ties import Ties
from psobench.store.results import Sample
from psobench.wording import first_few

# For each dimension and function number, each algorithm's runs.
Entrants: TypeAlias = dict[tuple[int, int], dict[str, Sample]]


def score_tables(groups: Sequence[Group]) -> Iterator[Table]:
    """A table for each competition whose functions the study has runs on."""
    samples = (sample for group in groups for sample in group.samples)
    for suite, entered in competitions.by_competition(samples).items():
        finished = [sample for sample in entered if len(sample.runs)]
        if entrants := _without_gaps(_entrants(suite.protocol, finished)):
            yield _table(suite, entrants, entered)


def _table(suite: Competition, entrants: Entrants, samples: Sequence[Sample]) -> Table:
    score = suite.score({place: _scored_runs(suite, rivals) for place, rivals in entrants.items()})
    scored = [sample for rivals in entrants.values() for sample in rivals.values()]
    departures = [
        *_absences(suite, entrants),
        *competitions.departures(suite, scored),
        *score.departures,
    ]
    scores = score.table.sort_values("Score", ascending=False, kind="stable")
    style = NumberStyle("Score", fixed(score.decimals))
    winners = style.winners({name: -points for name, points in scores["Score"].items()})
    cells = (
        ((str(name),), (str(key),), style.cell(value, bold=key == "Score" and name in winners))
        for name, row in scores.iterrows()
        for key, value in row.items()
    )
    notes = [
        f"Unofficial: {'; '.join(departures)}." if departures else _as_laid_down(suite.protocol),
        f"{score.method} The highest score wins, and it depends on which algorithms take part.",
    ]
    if absent := [sample for sample in samples if algorithm_name(sample) not in scores.index]:
        notes.append(f"Left out, for lack of runs on some functions: {algorithms_of(absent)}.")
    notes += origins(scored)
    title = f"{suite.title} score{' (unofficial)' if departures else ''}"
    folders = folders_of(samples)  # what was left out for lack of runs changes the score too
    return arrange(title, ("Algorithm",), cells, notes, scope=suite.name, folders=folders)


def _entrants(protocol: Protocol, samples: Sequence[Sample]) -> Entrants:
    """Budgets are never pooled: of several, the official one counts, or else the largest."""

    def merit(rivals: list[Sample]) -> tuple[bool, int, int, bool]:
        cell = rivals[0].cell
        official = cell.budget == protocol.budgets[cell.dimension]
        return official, cell.budget, len(rivals), not cell.problem.changed

    entrants = {}
    for place, at_place in grouped(samples, _place).items():
        entries = grouped(at_place, lambda sample: (function_name(sample), sample.cell.budget))
        entrants[place] = {algorithm_name(s): s for s in max(entries.values(), key=merit)}
    return entrants


def _place(sample: Sample) -> tuple[int, int]:
    return sample.cell.dimension, members()[sample.cell.problem.name].number


def _without_gaps(entrants: Entrants) -> Entrants:
    """Drop the functions that an algorithm lacks, or those algorithms if that keeps more cells."""
    names = {name for rivals in entrants.values() for name in rivals}
    complete = names.intersection(*entrants.values())
    common = {place: rivals for place, rivals in entrants.items() if len(rivals) == len(names)}
    if len(common) * len(names) >= len(entrants) * len(complete) or (common and len(complete) < 2):
        return common
    return {
        place: {name: sample for name, sample in rivals.items() if name in complete}
        for place, rivals in entrants.items()
    }


def _absences(suite: Competition, entrants: Entrants) -> Iterator[str]:
    present = {dimension for dimension, _ in entrants}
    if absent := [f"{size}-D" for size in suite.protocol.dimensions if size not in present]:
        yield f"it lacks {first_few(absent)}"
    for size in sorted(present):
        if lacking := [f"F{number}" for number in suite.numbers if (size, number) not in entrants]:
            count = f"{len(suite.numbers) - len(lacking)} of {len(suite.numbers)} functions"
            yield f"in {size}-D it covers {count}, without {first_few(lacking)}"


def _as_laid_down(protocol: Protocol) -> str:
    return f"By the protocol: every function and dimension, {protocol.runs} runs, and its budgets."


def _scored_runs(suite: Competition, rivals: dict[str, Sample]) -> dict[str, ScoredRuns]:
    """On one function. A score has no place for an error below 0, so that counts as 0."""
    errors = {name: np.maximum(errors_by_rule(suite, sample), 0) for name, sample in rivals.items()}
    problem = next(iter(rivals.values())).cell.problem
    resolution = max(sample.cell.resolution for sample in rivals.values())
    pooled = np.concatenate(list(errors.values()))
    ties = Ties.among(pooled, offset=offset(problem), resolution=resolution)
    return {
        name: ScoredRuns(ties.settle(errors[name]), evaluations_to_solve(suite, sample))
        for name, sample in rivals.items()
    }
