"""Tests that had too few runs to find a difference, whatever the results had been."""

from collections.abc import Iterator

from psobench.analysis.comparisons import GroupComparison
from psobench.analysis.samples import algorithm_name, function_name
from psobench.analysis.warnings.cells import functions_by_algorithm
from psobench.analysis.warnings.warning import Claim, StudyWarning
from psobench.stats.pairwise import holm
from psobench.stats.significance import LEVEL, least_rank_sum_p


def power_warnings(comparison: GroupComparison) -> Iterator[StudyWarning]:
    group, tests = comparison.group, comparison.pairwise
    if tests is None:
        return
    runs = {(algorithm_name(s), function_name(s)): len(s.runs) for s in group.samples}
    powerless = {}
    for name, results in tests.by_algorithm.items():
        # The best case for every function at once. A t-test's p has no lower limit.
        least = {
            function: least_rank_sum_p(runs[name, function], runs[tests.reference, function])
            if result.by_ranks
            else 0.0
            for function, result in results.items()
            if result.outcome is not None
        }
        if functions := [function for function, p in holm(least).items() if p >= LEVEL]:
            powerless[name] = functions
    if powerless:
        text = (
            f"With so few runs the rank-sum test against {tests.reference} cannot reach {LEVEL} "
            "after Holm's correction, whatever the results, so a tie says little: "
            f"{functions_by_algorithm(powerless)}."
        )
        yield StudyWarning("too few runs", text, group.folders, group.size, Claim.TESTS)
