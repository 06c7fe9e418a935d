import logging
import math
import re
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from matplotlib.font_manager import fontManager

from psobench.cli.plot import plot
from psobench.report.figures.kinds import KINDS, NEEDS
from psobench.report.figures.page import Page
from psobench.stats.vectorised import quantiles
from tests.report.drawing import (
    charts,
    drawn,
    figure_of,
    grid_cell,
    height_at,
    legend,
    notes,
    ticks,
)
from tests.report.made_up import AWKWARD, FAILED, MISSING, Runs, awkward_study, grid, write_study
from tests.support import cli

GAUGES = {"p_clpso": 0.1, "p_cl_pbest": 0.2, "p_dbv": 0.3, "p_ebv": 0.4, "search_range": -5}
OF_GRIDS = ("sensitivity", "heat-map")
THREE_RUNS = [{1: 1e3, 50: 1e2, 100: 1e-4}, {1: 1e5, 50: 1, 100: 1e-2}, {1: 1e4, 50: 10, 100: 10}]


@pytest.mark.parametrize(
    ("kind", "exponents"),
    [("convergence", [4, 1, -2]), ("median-run", [5, 0, -2]), ("best-run", [3, 2, -4])],
)
def test_convergence_lines(tmp_path, kind, exponents):
    [axes] = drawn(write_study(tmp_path, [Runs("a", "f", THREE_RUNS)]), kind).axes
    assert list(axes.lines[0].get_xdata()) == [1, 50, 100]
    assert axes.lines[0].get_ydata() == pytest.approx(exponents)
    assert ticks(axes.yaxis)["1E-2"] == -2


def test_the_band_spans_the_quartiles(tmp_path):
    root = write_study(tmp_path, [Runs("a", "f", [1e-9, 1e-7, 1e-5, 1e-3, 1e-1])])
    corners = drawn(root, "convergence").axes[0].collections[0].get_paths()[0].vertices
    assert sorted({y for x, y in corners if x == 100}) == pytest.approx([-7, -3])


@pytest.mark.parametrize(("last", "label"), [(0, "0"), (-1e-12, "≤ 0")])
def test_zero_lies_on_a_shelf_below_the_smallest_error(tmp_path, last, label):
    root = write_study(tmp_path, [Runs("a", "f", [{1: 10, 50: 1e-200, 100: last}])])
    [axes] = drawn(root, "convergence").axes
    _, smallest, zero = axes.lines[0].get_ydata()
    assert axes.get_ylim()[0] < zero == ticks(axes.yaxis)[label] < smallest == -200


def test_results_that_tie_are_drawn_as_one(tmp_path):
    cells = [Runs(name, "f", [3 + gap] * 3, optimum=None) for name, gap in [("a", 0), ("b", 5e-15)]]
    write_study(tmp_path, cells)
    first, second = drawn(tmp_path, "convergence").axes[0].lines
    assert height_at(first, 100) == height_at(second, 100)
    medians = drawn(tmp_path, "box").axes[0].collections[1].get_segments()
    assert medians[0][0, 0] == medians[1][0, 0]


def test_errors_below_a_given_size_are_zero_in_every_figure(tmp_path):
    write_study(tmp_path, grid("ab", "fg", target=1e-20))
    [axes, _] = drawn(tmp_path, "convergence", zero_below=1e-8).axes
    assert [height_at(line, 100) for line in axes.lines[:2]] == [ticks(axes.yaxis)["0"]] * 2
    assert [height_at(line, 100) for line in drawn(tmp_path, "ecdf", 1e-8).axes[0].lines] == [1, 1]
    options = ["--kind=critical-difference", "--format=svg", "--zero-below=1e-8"]
    cli("plot", tmp_path, "--out", tmp_path, *options)
    source = (tmp_path / "study-critical-difference-2d-100.svg").read_text(encoding="utf-8")
    assert "a (1.50)" in source and "b (1.50)" in source and re.search("1e-0?8", source, re.I)


@pytest.mark.parametrize("optimum", [0, None])
def test_runs_without_a_finite_value_are_drawn_as_the_worst(tmp_path, optimum):
    results = {"rarely": [1e-9, 1e-9, math.inf, math.inf, math.inf], "always": [1, 2, 3, 4, 5]}
    write_study(tmp_path, [Runs(name, "f", own, optimum=optimum) for name, own in results.items()])
    [axes] = drawn(tmp_path, "convergence").axes
    rarely, always = (height_at(line, 100) for line in axes.lines[:2])
    assert always < rarely == ticks(axes.yaxis)["INF"] < axes.get_ylim()[1]
    [axes] = drawn(tmp_path, "box").axes
    assert axes.collections[1].get_segments()[0][0, 0] == ticks(axes.xaxis)["INF"]


def test_runs_without_a_finite_value_reach_no_target(tmp_path):
    write_study(tmp_path, [Runs("a", "f", [0, 0, math.inf, math.inf, math.inf])])
    assert height_at(drawn(tmp_path, "ecdf").axes[0].lines[0], 100) == pytest.approx(0.4)


def test_quantiles_are_numpys_where_all_is_finite():
    runs, shares = np.random.default_rng(1).normal(size=(6, 4)), [0, 0.25, 0.5, 0.75, 1]
    assert quantiles(runs, shares) == pytest.approx(np.quantile(runs, shares, axis=0))
    assert list(quantiles([1, 3, math.nan, math.inf], shares)) == [1, 2, 3, math.inf, math.inf]


def test_a_run_that_ended_early_keeps_its_result(tmp_path):
    root = write_study(tmp_path, [Runs("a", "f", [{1: 100, 37: 0.01}])])
    assert tuple(drawn(root, "convergence").axes[0].lines[0].get_xydata()[-1]) == (100, -2)


def test_values_without_an_optimum_are_drawn_as_they_are(tmp_path):
    root = write_study(tmp_path, [Runs("a", "cost", [{1: 5, 100: -3}], optimum=None)])
    [axes] = drawn(root, "convergence").axes
    assert (list(axes.lines[0].get_ydata()), axes.get_ylabel()) == ([5, -3], "Median value")
    assert charts(root, "ecdf") == []


def test_boxes(tmp_path):
    cells = [Runs("a", "f", [1] * 5), Runs("b", "f", [1e-9, 1e-7, 1e-6, 1e-3, 1e-1])]
    [axes] = drawn(write_study(tmp_path, cells), "box").axes
    box, (whiskers, medians) = axes.patches[1], axes.collections
    assert (box.get_x(), box.get_width()) == pytest.approx((-7, 4))
    assert box.get_center()[1] == pytest.approx(ticks(axes.yaxis)["b"])
    assert medians.get_segments()[1][0, 0] == pytest.approx(-6)
    ends = [x for segment in whiskers.get_segments()[1::2] for x, _ in segment]
    assert ends == pytest.approx([-9, -7, -3, -1])


def test_the_ecdf_weighs_functions_equally(tmp_path):
    solved, halfway = {1: 1e3, 50: 1e-8, 100: 0}, {1: 1e3, 50: 1e3, 100: 0.9e-3}
    root = write_study(tmp_path, [Runs("a", "f", [solved]), Runs("a", "g", [halfway] * 3)])
    [line] = drawn(root, "ecdf").axes[0].lines
    assert line.get_ydata() == pytest.approx([0, 0.5, (1 + 26 / 51) / 2])


def test_critical_difference_joins_only_close_ranks(tmp_path):
    figure = drawn(write_study(tmp_path, grid("abc", "fghij")), "critical-difference")
    [axes] = figure.axes
    assert [text.get_text() for text in axes.texts] == ["a (1.00)", "b (2.00)", "c (3.00)"]
    bars = [list(line.get_xdata()) for line in axes.lines if len(line.get_xdata()) == 2]
    assert bars == [[1, 2], [2, 3]]
    assert "1.48" in figure.get_supxlabel()


def test_success_performance_by_class_of_function(tmp_path):
    def solved_at(evaluations):
        return [{1: 9, evaluations: 0, 100: 0}]

    results = {
        "slpso/f5": (solved_at(10), solved_at(30)),
        "slpso/f8": ([1], solved_at(50)),
        "slpso/f24": ([1], [1]),
    }
    cells = [Runs(a, f, own[k]) for f, own in results.items() for k, a in enumerate("ab")]
    figure = drawn(write_study(tmp_path, cells), "success-performance")
    shares = {
        axes.get_title(): [[height_at(line, x) for x in (1, 3)] for line in axes.lines]
        for axes in figure.axes
    }
    assert shares == {
        "All functions (2)": [[0.5, 0.5], [0.5, 1]],
        "Unimodal (1)": [[1, 1], [0, 1]],
        "Multimodal (1)": [[0, 0], [1, 1]],
    }


def test_gauges_are_averaged_for_those_that_record_them(tmp_path):
    other = dict.fromkeys(GAUGES, 0.3)
    cells = [
        Runs("slpso", "f", [1, 1], gauges=[GAUGES, other]),
        Runs("untracked", "f", [1], gauges=[{"search_range": math.nan}]),
    ]
    write_study(tmp_path, cells)
    strategies, ranges = drawn(tmp_path, "probabilities"), drawn(tmp_path, "search-range")
    assert legend(strategies) == ["CLPSO", "PSO-CL-pbest", "DbV", "EbV"]
    means = [height_at(line, 100) for line in strategies.axes[0].lines + ranges.axes[0].lines]
    assert means == pytest.approx([0.2, 0.25, 0.3, 0.35, -2.35])
    assert legend(ranges) == ["SLPSO"]


def test_twelve_algorithms_look_different_and_more_get_another_figure(tmp_path):
    twelve = write_study(tmp_path / "12", grid("abcdefghijkl", "f"))
    lines = drawn(twelve, "convergence").axes[0].lines
    assert len({(line.get_color(), line.get_markerfacecolor()) for line in lines}) == 12
    assert len({line.get_marker() for line in lines}) == 12
    more = charts(write_study(tmp_path / "13", grid("abcdefghijklm", "f")), "convergence")
    assert ["".join(legend(figure_of(chart))) for chart in more] == ["abcdefg", "hijklm"]


def test_an_algorithm_looks_the_same_in_every_figure(tmp_path):
    write_study(tmp_path, [*grid("ab", "f"), *grid("b", "f", dimension=5)])
    figures = map(figure_of, charts(tmp_path, "convergence"))
    assert len({figure.axes[0].lines[-1].get_color() for figure in figures}) == 1


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in OF_GRIDS])
def test_every_kind_marks_reconstructions_and_lost_runs(tmp_path, kind):
    ours = {"reconstruction": True, "gauges": [GAUGES] * 3}
    write_study(tmp_path, [*grid("a", "fg"), *(Runs("b", f, [0, FAILED, 1], **ours) for f in "fg")])
    figure = figure_of(charts(tmp_path, kind)[0])
    texts = [text.get_text() for text in figure.findobj(lambda item: hasattr(item, "get_text"))]
    assert any("b (r)" in text for text in texts)
    assert "(r): our reconstruction" in notes(figure) and "2 failed" in notes(figure)


def test_an_algorithm_or_function_with_no_finished_run_is_still_counted(tmp_path):
    write_study(tmp_path, [*grid("a", "f"), Runs("b", "f", [FAILED]), Runs("a", "g", [MISSING])])
    figure = drawn(tmp_path, "convergence")
    assert legend(figure) == ["a"] and len(figure.axes) == 1
    assert "1 failed and left out; 1 missing" in notes(figure)


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
def test_odd_runs_draw_without_complaint(tmp_path):
    cells = [
        Runs("a", "zeros", [{1: 0, 100: 0}] * 2),
        Runs("a", "late", [{1: math.inf, 100: 1e300}, {1: math.inf, 100: 5e-324}]),
        Runs("a", "constant", [{1: 7, 100: 7}], optimum=None),
        Runs("a", "never", [math.inf]),
        Runs("b", "zeros", [MISSING]),
        *(grid_cell([math.inf], "never", a=a, b=b) for a in (1, 2) for b in (1, 2)),
        Runs("a", "one evaluation", [{1: 3}], budget=1, target=0),
        Runs("a", "all failed", [FAILED], budget=7),
    ]
    out = tmp_path / "figures"
    cli("plot", write_study(tmp_path, cells), "--out", out, "--format", "svg")
    assert len(list(out.iterdir())) == 2 * 5 + 1


@pytest.mark.parametrize(
    ("style", "start"), [("pdf", b"%PDF"), ("svg", b"<?xml"), ("png", b"\x89PNG")]
)
def test_formats_give_the_same_bytes_every_time(tmp_path, style, start):
    write_study(tmp_path, grid("ab", "f"))
    path, contents = tmp_path / "figures" / f"study-box-2d-100.{style}", []
    for _ in range(2):
        result = cli("plot", tmp_path, "--out", path.parent, "--format", style, "--kind", "box")
        contents.append(path.read_bytes())
    assert result.stdout == f"{path}\n"
    assert contents[0] == contents[1] and contents[0].startswith(start)
    assert b"/Type3" not in contents[0]


def test_labels_in_figures_and_file_names(tmp_path):
    root, out = awkward_study(tmp_path / "results"), tmp_path / "figures"
    kinds = ["--kind", "convergence", "--kind", "box"]
    cli("plot", root, "--out", out, "--format", "svg", *kinds)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["figures", "results"]
    paths = list(out.glob("50-s.*.svg"))
    assert len(paths) == 2
    for path in paths:
        ElementTree.parse(path)
        # Each text is drawn as outlines, after a comment that holds it. Mathematics is oblique.
        source = path.read_text(encoding="utf-8")
        assert "<!-- _hidden -->" in source and "<!-- $f_1$ &lt;i&gt; -->" in source
        assert "Oblique" not in source
    assert legend(drawn(root, "convergence")) == AWKWARD


@pytest.mark.skipif(not any("CJK" in font.name for font in fontManager.ttflist), reason="no font")
def test_other_scripts_find_an_installed_font(tmp_path, caplog):
    [chart] = charts(write_study(tmp_path, grid(["粒子", "입자"], "f")), "box")
    with caplog.at_level(logging.WARNING):
        assert b"LastResort" not in chart.render("svg", Page())
    assert caplog.text == ""


def test_a_character_that_no_font_has_gets_one_warning(tmp_path):
    result = cli(
        "plot",
        write_study(tmp_path, grid(["a\U0010fffd"], "f")),
        "--out",
        tmp_path / "f",
        "--kind=box",
        "--kind=ecdf",
    )
    assert result.stderr.count("no font here has: \U0010fffd") == 1


def test_function_chooses_the_panels(tmp_path):
    write_study(tmp_path, grid("a", ["first", "second"]))
    options = ["--format", "svg", "--kind", "box", "--function", "second"]
    cli("plot", tmp_path, "--out", tmp_path, *options)
    source = (tmp_path / "study-box-2d-100.svg").read_text(encoding="utf-8")
    assert "second" in source and "first" not in source


def test_a_kind_that_the_runs_do_not_allow_is_explained(tmp_path):
    command = ["plot", write_study(tmp_path, grid("a", "f")), "--out", tmp_path / "figures"]
    cause = "no search-range figure: it needs runs made with 'track_range: true'"
    assert cause in cli(*command, "--kind", "search-range", status=2).stderr
    assert not (tmp_path / "figures").exists()
    assert cause in cli(*command, "--kind", "search-range", "--kind", "box").stderr


def test_the_command_offers_every_kind():
    [option] = [parameter for parameter in plot.params if parameter.name == "kinds"]
    assert list(option.type.choices) == list(NEEDS)
