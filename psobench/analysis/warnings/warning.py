"""A warning as data: what it says, and which cells it is about."""

from collections.abc import Iterable, Iterator, Sequence, Set
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

from psobench.grouping import grouped
from psobench.wording import listed

if TYPE_CHECKING:  # `--help` imports this file, and must not wait for pandas
    from psobench.store.results import Sample

ABOVE = "the warnings above"


class Claim(IntEnum):
    """How much a table or a figure says. Each includes those before it."""

    BEHAVIOUR = 0  # how one algorithm behaves, as an audit tells; it is held against no other
    RESULTS = 1  # what each cell gave, as a paper's tables do in the paper's own design
    COMPARISON = 2  # how the algorithms compare across the functions
    TESTS = 3  # what the test on each function found


class StudyWarning(NamedTuple):
    topic: str  # a word or two by which a table can point to it
    text: str  # whole sentences, which an author could leave in a paper
    folders: frozenset[str]  # of the cells that it is about; it goes wherever one of them is shown
    size: str = ""  # the dimension and budget, unless it holds whatever they are
    weakens: Claim = Claim.BEHAVIOUR

    @property
    def headed(self) -> str:
        """To stand out among other notes."""
        return f"Warning: {self.text}"


def folders_of(samples: Iterable["Sample"]) -> frozenset[str]:
    return frozenset(sample.cell.folder for sample in samples)


def topics_of(warnings: Iterable[StudyWarning]) -> str:
    """Such as `failed runs and noise`."""
    return listed(dict.fromkeys(warning.topic for warning in warnings))


def pointer(warnings: Sequence[StudyWarning], place: str = ABOVE) -> list[str]:
    """The note, if any, that stands for warnings which are given in full at another place."""
    return [f"See {place} on {topics_of(warnings)}."] if warnings else []


def with_sizes(warnings: Iterable[StudyWarning], sizes: Set[str]) -> Iterator[StudyWarning]:
    """For a place that shows several sizes, where each warning must name its own."""
    for text, alike in grouped(warnings, lambda warning: warning.text).items():
        if {warning.size for warning in alike} == sizes:
            yield alike[0]._replace(text=f"At each dimension and budget: {text}")
            continue
        for warning in alike:
            yield warning._replace(text=f"{warning.size}: {text}") if warning.size else warning
