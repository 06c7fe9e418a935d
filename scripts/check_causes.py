"""How often `chance` and a credited reading turn up where the truth is known.

Usage: python scripts/check_causes.py FOLDER

It runs the ECLPSO paper's main experiment with two seeds. The results of the second seed, printed
to three digits, then stand in for the published cells.
"""

import itertools
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import yaml

import psobench
from psobench.config.shipped import find_config
from psobench.store.results import Sample, load_studies
from psobench.verification.causes import Cause
from psobench.verification.comparison import compare
from psobench.verification.folder import papers
from psobench.verification.paper import Paper
from psobench.verification.reading import Reading
from psobench.verification.reading_effects import evaluate_reading
from psobench.verification.scorecard import score

PAPER = papers()["eclpso"]


def samples_of(config: str, seed: int, folder: Path) -> list[Sample]:
    name = f"{config}_seed{seed}"
    path = folder / f"{name}.yaml"
    path.write_text(
        yaml.safe_dump(yaml.safe_load(find_config(config).read_text()) | {"seed": seed})
    )
    psobench.run(path, folder, jobs=1)
    return load_studies(folder, [name])[0].samples


def as_published(samples: Sequence[Sample]) -> Paper:
    """The paper, with these runs' means and SDs in its main tables."""
    cells = [
        replace(c.cell, value=f"{c.ours:.2e}", flag="")
        for c in compare(PAPER, samples)
        if c.cell.table in PAPER.main_tables
    ]
    return PAPER.model_copy(update={"cells": cells, "readings": {}})


def under_other_names(paper: Paper, step: int) -> Paper:
    """Each column's values under the name of the column `step` places on."""
    names = list(dict.fromkeys(cell.algorithm for cell in paper.cells))
    moved = dict(zip(names, names[step:] + names[:step], strict=True))
    cells = [replace(cell, algorithm=moved[cell.algorithm]) for cell in paper.cells]
    return Paper(**dict(paper) | {"cells": cells})


def print_chance(title: str, stand_ins: Sequence[Paper], samples: Sequence[Sample]) -> None:
    cards = [score(paper, samples) for paper in stand_ins]
    judged = sum(bool(c.runs and c.verdict) for card in cards for c in card.comparisons)
    causes = [own.cause for card in cards for own in card.explanations.values()]
    print(f"{title}: {judged} means, {len(causes)} missed, {causes.count(Cause.CHANCE)} by chance")


def print_idle_readings(first: Sequence[Sample], second: Sequence[Sample]) -> None:
    """The second seed poses as a reading, of each column, of each function and of them all."""
    budget = PAPER.budget + 1
    posing = [Sample(own.cell.model_copy(update={"budget": budget}), own.runs) for own in second]
    scopes = itertools.chain(
        [{}],
        ({"columns": [name]} for name in {cell.algorithm for cell in PAPER.cells}),
        ({"functions": {name: {}}} for name in {cell.problem for cell in PAPER.cells}),
    )
    defaults, tests = compare(PAPER, first), []
    for scope in scopes:
        reading = Reading(summary="", basis="sourced", budget=budget, **scope)
        paper = PAPER.model_copy(update={"readings": {"idle": reading}})
        tests.append(evaluate_reading("idle", paper, [*first, *posing], defaults))
    gaining = sum(test.effect.gain > 0 for test in tests)
    credited = sum(test.credited for test in tests)
    print(f"Readings with no effect: {len(tests)} tried, {gaining} gain, {credited} credited")
    print(f"  the one of all columns: {tests[0].effect}")


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    first, second = (samples_of("eclpso_table3", seed, folder) for seed in (1, 2))
    stand_in = as_published(second)
    steps = range(1, len({cell.algorithm for cell in stand_in.cells}))
    mismatched = [under_other_names(stand_in, step) for step in steps]
    for count, ours in (25, first), (100, samples_of("eclpso_more_runs", 1, folder)):
        print_chance(f"From {count} runs, one algorithm and two seeds", [stand_in], ours)
        print_chance(f"From {count} runs, two algorithms", mismatched, ours)
    print_idle_readings(first, second)
    frozen = samples_of("eclpso_frozen_particles", 2, folder)
    test = evaluate_reading("frozen", PAPER, [*second, *frozen], compare(PAPER, second))
    print(f"Frozen particles with the second seed: {test.effect}, p = {test.p:.3f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
