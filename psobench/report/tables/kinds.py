"""The tables that any study can have, under the names that `--table` takes."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from psobench.analysis.comparisons import GroupComparison
from psobench.analysis.groups import Group
from psobench.analysis.study import AnalysedStudy
from psobench.analysis.warnings.warning import Claim
from psobench.catalogue.registry import competitions
from psobench.problems.suite import TIMED_EVALUATIONS
from psobench.report.tables import pairwise_tests, rankings, summaries, times
from psobench.report.tables.comparison import comparison_tables
from psobench.report.tables.scores import score_tables
from psobench.report.tables.table import Table
from psobench.wording import listed

Maker: TypeAlias = Callable[[Sequence[GroupComparison]], Iterable[Table]]


class TableKind(NamedTuple):
    tables: Maker
    needs: str = "a study"
    usual: bool = True  # times are left out unless asked for, so that a report repeats exactly
    claim: Claim = Claim.COMPARISON


def _of_comparison(make: Callable[[GroupComparison], Iterable[Table]]) -> Maker:
    """A table rests on its whole group, unless it names the cells that it shows."""
    return lambda comparisons: (
        replace(table, folders=table.folders or comparison.group.folders)
        for comparison in comparisons
        for table in make(comparison)
    )


def _of_group(make: Callable[[Group], Iterable[Table]]) -> Maker:
    return _of_comparison(lambda comparison: make(comparison.group))


def _of_study(make: Callable[[Sequence[Group]], Iterable[Table]]) -> Maker:
    return lambda comparisons: make([comparison.group for comparison in comparisons])


_TWO = "two algorithms with runs on one function"
_TWO_BY_TWO = "two algorithms with runs on the same two functions"
_TIMED = (
    f"runs on {listed(times.timed_functions(), 'or')}, "
    f"ideally five of {TIMED_EVALUATIONS:,} evaluations"
)
_ENTERED = (
    f"runs on functions of {listed([suite.title for suite in competitions().values()], 'or')}"
)
TABLES = {
    "comparison": TableKind(_of_comparison(comparison_tables), claim=Claim.TESTS),
    "score": TableKind(_of_study(score_tables), _ENTERED),
    "means": TableKind(_of_group(summaries.mean_tables)),
    "ranges": TableKind(_of_group(summaries.range_tables)),
    "success": TableKind(_of_group(summaries.success_tables), "a function with a known optimum"),
    "evds": TableKind(_of_group(summaries.evd_tables), "an algorithm that records EVDs"),
    "parameters": TableKind(_of_group(summaries.parameter_tables), "an algorithm with a grid"),
    "tests": TableKind(_of_comparison(pairwise_tests.pairwise_tables), _TWO, claim=Claim.TESTS),
    "wins": TableKind(_of_comparison(pairwise_tests.win_tie_loss_tables), _TWO, claim=Claim.TESTS),
    "ranks": TableKind(_of_comparison(rankings.rank_tables), _TWO_BY_TWO),
    "holm": TableKind(_of_comparison(rankings.post_hoc_tables), _TWO_BY_TWO),
    "signed-rank": TableKind(_of_comparison(rankings.signed_rank_tables), _TWO_BY_TWO),
    "times": TableKind(_of_group(times.time_tables), "runs that were timed", usual=False),
    "complexity": TableKind(_of_study(times.complexity_tables), _TIMED, usual=False),
}


def general_tables(study: AnalysedStudy, names: Collection[str] = ()) -> Iterator[Table]:
    """The tables of these names, or else the usual ones, each with the warnings that bear on it."""
    for name, kind in TABLES.items():
        is_wanted = name in names if names else kind.usual
        for table in kind.tables(study.comparisons) if is_wanted else ():
            warnings = study.warnings_on(table.folders, kind.claim)
            yield replace(table, name=name, warnings=warnings)
