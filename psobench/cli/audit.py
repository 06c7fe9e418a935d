"""The command that checks an algorithm for centre and axis bias."""

import tempfile
from pathlib import Path

import click

from psobench import limits
from psobench.cli.options import differences_option, format_option, jobs_option
from psobench.cli.output import show
from psobench.cli.run import stoppable

_FEWEST_RUNS = 10  # with fewer, a bias could hardly be significant, and every audit would pass


@click.command()
@click.argument("algorithm")
@click.option(
    "--dimension", type=click.IntRange(2, limits.DIMENSION), default=30, show_default=True
)
@click.option("--budget", metavar="N", default="1e5", show_default=True, help="Evaluations a run.")
@click.option(
    "--runs", type=click.IntRange(_FEWEST_RUNS, limits.JOBS), default=20, show_default=True
)
@click.option("--seed", type=click.IntRange(min=0), default=1, show_default=True)
@jobs_option
@format_option("text", "markdown", "latex", "csv")
@click.option(
    "--keep",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Store the runs in this results folder, and reuse those that it has.",
)
@differences_option
def audit(
    algorithm: str,
    dimension: int,
    budget: str,
    runs: int,
    seed: int,
    jobs: int | None,
    style: str,
    keep: Path | None,
    allow_differences: bool,
) -> None:
    """Say whether ALGORITHM needs the optimum at the origin, or a problem along the axes.

    ALGORITHM is written as in a config: clpso, my_pso.py:optimize or '{name: pso-w, c1: 1.5}'.
    """
    with stoppable(kept=keep is not None) as watch_over, tempfile.TemporaryDirectory() as scratch:
        from psobench.config.audit import audit_study, shifted_floor
        from psobench.report.tables.audit import audit_section
        from psobench.running.runner import execute_plan, make_plan
        from psobench.store.results import read_studies

        folder = (keep or Path(scratch)).absolute()  # before a user's code can change directory
        study = audit_study(algorithm, dimension=dimension, budget=budget, runs=runs, seed=seed)
        watch_over(plan := make_plan([study], folder))
        endings = execute_plan(
            plan, jobs, allow_differences=allow_differences, stores_source=keep is not None
        )
        if failed := endings["failed"]:
            raise click.ClickException(f"{failed} runs failed, so there is no verdict")
        functions = dict.fromkeys(cell.problem.name for cell in study.planned)
        floors = {name: shifted_floor(name, dimension) for name in functions}
        [stored] = read_studies(folder, [study.name])
        show([audit_section(stored, floors)], style)
