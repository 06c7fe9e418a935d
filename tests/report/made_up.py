"""Results folders whose every number is chosen by the test, and a way to read their tables."""

import math
import re
from dataclasses import dataclass, field, replace

from psobench.store.folder import manifest_path, run_name, run_path, write_atomically
from psobench.store.manifest import Manifest
from psobench.store.run_file import Run, encode
from tests.support import cli, frame

FAILED, MISSING = "failed", "missing"
TARGET = 1e-8
AWKWARD = [
    "A&B_1 <b>",
    "=1+1",
    "a|b",
    "$x",
    "$y^2$ \\z",
    "../x",
    "_hidden",
    "[1] *#%~{}",
    'a--b `c` "d"',
    "粒子群",
    "Рой",
    "Böhm-ω",
]


@dataclass
class Runs:
    """One cell. A result is a final value, a curve {evaluations: value}, FAILED or MISSING."""

    algorithm: str
    function: str
    results: list
    dimension: int = 2
    budget: int = 100
    optimum: float | None = 0.0
    target: float = TARGET
    reconstruction: bool = False
    gauges: list = field(default_factory=list)  # for each run, values that hold all along it
    algorithm_fields: dict = field(default_factory=dict)
    problem_fields: dict = field(default_factory=dict)
    run_fields: list = field(default_factory=list)  # for each run, fields of `Run` to change


def write_study(root, cells, name="study"):
    start = len(list(root.glob("runs/*/*")))
    stored = [_write_cell(root, f"made-up/cell-{k}", cell) for k, cell in enumerate(cells, start)]
    manifest = Manifest(name=name, seed=1, environments=[{"numba": "0.0.7"}], cells=stored)
    write_atomically(manifest_path(root, name), manifest.model_dump_json().encode())
    return root


def grid(algorithms, functions, runs=3, **options):
    """Cells in which each algorithm is ten times as far from the optimum as the one before."""
    return [
        Runs(algorithm, function, [10.0 ** (a - 10) * (run + 1) for run in range(runs)], **options)
        for function in functions
        for a, algorithm in enumerate(algorithms)
    ]


def running_code(name, checksum):
    """A cell of a user's method, under the name that a config would give it."""
    function = name.rpartition("/")[2].replace(".py", "")
    settings = {"algorithm": {"function": function, "code": checksum}}
    return Runs(name, "f", [1, 2, 3], run_fields=[{"settings": settings}] * 3)


def awkward_study(root):
    return write_study(root, grid(AWKWARD, ["../f", "$f_1$ <i>"]), name="../50% <s>&")


@dataclass
class ReadTable:
    values: dict
    spreads: dict
    texts: dict
    marks: dict
    bold: set
    notes: str


def tables(root, *options):
    """The report's tables by title, with their cells by (row, column)."""
    rows = frame(cli("report", root, "--format", "csv", *options).stdout)
    return {title: _read_table(own) for title, own in rows.groupby("table", sort=False)}


def table(root, start, *options):
    [found] = [own for title, own in tables(root, *options).items() if title.startswith(start)]
    return found


def report(root, *options):
    """In one line."""
    return " ".join(cli("report", root, *options).stdout.split())


def paper_text(root, *options):
    """The paper's source, without its floats."""
    cli("report", root, "--format=paper", "--out", root / "paper", *options)
    source = (root / "paper" / "main.tex").read_text(encoding="utf-8")
    return re.sub(r"\\begin\{(table|figure).*?\\end\{\1\*?\}", "", source, flags=re.DOTALL)


def _read_table(rows):
    cells = rows.dropna(subset="row").set_index(["row", "column"])
    return ReadTable(
        cells["value"].to_dict(),
        cells["spread"].dropna().to_dict(),
        cells["text"].to_dict(),
        cells["mark"].dropna().to_dict(),
        set(cells.index[cells["best"]]),
        " ".join(rows["text"][rows["row"].isna()]),
    )


def _write_cell(root, folder, cell):
    for index, result in enumerate(cell.results):
        name = run_name(folder, index + 1)
        if result == FAILED:
            content = encode(Run(name, {}, "failed", message="ZeroDivisionError"))
        elif result == MISSING:
            continue
        else:
            content = _run_file(name, cell, index)
        write_atomically(run_path(root, name), content)
    problem = {"optimum": cell.optimum, "floor": 1e-300, "target": cell.target}
    return {
        "algorithm": _choice(cell.algorithm, reconstruction=cell.reconstruction)
        | cell.algorithm_fields,
        "problem": _choice(cell.function, **problem) | cell.problem_fields,
        "dimension": cell.dimension,
        "budget": cell.budget,
        "runs": len(cell.results),
        "folder": folder,
    }


def _choice(label, **more):
    names = dict.fromkeys(["label", "name", "entry"], label)
    return names | {"settings": {}, "changed": [], "grid": {}} | more


def _run_file(name, cell, index):
    result, gauges = cell.results[index], cell.gauges[index] if cell.gauges else {}
    if not isinstance(result, dict):
        result = {1: abs(result) + 1000, cell.budget // 2: result, cell.budget: result}
    optimum = math.nan if cell.optimum is None else cell.optimum
    rows = [[at, value, value - optimum, *gauges.values()] for at, value in result.items()]
    evaluations, best, error, *_ = rows[-1]
    status = "ok" if evaluations == cell.budget else "stalled"
    success = next((row[0] for row in rows if row[2] <= cell.target), None)
    point = [0.5 + index] * cell.dimension
    if best == math.inf:
        status, point = "infeasible", []
    run = Run(name, {}, status, evaluations, best, error, gauges, success, 0.1, point)
    return encode(replace(run, **cell.run_fields[index]) if cell.run_fields else run, rows[:-1])
