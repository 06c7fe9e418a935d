"""Works out what the run files of the first release do not say, as far as it can be known."""

import json
import re
from typing import Any

from psobench.catalogue.registry import problems

# These runs were stored as failures. The traceback is there unless the run had a user's code.
_NEVER_FINITE = re.compile(
    r"(?:Traceback.*, in conduct\n.*\n)?"
    r"ArithmeticError: none of ([\d,]+) evaluations gave a finite value",
    re.DOTALL,
)


def migrated_row(row: dict[str, str]) -> dict[str, str]:
    """The last row of such a file, as it would be written today."""
    inside = _is_inside(json.loads(row["point"]), json.loads(row["settings"]).get("problem", {}))
    row = row | {"inside": json.dumps(inside)}
    if match := _NEVER_FINITE.fullmatch(json.loads(row["message"] or '""')):
        row |= {"status": "infeasible", "best": "inf", "error": "inf", "message": ""}
        row["evaluations"] = match[1].replace(",", "")
    return row


def _is_inside(point: list[float], problem: dict[str, Any]) -> bool | None:
    if not point:
        return None
    if "dispatch" in problem or "code" in problem:
        return True  # the point was repaired, or mirrored into the box, before it was stored
    if suite := problem.get("suite"):
        lower, upper = problems()[f"{suite}/f{problem['number']}"].box(len(point))
        return bool(((lower <= point) & (point <= upper)).all())
    bounds = problem.get("bounds")
    return bounds[0] <= min(point) and max(point) <= bounds[1] if bounds else None
