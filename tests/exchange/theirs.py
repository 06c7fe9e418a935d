"""Other programs' files, and studies that import them."""

import numpy as np

import psobench
from tests.support import cli, write

CEC2017 = "functions: cec2017\ndimensions: [10, 30]\nbudget: 10000 D"
CEC2022 = "functions: cec2022\ndimensions: 10\nbudget: 2e5"
SPHERE = "functions: sphere\ndimensions: 2\nbudget: 100"
HEADER = "algorithm,function,dimension,run,error\n"


def table(folder, rows, header=HEADER):
    return write(folder / "theirs.csv", header + rows).name


def run(folder, path, study=CEC2017, keys="", *, ours="", options=(), status=0):
    """The result of `psobench run` on a study that imports this path."""
    entry = f"{{name: imported, path: {path}, {keys}}}"
    config = write(folder / "theirs.yaml", f"algorithms: [{ours}{entry}]\n{study}")
    return cli("run", config, "--out", folder / "out", "--jobs", 1, *options, status=status)


def imported(folder, *arguments, **options):
    run(folder, *arguments, **options)
    return psobench.load(folder / "out")


def refusal(folder, *arguments, **options):
    return run(folder, *arguments, **options, status=2).stderr


def report(folder, *options):
    return " ".join(cli("report", folder / "out", *options).stdout.split())


def falling(checkpoints, runs):
    """Errors with a row for each checkpoint, which three digits hold exactly."""
    errors = np.random.default_rng(0).integers(100, 999, (checkpoints, runs)) / 10
    return np.sort(errors, axis=0)[::-1].copy()


def save(path, rows, separator=" ", form="{:g}", end="\n"):
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = (separator.join(map(form.format, row)) + end for row in rows)
    path.write_text("".join(lines), newline="")
