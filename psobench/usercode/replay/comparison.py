"""Decides whether compiled code does what its Python does.

Both run a trial, and mostly they agree. If not, both run it again with probes, and Python follows
the compiled code wherever that may rightly differ. Only a difference that remains is a fault.
"""

import traceback
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numba

from psobench.engine.user_code import Agreement, ReplayOutcome
from psobench.errors import InputError
from psobench.usercode.compiler.error_messages import compile_error_message
from psobench.usercode.replay.difference import Difference, first_difference
from psobench.usercode.replay.following import Follower, Log, Parting
from psobench.usercode.replay.leeway import Leeway
from psobench.usercode.replay.messages import Messages
from psobench.usercode.replay.probes import NoSource
from psobench.usercode.replay.trace import Trace
from psobench.usercode.replay.traits import Traits
from psobench.usercode.replay.trials import Trial
from psobench.usercode.replay.versions import (
    AsWritten,
    PlainPython,
    ProbedAsWritten,
    ProbedCodes,
    ProbedPython,
)

_MISUSE = (TypeError, AttributeError, NotImplementedError, numba.NumbaError)


class Comparison:
    def __init__(self, name: str, function: Any, trial: Trial) -> None:
        self._name, self._function, self._trial = name, function, trial
        self._python = PlainPython(function)
        self._traits = Traits(self._python)
        self._tolerance = self._traits.tolerance(trial.scale)
        self._say = Messages(name, self._python.codes(), trial)

    def outcome(self, may_lengthen: bool = True) -> ReplayOutcome:
        # Python goes first, since it can be interrupted and cannot crash.
        python = self._run(self._python.entry, Trace(self._trial.length))
        if python.error and may_lengthen and (longer := self._trial.longer()):
            again = Comparison(self._name, self._function, longer).outcome(may_lengthen=False)
            is_settled = again.agreement is not Agreement.UNKNOWN
            return again if is_settled else self._say.python_cannot_run(python)
        if python.is_stuck:
            return self._say.stuck(python, "its Python")
        if isinstance(python.error, _MISUSE) and self._traits.is_written_for_numba():
            return self._say.python_cannot_run(python)
        if self._overran_unchecked(python.error):
            return self._say.differs(Difference(len(python.rows), python, None))

        compiled = self._run_as_written(_limit_for(python))
        if compiled.error and _is_from_compiling(compiled.error):
            raise InputError(compile_error_message(compiled.error, self._python))
        if difference := self._difference(python, compiled):
            return self._looked_into(difference, compiled)
        if compiled.is_stuck and self._python.is_compiled:
            return self._say.differs(Difference(len(compiled.rows), python, compiled))
        return self._as_far_as_compared(python, compiled)

    def _looked_into(self, difference: Difference, compiled: Trace) -> ReplayOutcome:
        if self._difference(compiled, self._run_as_written(difference.evaluation + 1)):
            return self._say.undecided(difference, "it does not repeat from one run to the next")
        try:
            python, probed, follower = self._run_with_probes()
        except (NoSource, InputError):
            return self._without_probes(difference)
        if not self._is_faithful(probed, compiled, difference.evaluation):
            return self._without_probes(difference)
        if remaining := self._difference(python, probed):
            return self._despite_probes(remaining, follower)
        causes = follower.taken_over(difference.evaluation)
        drift = self._say.drifts(causes[0] if causes else None)
        return max(drift, self._as_far_as_compared(python, probed))

    def _is_faithful(self, probed: Trace, compiled: Trace, evaluation: int) -> bool:
        """Whether the code with probes came as far as that, and did what it does without them."""
        if probed.is_cut_short and len(probed.rows) <= evaluation:
            return False
        changed = self._difference(compiled, probed)
        return changed is None or changed.evaluation > evaluation

    def _despite_probes(self, difference: Difference, follower: Follower) -> ReplayOutcome:
        parting = follower.parting
        if parting and parting.evaluations > difference.evaluation:
            parting = None
        is_sure = difference.is_an_error or (parting and parting.is_cut_off)
        if not is_sure and (doubt := self._doubt(difference, follower, parting)):
            return self._say.undecided(difference, doubt)
        return self._say.differs(difference, parting)

    def _doubt(
        self, difference: Difference, follower: Follower, parting: Parting | None
    ) -> str | None:
        """Why Python may have failed to follow a difference that is no fault."""
        if follower.unfollowed:
            return f"it puts {follower.unfollowed.text:.60} in an order that cannot be followed"
        if parting and parting.site.calls_a_variable:
            return f"{parting.site.text:.60} may be a draw from np.random or random"
        taken_over = follower.taken_over(difference.evaluation)
        if not self._python.is_compiled and any(site.leeway is Leeway.ANY for site in taken_over):
            return "its Python and its compiled helpers may draw from separate global generators"
        return self._traits.blind_spot()

    def _run_with_probes(self) -> tuple[Trace, Trace, Follower]:
        codes, function = _probed(self._function, self._python.digest())
        log = Log(compiled := Trace(self._trial.length))
        with log.listening():
            self._run(function, compiled)
        python = Trace(_limit_for(compiled))
        follower = Follower(log, codes.sites, python, self._tolerance)
        self._run(ProbedPython(self._function, codes, follower.probe).entry, python)
        return python, compiled, follower

    def _without_probes(self, difference: Difference) -> ReplayOutcome:
        """Then only code with no room for a harmless difference is taken to be at fault."""
        has_room = self._traits.blind_spot() or self._traits.may_rightly_differ()
        if difference.follows_rounding or (has_room and not difference.is_an_error):
            return self._say.undecided(difference, "its values could not be traced to their lines")
        return self._say.differs(difference)

    def _as_far_as_compared(self, python: Trace, compiled: Trace) -> ReplayOutcome:
        if compiled.is_stuck or python.is_stuck:
            return self._say.stuck(min(python, compiled, key=lambda trace: len(trace.rows)), "it")
        if python.error:
            return self._say.python_cannot_run(python)
        count = min(len(python.rows), len(compiled.rows))
        if (python.is_cut_short or compiled.is_cut_short) and count < self._trial.enough:
            return self._say.too_slow(count)
        if names := self._traits.always_compiled():
            return self._say.always_compiled(names)
        return ReplayOutcome()

    def _run_as_written(self, limit: int) -> Trace:
        return self._run(AsWritten(self._function).entry, Trace(limit))

    def _run(self, function: Any, trace: Trace) -> Trace:
        run: Callable[[Trace], None] = self._trial.prepare(function)
        trace.fill(lambda: run(trace), compiled=numba.extending.is_jitted(function))
        return trace

    def _overran_unchecked(self, error: BaseException | None) -> bool:
        """Compiled code would read or write past the end there, so it is not run."""
        if not isinstance(error, IndexError):
            return False
        codes = [frame.f_code for frame, _ in traceback.walk_tb(error.__traceback__)]
        return any(code in codes for code in self._traits.without_bounds_checks())

    def _difference(self, python: Trace, compiled: Trace) -> Difference | None:
        return first_difference(python, compiled, self._tolerance, self._trial.scale)


def _is_from_compiling(error: BaseException) -> bool:
    """An objective and a Python method's helpers are compiled only when they are first called."""
    names = {frame.f_code.co_name for frame, _ in traceback.walk_tb(error.__traceback__)}
    return "_compile_for_args" in names


def _limit_for(other: Trace) -> int:
    """One more than the other side did, to see whether this one goes on where that has ended."""
    return len(other.rows) if other.is_cut_short else len(other.rows) + 1


@lru_cache(maxsize=8)
def _probed(function: Any, digest: str) -> tuple[ProbedCodes, Any]:
    """Compiled once for all trials and parameters."""
    codes = ProbedCodes()
    return codes, ProbedAsWritten(function, codes).entry
