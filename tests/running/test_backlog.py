from psobench.running.backends.pool import Backlog
from psobench.running.worker import Outcome
from tests.harness import study_of


def test_only_runs_that_have_proved_quick_share_a_batch(tmp_path):
    study = study_of(tmp_path, "{runs: 6, budget: [1, 2], algorithms: pso, functions: sphere}")
    backlog, sizes = Backlog(job for cell in study.cells for job in cell.jobs()), []
    for batch in backlog.batches():
        sizes.append(len(batch))
        seconds = {1: 0.09, 2: 60}[batch[0].task.budget]
        backlog.settle([Outcome(job.name, "ok", "", seconds, b"", {}) for job in batch])
    assert sizes == [1, 3, 2] + [1] * 6
    assert not backlog.under_way
