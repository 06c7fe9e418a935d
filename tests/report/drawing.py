"""Figures as objects that a test can measure, and studies that several kinds of page need."""

import numpy as np

from psobench.analysis.samples import DisplayOptions
from psobench.analysis.study import analyse
from psobench.report.figures.kinds import study_charts
from psobench.report.figures.page import Page
from psobench.store.folder import run_name, run_path, write_atomically
from psobench.store.results import load_studies
from psobench.store.run_file import Run, encode
from tests.report.made_up import Runs

RIVALS = ["eclpso", "clpso", "pso-cf-local", "jso", "l-shade", "ipop-cma-es", "spso-2011", "hepso"]


def charts(root, kind, zero_below=None, **page):
    [study] = analyse(load_studies(root), DisplayOptions(zero_below))
    return [entry.chart for entry in study_charts(study, [kind], Page(**page))]


def figure_of(chart, **page):
    with Page(**page).styled():
        return chart.figure(Page(**page))


def drawn(root, kind, zero_below=None):
    [chart] = charts(root, kind, zero_below)
    return figure_of(chart)


def ticks(axis):
    return {
        label.get_text(): at
        for at, label in zip(axis.get_ticklocs(), axis.get_ticklabels(), strict=True)
    }


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def notes(figure):
    return figure.get_supxlabel().replace("\n", " ")


def height_at(line, x):
    return line.get_ydata()[np.searchsorted(line.get_xdata(), x, side="right") - 1]


def league(algorithms=RIVALS, functions=None, runs=3):
    """By default eight algorithms on CEC 2017, with numbers of every width."""
    functions = functions or [f"cec2017/f{number}" for number in (1, *range(3, 31))]
    random = np.random.default_rng(1)
    return [
        Runs(algorithm, function, list(size * random.uniform(1, 2, runs)), 30, 300_000)
        for function in functions
        for algorithm in algorithms
        for size in [random.choice([0, 1e-120, 1e-5, 30, 1e4, 1e12])]
    ]


def grid_cell(results, function="f", **setting):
    """One point of a grid over CLPSO's parameters."""
    label = f"clpso ({', '.join(f'{key}={value}' for key, value in setting.items())})"
    fields = {"name": "clpso", "entry": "clpso", "grid": setting, "settings": setting}
    return Runs(label, function, results, algorithm_fields=fields)


def rewrite_run(root, cell, number, rows, gauges=()):
    """Give a made-up run these rows: evaluations, error, and a value for each gauge."""
    *curve, (evaluations, error, _, *last) = [
        [at, error, error, *rest] for at, error, *rest in rows
    ]
    name = run_name(f"made-up/cell-{cell}", number)
    run = Run(name, {}, "ok", evaluations, error, error, dict(zip(gauges, last, strict=True)))
    write_atomically(run_path(root, name), encode(run, curve))
