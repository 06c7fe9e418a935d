"""Habits from Python, Windows and prose get a message in their own terms."""

import pytest

from tests.harness import refusal, study_of

PSO, SPHERE = "algorithms: pso\n", "functions: sphere\n"
TUPLES = "YAML has no tuples; write lists in square brackets"


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        (SPHERE + "algorithms: de, clpso", "a list needs square brackets, as in [de, clpso]"),
        (SPHERE + "algorithms: de,a.py:f", "square brackets, as in [de, a.py:f]"),
        (PSO + "functions: sphere, ackley", "square brackets, as in [sphere, ackley]"),
        (PSO + "functions: sphere, a.py:f", "square brackets, as in [sphere, a.py:f]"),
        (PSO + SPHERE + "dimensions: 10, 30", "square brackets, as in [10, 30]"),
        (PSO + SPHERE + "dimensions: 10,30", "square brackets, as in [10, 30]"),
        (PSO + SPHERE + "budget: 1e4, 1e5", "square brackets, as in [1e4, 1e5]"),
        (PSO + SPHERE + "budget: 10 D, 20 D", "square brackets, as in [10 D, 20 D]"),
        (PSO + SPHERE + "budget: 1,500", "write numbers without commas"),
        (SPHERE + "algorithms:\n- name: de\n  only: a, b", "square brackets, as in [a, b]"),
        (SPHERE + "algorithms: {name: de, only: a, b}", "square brackets, as in [a, b]"),
        (SPHERE + "algorithms: {name: pso, c1: 0.5, 1.5}", "square brackets, as in [0.5, 1.5]"),
        (PSO + "functions: {name: sphere, dimensions: 10, 30}", "a list in square brackets"),
        (PSO + "functions: {name: sphere, bounds: (-5, 5)}", f"bounds: {TUPLES}"),
        (PSO + "functions: {name: sphere, bounds: [(-5,5), (0, 1)]}", f"bounds: {TUPLES}"),
        (PSO + "functions:\n- name: sphere\n  bounds: (-5, 5)", TUPLES),
        (PSO + "functions:\n- name: sphere\n  bounds: [(-5, 5)] * 10", TUPLES),
        (PSO + "functions:\n- name: sphere\n  bounds: [[-5, 5]]*10", "cannot repeat a list"),
        (PSO + r'functions: {name: dispatch, table: "data\units.csv"}', "a backslash starts"),
        (PSO + r'functions: {name: dispatch, table: "data\table.csv"}', "a backslash starts"),
    ],
)
def test_the_message_says_what_to_write(tmp_path, text, advice):
    assert advice in refusal(tmp_path, text)


def test_a_comma_between_thousands_still_makes_two_budgets(tmp_path, caplog):
    study = study_of(tmp_path, PSO + SPHERE + "budget: [1,500]")
    assert [cell.task.budget for cell in study.cells] == [1, 500]
    assert "study.yaml:3: 1,500 is read as two numbers" in caplog.text


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ("budget: [500, 2,500]", "2,500 is read as two numbers"),
        ("budget: [1,250,500]", "1,250,500 is read as 3 numbers"),
        ("budget: [1,500 D]", "1,500 D is read as two numbers"),
        ("bias: [-1,000.5]", "-1,000.5 is read as two numbers"),
        ("budget: [1, 500]", None),
        ("budget: [1000,5000]", None),
        ("dimensions: [10,30,50,100]", None),
        ("dimensions: [50,100]", None),
        ("bounds: [-100,100]", None),
    ],
)
def test_only_commas_that_look_like_part_of_a_number_get_a_warning(
    tmp_path, caplog, settings, warning
):
    study_of(tmp_path, f"{PSO}functions: {{name: sphere, {settings}}}")
    assert warning in caplog.text if warning else not caplog.text


def test_a_label_may_have_round_brackets_and_commas(tmp_path):
    study = study_of(tmp_path, SPHERE + "algorithms:\n- name: de\n  label: (1,5)-ES, fast")
    assert study.cells[0].algorithm.label == "(1,5)-ES, fast"
