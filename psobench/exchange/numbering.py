"""CEC 2017's two numberings: its program's, with or without F2, and 1 to 29 without a gap."""

import logging
from collections.abc import Collection
from typing import Literal, TypeAlias

from psobench.errors import InputError
from psobench.exchange.keys import ImportKeys

log = logging.getLogger(__name__)

# The first two have the program's numbers by rule. In 2024 entrants used either.
Form: TypeAlias = Literal["table", "files of 2017", "files of 2024"]

_WITHDRAWN, _LAST = 2, 30
_REMEDY = (
    "give 'numbering: official' if its F3 is the program's F3, or 'numbering: consecutive' if it "
    "counts from 1 to 29, so that its F2 is the program's F3"
)


def is_consecutive(numbers: Collection[int], whose: str, keys: ImportKeys, form: Form) -> bool:
    """Whether an algorithm's results count the functions from 1 to 29."""
    if keys.numbering:
        return keys.numbering == "consecutive"
    if _LAST in numbers or max(numbers) == 1:
        return False
    if set(numbers) == set(range(1, _LAST)):
        log.warning(
            "%s has F1 to F29 and no F30, so its F2 is read as cec2017/f3, and so on; if that is "
            "wrong, give 'numbering: official'",
            whose,
        )
        return True
    if form != "files of 2024" and _WITHDRAWN not in numbers:
        return False
    if form == "table":
        log.warning(
            "%s has an F2 but no F30, and is read by the program's numbers; %s", whose, _REMEDY
        )
        return False
    raise InputError(f"{whose} has no F30 to show how it numbers CEC 2017's functions; {_REMEDY}")


def program_number(consecutive: int) -> int:
    return consecutive + (consecutive >= _WITHDRAWN)
