"""The two numberings of a suite with a withdrawn function: its program's, and one with no gap."""

from collections.abc import Collection
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Doubt
from psobench.exchange.request import ImportKeys
from psobench.problems.suite import Competition, FileLayout


class Numbering(NamedTuple):
    suite: Competition
    is_consecutive: bool
    guess: str = ""  # the message, if the numbers leave it open

    def official(self, number: int) -> int:
        return self.suite.official_number(number) if self.is_consecutive else number

    def doubts(self, number: int) -> list[Doubt]:
        """Below the gap, the two numberings agree."""
        if not self.guess or self.suite.official_number(number) == number:
            return []
        statement = (
            f"Imported runs may be on other functions, since their numbering of {self.suite.title} "
            "was guessed"
        )
        return [Doubt(statement, self.guess)]


def numbering_of(
    suite: Competition,
    numbers: Collection[int],
    whose: str,
    keys: ImportKeys,
    layout: FileLayout | None = None,
    *,
    must_be_sure: bool = False,
) -> Numbering:
    """Whether an algorithm's results close the gap. Without a layout they are from a table."""
    gap, last = suite.withdrawn, suite.numbers[-1]
    if gap is None:
        return Numbering(suite, is_consecutive=False)
    if keys.numbering:
        return Numbering(suite, keys.numbering == "consecutive")
    if last in numbers or 0 < max(numbers) < gap:
        return Numbering(suite, is_consecutive=False)
    if set(numbers) == set(range(1, last)):
        guess = (
            f"{whose} has F1 to F{last - 1} and no F{last}, so its F{gap} is read as "
            f"{suite.name}/f{gap + 1}, and so on; give 'numbering: consecutive' if that is right, "
            "or else 'numbering: official'"
        )
        return Numbering(suite, is_consecutive=True, guess=guess)
    if gap not in numbers and not (must_be_sure or (layout and layout.mixed_numbering)):
        return Numbering(suite, is_consecutive=False)
    remedy = (
        f"give 'numbering: official' if its F{gap + 1} is the program's F{gap + 1}, or "
        f"'numbering: consecutive' if it counts from 1 to {last - 1}, so that its F{gap} is the "
        f"program's F{gap + 1}"
    )
    if layout or must_be_sure:
        raise InputError(
            f"{whose} has no F{last} to show how it numbers {suite.title}'s functions; {remedy}"
        )
    guess = f"{whose} has an F{gap} but no F{last}, and is read by the program's numbers; {remedy}"
    return Numbering(suite, is_consecutive=False, guess=guess)
