"""Chooses one reading of SLPSO on the odd-numbered functions, and tests it on the even ones.

A reading's score is how many of SLPSO's published means, success counts and NFEs it gets `match`
or `close` on. All readings are screened with few runs, the best are run again with other seeds at
full size, and only the winner and the incumbent ever meet the even-numbered functions.

    python scripts/slpso_readings.py SCRATCH_FOLDER
"""

import itertools
import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from psobench.config.loader import load_study
from psobench.running.runner import execute_plan, make_plan
from psobench.settings import describe
from psobench.store.results import load_studies
from psobench.verification.comparison import compare
from psobench.verification.folder import papers
from psobench.verification.verdict import Verdict

Reading = dict[str, Any]

ODD, EVEN = range(1, 27, 2), range(2, 27, 2)
FINALISTS = 6
PAPER_CLPSO = {
    "w_end": 0.4,
    "refresh_gap": 7,
    "l_min": 0.05,
    "steepness": 10,
    "tournament": "others",
}
LIANG_CLPSO = {"w_end": 0.2, "refresh_gap": 5, "l_min": 0, "steepness": 5, "tournament": "any"}
INCUMBENT: Reading = PAPER_CLPSO | {
    "v_max": 0.1,
    "undo": "never",
    "credit": "kept",
    "ebv_source": "bests",
    "dbv_peers": "dimension",
}


def readings() -> Iterator[Reading]:
    undoings = [("never", "kept"), *itertools.product(["dbv-ebv", "always"], ["kept", "tried"])]
    for clpso, v_max, (undo, credit), source, peers in itertools.product(
        [PAPER_CLPSO, LIANG_CLPSO],
        [0.1, 0.2],
        undoings,
        ["bests", "positions"],
        ["dimension", "move"],
    ):
        yield clpso | {
            "v_max": v_max,
            "undo": undo,
            "credit": credit,
            "ebv_source": source,
            "dbv_peers": peers,
        }


def score(reading: Reading, functions: Sequence[int], runs: int, seed: int, folder: Path) -> int:
    config = folder / "reading.yaml"
    entry, names = {"name": "slpso"} | reading, [f"slpso/f{number}" for number in functions]
    sizes = {"seed": seed, "runs": runs, "budget": 300_000}
    config.write_text(json.dumps(sizes | {"algorithms": [entry], "functions": names}))
    execute_plan(make_plan([load_study(config)], folder))
    paper = papers()["slpso"].model_copy(update={"algorithms": {"SLPSO": entry}})
    comparisons = compare(paper, load_studies(folder)[0].samples)
    return sum(comparison.verdict in (Verdict.MATCH, Verdict.CLOSE) for comparison in comparisons)


def ranked(title: str, candidates: Sequence[Reading], *arguments: Any) -> list[Reading]:
    scored = sorted(((score(r, *arguments), r) for r in candidates), key=lambda pair: -pair[0])
    print(f"{title}, of 39 cells:")
    for points, reading in scored:
        print(f"{points:4} {describe(reading)}", flush=True)
    return [reading for _, reading in scored]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    screened = ranked("Odd functions, 5 runs", list(readings()), ODD, 5, 101, folder)
    challengers = [reading for reading in screened if reading != INCUMBENT][:FINALISTS]
    finalists = ranked("Odd functions, 30 runs", [*challengers, INCUMBENT], ODD, 30, 102, folder)
    winner = next(reading for reading in finalists if reading != INCUMBENT)
    ranked("Even functions, 30 runs", [INCUMBENT, winner], EVEN, 30, 103, folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
