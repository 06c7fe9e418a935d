"""Habits from Python, Windows and prose that YAML reads otherwise, and what to say of each."""

import re
from collections.abc import Sequence

from psobench import limits

ROUND_BRACKETS = "YAML has no tuples; write lists in square brackets, as in [[-5, 5], [0, 1]]"
BACKSLASH = "in double quotes a backslash starts an escape; write a path with / or in single quotes"
_REPEATED_LIST = "YAML cannot repeat a list with *; write [-5, 5] once, and give 'dimensions'"
_COMMA_IN_NUMBER = "write numbers without commas, as 0.5 or 20000"

_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?(\s*\W?\s*D)?", re.IGNORECASE)
# A reading as one number that these keys would refuse is not what was meant.
_LARGEST = {"dimensions": limits.DIMENSION, "swarm_size": limits.SWARM_SIZE}


def advice_on_value(text: str) -> str | None:
    """What may have been meant by a value that was refused."""
    if re.fullmatch(r"\(.*,.*\)(\s*\*.*)?", text):
        return ROUND_BRACKETS
    parts = [part.strip() for part in text.split(",")]
    as_list = f"a list needs square brackets, as in [{', '.join(parts)[:60]}]"
    if _THOUSANDS.fullmatch(text):
        return _COMMA_IN_NUMBER
    if re.fullmatch(r"[-+]?\d+,\d+", text):
        return f"{_COMMA_IN_NUMBER}; {as_list}"
    return as_list if len(parts) > 1 and all(parts) else None


def advice_on_line(line: str) -> str | None:
    """What may have been meant by a line that is not valid YAML."""
    if re.search(r'"[^"]*\\', line):
        return BACKSLASH
    if re.search(r"[\])]\s*\*\s*\w", line):
        return f"{ROUND_BRACKETS}. {_REPEATED_LIST}" if "(" in line else _REPEATED_LIST
    return None


def is_cut_tuple(text: str) -> bool:
    """Whether this is what a comma leaves of `(-5, 5)` inside brackets or braces."""
    return bool(re.fullmatch(r"\(+\s*[-+]?[\w.+*/-]+(\([^()]*\))?", text))


def split_number(key: str, groups: Sequence[Sequence[str]]) -> Sequence[str] | None:
    """The items of a list that look like one number. A group has no spaces after its commas."""
    if key.lower() in ("bounds", "start") and sum(map(len, groups)) == 2:
        return None  # two are just what a range needs
    for group in (group for group in groups if len(group) > 1):
        if _THOUSANDS.fullmatch(joined := ",".join(group)):
            whole = re.match(r"[-+]?[\d,]+", joined)
            if whole and int(whole[0].replace(",", "")[:30]) <= _LARGEST.get(key.lower(), 1e30):
                return group
        # In [1,5, 2,5] the spacing suggests that 1,5 was meant as one number.
        elif len(groups) > 1 and all(map(str.isdigit, group)):
            return group[:2]
    return None
