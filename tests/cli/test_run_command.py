"""What `run`, `list` and `init` print, and how they exit."""

import os
import pty
import re
import subprocess
import sys
from contextlib import suppress

import pytest

from psobench.catalogue.registry import algorithms, problems
from psobench.config.loader import load_study
from psobench.config.shipped import shipped_configs
from psobench.running import progress
from tests.harness import SMALL, started
from tests.support import cli, exported, process, run_config, write


def test_results_go_to_stdout_and_plain_progress_to_stderr(tmp_path):
    result = process("run", write(tmp_path / "a.yaml", SMALL), "--jobs", 1, cwd=tmp_path)
    assert result.stdout == "12 runs done, 0 failed, 0 already in results\n"
    assert result.stderr.endswith("12/12 runs, 0:00:00 left\n")
    assert "\x1b" not in result.stderr
    assert len(exported(tmp_path / "results")) == 12


def test_progress_lines_come_seldom_and_estimate_the_time_left(monkeypatch, caplog):
    clock = iter(range(0, 100, 2))
    monkeypatch.setattr(progress.time, "monotonic", lambda: next(clock))
    with caplog.at_level("INFO", "psobench"), progress.tracked(7) as advance:
        for _ in range(7):
            advance()
    lines = ["3/7 runs, 0:00:08 left", "6/7 runs, 0:00:02 left", "7/7 runs, 0:00:00 left"]
    assert caplog.messages == lines


def test_a_terminal_gets_a_bar(tmp_path):
    screen, terminal = pty.openpty()
    arguments = ["run", write(tmp_path / "a.yaml", SMALL), "--out", tmp_path / "out", "--jobs", 1]
    shown = b""
    with started(*arguments, stderr=terminal, env={**os.environ, "TERM": "xterm"}) as command:
        os.close(terminal)
        with open(screen, "rb", buffering=0) as output, suppress(OSError):  # noqa: PTH123
            while chunk := output.read(4096):
                shown += chunk
        assert command.stdout.read().startswith("12 runs done")
    text = re.sub(r"\x1b\[[\d;?]*\w", "", shown.decode())
    assert re.search(r"━+ 12/12 runs, 0:00:00 left", text)
    assert shown.rfind(b"\x1b[?25h") > shown.rfind(b"\x1b[?25l")  # the cursor is back


def test_a_dry_run_counts_what_is_missing_and_writes_nothing(tmp_path):
    arguments = ["run", write(tmp_path / "study.yaml", SMALL), "--out", tmp_path / "results"]
    assert "12 runs to do, 0 already" in cli(*arguments, "--dry-run").stdout
    assert not (tmp_path / "results").exists()
    out = run_config(tmp_path, SMALL, "--runs", 1)
    before = {path: path.stat().st_mtime_ns for path in out.rglob("*")}
    lines = cli(*arguments, "--dry-run").stdout.splitlines()
    assert lines[0] == "study: pso on sphere (4-D, 300 evaluations): 2 of 3 runs to do"
    assert lines[-1] == f"8 runs to do, 4 already in {out}"
    assert {path: path.stat().st_mtime_ns for path in out.rglob("*")} == before


def test_several_configs_share_their_common_runs(tmp_path):
    a, b = (
        write(tmp_path / "a.yaml", SMALL),
        write(tmp_path / "b.yaml", SMALL.replace("3\n", "4\n")),
    )
    assert "16 runs done" in cli("run", a, b, a, "--out", tmp_path / "out", "--jobs", 1).stdout
    assert dict(exported(tmp_path / "out").groupby("experiment").size()) == {"a": 12, "b": 16}


def test_two_configs_of_one_name_are_refused(tmp_path):
    configs = write(tmp_path / "a.yaml", SMALL), write(tmp_path / "a.yml", SMALL)
    assert "2 configs are named 'a'" in cli("run", *configs, "--dry-run", status=2).stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--jobs", 0], "--jobs"),
        (["--jobs", 100_000], "--jobs"),
        (["--runs", 0], "--runs"),
        (["--backend", "local", "--scheduler", "x"], "--scheduler needs --backend dask"),
        (["--scheduler", ""], "the scheduler's address is empty"),
        (["--out", __file__], "is not a folder"),
    ],
)
def test_bad_options(options, message):
    assert message in cli("run", "eclpso_table9", "--dry-run", *options, status=2).stderr


def test_a_folder_that_cannot_be_made(tmp_path):
    config = write(tmp_path / "a.yaml", SMALL)
    assert "Not a directory" in cli("run", config, "--out", config / "out", status=2).stderr


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("algorithms", list(algorithms())),
        ("Functions", list(problems())),
        ("configs", list(shipped_configs())),
    ],
)
def test_list_shows_every_name_with_a_description(kind, names):
    listing = cli("list", kind).stdout
    assert list(dict(line.split(maxsplit=1) for line in listing.splitlines())) == names
    assert f"{kind.capitalize()}\n{listing}" in cli("list").stdout


def test_init_writes_a_study_that_works(tmp_path):
    assert "psobench run" in cli("init", tmp_path / "new").stdout
    cli("run", tmp_path / "new/study.yaml", "--out", tmp_path / "out", "--runs", 1, "--jobs", 1)
    runs = exported(tmp_path / "out").set_index(["algorithm", "function"])
    assert set(runs["status"]) == {"ok"}
    assert runs.loc[("My PSO", "Sphere"), "error"] < 1e-8
    assert runs.loc[("ECLPSO", "My cost"), "error"] < 1e-8


def test_init_overwrites_nothing(tmp_path):
    mine = write(tmp_path / "my_cost.py", "# mine")
    assert "my_cost.py exists already" in cli("init", tmp_path, status=2).stderr
    assert (list(tmp_path.iterdir()), mine.read_text()) == ([mine], "# mine")


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("main(['run', '--help'], standalone_mode=False)", {"numpy", "pydantic", "rich"}),
        ("main(['report', sys.argv[1]], standalone_mode=False)", {"numba"}),
        ("psobench.load(sys.argv[1])", {"numba"}),
    ],
)
def test_heavy_packages_are_imported_only_where_needed(tmp_path, code, unwanted):
    script = f"import sys, psobench; from psobench.cli import main; {code}; print(*sys.modules)"
    command = [sys.executable, "-c", script, run_config(tmp_path, SMALL)]
    imported = subprocess.check_output(command, encoding="utf-8").splitlines()[-1].split()
    assert "psobench.cli" in imported
    assert not unwanted & set(imported)


def test_studies_from_init_are_named_for_their_folders(tmp_path):
    for name in ("first", 'no: "2"'):
        cli("init", tmp_path / name)
        assert load_study(tmp_path / name / "study.yaml").name == name
