"""Tables, scores, exports and verdicts all count the same errors as zero."""

import numpy as np
import pytest

from psobench.problems.zero import zeroed
from tests.report.made_up import Runs, table, write_study
from tests.support import cli, frame, write


def test_only_the_usual_limit_counts_as_zero_itself():
    assert zeroed([9e-9, 1e-8, 2e-8], 1e-8).tolist() == [0, 0, 2e-8]
    assert zeroed([0.5, 1], 1).tolist() == [0, 1]


def test_a_result_far_below_the_optimum_is_kept():
    assert zeroed([-1e-9, -5, np.inf], 1e-8).tolist() == [0, -5, np.inf]


@pytest.mark.parametrize(("error", "counted"), [(1e-8, 0), (-1e-9, 0), (2e-8, 2e-8), (-5, -5)])
def test_every_command_follows_the_rule(tmp_path, error, counted):
    curve = dict.fromkeys(range(1, 101), error)
    root = write_study(tmp_path / "results", [Runs("de", "cec2017/f5", [curve] * 3, 10)])
    assert set(table(root, "Worst", "--table=ranges").values.values()) == {counted}

    cli("export", root, "--format=cec", "--out", tmp_path / "cec")
    assert set(np.loadtxt(next(tmp_path.rglob("de_5_10.txt"))).flat) == {counted}

    printed = write(tmp_path / "table.csv", "Function,DE\nF5,1.0")
    flags = ["--against", printed, "--published-runs=3", "--values=errors", "--format=csv"]
    assert frame(cli("verify", root, *flags).stdout)["ours"].tolist() == pytest.approx(
        [counted], abs=0
    )


def test_a_score_says_when_it_takes_a_result_below_the_optimum_for_solved(tmp_path):
    cells = [Runs(name, "cec2017/f5", [error] * 3, 10) for name, error in (("a", -5), ("b", 1))]
    notes = table(write_study(tmp_path, cells), "CEC 2017", "--table=score").notes
    assert "runs of a lie below the optimum, which a score counts as solved" in notes
