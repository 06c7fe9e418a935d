"""Tables print titles, while programs keep the labels."""

import pytest

from psobench.analysis.titles import algorithm_titles, function_titles
from psobench.config.loader import load_study
from tests.report.made_up import grid, table, write_study
from tests.support import cli

CODE = "def cost(x): return 0\ndef optimize(problem, rng, step=1): pass\n"


def titles(folder, algorithms="de", functions="sphere"):
    for name in ("a.py", "b.py"):
        (folder / name).write_text(CODE)
    config = folder / "study.yaml"
    entries = f"algorithms: [{algorithms}], functions: [{functions}]"
    config.write_text(f"{{runs: 1, budget: 9, dimensions: 10, {entries}}}")
    cells = load_study(config).cells
    return (
        list(algorithm_titles(cell.algorithm for cell in cells).values()),
        list(function_titles(cell.problem for cell in cells).values()),
    )


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ("clpso, sade, {name: de, swarm_size: 9}", ["CLPSO", "SaDE", "DE"]),
        ("clpso, {name: clpso, swarm_size: 9}", ["CLPSO", "CLPSO (swarm_size=9)"]),
        ("{name: pso, c1: 1, swarm_size: [8, 9]}", ["PSO (swarm_size=8)", "PSO (swarm_size=9)"]),
        ("{name: de, label: my de}, {name: de, label: de (new)}", ["my de", "de (new)"]),
        ("{name: pso, label: DE}, de", ["DE", "de"]),
        ("{name: de, label: de}", ["de"]),
        ("a.py:optimize, {name: b.py:optimize, step: [1, 2]}", ["a", "b (step=1)", "b (step=2)"]),
    ],
)
def test_algorithms(tmp_path, entries, expected):
    assert titles(tmp_path, algorithms=entries)[0] == expected


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ("rastrigin, schwefel-2.22", ["Rastrigin", "Schwefel 2.22"]),
        ("{name: ackley, shift: random, rotate: haar}", ["Shifted rotated Ackley"]),
        ("sphere, {name: sphere, bounds: [-1, 1]}", ["Sphere", "Sphere (bounds=[-1, 1])"]),
        ("eclpso/f6, eclpso/f12", ["F6 Rastrigin", "F12 Rastrigin"]),
        ("eclpso/f1, slpso/f1", ["ECLPSO F1 Sphere", "SLPSO F1 Sphere"]),
        ("{name: a.py:cost, bounds: [0, 1], target: 0.1}", ["cost"]),
        (
            "{name: a.py:cost, bounds: [0, 1]}, {name: b.py:cost, bounds: [0, 1]}",
            ["a.py:cost", "b.py:cost"],
        ),
    ],
)
def test_functions(tmp_path, entries, expected):
    assert titles(tmp_path, functions=entries)[1] == expected


def test_a_competitions_functions_go_by_their_numbers(tmp_path):
    pytest.importorskip("minionpy")
    assert titles(tmp_path, functions="cec2017/f5, cec2017/f1")[1] == ["F5", "F1"]
    assert titles(tmp_path, functions="cec2022/f1, sphere")[1] == ["CEC 2022 F1", "Sphere"]


def test_labels_stay_in_csv_and_as_arguments(tmp_path):
    write_study(tmp_path, grid(["clpso", "jade"], ["bbob/f1", "bbob/f2"]))
    text = cli("report", tmp_path, "--versus=jade").stdout
    assert "against JADE" in text and "numbered as in BBOB" in text
    assert "clpso" not in text and "bbob/" not in text
    assert ("bbob/f1 / p", "clpso") in table(
        tmp_path, "Welch's t-test against jade", "--versus=jade"
    ).values
