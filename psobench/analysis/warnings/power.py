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
        # The best case for all the tests of ranks at once, beside the t-tests as they came out.
        least = {
            function: least_rank_sum_p(runs[name, function], runs[tests.reference, function])
            if result.by_ranks
            else result.uncorrected_p
            for function, result in results.items()
            if result.outcome is not None
        }
        hopeless = (function for function, p in holm(least).items() if p >= LEVEL)
        if functions := [function for function in hopeless if results[function].by_ranks]:
            powerless[name] = functions
    if powerless:
        text = (
            f"With so few runs the rank-sum test against {tests.reference} cannot reach {LEVEL} "
            "after Holm's correction, whatever the results it ranks, so a tie says little: "
            f"{functions_by_algorithm(powerless)}."
        )
        yield StudyWarning("too few runs", text, group.folders, group.size, Claim.TESTS)
