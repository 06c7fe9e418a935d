"""The `psobench` command. Commands import what they need when they run, so `--help` is quick."""

import logging
import sys
from typing import Any

import click

from psobench.cli.audit import audit
from psobench.cli.check import check
from psobench.cli.export import export
from psobench.cli.init import init
from psobench.cli.list import list_names
from psobench.cli.plot import plot
from psobench.cli.report import report
from psobench.cli.run import run
from psobench.cli.verify import verify
from psobench.errors import InputError


class _BadInput(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise _BadInput(str(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise _BadInput(f"{place}{error.strerror or error}") from error


class _ToStderr(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = f"{record.levelname.capitalize()}: " if record.levelno > logging.INFO else ""
        # Looked up each time, because the progress bar stands in for stderr while it shows.
        print(prefix + record.getMessage(), file=sys.stderr, flush=True)


@click.group(
    cls=_Commands, commands=[init, run, report, plot, verify, check, export, audit, list_names]
)
@click.version_option(package_name="psobench")
def main() -> None:
    """Re-run particle swarm papers and see, cell by cell, how far they reproduce.

    Exit status: 0 done, 1 some run failed, 2 bad input.
    """
    log = logging.getLogger("psobench")
    log.handlers = [_ToStderr()]
    log.setLevel(logging.INFO)
    # Users' code may give the root logger a handler, which would print each line again.
    log.propagate = False
    click.get_current_context().call_on_close(lambda: setattr(log, "propagate", True))
