"""Each method in `styles/` is let through, stopped or remarked on, as its file says."""

import re
from pathlib import Path

import pytest

from tests.support import cli, exported, write

STYLES = Path(__file__).with_name("styles")


def methods(file):
    return re.findall(r"^def (\w+)\(problem, rng(?!, size\))", (STYLES / file).read_text(), re.M)


def run(folder, file, name, status):
    study = "runs: 1\nbudget: 20000\ndimensions: 10\nfunctions: rastrigin\nalgorithms: '{}:{}'"
    config = write(folder / "study.yaml", study.format(STYLES / file, name))
    return cli("run", config, "--out", folder / "out", "--jobs", 1, status=status).stderr


@pytest.mark.parametrize("name", methods("sound.py"))
def test_a_sound_method_runs_without_a_warning(tmp_path, name):
    assert "Warning" not in run(tmp_path, "sound.py", name, status=0)
    assert exported(tmp_path / "out")["evaluations"].tolist() == [20000]


@pytest.mark.parametrize("name", methods("faulty.py"))
def test_a_faulty_method_is_stopped_at_its_line(tmp_path, name):
    message = run(tmp_path, "faulty.py", name, status=2)
    number, line = re.search(r"faulty.py, line (\d+):\n    (.*)", message).groups()
    assert line.endswith("# at fault")
    assert line == (STYLES / "faulty.py").read_text().splitlines()[int(number) - 1].strip()
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", methods("uncertain.py"))
def test_a_method_that_cannot_be_compared_gets_one_line_and_runs(tmp_path, name):
    said = run(tmp_path, "uncertain.py", name, status=0).splitlines()
    [warning] = [line for line in said if "its Python" in line]
    assert warning.startswith(f"Warning: uncertain:{name} ")
    assert "could not be compared" in warning


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("compares_with_a_mean", "shares.sum() is rounded in another way (sound.py, line"),
        ("draws_from_the_global_generators", "random.gauss(0, 1) has another right answer"),
    ],
)
def test_a_harmless_drift_is_told_with_its_cause(tmp_path, name, cause):
    assert cause in run(tmp_path, "sound.py", name, status=0)
