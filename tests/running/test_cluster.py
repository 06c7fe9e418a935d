"""A real scheduler and real workers on loopback."""

import json
import os
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

import psobench
from tests.harness import SMALL, GatedStudy, bits, bits_of, started, wait_until
from tests.support import cli, exported, process, write

DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder = folder

    def start(self, *arguments, **variables):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        root = str(Path(psobench.__file__).parents[1])
        options = {"cwd": self.folder, "env": os.environ | {"PYTHONPATH": root} | variables}
        return self.enter_context(started(*arguments, *LOOPBACK, command=DASK, **quiet, **options))

    def start_scheduler(self, **variables):
        file = self.folder / "scheduler.json"
        self.scheduler = self.start("scheduler", "--port", 0, "--scheduler-file", file, **variables)
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start_worker(self, threads=1, **variables):
        return self.start("worker", self.address, "--no-nanny", "--nthreads", threads, **variables)


@pytest.fixture
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("node")) as cluster:
        cluster.start_scheduler()
        yield cluster


def test_a_study_survives_the_death_of_one_of_two_workers(cluster, tmp_path):
    study = GatedStudy(tmp_path)
    workers = [cluster.start_worker(), cluster.start_worker()]
    with started(*study.arguments, "--backend", "dask", "--scheduler", cluster.address) as command:
        halted = study.halted_workers(2)
        assert {child.ppid() for child in halted} == {worker.pid for worker in workers}
        workers[0].kill()
        study.release()
        summary, errors = command.communicate(timeout=120)
    assert command.returncode == 0, errors
    assert "24 runs done, 0 failed" in summary
    study.assert_whole()


def test_a_late_worker_with_threads_needs_no_access_to_the_users_files(cluster, tmp_path):
    folder = tmp_path / "mine"
    cli("init", folder)
    write(folder / "helper.py", "OFFSET = 0.25")
    write(
        folder / "cached.py",
        """
        import numba
        from helper import OFFSET

        @numba.njit(cache=True)
        def cost(x):
            return (x[0] - OFFSET) ** 2

        @numba.njit
        def guess(problem, rng):
            while True:
                problem(rng.random(problem.dimension))
        """,
    )
    config = write(
        folder / "study.yaml",
        """
        runs: 3
        budget: 300
        dimensions: 3
        algorithms: [cached.py:guess, clpso]
        functions:
          - {name: my_cost.py:cost, bounds: [-5, 5]}
          - {name: cached.py:cost, bounds: [-5, 5]}
          - {name: griewank, rotate: haar}
        """,
    )
    cli("run", config, "--out", tmp_path / "local", "--jobs", 1)
    with started(
        "run", config, "--out", tmp_path / "out", "--scheduler", cluster.address
    ) as command:
        assert any("Waiting for a worker" in line for line in command.stderr)
        shutil.rmtree(folder)
        cluster.start_worker(threads=3)
        assert command.wait(120) == 0, command.stderr.read()
    assert len(bits(tmp_path / "out")) == 18
    assert bits(tmp_path / "out") == bits(tmp_path / "local")


def test_runs_that_crash_or_take_too_long_fail_and_spare_the_dask_worker(cluster, tmp_path):
    write(
        tmp_path / "a.py",
        """
        import os, time
        def crash(problem, rng): os._exit(3)
        def sleep(problem, rng): time.sleep(1000)
        """,
    )
    text = "{runs: 1, algorithms: [a.py:crash, a.py:sleep], functions: sphere}"
    worker = cluster.start_worker()
    arguments = ["run", write(tmp_path / "a.yaml", text), "--out", tmp_path / "out"]
    cli(*arguments, "--scheduler", cluster.address, "--timeout", 1, status=1)
    crashed, slept = exported(tmp_path / "out")["message"]
    assert "died in this run" in crashed
    assert "longer than the timeout" in slept
    assert worker.poll() is None


def test_killing_the_command_ends_a_users_run_on_the_cluster(cluster, tmp_path):
    study, worker = GatedStudy(tmp_path), cluster.start_worker()
    with started(*study.arguments, "--scheduler", cluster.address) as command:
        [halted] = study.halted_workers(1)
        command.kill()
        wait_until(lambda: not halted.is_running())
    assert worker.poll() is None


def test_a_worker_with_other_code_makes_no_runs(cluster, tmp_path):
    package = shutil.copytree(Path(psobench.__file__).parent, tmp_path / "install/psobench")
    with (package / "algorithms/methods/pso.py").open("a") as file:
        file.write("# edited\n")
    cluster.start_worker(PYTHONPATH=str(package.parent))
    config = write(tmp_path / "a.yaml", "{runs: 2, algorithms: pso, functions: sphere}")
    result = cli("run", config, "--out", tmp_path / "out", "--scheduler", cluster.address, status=1)
    assert "another version of psobench" in result.stderr
    assert set(exported(tmp_path / "out")["status"]) == {"failed"}


def test_losing_the_scheduler_says_how_to_continue(cluster, tmp_path):
    study = GatedStudy(tmp_path)
    cluster.start_worker()
    impatient = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "3s"}
    with started(*study.arguments, "--scheduler", cluster.address, env=impatient) as command:
        study.halted_workers(1)
        cluster.scheduler.kill()
        _, errors = command.communicate(timeout=120)
    assert command.returncode == 1
    assert "was lost. Finished runs are kept" in errors
    assert "Traceback" not in errors
    study.assert_resumes()


def test_an_address_where_nothing_listens_is_bad_input(tmp_path):
    impatient = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "1s"}
    arguments = ["run", write(tmp_path / "a.yaml", SMALL), "--out", tmp_path / "out"]
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        result = process(*arguments, "--scheduler", address, status=2, env=impatient)
    assert result.stderr.startswith(f"Error: no Dask scheduler answers at {address}")
    assert len(result.stderr.splitlines()) == 1


def test_a_local_cluster_gives_the_local_results(tmp_path):
    arguments = ["run", write(tmp_path / "a.yaml", SMALL), "--out", tmp_path / "out"]
    result = process(*arguments, "--backend", "dask", "--jobs", 1)
    assert "distributed" not in result.stderr
    assert bits(tmp_path / "out") == bits_of(tmp_path / "local", SMALL)


def test_without_dask_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    arguments = ["run", write(tmp_path / "a.yaml", SMALL), "--out", tmp_path / "out"]
    assert "pip install 'psobench[dask]'" in cli(*arguments, "--backend", "dask", status=2).stderr
    assert not (tmp_path / "out").exists()
