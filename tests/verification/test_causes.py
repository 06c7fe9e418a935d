"""Each cause, on a paper that is none of the five and has no readings."""

import math

import pytest

from psobench.verification.scorecard import score
from tests.verification.made_up import RUNS, cell, mean_and_sd, paper, runs, spread

MARKS = {"test": "t", "better": "+", "worse": "-"} | dict.fromkeys(
    ["leaning_better", "equal", "leaning_worse"], "="
)


def near(mean):
    return spread(mean, mean / 10, RUNS)


def causes(cells, samples, **fields):
    card = score(paper(cells, **fields), samples)
    assert set(card.explanations) == {c.cell for c in card.comparisons if c.verdict.missed}
    return {(c.algorithm, c.statistic): str(own) for c, own in card.explanations.items()}


@pytest.mark.parametrize(
    ("errors", "flag", "reconstruction", "cause"),
    [
        (near(1), "misprint", False, None),
        ([1] * 24 + [1000], "misprint", True, "misprint"),
        ([1] * 24 + [1000], "", True, "chance"),
        ([1] * 23 + [1000], "", False, "unexplained"),  # provisional
        ([1] * 20 + [1000] * 5, "", False, "unexplained"),
        (near(100), "", True, "reconstruction"),
        (near(100), "inconsistent", False, "unexplained"),
        (near(100), "impossible", False, None),
    ],
)
def test_the_first_cause_that_applies_wins(errors, flag, reconstruction, cause):
    ours = runs("f1", "A", errors, reconstruction=reconstruction)
    assert causes(mean_and_sd("f1", "A", 1, 0.1, flag), [ours]).get(("A", "mean")) == cause


def test_chance_is_the_share_of_seeded_resamples_that_reproduce():
    def chance():
        card = score(paper([cell("f1", "A", "worst", 1)]), [runs("f1", "A", [1] * 23 + [9] * 2)])
        return next(iter(card.explanations.values())).chance

    assert chance() == chance() == pytest.approx((23 / 25) ** 25, abs=0.03)


def test_runs_beyond_the_papers_count_inform_chance_but_not_the_verdict():
    rare = paper([cell("f1", "A", "worst", 9)])
    for errors, share in ([1] * 25, 0), ([1] * 98 + [9] * 2, 1 - 0.98**25):
        card = score(rare, [runs("f1", "A", errors)])
        [(comparison, why)] = zip(card.comparisons, card.explanations.values(), strict=True)
        assert (comparison.ours, comparison.runs, comparison.verdict) == (1, 25, "better")
        assert why.chance == pytest.approx(share, abs=0.04)


@pytest.mark.parametrize(
    ("published", "ours", "flag", "cause"),
    [
        ((1, 5), (50, 5), "", "follows"),
        ((1, 5), (1, 0.1), "", "follows"),
        ((1, 5), (50, 5), "inconsistent", "unexplained"),
        ((1, 1.2), (1.2, 1), "", "unexplained"),  # both means reproduce
        ((50, 5), (9, 5), "", "unexplained"),  # the mean misses in the method's favour
    ],
)
def test_a_mark_follows_only_from_a_mean_that_misses_its_way(published, ours, flag, cause):
    cells = [cell("f1", "A", "mark", "+", "versus=B", flag)]
    cells += [cell("f1", name, "mean", mean) for name, mean in zip("AB", published, strict=True)]
    samples = [runs("f1", name, near(mean)) for name, mean in zip("AB", ours, strict=True)]
    assert causes(cells, samples, marks=MARKS)["A", "mark"] == cause


@pytest.mark.parametrize(
    ("error", "cost", "expected"),
    [
        (1, None, {"mean": "unexplained", "successes": "follows", "nfe": "follows"}),
        (1, 900, {"mean": "unexplained", "nfe": "unexplained"}),
        (1e-9, None, {"successes": "unexplained", "nfe": "unexplained"}),
    ],
)
def test_counts_follow_from_a_missed_mean_and_costs_only_if_one_is_lacking(error, cost, expected):
    published = {"mean": 1e-9, "successes": RUNS, "nfe": 50}
    cells = [cell("f1", "A", *published_value) for published_value in published.items()]
    found = causes(cells, [runs("f1", "A", near(error), cost)])
    assert {statistic: cause for (_, statistic), cause in found.items()} == expected


@pytest.mark.parametrize(("printed", "cause"), [(1, "follows"), (5.5, "unexplained")])
def test_a_rank_follows_if_the_published_means_would_give_it(printed, cause):
    cells = [cell("f1", name, "mean", 10**power) for power, name in enumerate("ABC")]
    cells.append(cell("all", "A", "rank", printed, "ranking=average"))
    samples = [runs("f1", name, near(mean)) for name, mean in {"A": 1e3, "B": 10, "C": 1e2}.items()]
    assert causes(cells, samples)["A", "rank"] == cause


def test_a_match_is_empty_only_if_neither_side_has_a_success():
    cells = [cell("f1", "A", "successes", 0), cell("f1", "A", "sp", math.inf)]
    for costs, expected in ((None, [True, True]), ([5] + [None] * 24, [False, False])):
        comparisons = score(paper(cells), [runs("f1", "A", near(1), costs)]).comparisons
        assert comparisons[0].verdict == "match"
        assert [c.empty for c in comparisons] == expected
