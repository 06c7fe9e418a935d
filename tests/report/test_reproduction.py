"""The figure of ours against published, and the commands of the page on causes."""

import re
import shlex

import pytest
from matplotlib.text import Annotation

from psobench.report.figures.page import Page
from psobench.report.figures.reproduction import reproduction_charts
from psobench.store.results import load_studies
from tests.report.made_up import Runs, write_study
from tests.support import ROOT, cli, run_config


def test_each_mean_is_drawn_by_its_verdict_and_the_farthest_miss_is_named_first(tmp_path):
    ours = {"f1": 2.56e-14, "f2": 1e-3, "f3": 1e-30}
    cells = [
        Runs("clpso", f"eclpso/{function}", [error] * 2, dimension=30, budget=200_000)
        for function, error in ours.items()
    ]
    [(stem, chart)] = reproduction_charts(load_studies(write_study(tmp_path, cells)))
    [axes] = chart.figure(Page()).axes
    drawn = {line.get_marker(): line.get_xydata().tolist() for line in axes.lines}
    assert (stem, axes.get_xscale(), axes.get_yscale()) == ("eclpso", "log", "log")
    assert (drawn["o"], drawn["^"]) == ([[2.56e-14, 2.56e-14]], [[3.12e-10, 1e-3]])
    assert drawn["v"] == [pytest.approx([39.17, 1e-30], abs=0)]
    texts = [text.get_text() for text in axes.findobj(Annotation)]
    assert texts == ["1", "2", "1  CLPSO on f3\n2  CLPSO on f2"]
    assert "3 are provisional" in chart.notes


def test_a_published_mean_below_the_optimum_is_left_out_and_counted(tmp_path):
    config = (
        "{runs: 2, algorithms: [slpso], functions: "
        "[{name: slpso/eld20, budget: 2e5}, {name: slpso/eld40, budget: 4e5}]}"
    )
    [(_, chart)] = reproduction_charts(load_studies(run_config(tmp_path, config)))
    [axes] = chart.figure(Page()).axes
    drawn = [x for line in axes.lines if line.get_marker() != "None" for x in line.get_xdata()]
    assert drawn == [pytest.approx(1247.80 - 1247.6531, abs=1e-4)]  # the paper's, on 20 units
    assert "Not drawn: 1 with an error that is negative" in chart.notes


def test_the_commands_of_the_page_on_causes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/causes.md").read_text(encoding="utf-8")
    [commands] = re.findall(r"```sh\n(.*?)```", page, re.DOTALL)
    _, summary, records, _ = (cli(*shlex.split(own)[1:]).stdout for own in commands.splitlines())
    assert "conclusion hold" in summary
    assert "cause" in records.splitlines()[0].split(",")
    assert (tmp_path / "figures/eclpso-reproduction.pdf").read_bytes().startswith(b"%PDF")
