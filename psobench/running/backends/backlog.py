"""The jobs that are waiting and those that are under way, handed out in short batches.

Sending a job costs a few percent of a usual run. joblib's own batches follow the pace of whatever
came before, so hours of long runs could go to one worker and be stored only at the end.
"""

import math
from collections import deque
from collections.abc import Iterable, Iterator, Sequence

from psobench.config.study import Job
from psobench.running.worker import Outcome

_SECONDS_A_BATCH = 0.3
_SHORTEST_RUN = 0.01  # so that a batch of tiny runs stays small too


class Backlog:
    def __init__(self, jobs: Iterable[Job]) -> None:
        self.waiting = deque(jobs)
        self.under_way: dict[str, Job] = {}
        self._seconds: dict[str, float] = {}  # that a run takes, by its task's folder

    def batches(self) -> Iterator[list[Job]]:
        """Runs of one task share a batch once one of them has proved quick."""
        while self.waiting:
            batch = [self.waiting.popleft()]
            task = batch[0].task
            room = _SECONDS_A_BATCH / self._seconds.get(task.folder, math.inf)
            while self.waiting and self.waiting[0].task is task and len(batch) + 1 <= room:
                batch.append(self.waiting.popleft())
            self.under_way |= {job.name: job for job in batch}
            yield batch

    def settle(self, outcomes: Sequence[Outcome]) -> None:
        for outcome in outcomes:
            task = self.under_way.pop(outcome.name).task
            # One run of a user's code says little about the next.
            if outcome.status == "ok" and not task.has_own_code:
                self._seconds[task.folder] = max(outcome.seconds, _SHORTEST_RUN)
