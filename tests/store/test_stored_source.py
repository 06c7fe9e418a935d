"""The results folder has the source of each version of a user's code."""

import psobench
from psobench.store.run_file import read_run
from tests.support import cli, exported, write

METHOD = """
    import helpers

    def optimize(problem, rng):
        while True:
            problem(helpers.point(problem, rng) * {})
"""
HELPERS = "def point(problem, rng):\n    return rng.random(problem.dimension)  # größe\n"
STUDY = "{algorithms: 'mine.py:optimize', functions: sphere, dimensions: 2, budget: 9, runs: 1}"


def test_each_version_is_stored_once_under_the_checksum_that_its_runs_have(tmp_path):
    write(tmp_path / "helpers.py", HELPERS)
    command = "run", write(tmp_path / "study.yaml", STUDY), "--out", (out := tmp_path / "out")
    for factor in (1, 2):
        method = write(tmp_path / "mine.py", METHOD.format(factor))
        assert "sharing the results shares it" in cli(*command, "--jobs", 1).stderr
        assert "shares" not in cli(*command).stderr
        file = exported(out)["file"][0]
        run = read_run(out / file, file.removeprefix("runs/").removesuffix(".csv"))
        text = (out / f"code/mine-{run.settings['algorithm']['code']}.txt").read_text("utf-8")
        assert method.read_text() in text
        assert f"# ==> helpers.py <==\n{HELPERS}" in text
    assert len(list(out.glob("code/*"))) == 2


def test_a_function_in_memory_is_stored_with_its_helpers(tmp_path):
    def squared(x):
        return x @ x

    def cost(x):
        return squared(x) + 1

    entry = {"name": cost, "bounds": [(-1, 1)] * 2}
    psobench.run(
        {"algorithms": "de", "functions": [entry], "budget": 9, "runs": 1}, tmp_path, jobs=1
    )
    [text] = (path.read_text() for path in tmp_path.glob("code/*"))
    assert "return squared(x) + 1" in text
    assert "return x @ x" in text
