"""The command that makes results."""

import sys
from pathlib import Path

import click

from psobench import limits


@click.command()
@click.argument("configs", metavar="CONFIG...", nargs=-1, required=True)
@click.option(
    "--out", type=click.Path(path_type=Path), default="results", help="Folder [default: results]."
)
@click.option("--jobs", type=click.IntRange(min=1), help="Worker processes [default: all cores].")
@click.option("--runs", type=click.IntRange(1, limits.JOBS), help="Override the number of runs.")
@click.option("--dry-run", is_flag=True, help="Say what would be run, and write nothing.")
def run(
    configs: tuple[str, ...], out: Path, jobs: int | None, runs: int | None, dry_run: bool
) -> None:
    """Do the runs of each CONFIG that are still missing.

    CONFIG is a path, or a name from 'psobench list configs'.
    """
    from psobench.experiment.config import load_study
    from psobench.experiment.runner import carry_out, make_plan

    plan = make_plan([load_study(config, runs) for config in dict.fromkeys(configs)], out)
    if dry_run:
        for study in plan.studies:
            for cell in study.cells:
                missing = sum(job.name in plan.missing for job in cell.jobs())
                click.echo(f"{study.name}: {cell.title()}: {missing} of {cell.runs} runs to do")
        click.echo(f"{len(plan.missing)} runs to do, {plan.finished} already in {out}")
        return
    endings = carry_out(plan, jobs)
    done = endings.total() - endings["failed"]
    click.echo(f"{done} runs done, {endings['failed']} failed, {plan.finished} already in {out}")
    if endings["stalled"]:
        stalled = endings["stalled"]
        click.echo(f"Warning: {stalled} runs ended early, with the swarm outside the box", err=True)
    if endings["failed"]:
        sys.exit(1)
