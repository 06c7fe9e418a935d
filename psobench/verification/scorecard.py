"""All that our runs say of one paper."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from psobench.grouping import grouped
from psobench.store.results import Sample, StoredStudy
from psobench.verification.causes import Explainer, Explanation
from psobench.verification.comparison import Comparison, compare
from psobench.verification.conclusion import Conclusion, conclude
from psobench.verification.folder import papers
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.reading_effects import ReadingTest, evaluate_reading
from psobench.verification.verdict import Verdict

OUTCOMES = ("reproduced", "empty", "missed", Verdict.IMPOSSIBLE, Verdict.NOT_RUN, "provisional")


@dataclass(frozen=True)
class Scorecard:
    paper: Paper
    comparisons: list[Comparison]  # one for each published cell
    reading_tests: list[ReadingTest]  # one for each reading
    explanations: dict[PublishedCell, Explanation]  # one for each missed cell
    conclusion: Conclusion | None

    @cached_property
    def by_table(self) -> dict[int, list[Comparison]]:
        return grouped(self.comparisons, lambda comparison: comparison.cell.table)

    def count_outcomes(self, *, of_method: bool) -> Counter[str]:
        """The method's judged cells, or the rivals', by each of `OUTCOMES` and by each cause."""
        counts: Counter[str] = Counter()
        for c in self.comparisons:
            if not c.verdict or self.paper.is_own(c.cell) != of_method:
                continue
            if c.verdict.missed:
                counts["missed"] += 1
                counts[self.explanations[c.cell].cause] += 1
            elif c.verdict.reproduced:
                counts["empty" if c.empty else "reproduced"] += 1
            else:
                counts[c.verdict] += 1
            if c.provisional:
                counts["provisional"] += 1
        return counts

    def budget_reading(self, cell: PublishedCell) -> ReadingTest | None:
        """The first reading that changes the budget of all the cell's runs."""
        specs = self.paper.sample_specs(cell)
        for test in self.reading_tests:
            if test.reading.budget and all(map(test.reading.applies_to, specs)):
                return test
        return None

    def under_readings(self, cell: PublishedCell) -> dict[str, Comparison]:
        """The cell under each reading that applies to it and has runs."""
        found = {test.name: test.comparisons.get(cell) for test in self.reading_tests}
        return {name: other for name, other in found.items() if other and other.runs}

    def has_runs(self, comparisons: Sequence[Comparison] | None = None) -> bool:
        """Whether any of these cells has, or else any at all, if only under a reading."""
        return any(c.runs or self.under_readings(c.cell) for c in comparisons or self.comparisons)


def score(paper: Paper, samples: Sequence[Sample]) -> Scorecard:
    comparisons = compare(paper, samples)
    reading_tests = [evaluate_reading(name, paper, samples, comparisons) for name in paper.readings]
    explainer = Explainer(paper, comparisons, reading_tests)
    explanations = {c.cell: explainer.explain(c) for c in comparisons if c.verdict.missed}
    return Scorecard(paper, comparisons, reading_tests, explanations, conclude(paper, comparisons))


def shipped_scorecards(studies: Iterable[StoredStudy]) -> list[Scorecard]:
    """Of the shipped papers that these studies have runs for."""
    samples = [sample for study in studies for sample in study.samples]
    cards = [score(paper, samples) for paper in papers().values()]
    return [card for card in cards if card.has_runs()]
