"""Parses one level of labels: a column down the side of a table, or a row of its header."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Literal, NamedTuple, TypeAlias

from psobench.printed import vocabulary

Direction: TypeAlias = Literal["down", "across"]

_COMPANIONS = {"sd", "se", "ci95", "p", "mark"}  # these belong to the name before them
_ALSO_ALGORITHMS = {"SE", "SD", "CI"}
_HEADING_WEIGHT = 0.35  # of a heading such as `Function`, where the labels together weigh 1


class Label(NamedTuple):
    name: str = ""
    statistics: tuple[str, ...] = ()
    left_out: str = ""  # the label's text, if it heads what is not checked, such as ranks or times


class Position(NamedTuple):
    """Where a cell is among the results of a panel. Labels and headers do not count."""

    row: int
    column: int


@dataclass(frozen=True, eq=False)
class LabelLevel:
    direction: Direction
    axis: str | None  # what the level's heading says that the labels are
    labels: Sequence[Label]  # one for each row of the body, or each column

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(label.name for label in self.labels if label.name))

    def label_at(self, position: Position) -> Label:
        return self.labels[position.row if self.direction == "down" else position.column]

    def function_likeness(self) -> float:
        """Above 0 if the level seems to name functions, and below if algorithms."""
        likeness = fmean(map(vocabulary.function_likeness, self.names))
        if self.axis == "problem":
            return likeness + _HEADING_WEIGHT
        if self.axis == "algorithm":
            return likeness - _HEADING_WEIGHT
        return likeness


def filled_in(levels: Sequence[Sequence[str]]) -> list[list[str]]:
    """The levels, from the outermost in, with each label repeated wherever it spans."""
    filled: list[list[str]] = []
    for depth, level in enumerate(levels):
        texts = _moved_to_starts(level, levels[depth + 1 :])
        for place in range(1, len(texts)):
            if not texts[place] and all(outer[place] == outer[place - 1] for outer in filled):
                texts[place] = texts[place - 1]
        filled.append(texts)
    return filled


def _moved_to_starts(level: Sequence[str], inner_levels: Sequence[Sequence[str]]) -> list[str]:
    """A label may stand in the middle of its span, which starts where an inner level repeats."""
    texts = list(level)
    cycle = next((inner for inner in inner_levels if all(inner[:2])), None)
    if cycle and not texts[0]:
        starts = [place for place, text in enumerate(cycle) if text == cycle[0]]
        for start, end in pairwise([*starts, len(texts)]):
            found = next((place for place in range(start, end) if texts[place]), start)
            texts[start], texts[found] = texts[found], texts[start]
    return texts


def parse_labels(texts: Sequence[str]) -> list[Label]:
    """Whether a word such as `Best` is a statistic or a name depends on its neighbours."""
    counts = Counter(text for text in texts if text and not vocabulary.is_summary(text))
    statistics = _statistic_labels(counts)
    names = [text for text in counts if text not in statistics]
    has_main_statistic = any(map(_is_main_statistic, statistics))
    compounds = _compound_labels(names, has_main_statistic)
    has_names = bool(compounds) or any(map(vocabulary.may_be_name, names))
    only_statistics = has_main_statistic and not has_names and 2 * len(statistics) >= len(names)

    labels, last = [], Label()
    for text in texts:
        if text in statistics:
            label = Label(statistics=vocabulary.statistics_in(text))
        elif text in compounds:
            label = Label(*vocabulary.name_and_statistics(text))
        else:
            label = Label(text)
        is_unknown_statistic = label.statistics == ("other",) or (label.name and only_statistics)
        if vocabulary.is_summary(text) or is_unknown_statistic:
            labels.append(Label(left_out=text))
        elif text in statistics and names and not only_statistics:
            # Among names, a `Mean` that comes once is the mean over them all.
            if counts[text] == 1 and label.statistics[0] not in _COMPANIONS:
                last = Label(left_out=text)
            labels.append(last._replace(statistics=label.statistics))
        else:
            last = label._replace(name="") if vocabulary.axis_of(label.name) == "value" else label
            labels.append(last)
    return labels


def _statistic_labels(counts: Counter[str]) -> set[str]:
    """The labels that name only statistics. One `SE` among several names is an algorithm."""
    found = {text for text in counts if vocabulary.statistics_in(text)}
    occurrences = sum(counts[text] for text in found)
    other_labels = len(counts) - len(found)
    if occurrences == 1 and other_labels > 1 and found <= _ALSO_ALGORITHMS:
        return set()
    return found


def _is_main_statistic(label: str) -> bool:
    return vocabulary.statistics_in(label)[0] not in (*_COMPANIONS, "other")


def _compound_labels(names: Collection[str], has_main_statistic: bool) -> set[str]:
    """The labels such as `PSO mean`, if most are of that kind. A lone `PSO-best` is a name."""
    compounds, statistics = set(), set[str]()
    for text in names:
        _, found = vocabulary.name_and_statistics(text)
        if found:
            compounds.add(text)
            statistics.update(found)
    voters = len(names) + 1 if has_main_statistic else len(names)  # a bare `Mean` votes against
    if 2 * len(compounds) > voters and statistics & {"mean", "median", "sd"}:
        return compounds
    return set()
