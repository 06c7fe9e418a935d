"""Finds the runs that a published cell speaks of.

Runs count only if they had the paper's own problem, dimension, budget and parameters. Labels and
the names of studies play no part.
"""

from collections.abc import Iterable
from typing import Any

from psobench.papers.paper import Paper, PublishedCell
from psobench.store.manifest import Choice
from psobench.store.results import Sample

# Parts of a published setting that are no parameters of the algorithm.
_PROTOCOL_KEYS = {"versus", "budget"}


class Evidence:
    def __init__(self, paper: Paper, samples: Iterable[Sample]) -> None:
        self.paper = paper
        self._published = {cell.key: cell for cell in paper.cells}
        self._samples: dict[tuple[str, str, int, int], list[Sample]] = {}
        for sample in samples:
            cell = sample.cell
            if not cell.problem.changed:
                key = cell.algorithm.name, cell.problem.name, cell.dimension, cell.budget
                self._samples.setdefault(key, []).append(sample)

    def sample(self, cell: PublishedCell) -> Sample | None:
        """Our runs of the cell's algorithm: at most as many as the paper made."""
        parameters = {k: v for k, v in cell.options.items() if k not in _PROTOCOL_KEYS}
        return self._find(cell, cell.algorithm, parameters)

    def rival(self, cell: PublishedCell) -> Sample | None:
        """Our runs of the algorithm that the cell's is compared with."""
        return self._find(cell, cell.options["versus"], {})

    def beside(self, cell: PublishedCell, statistic: str) -> PublishedCell | None:
        """Another published statistic of the same runs."""
        return self._published.get((*cell.key[:-1], statistic))

    def _find(self, cell: PublishedCell, label: str, parameters: dict[str, Any]) -> Sample | None:
        paper = self.paper
        wanted = {"name": label.lower()} | paper.algorithms.get(label, {}) | parameters
        budget = int(cell.options.get("budget", paper.budget))
        key = wanted.pop("name"), f"{paper.key}/{cell.problem}", paper.dimension, budget
        found = [s for s in self._samples.get(key, []) if _has_just(s.cell.algorithm, wanted)]
        # Studies are never pooled, and the choice among them does not look at their results.
        fullest = max(found, key=lambda sample: len(sample.runs), default=None)
        return fullest.first(paper.runs) if fullest else None


def _has_just(choice: Choice, parameters: dict[str, Any]) -> bool:
    """Whether it has these parameter values, and the defaults otherwise."""
    same = all(choice.settings.get(key) == value for key, value in parameters.items())
    return same and set(choice.changed) <= set(parameters)
