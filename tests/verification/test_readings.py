"""Readings: what they mend and break, when they are credited, and the shipped ones' configs."""

import numpy as np
import pytest
from pydantic import ValidationError

from psobench.verification.comparison import compare_cell
from psobench.verification.folder import papers
from psobench.verification.run_finder import RunFinder
from psobench.verification.scorecard import score
from tests.verification.made_up import RUNS, cell, paper, runs, sample, spread, stored_cells

FUNCTIONS = [f"f{number}" for number in range(1, 9)]
READING = {"summary": "Another w.", "basis": "sourced", "columns": ["A"], "parameters": {"w": 1}}
READINGS = [(own, name) for own in papers().values() for name in own.readings]


def card(default, other, **changes):
    """Every published mean is 1. Ours are given for each function."""
    cells = [cell(function, column, "mean", "1.00") for function in FUNCTIONS for column in "AB"]
    samples = [
        runs(function, column, spread(mean, mean / 10, RUNS), **parameters)
        for means, parameters in ((default, {}), (other, {"w": 1}))
        for function, mean in zip(FUNCTIONS, means, strict=False)
        for column in "AB"
    ]
    return score(paper(cells, readings={"w": READING | changes}), samples)


def causes(found, column="A"):
    return [str(own) for key, own in found.explanations.items() if key.algorithm == column]


def test_a_reading_mends_and_breaks_only_the_columns_that_it_applies_to():
    fit = {"basis": "fitted", "fitted_to": {"functions": ["f1", "f2"]}}
    found = card([9, 9, 9, 9, 9, 9, 1, 1], [1, 1, 1, 1, 1, 9, 9, 1], **fit)
    [test] = found.reading_tests
    assert (test.effect, test.held_out, test.credited) == ((8, 5, 1), (6, 3, 1), True)
    assert causes(found) == ["reading: w"] * 5 + ["unexplained"]
    assert causes(found, "B") == ["unexplained"] * 6


def test_a_reading_may_apply_to_one_of_an_algorithms_columns():
    cells = [cell("f1", "A", "mean", 1, f"nu={nu}") for nu in (1, 2)] + [cell("f1", "B", "mean", 1)]
    reading = READING | {"columns": ["A", "B"], "only_with": {"nu": 2}}
    [test] = score(paper(cells, readings={"w": reading}), []).reading_tests
    assert list(test.comparisons) == cells[1:]


@pytest.mark.parametrize("other", [[], [1, 1, 9, 9, 9, 9, 9, 9]], ids=["no runs", "no net gain"])
def test_a_reading_is_no_cause_without_runs_or_a_gain(other):
    assert causes(card([9, 9, 9, 9, 9, 9, 1, 1], other)) == ["unexplained"] * 6


def test_a_reading_with_no_effect_often_gains_but_is_hardly_ever_credited():
    rng, reading_tests = np.random.default_rng(0), []
    # Heavy tails, and four cells from each set of runs: luck mends and breaks many together.
    values = {"mean": 7, "median": 1, "best": 0.02, "worst": 50}
    cells = [
        cell(function, "A", *published_value)
        for function in FUNCTIONS
        for published_value in values.items()
    ]
    for _ in range(30):
        samples = [
            runs(function, "A", rng.lognormal(0, 2, RUNS), **parameters)
            for function in FUNCTIONS
            for parameters in ({}, {"w": 1})
        ]
        reading_tests += score(paper(cells, readings={"w": READING}), samples).reading_tests
    assert sum(test.effect.gain >= 3 for test in reading_tests) >= 5
    assert sum(test.credited for test in reading_tests) <= 1  # one in a hundred is, in the long run


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"columns": ["Z"]}, "column 'Z'"),
        ({"functions": {"f99": {}}}, "function 'f99'"),
        ({"basis": "fitted"}, "needs 'fitted_to'"),
        ({"cells": ["f1"]}, "cells"),
    ],
)
def test_a_bad_reading_is_refused(changes, message):
    with pytest.raises(ValidationError, match=message):
        card([], [], **changes)


@pytest.mark.parametrize(("own", "name"), READINGS, ids=[name for _, name in READINGS])
def test_a_shipped_readings_configs_answer_all_its_cells(own, name):
    reading = own.readings[name]
    assert all(config.startswith(f"{own.key}_") for config in reading.configs)
    stored = [stored for config in reading.configs for stored in stored_cells(config)]
    finder = RunFinder(own, [sample(stored, [1, 2]) for stored in stored], reading)
    means = [
        c for c in own.cells if c.statistic == "mean" and reading.applies_to(*own.sample_specs(c))
    ]
    comparisons = [compare_cell(mean, finder) for mean in means]
    assert all(c.runs for c in comparisons)
    assert {folder for c in comparisons for folder in c.folders} == {c.folder for c in stored}
