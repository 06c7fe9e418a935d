"""The two numberings of a suite with a withdrawn function: its program's, and one with no gap."""

import logging
from collections.abc import Collection

from psobench.errors import InputError
from psobench.exchange.request import ImportKeys
from psobench.problems.suite import Competition, FileLayout

log = logging.getLogger(__name__)


def is_consecutive(
    suite: Competition,
    numbers: Collection[int],
    whose: str,
    keys: ImportKeys,
    layout: FileLayout | None = None,
    *,
    must_be_sure: bool = False,
) -> bool:
    """Whether an algorithm's results close the gap. Without a layout they are from a table."""
    gap, last = suite.withdrawn, suite.numbers[-1]
    if gap is None:
        return False
    if keys.numbering:
        return keys.numbering == "consecutive"
    if last in numbers or 0 < max(numbers) < gap:
        return False
    if set(numbers) == set(range(1, last)):
        log.warning(
            f"{whose} has F1 to F{last - 1} and no F{last}, so its F{gap} is read as "
            f"{suite.name}/f{gap + 1}, and so on; if that is wrong, give 'numbering: official'"
        )
        return True
    if gap not in numbers and not (must_be_sure or (layout and layout.mixed_numbering)):
        return False
    remedy = (
        f"give 'numbering: official' if its F{gap + 1} is the program's F{gap + 1}, or "
        f"'numbering: consecutive' if it counts from 1 to {last - 1}, so that its F{gap} is the "
        f"program's F{gap + 1}"
    )
    if layout or must_be_sure:
        raise InputError(
            f"{whose} has no F{last} to show how it numbers {suite.title}'s functions; {remedy}"
        )
    log.warning(
        f"{whose} has an F{gap} but no F{last}, and is read by the program's numbers; {remedy}"
    )
    return False
