"""The command that makes results."""

import math
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from psobench import limits
from psobench.cli.options import differences_option, jobs_option
from psobench.errors import InputError, StudyStopped

if TYPE_CHECKING:
    from psobench.running.runner import Plan

_FAILED, _INTERRUPTED = 1, 130
_HOW_TO_CONTINUE = " Finished runs are kept; run the same command again to continue."


def _parse_shard(_: click.Context, __: click.Parameter, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    match = re.fullmatch(r"(\d{1,9})/(\d{1,9})", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise click.BadParameter(f"expected I/N with I from 1 to N, as in 3/8; got {text}")
    return int(match[1]), int(match[2])


def _check_timeout(_: click.Context, __: click.Parameter, seconds: float | None) -> float | None:
    if seconds is not None and not 0 < seconds < math.inf:
        raise click.BadParameter(f"expected a number of seconds above 0; got {seconds:g}")
    return seconds


@click.command()
@click.argument("configs", metavar="CONFIG...", nargs=-1, required=True)
@click.option(
    "--out", type=click.Path(path_type=Path), default="results", help="Folder [default: results]."
)
@jobs_option
@click.option("--runs", type=click.IntRange(1, limits.JOBS), help="Override the number of runs.")
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=float,
    callback=_check_timeout,
    help="Fail a run that takes longer, and go on.",
)
@click.option("--dry-run", is_flag=True, help="Say what would be run, and write nothing.")
@click.option("--shard", metavar="I/N", callback=_parse_shard, help="Do only part I of N.")
@click.option(
    "--backend",
    type=click.Choice(["local", "dask"], case_sensitive=False),
    help="What does the runs [default: local, or dask with --scheduler].",
)
@click.option("--scheduler", metavar="ADDRESS", help="Of a Dask cluster [default: start one here].")
@differences_option
def run(
    configs: tuple[str, ...],
    out: Path,
    jobs: int | None,
    runs: int | None,
    timeout: float | None,
    dry_run: bool,
    shard: tuple[int, int] | None,
    backend: str | None,
    scheduler: str | None,
    allow_differences: bool,
) -> None:
    """Do the runs of each CONFIG that are still missing.

    CONFIG is a path, or a name from 'psobench list configs'.
    """
    if scheduler is not None and backend == "local":
        raise InputError("--scheduler needs --backend dask")
    root = out.absolute()  # before a user's code can change the working directory
    with stoppable(kept=True) as watch_over:
        from psobench.config.loader import load_study
        from psobench.running.runner import Dask, Shard, execute_plan, make_plan

        dask = Dask(scheduler) if backend == "dask" or scheduler is not None else None
        studies = [load_study(config, runs) for config in dict.fromkeys(configs)]
        plan = make_plan(studies, root, Shard(*shard) if shard else None)
        if dry_run:
            _describe(plan, out)
            return
        if dask is None:  # under Dask no run is in this process, and closing a cluster takes time
            watch_over(plan)
        endings = execute_plan(
            plan, jobs, dask, timeout=timeout, allow_differences=allow_differences
        )
    done = endings.total() - endings["failed"]
    click.echo(f"{done} runs done, {endings['failed']} failed, {plan.finished} already in {out}")
    if stalled := endings["stalled"]:
        click.echo(f"Warning: {stalled} runs ended before their budget was spent", err=True)
    if infeasible := endings["infeasible"]:
        click.echo(f"Warning: {infeasible} runs found no finite value, the worst result", err=True)
    if endings["failed"]:
        sys.exit(_FAILED)


def _describe(plan: "Plan", out: Path) -> None:
    to_do = {*plan.missing, *plan.to_import}
    for study in plan.studies:
        for cell in study.cells:
            title, missing = cell.stored().title(), len(to_do.intersection(cell.run_names()))
            click.echo(f"{study.name}: {title}: {missing} of {cell.runs} runs to do")
    click.echo(f"{len(to_do)} runs to do, {plan.finished} already in {out}")


@contextmanager
def stoppable(*, kept: bool) -> Iterator[Callable[["Plan"], None]]:
    """End in one line on Ctrl-C or a full disk. `kept` says whether the runs so far remain.

    Gives a function to call with a plan, after which not even the plan's code can ignore Ctrl-C.
    """
    advice = _HOW_TO_CONTINUE if kept else ""
    interrupted, stack = f"\nInterrupted.{advice}", ExitStack()

    def watch_over(plan: "Plan") -> None:
        from psobench.running.interrupts import ctrl_c_enforced

        if any(cell.task.has_user_code for study in plan.studies for cell in study.planned):
            stack.enter_context(ctrl_c_enforced(interrupted))

    try:
        with stack:
            yield watch_over
    except KeyboardInterrupt:
        click.echo(interrupted, err=True)
        sys.exit(_INTERRUPTED)
    except StudyStopped as error:
        click.echo(f"Error: {error}.{advice}", err=True)
        sys.exit(_FAILED)
