"""Tables as people have them give the same results, or a message that names the remedy."""

import re

import pytest

from psobench.errors import InputError
from psobench.printed.options import TableOptions
from psobench.printed.parser import read_table
from tests.printed.forms import grid, save
from tests.support import write

RESULTS = {
    ("F1", "PSO"): {"mean": "1.20E-03", "sd": "4.50E-04"},
    ("F1", "Mine_2"): {"mean": "0.00E+00", "sd": "0.00E+00"},
    ("F2", "PSO"): {"mean": "-3.10E+02", "sd": "2.00E+01"},
    ("F2", "Mine_2"): {"mean": "7.00E+00", "sd": "1.25E+00"},
}
NUMBERS = {key: {name: float(text) for name, text in own.items()} for key, own in RESULTS.items()}
LAYOUTS = ["rows", "centred", "columns", "joined", "long", "{mean} ± {sd}", "{mean} ({sd}) +"]
FORMS = [",", ";", "\t", "xlsx", "markdown", "latex", "pasted", "spaced"]


def numbers(table):
    return {
        (own.problem, own.algorithm): {name: number.value for name, number in own.numbers.items()}
        for own in table.results
    }


@pytest.fixture
def read(tmp_path):
    return lambda text, **flags: read_table(write(tmp_path / "t.txt", text), TableOptions(**flags))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("layout", [*LAYOUTS, *(f"transposed {own}" for own in LAYOUTS)])
def test_every_layout_reads_the_same_in_every_form(tmp_path, layout, form):
    rows = grid(RESULTS, layout)
    width = len(rows[0]) - 2
    rows += [["w/t/l", "", *["1/0/1"] * width], ["Avg. rank", "", *["1.50"] * width]]
    assert numbers(read_table(save(tmp_path / "t", rows, form), TableOptions())) == NUMBERS


SAME = {
    "powers and minus signs": """
        f;PSO;Mine_2
        F1;1,2\xd710⁻\xb3 ± 4,5\xd710⁻⁴ ≈;0 ± 0
        F2;\u22123,1·10\xb2 +/- 20 (\u2212);7,0 ± 1,25
    """,
    "a PDF's blanks": """
        Table 4: Results for D = 30.
        Func. PSO Mine_2
        Mean Std Dev Mean Std Dev
        Unimodal functions
        F1 1.20E \u2212 03 4.5 \xd7 10\u22124 \u2212 0.00E + 00 0.00E + 00
        Multimodal functions
        F2 \u22123.10E + 02 2 \xd7 101 + 7.00 1.25
        + 1
        The best results are in bold, at the 0.05 level.
        12
    """,
    "a label between its rows": """
        PSO Mine_2
        Mean 1.2e-3 0
        F1
        SD 4.5e-4 0
        Mean -310 7
        F2
        SD 20 1.25
    """,
    "dashes as the only marks": """
        Function PSO Mine_2
        F1 1.2e-3 ± 4.5e-4 \u2212 0 ± 0
        F2 -310 ± 20 \u2212 7 ± 1.25
    """,
    "a row of marks that skips a column": """
        Function Metric PSO Mine_2
        F1 Mean 1.2e-3 0
        SD 4.5e-4 0
        h +
        F2 Mean -310 7
        SD 20 1.25
        h =
    """,
    "signs in cells of their own": """
        f,PSO,,,Mine_2
        F1,1.2e-3,±,4.5e-4,0,±,0
        F2,-310,±,20,7,±,1.25
        Against PSO,,,,1/0/1
    """,
    "brackets below": """
        Function PSO Mine_2
        F1 1.2e-3 0
        (4.5e-4) (0)
        F2 -310 7
        (20) (1.25)
    """,
    "LaTeX as it is written": r"""
        \begin{table*}[t] \centering % a comment & more
        \begin{tabular*}{\textwidth}{@{}l|cc|cc@{}} \toprule
        \multirow{2}{*}{Fun.} & \multicolumn{2}{c|}{PSO~\cite{k95}} & \multicolumn{2}{c}{\textbf{Mine\_2}} \\
        \cmidrule(lr){2-3} \cline{4-5}
          & Mean & S.D. & Mean & S.D. \\ \midrule
        \multicolumn{5}{l}{\emph{Unimodal}} \\
        $F_{1}$ & $1.2 \times 10^{-3}$$^{\dagger}$ & \num{4.5e-4} & \cellcolor[gray]{0.9}{\bf 0} & $\mathbf{0}$ \\[2pt]
        \rowcolor{gray!20} $F_2$ & $-$310 & 2.0E$+$01 & \textcolor{red}{7{.}0} & \underline{1.25} \\
        $+/\approx/-$ & \multicolumn{2}{c}{1/0/1} & \multicolumn{2}{c}{--} \\ \bottomrule
        \end{tabular*} \caption{Errors} \end{table*}
    """,  # noqa: E501
    "cells of two lines": r"""
        F & PSO & Mine\_2 \\
        F1 & \makecell{1.2e-3 \\ (4.5e-4)} & \begin{tabular}[c]{@{}c@{}}0\\ $\pm$ 0\end{tabular} \\
        F2 & \shortstack{-310\\(20)} & $7 \pm 1.25$ \\
    """,
    "Markdown's markup": """
        | | PSO | Mine_2 | Winner |
        |:--|--:|--:|--|
        | *F1* | 1.2&times;10<sup>-3</sup><br>(4.5e-4) | **0 ± 0** | Mine_2 |
        | $F_2$ | **-310** (20)<sup>+</sup> | __7__ ± 1.25 | PSO |
    """,
    "columns for marks, ranks and times": """
        ,Algorithms
        No.,PSO,,,,Mine_2,,,
        ,Mean ± SD,,Rank,Time (s),Mean ± SD,,Rank,Time (s)
        F1,1.2e-3 ± 4.5e-4,-,2,0.5,0 ± 0,,1,0.7
        F2,-310 ± 20,+,1,0.5,7 ± 1.25,,2,0.7
        Average,5,,1.5,,6,,1.5,
    """,
    "two panels": """
        Function,Metric,PSO
        F1,Mean,1.2e-3
        ,SD,4.5e-4
        F2,Mean,-310
        ,SD,20
        Function,Metric,Mine_2,DE
        F1,Mean,0,N/A
        ,SD,0,N/A
        F2,Mean,7,\u2014
        ,SD,1.25,NaN
    """,
    "a row for each number": "function,algorithm,statistic,value\n"
    + "\n".join(f"{f},{a},{s},{x}" for (f, a), own in RESULTS.items() for s, x in own.items()),
    "functions as headings": """
        ,PSO,Mine_2
        F1
        Mean,1.2e-3,0
        SD,4.5e-4,0
        F2
        Mean,-310,7
        SD,20,1.25
    """,
}


@pytest.mark.parametrize("case", SAME)
def test_the_habits_of_authors_change_nothing(read, case):
    assert numbers(read(SAME[case])) == NUMBERS


@pytest.mark.parametrize("gap", [",", " "])
def test_functions_may_have_bare_numbers_and_several_dimensions(read, gap):
    table = read("Func. D Best Mean\n1 10 0 1.5\n1 30 2 3.5\n3 10 4 5.5".replace(" ", gap))
    found = [(own.problem, own.dimension, own.numbers["best"].value) for own in table.results]
    assert found == [("1", 10, 0), ("1", 30, 2), ("3", 10, 4)]
    table = read("Algorithm 1 2\nPSO 1.5 2.5\nDE 3.5 4.5".replace(" ", gap))
    assert numbers(table)["2", "DE"] == {"mean": 4.5}


def test_an_algorithm_may_be_called_like_a_heading(read):
    table = read("f,A,D,SE,F\nF1,1.5 ± 1,2.5 ± 1,3.5 ± 1,4.5 ± 1")
    assert [result.algorithm for result in table.results] == ["A", "D", "SE", "F"]


def test_names_may_hold_numbers_and_the_words_of_statistics(read):
    table = read("Function DE/best/1 PSO-best\nSchwefel 2.22 1.5 2.5\nSphere 3.5 -\nAckley 1 2")
    assert numbers(table)["Schwefel 2.22", "PSO-best"] == {"mean": 2.5}
    assert len(table.results) == 5


@pytest.mark.parametrize(
    ("text", "message", "flags", "expected"),
    [
        ('f,A\nF1,"1,250"\nF2,0.5', ":2: .*F1, A.*--decimal", {"decimal": "point"}, {"mean": 1250}),
        (",A,B\nx,1.5,2\ny,3,4", "'x' may be .*--functions", {"functions": "down"}, {"mean": 1.5}),
        (
            "f,A\nF1,1.5\n,0.5",
            r":3: '0.5' \(F1, A\) .*--statistics",
            {"statistics": ("mean", "sd")},
            {"mean": 1.5, "sd": 0.5},
        ),
        (
            "f,A,B\nF1,1.5 (1),2.5 (2)",
            "SD or a rank; .*--statistics",
            {"statistics": ("mean", "other")},
            {"mean": 1.5},
        ),
        (
            "f,A\nF1,1.5/0.5/1",
            "has 3 numbers; .*--statistics",
            {"statistics": ("mean", "sd", "best")},
            {"mean": 1.5, "sd": 0.5, "best": 1},
        ),
        (
            "f My PSO DE\nF1 1.5 2.5",
            ":1: .*--columns",
            {"columns": ("My PSO", "DE")},
            {"mean": 1.5},
        ),
        (
            "|f|A|\n|-|-|\n|F1|9|\n\n|f|A|\n|-|-|\n|F1|1.5|",
            "2 tables .*--sheet",
            {"sheet": "2"},
            {"mean": 1.5},
        ),
    ],
    ids=range(7),
)
def test_what_is_ambiguous_names_the_flag_that_settles_it(read, text, message, flags, expected):
    with pytest.raises(InputError, match=message):
        read(text)
    assert next(iter(numbers(read(text, **flags)).values())) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "found no table"),
        ("F1,1.5,2.5\nF2,3.5,4.5", ":1: no header"),
        ("f,A,B\nF1,1.2E-O3,2\nF2,3,4", ":2: '1.2E-O3' (F1, A) is no number"),
        ("f,A,B\nF1,1,5,2,5\nF2,3,4", ":2: more values than the header"),
        ("f A B\nF1 1.5 2.5\nF2 3.5\nF3 1.5 2.5", ":3: the row 'F2 3.5' ends in 1 values"),
        ("f,algorithm,run,error\nF1,A,1,0.5", "a row for each run"),
        ("f,A\n" + "F1,1\n" * 10_001, "limit of 20,000 cells"),
        ("x" * 1_000_001, "limit of 1,000,000 bytes"),
        ("%PDF-1.7", "this is a PDF"),
        (
            "\\begin{tabular}{ll}\nf & A \\\\\nF1 & \\textbf{1 \\\\\n\\end{tabular}",
            ":3: the braces",
        ),
    ],
    ids=range(10),
)
def test_a_bad_table_gets_its_line_and_cause(read, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)
