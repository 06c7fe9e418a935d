"""What a replay tells the user."""

import linecache
import traceback
from collections.abc import Sequence
from pathlib import Path
from types import CodeType
from typing import Any

import numpy as np

from psobench.engine.user_code import Agreement, ReplayOutcome
from psobench.usercode.replay.difference import Difference
from psobench.usercode.replay.following import Parting
from psobench.usercode.replay.leeway import Leeway
from psobench.usercode.replay.probes import Site
from psobench.usercode.replay.trace import CPU_SECONDS, Trace
from psobench.usercode.replay.trials import Trial
from psobench.wording import counted, listed

_USUAL_CAUSES = """The usual causes are that in compiled code
- a list or an array of whole numbers cuts off any fraction: write [0.0] * n, not [0] * n;
- a whole number to a negative power is 0: write 2.0 ** -k, not 2 ** -k;
- whole numbers wrap round at 64 bits: make one of them a float;
- masks add up as numbers: write a | b, not a + b;
- an error of Python's may give some number instead, as for int(nan) or math.exp(1000)."""


class Messages:
    def __init__(self, name: str, codes: Sequence[CodeType], trial: Trial) -> None:
        self._name, self._codes, self._trial = name, codes, trial

    def differs(self, difference: Difference, parting: Parting | None = None) -> ReplayOutcome:
        name, file = self._codes[0].co_name, self._codes[0].co_filename
        lines = [
            f"{name}, in {file}, does not do the same compiled as in Python.",
            f"They differ at {self._trial.place(difference.evaluation)}:",
            f"    Python:   {self._deed(difference.python, difference)}",
            f"    compiled: {self._deed(difference.compiled, difference)}",
        ]
        if parting:
            in_python, compiled, which = _first_apart(parting.in_python, parting.compiled)
            lines += _quoted("They first part at", parting.site.file, parting.site.line)
            values = f"{in_python} in Python, and {compiled} compiled"
            lines.append(f"where {parting.site.text:.80} {which} {values}.")
        for trace in filter(None, (difference.python, difference.compiled)):
            if len(trace.rows) == difference.evaluation and (place := self._place_of(trace.error)):
                lines += _quoted("The error is raised at", *place)
        return ReplayOutcome(Agreement.DIFFERS, "\n".join([*lines, _USUAL_CAUSES]))

    def drifts(self, site: Site | None) -> ReplayOutcome:
        cause = "it is rounded in another way"
        if site:
            how = (
                "is rounded in another way"
                if site.leeway < Leeway.ORDER
                else "has another right answer"
            )
            cause = f"{site.text:.60} {how} ({Path(site.file).name}, line {site.line})"
        message = f"Compiled, {self._name} drifts from its Python, which is no fault: {cause}."
        return ReplayOutcome(Agreement.DRIFTS, message)

    def undecided(self, difference: Difference, reason: str) -> ReplayOutcome:
        deeds = [
            self._deed(trace, difference) for trace in (difference.python, difference.compiled)
        ]
        place = self._trial.place(difference.evaluation)
        return self._not_compared(
            f"{reason}. The two differ at {place}, rightly or not: "
            f"{deeds[0]} in Python, and {deeds[1]} compiled"
        )

    def python_cannot_run(self, python: Trace) -> ReplayOutcome:
        place = self._place_of(python.error)
        where = f" at {Path(place[0]).name}, line {place[1]}" if place else ""
        before = self._trial.place(len(python.rows))
        return self._not_compared(f"before {before}, Python raises {_told(python.error)}{where}")

    def stuck(self, trace: Trace, who: str) -> ReplayOutcome:
        return self._not_compared(f"{who} did not come to {self._trial.place(len(trace.rows))}")

    def too_slow(self, count: int) -> ReplayOutcome:
        return ReplayOutcome(
            Agreement.UNKNOWN,
            f"{self._name} was compared with its Python for only {counted(count, 'evaluation')} "
            f"of {self._trial.enough:,}, since a trial is given {CPU_SECONDS} s",
        )

    def always_compiled(self, names: Sequence[str]) -> ReplayOutcome:
        return ReplayOutcome(
            Agreement.UNKNOWN,
            f"{self._name} agrees with its Python, but {listed(names)} cannot run as Python and "
            "could not be compared",
        )

    def _not_compared(self, reason: str) -> ReplayOutcome:
        return ReplayOutcome(
            Agreement.UNKNOWN, f"{self._name} could not be compared with its Python: {reason}"
        )

    def _deed(self, trace: Trace | None, difference: Difference) -> str:
        if trace is None:
            return "checks no index, and would reach past the end of the array"
        if difference.evaluation < len(trace.rows):
            return self._trial.entry(trace.rows[difference.evaluation], difference.entry)
        if trace.is_stuck:
            return "does not come that far, and seems to be in an endless loop"
        return f"raises {_told(trace.error)}" if trace.error else "has returned"

    def _place_of(self, error: BaseException | None) -> tuple[str, int] | None:
        """The innermost line of the user's."""
        files = {Path(code.co_filename).resolve() for code in self._codes}
        frames = traceback.extract_tb(error.__traceback__) if error else []
        own = [frame for frame in frames if Path(frame.filename).resolve() in files]
        return (own[-1].filename, own[-1].lineno or 0) if own else None


def _quoted(lead: str, file: str, line: int) -> list[str]:
    return [f"{lead} {file}, line {line}:", f"    {linecache.getline(file, line).strip()}"]


def _told(error: BaseException | None) -> str:
    return f"{type(error).__name__}: {error}".splitlines()[0].removesuffix(": ")[:200]


def _first_apart(in_python: Any, compiled: Any) -> tuple[Any, Any, str]:
    """The two values, or of arrays the first entries that differ, with the verb for them."""
    if in_python.shape != compiled.shape:
        return in_python.shape, compiled.shape, "has the shape"
    apart = ~np.isclose(in_python, compiled, rtol=1e-12, atol=0, equal_nan=True)
    place = int(np.argmax(apart if apart.any() else in_python != compiled))
    return (
        in_python.flat[place].item(),
        compiled.flat[place].item(),
        "holds" if apart.ndim else "is",
    )
