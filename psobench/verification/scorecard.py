"""All that our runs say of one paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from psobench.store.results import Sample
from psobench.verification.causes import Explainer, Explanation
from psobench.verification.comparison import Comparison, compare
from psobench.verification.conclusion import Conclusion, conclude
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.permutation_test import ReadingTest, try_reading


@dataclass(frozen=True)
class Scorecard:
    paper: Paper
    comparisons: list[Comparison]  # one for each published cell
    trials: list[ReadingTest]  # one for each reading
    explanations: dict[PublishedCell, Explanation]  # one for each missed cell
    conclusion: Conclusion | None

    def under_readings(self, cell: PublishedCell) -> dict[str, Comparison]:
        """The cell under each reading that applies to it and has runs."""
        found = {trial.name: trial.comparisons.get(cell) for trial in self.trials}
        return {name: other for name, other in found.items() if other and other.runs}

    def has_runs(self, comparisons: Sequence[Comparison] | None = None) -> bool:
        """Whether any of these cells has, or else any at all, if only under a reading."""
        return any(c.runs or self.under_readings(c.cell) for c in comparisons or self.comparisons)


def score(paper: Paper, samples: Sequence[Sample]) -> Scorecard:
    comparisons = compare(paper, samples)
    trials = [try_reading(name, paper, samples, comparisons) for name in paper.readings]
    explainer = Explainer(paper, comparisons, trials)
    explanations = {c.cell: explainer.explain(c) for c in comparisons if c.verdict.missed}
    return Scorecard(paper, comparisons, trials, explanations, conclude(paper, comparisons))
