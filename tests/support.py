"""Helpers that many tests share."""

import io
import subprocess
import sys
import textwrap
from pathlib import Path

import pandas as pd
from click.testing import CliRunner

from psobench.cli import main

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-m", "psobench"]


def cli(*arguments, status=0):
    """Run the command in this process, which is quick, and check its exit status."""
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def process(*arguments, status=0, **options):
    """Run the command as a user would, and check its exit status."""
    command = [*COMMAND, *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)
    assert result.returncode == status, result.stdout + result.stderr
    return result


def write(path, text):
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def run_config(folder, text, *options, name="study", status=0):
    """Write a config into the folder and run it. Returns the results folder."""
    config, out = write(folder / f"{name}.yaml", text), folder / "results"
    cli("run", config, "--out", out, "--jobs", 1, *options, status=status)
    return out


def frame(csv_text):
    return pd.read_csv(io.StringIO(csv_text), float_precision="round_trip")


def exported(folder):
    return frame(cli("export", folder).stdout)
