"""Reads one level of labels: a column down the side of a table, or a row of its header."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Literal, NamedTuple, TypeAlias

from psobench.printed import vocabulary

Direction: TypeAlias = Literal["down", "across"]

_COMPANIONS = {"sd", "se", "ci95", "p", "mark"}  # these belong to the name before them


class Label(NamedTuple):
    name: str = ""
    statistics: tuple[str, ...] = ()
    left_out: str = ""  # its text, if it heads what is not checked, such as ranks or times


@dataclass(frozen=True, eq=False)
class Level:
    runs: Direction
    axis: str | None  # what its heading says that it holds
    labels: Sequence[Label]  # one for each row of the body, or each column

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(label.name for label in self.labels if label.name))

    def likeness(self) -> float:
        """Above 0 if it seems to name functions, and below if algorithms."""
        hint = {"problem": 0.7, "algorithm": -0.7}.get(self.axis or "", 0)
        return 2 * fmean(map(vocabulary.likeness, self.names)) + hint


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


def _moved_to_starts(level: Sequence[str], inner: Sequence[Sequence[str]]) -> list[str]:
    """A label may stand in the middle of its span, which starts where an inner level repeats."""
    texts = list(level)
    cycle = next((own for own in inner if own[0] and all(own[:2])), None)
    if cycle and not texts[0]:
        starts = [place for place, text in enumerate(cycle) if text == cycle[0]]
        for start, end in pairwise([*starts, len(texts)]):
            found = next((place for place in range(start, end) if texts[place]), start)
            texts[start], texts[found] = texts[found], texts[start]
    return texts


def read_labels(texts: Sequence[str]) -> list[Label]:
    """Whether a word such as `Best` is a statistic or a name depends on its neighbours."""
    counts = Counter(text for text in texts if text and not vocabulary.is_summary(text))
    pure = {text for text in counts if vocabulary.statistics_in(text)}
    rest = [text for text in counts if text not in pure]
    if len(rest) > 1 and [counts[text] for text in pure] == [1] and pure <= {"SE", "SD", "CI"}:
        pure, rest = set(), list(counts)  # an algorithm may have such a name
    joined = [text for text in rest if vocabulary.name_and_statistics(text)[1]]
    leads = any(vocabulary.statistics_in(text)[0] not in (*_COMPANIONS, "other") for text in pure)
    splits = 2 * len(joined) > len(rest) + leads and any(
        {"mean", "median", "sd"} & {*vocabulary.name_and_statistics(text)[1]} for text in joined
    )
    has_names = splits or any(vocabulary.likeness(text) for text in rest)
    only_statistics = leads and not has_names and 2 * len(pure) >= len(rest)

    labels, last = [], Label()
    for text in texts:
        name, statistics = ("", vocabulary.statistics_in(text)) if text in pure else (text, ())
        if splits and text in joined:
            name, statistics = vocabulary.name_and_statistics(text)
        if vocabulary.is_summary(text) or statistics == ("other",) or (name and only_statistics):
            labels.append(Label(left_out=text))
        elif text in pure and rest and not only_statistics:
            # Among names, a `Mean` that comes once is the mean over them all.
            if counts[text] == 1 and statistics[0] not in _COMPANIONS:
                last = Label(left_out=text)
            labels.append(last._replace(statistics=statistics))
        else:
            last = Label("" if vocabulary.axis_of(name) == "value" else name, statistics)
            labels.append(last)
    return labels
