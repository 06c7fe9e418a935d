"""Every format carries a study's warnings, and says each once where once will do."""

import html
import re

import pytest

from psobench.store.manifest import read_manifest
from tests.report.drawing import charts, drawn, grid_cell, notes
from tests.report.made_up import (
    FAILED,
    MISSING,
    Runs,
    grid,
    paper_text,
    report,
    running_code,
    table,
    tables,
    write_study,
)
from tests.support import cli

NOISY = {"problem_fields": {"settings": {"added_noise": 1}}}
OTHER_CODE = {"algorithm_fields": {"differs_from_python": True}}
# For each kind of fault, cells that have it and words of its warning.
FAULTS = {
    "failed": ([Runs("b", "f", [1, 2, FAILED])], "algorithm that failed: b on f (1 of 3 runs)"),
    "missing": ([Runs("b", "f", [1, 2, MISSING])], "are damaged: b on f (1 of 3 runs)"),
    "gap": (grid("b", "fg"), "no runs of a on g"),
    "counts": (grid("b", "f", 4), "3 for a; 4 for b"),
    "single": (grid("ab", "g", 1) + grid("b", "f"), "rest on a single run"),
    "below": ([Runs("b", "f", [-5, 1, 2])], "below the stated optimum"),
    "noise": (grid("b", "f") + grid("ab", ["sphere"], **NOISY), "lowest noisy value"),
    "grid": ([grid_cell([1, 2, 3], c=1), grid_cell([3, 4, 5], c=2)], "same runs that are reported"),
    "compiled": (grid("b", "f", **OTHER_CODE), "compiled code of b does not"),
}


@pytest.fixture(scope="module", params=FAULTS)
def faulty(request, tmp_path_factory):
    root, (cells, words) = tmp_path_factory.mktemp(request.param), FAULTS[request.param]
    return write_study(root, [*grid("a", "f"), *cells]), words


@pytest.mark.parametrize("style", ["text", "markdown"])
@pytest.mark.parametrize("chosen", [[], ["--table=comparison"]])
def test_a_report_that_is_read_whole_says_it_once(faulty, style, chosen):
    root, words = faulty
    text = report(root, "--format", style, *chosen)
    assert text.count(words) == 1
    assert ("See the warnings above on" in text) == (not chosen)


def test_a_latex_table_can_be_pasted_alone(faulty):
    root, words = faulty
    source = report(root, "--format=latex", "--table=comparison", "--table=ranges")
    assert [words in own for own in source.split(r"\begin{table}")] == [False, True, True]


def test_csv_keeps_its_columns_and_warns_on_stderr(faulty):
    root, words = faulty
    result = cli("report", root, "--format=csv")
    assert result.stdout.startswith("study,table,row,column,text,value,best,mark,spread\n")
    [line] = [line for line in result.stderr.splitlines() if words in line]
    assert line.startswith("Warning: study: ")


def test_the_page_opens_with_it(faulty):
    root, words = faulty
    header, _, rest = report(root, "--format=html", "--table=comparison").partition("</header>")
    assert words in html.unescape(header) and words not in html.unescape(rest)
    assert "See the warnings above on" in rest


def test_the_papers_prose_has_it_after_the_claims(faulty):
    root, words = faulty
    [paragraph] = [part for part in paper_text(root).split("\n\n") if words in part]
    assert "Against " in paragraph.partition(words)[0]
    assert "See the text on" in (root / "paper" / "main.tex").read_text(encoding="utf-8")


def test_a_figure_has_it(faulty, tmp_path):
    root, words = faulty
    options = ["plot", root, "--kind=box", "--format=svg", "--out", tmp_path]
    assert words in cli(*options, "--no-notes").stderr.splitlines()[0]
    cli(*options)
    source = (tmp_path / "study-box-2d-100.svg").read_text(encoding="utf-8")
    assert words in " ".join(re.findall("<!-- (.*) -->", source))


def test_studies_of_different_code_are_warned_of_in_every_format(tmp_path):
    for study, checksum in {"main": "1a", "ablation": "2b"}.items():
        write_study(tmp_path, [running_code("m.py:mine", checksum)], study)
    texts = [
        *(report(tmp_path, "--format", style) for style in ("text", "markdown")),
        *(report(tmp_path, "--format", style, "--table=means") for style in ("latex", "html")),
        cli("report", tmp_path, "--format=csv").stderr,
        cli("plot", tmp_path, "--kind=box", "--no-notes", "--out", tmp_path / "out").stderr,
        paper_text(tmp_path),
    ]
    assert {text.count("version 2b in ablation; 1a in main.") for text in texts} == {2}


def test_a_sound_study_has_no_warning(tmp_path):
    write_study(tmp_path, [*grid("abc", "fgh", 8), *grid("abc", "fgh", 8, dimension=5)])
    for style in ("text", "markdown", "latex", "csv"):
        result = cli("report", tmp_path, "--format", style, "--test=wilcoxon")
        assert "warning" not in result.output.lower()
    assert "each algorithm has 8 independent runs on each function." in paper_text(tmp_path)


def test_the_score_has_the_warnings_of_its_own_functions(tmp_path):
    results = {"a": [1, 2, 3], "b": [1, 2, FAILED], "c": [FAILED] * 3}
    cells = [Runs(name, "cec2017/f5", own, 10) for name, own in results.items()]
    write_study(tmp_path, [*cells, *grid("abc", ["sphere"], dimension=10, **NOISY)])
    text = report(tmp_path, "--table=score")
    assert "b on CEC 2017 F5 (1 of 3 runs); c on CEC 2017 F5 (3 of 3 runs)" in text
    assert "for lack of runs on some functions: c." in text and "noise" not in text


def test_ranks_are_warned_of_the_failures_that_took_a_function_from_them(tmp_path):
    cells = [*grid("ab", "fg"), *grid("a", "h"), Runs("b", "h", [FAILED] * 3)]
    write_study(tmp_path, [*cells, *grid("a", ["sphere"], **NOISY)])
    texts = [notes(drawn(tmp_path, kind)) for kind in ("critical-difference", "ecdf")]
    for text in [*texts, report(tmp_path, "--table=ranks"), report(tmp_path, "--table=holm")]:
        assert "b on h (3 of 3 runs)" in text and "noise" not in text


def test_a_weak_test_is_warned_of_only_where_it_is_shown(tmp_path):
    found = tables(write_study(tmp_path, grid("ab", "fg")), "--test=wilcoxon")
    warned = [title.split()[0] for title, own in found.items() if "a tie says little" in own.notes]
    assert warned == ["Comparison", "Wilcoxon's", "Wins,"]
    assert "a tie says little" in paper_text(tmp_path, "--test=wilcoxon", "--table=means")


def test_a_papers_own_tables_and_figure_are_warned_of_its_runs_but_not_its_design(tmp_path):
    results = {("clpso", 6): [1, 2, FAILED], ("clpso", 7): [1, 2, 3], ("eclpso", 6): [1, 2, 3]}
    cells = [Runs(a, f"eclpso/f{f}", own, 30, 200_000) for (a, f), own in results.items()]
    write_study(tmp_path, cells, "eclpso_table3")
    figure = cli("plot", tmp_path, "--kind=reproduction", "--no-notes", "--out", tmp_path / "out")
    for text in (report(tmp_path), report(tmp_path, "--format=latex"), figure.stderr):
        assert "CLPSO on F6 Rastrigin (1 of 3 runs)" in text and "no runs of" not in text
    assert "no runs of ECLPSO on F7" in report(tmp_path, "--table=comparison")


def test_each_paragraph_of_the_paper_has_its_own_warnings_in_full(tmp_path):
    failing = {2: "a", 3: "b", 4: "a"}
    cells = [
        Runs(name, "f", [1, 2, FAILED if name == whose else 3], size)
        for size, whose in failing.items()
        for name in "ab"
    ]
    _, *paragraphs = paper_text(write_study(tmp_path, cells)).split(r"\paragraph")
    assert [re.findall("that failed: (.) on f", own) for own in paragraphs] == [["a"], ["b"], ["a"]]


def test_the_set_up_has_only_the_runs_that_finished(tmp_path):
    cells = [*grid("ab", "fg"), *grid("a", "h", dimension=5), Runs("c", "i", [FAILED, MISSING])]
    text = paper_text(write_study(tmp_path, cells))
    for sentence in [
        "The study has runs of a and b, which between them cover 3 functions.",
        "a and b each have 3 independent runs on each of 2 of the 4 functions (f, g); ",
        "a has 3 independent runs on 1 of the 4 functions (h).",
        "; c has no finished run.",
        "No run of c has finished.",
        "No run on i has finished.",
    ]:
        assert sentence in text


def test_the_set_up_says_each_algorithm_only_of_all(tmp_path):
    text = paper_text(write_study(tmp_path, [Runs("a", "f", [FAILED] * 3), *grid("bc", "f")]))
    assert "a has no finished run; b and c each have 3 independent runs" in text
    assert "each algorithm has" not in text


def test_a_figure_is_warned_of_no_runs_but_its_own(tmp_path):
    cells = [
        *grid("a", "fgh"),
        Runs("b", "f", [1, 2, FAILED]),
        Runs("b", "g", [FAILED, MISSING, 1]),
    ]
    write_study(tmp_path, [*cells, *grid("c", "fh")])
    options = ["plot", tmp_path, "--no-notes", "--out", tmp_path / "out"]
    on_f = cli(*options, "--kind=box", "--function=f").stderr
    assert on_f.count("Warning") == 1 and "that failed: b on f (1 of 3 runs)." in on_f
    assert "no runs of c on g." in cli(*options, "--kind=box", "--function=g").stderr
    shared = cli(*options, "--kind=ecdf").stderr
    assert "1 failed and left out" in shared and "that failed: b on f (1 of 3 runs)." in shared
    assert "no runs of b on h; c on g." in shared  # which is why it has only f


def test_a_papers_own_table_of_a_grid_picks_nothing(tmp_path):
    cli("run", "eclpso_table9", "--runs", 2, "--out", tmp_path, "--jobs", 1)
    assert "Warning" not in report(tmp_path)
    assert "If the best setting of a grid is picked" in report(tmp_path, "--table=parameters")


def test_a_coarse_log_changes_no_test_between_two_others(tmp_path):
    functions = [f"f{number}" for number in range(6)]
    results = {
        "a": [70e-12, 71e-12, 72e-12],
        "b": [1e-13, 2e-13, 3e-13],
        "log": [3e-12, 4e-12, 5e-12],
    }
    write_study(tmp_path, [Runs(a, f, own) for f in functions for a, own in results.items()])
    path = tmp_path / "studies" / "study.json"
    manifest = read_manifest(path)
    for cell in manifest.cells:
        cell.resolution = 1e-10 if cell.algorithm.label == "log" else 0
    path.write_text(manifest.model_dump_json())
    wins, signed = table(tmp_path, "Wins").values, table(tmp_path, "Signed-rank").values
    assert (wins["b", "Ties"], wins["log", "Ties"]) == (0, 6)
    assert (signed["b", "n"], signed["log", "n"]) == (6, 0)
    assert "The log of log does not resolve" in paper_text(tmp_path, "--table=wins")


def test_copies_of_one_run_are_not_called_independent(tmp_path):
    write_study(tmp_path, [Runs("a", "f", [5] * 3, run_fields=[{"point": [1, 2]}] * 3)])
    assert "a has 3 runs on that function." in paper_text(tmp_path)


def test_labels_in_warnings_stay_text(tmp_path):
    write_study(tmp_path, [Runs("=<b>_&", "f", [1, 2, FAILED])])
    escaped = {
        "html": "=&lt;b&gt;_&amp; on f",
        "markdown": r"=\<b\>\_\& on f",
        "latex": r"=\textless{}b\textgreater{}\_\& on f",
    }
    for style, text in escaped.items():
        assert text in report(tmp_path, "--format", style, "--table=comparison")


def test_a_label_like_a_marked_name_hides_no_column(tmp_path):
    cells = [*grid(["tcpso"], "f", reconstruction=True), *grid(["TCPSO (r)"], "f")]
    text = report(write_study(tmp_path, cells), "--table=comparison")
    assert "Function tcpso (r) TCPSO (r)" in text


def ordered(*orders):
    """A function for each order of the algorithms, best first. `a=b` ties two."""
    return [
        Runs(name, f"f{index}", [place + 1, place + 2])
        for index, order in enumerate(orders)
        for place, tied in enumerate(order.split())
        for name in tied.split("=")
    ]


@pytest.mark.parametrize(
    ("orders", "bars", "words"),
    [
        (["a b"] * 4, [(1, 2)], "On 4 functions it cannot reach 0.05."),
        (["a=b"] * 6, [(1.5, 1.5)], "one bar joins all"),
        (["a b"] * 6 + ["a=b"] * 10, [], "no bar joins them"),  # closer than Nemenyi's difference
        (["a b c d"] * 2, [(1, 4)], "Nemenyi's test cannot say which"),
        (["a b c"] * 6, [(1, 2), (2, 3)], "which is 1.35."),
    ],
)
def test_the_critical_difference_diagram_agrees_with_friedmans_test(tmp_path, orders, bars, words):
    write_study(tmp_path, ordered(*orders))
    [axes] = drawn(tmp_path, "critical-difference").axes
    assert [tuple(line.get_xdata()) for line in axes.lines if line.get_color() == "C0"] == bars
    assert words in charts(tmp_path, "critical-difference")[0].notes


@pytest.mark.parametrize("ties", [0, 4])
@pytest.mark.parametrize(("functions", "hopeless"), [(5, True), (6, False)])
def test_tests_across_functions_say_when_there_are_too_few(tmp_path, functions, ties, hopeless):
    write_study(tmp_path, ordered(*["a b"] * functions, *["a=b"] * ties))
    for name in ("ranks", "signed-rank"):
        assert ("cannot reach 0.05" in report(tmp_path, "--table", name)) == hopeless
