"""The score that a CEC competition would give a study's algorithms, and whether it is official."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from psobench.analysis import competitions
from psobench.analysis.competitions import algorithms_of, evaluations_to_solve, zeroed
from psobench.analysis.groups import Group
from psobench.analysis.notes import origins
from psobench.analysis.phrases import first_few
from psobench.analysis.samples import algorithm_name, function_name, grouped
from psobench.jit.arrays import Floats
from psobench.problems.cec.protocols import CEC2017, CEC2022, MEMBERS, Member, Protocol
from psobench.report.tables.numbers import NumberStyle, fixed
from psobench.report.tables.table import Table, arrange
from psobench.stats import summary
from psobench.stats.scores import pairwise_wins, scores_of_2017
from psobench.stats.ties import Ties
from psobench.store.results import Sample

# For each dimension and function, each algorithm's runs.
Field: TypeAlias = dict[tuple[int, Member], dict[str, Sample]]


class _Scoring(NamedTuple):
    scores: pd.DataFrame  # a row for each algorithm; the column `Score` decides
    write: Callable[[float], str]
    method: str
    departures: Sequence[str] = ()


def score_tables(groups: Sequence[Group]) -> Iterator[Table]:
    """A table for each competition whose functions the study has runs on."""
    samples = (sample for group in groups for sample in group.finished().samples)
    for protocol, own in competitions.by_protocol(samples).items():
        if field := _without_gaps(_field(protocol, own)):
            yield _table(protocol, field, own)


def _table(protocol: Protocol, field: Field, samples: Sequence[Sample]) -> Table:
    scoring = _SCORINGS[protocol](field)
    scored = [sample for rivals in field.values() for sample in rivals.values()]
    departures = [
        *_absences(protocol, field),
        *competitions.departures(protocol, scored),
        *scoring.departures,
    ]
    scores = scoring.scores.sort_values("Score", ascending=False, kind="stable")
    style = NumberStyle("Score", scoring.write)
    winners = style.winners({name: -score for name, score in scores["Score"].items()})
    cells = (
        ((str(name),), (str(key),), style.cell(value, bold=key == "Score" and name in winners))
        for name, row in scores.iterrows()
        for key, value in row.items()
    )
    notes = [
        f"Unofficial: {'; '.join(departures)}." if departures else _as_laid_down(protocol),
        f"{scoring.method} The highest score wins, and it depends on which algorithms take part.",
    ]
    if absent := [sample for sample in samples if algorithm_name(sample) not in scores.index]:
        notes.append(f"Left out, for lack of runs on some functions: {algorithms_of(absent)}.")
    notes += origins(scored)
    title = f"{protocol.title} score{' (unofficial)' if departures else ''}"
    return arrange(title, ("Algorithm",), cells, notes, name="score", scope=protocol.suite)


def _field(protocol: Protocol, samples: Sequence[Sample]) -> Field:
    """Budgets are never pooled: of several, the official one counts, or else the largest."""

    def merit(rivals: list[Sample]) -> tuple[bool, int, int, bool]:
        cell = rivals[0].cell
        official = cell.budget == protocol.budgets[cell.dimension]
        return official, cell.budget, len(rivals), not cell.problem.changed

    field = {}
    for place, own in grouped(samples, _place).items():
        entries = grouped(own, lambda sample: (function_name(sample), sample.cell.budget))
        field[place] = {algorithm_name(s): s for s in max(entries.values(), key=merit)}
    return field


def _place(sample: Sample) -> tuple[int, Member]:
    return sample.cell.dimension, MEMBERS[sample.cell.problem.name]


def _without_gaps(field: Field) -> Field:
    """Drop the functions that an algorithm lacks, or those algorithms if that keeps more cells."""
    names = {name for rivals in field.values() for name in rivals}
    complete = names.intersection(*field.values())
    common = {place: rivals for place, rivals in field.items() if len(rivals) == len(names)}
    if len(common) * len(names) >= len(field) * len(complete) or (common and len(complete) < 2):
        return common
    return {
        place: {name: sample for name, sample in rivals.items() if name in complete}
        for place, rivals in field.items()
    }


def _absences(protocol: Protocol, field: Field) -> Iterator[str]:
    present = {dimension for dimension, _ in field}
    if absent := [f"{size}-D" for size in protocol.dimensions if size not in present]:
        yield f"it lacks {first_few(absent)}"
    for size in sorted(present):
        if lacking := [f"F{own.number}" for own in protocol.members if (size, own) not in field]:
            count = f"{len(protocol.members) - len(lacking)} of {len(protocol.members)} functions"
            yield f"in {size}-D it covers {count}, without {first_few(lacking)}"


def _as_laid_down(protocol: Protocol) -> str:
    return f"By the protocol: every function and dimension, {protocol.runs} runs, and its budgets."


def _errors(member: Member, rivals: dict[str, Sample]) -> dict[str, Floats]:
    """By the competition's own rule for small errors, whatever the other tables were told."""
    errors = {name: zeroed(sample.runs["error"]) for name, sample in rivals.items()}
    ties = Ties.among(np.concatenate(list(errors.values())), offset=member.optimum)
    return {name: ties.settle(own) for name, own in errors.items()}


def _by_errors_and_ranks(field: Field) -> _Scoring:
    means = {
        (size, member.number): {
            name: summary.mean(own.tolist()) for name, own in _errors(member, rivals).items()
        }
        for (size, member), rivals in field.items()
    }
    method = (
        "SE adds up the mean errors and SR their ranks, with weights of 0.1, 0.2, 0.3 and 0.4 for "
        "10, 30, 50 and 100-D. Score 1 is 50 times the least SE over the row's; Score 2 is the "
        "same for SR."
    )
    return _Scoring(scores_of_2017(pd.DataFrame(means).T), fixed(4), method)


def _by_pairwise_wins(field: Field) -> _Scoring:
    wins: dict[str, list[pd.Series[float]]] = {}
    untimed, uneven = [], False
    for (size, member), rivals in field.items():
        errors = _errors(member, rivals)
        costs = {name: evaluations_to_solve(sample) for name, sample in rivals.items()}
        if unknown := [rivals[name] for name in rivals if np.isnan(costs[name]).any()]:
            untimed += unknown
            costs = {name: np.zeros_like(own) for name, own in costs.items()}
        # More runs would mean more pairs to win.
        count = min(map(len, errors.values()))
        uneven |= count < max(map(len, errors.values()))
        runs = {name: list(zip(errors[name], costs[name], strict=True))[:count] for name in rivals}
        wins.setdefault(f"{size}-D", []).append(pairwise_wins(runs))
    scores = pd.DataFrame({size: pd.DataFrame(own).sum() for size, own in wins.items()})
    departures = ["on each function all have only as many runs as the one with fewest"] * uneven
    if untimed:
        departures.append(
            f"runs of {algorithms_of(untimed)} lack the evaluation at which the error fell below "
            "1e-8, so on those functions all runs that got there tie"
        )
    method = (
        "A score counts the duels that an algorithm's runs win against the others' runs, a tie as "
        "a half. The run whose error falls below 1e-8 sooner wins, or else the one with less error."
    )
    return _Scoring(scores.assign(Score=scores.sum(axis="columns")), fixed(1), method, departures)


_SCORINGS = {CEC2017: _by_errors_and_ranks, CEC2022: _by_pairwise_wins}
