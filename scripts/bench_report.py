"""Measures the time and memory of `psobench report` as the number of runs grows.

The run files are made up, not optimised, but have the size and shape of real ones.
"""

import os
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import click
import numpy as np
from tabulate import tabulate

from psobench.store.folder import manifest_path, run_name, run_path
from psobench.store.manifest import AlgorithmChoice, Manifest, ProblemChoice, StoredCell
from psobench.store.run_file import Run, encode
from psobench.writing import write_atomically

ALGORITHMS, RUNS, DIMENSION, BUDGET, TARGET = 10, 25, 30, 200_000, 1e-8
CHECKPOINTS = np.union1d(np.geomspace(1, 1600, 17).round(), np.linspace(2000, BUDGET, 100))


@click.command()
@click.argument("sizes", metavar="[RUNS]...", type=click.IntRange(min=1), nargs=-1)
@click.option("--studies", default=1, help="Share the runs among so many studies.")
@click.option("--format", "style", default="text", help="The format of the report.")
def main(sizes: tuple[int, ...], studies: int, style: str) -> None:
    """Report on folders of about so many RUNS [default: 3000 15000 30000]."""
    rows = []
    for size in sizes or (3_000, 15_000, 30_000):
        functions = max(1, size // (studies * ALGORITHMS * RUNS))
        runs = studies * functions * ALGORITHMS * RUNS
        with tempfile.TemporaryDirectory() as scratch:
            root, out = Path(scratch, "results"), Path(scratch, "report")
            for number in range(studies):
                write_study(root, number, functions)
            wall, cpu, peak = measure("report", str(root), "--format", style, "--out", str(out))
            rows.append((runs, wall, cpu, 1e6 * cpu / runs, peak / 1e6, out.stat().st_size / 1e6))
    headers = ["Runs", "Wall (s)", "CPU (s)", "CPU a run (us)", "Peak (MB)", "Report (MB)"]
    click.echo(tabulate(rows, headers, floatfmt=".1f"))


def measure(*arguments: str) -> tuple[float, float, int]:
    """The command's wall time, its processor time, and its peak memory in bytes."""
    started = time.perf_counter()
    pid = os.posix_spawn(sys.executable, [sys.executable, "-m", "psobench", *arguments], os.environ)
    _, status, usage = os.wait4(pid, 0)
    if status:
        raise click.ClickException("the report failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak


def write_study(root: Path, seed: int, functions: int) -> None:
    rng, own = np.random.default_rng(seed), list(cells(seed, functions))
    for cell in own:
        depth = rng.uniform(2, 40)
        for number in range(1, RUNS + 1):
            name = run_name(cell.folder, number)
            write_atomically(run_path(root, name), run_file(name, depth, rng))
    manifest = Manifest(name=f"study-{seed}", seed=seed, environments=[], cells=own)
    write_atomically(manifest_path(root, manifest.name), manifest.model_dump_json().encode())


def cells(seed: int, functions: int) -> Iterator[StoredCell]:
    def choice(name: str) -> dict[str, object]:
        return {
            "label": name,
            "name": name,
            "entry": name,
            "settings": {},
            "changed": [],
            "grid": {},
        }

    for function in range(1, functions + 1):
        for algorithm in range(1, ALGORITHMS + 1):
            yield StoredCell(
                algorithm=AlgorithmChoice(**choice(f"pso-{algorithm}"), reconstruction=False),
                problem=ProblemChoice(**choice(f"f{function}"), optimum=0, floor=0, target=TARGET),
                dimension=DIMENSION,
                budget=BUDGET,
                runs=RUNS,
                folder=f"pso-{algorithm}/f{function}-{seed}",
            )


def run_file(name: str, depth: float, rng: np.random.Generator) -> bytes:
    """A run whose error falls by about `depth` orders of magnitude."""
    steps = np.diff(CHECKPOINTS, prepend=0) / BUDGET * rng.exponential(depth, len(CHECKPOINTS))
    errors = 10 ** (4 - np.cumsum(steps))
    *curve, (_, error, _) = np.column_stack([CHECKPOINTS, errors, errors]).tolist()
    successes = CHECKPOINTS[errors <= TARGET]
    run = Run(
        name,
        settings={f"parameter_{index}": 0.5 for index in range(25)},
        status="ok",
        evaluations=BUDGET,
        best=error,
        error=error,
        first_success=int(successes[0]) if successes.size else None,
        seconds=0.03,
        point=rng.normal(size=DIMENSION).tolist(),
    )
    return encode(run, curve)


if __name__ == "__main__":
    main()
