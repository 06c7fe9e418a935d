"""Honest tables that a hasty parser would accuse, and the mistakes that must still be found."""

import pytest

from tests.support import cli, frame, write


@pytest.fixture
def check(tmp_path):
    def run(text, *flags):
        return cli("check", write(tmp_path / "table.txt", text), "--runs", 30, *flags)

    return run


def accused(check, text):
    found = frame(check(text, "--format", "csv").stdout)
    return [" ".join(row) for row in found[["problem", "statistic"]].to_numpy()]


def cec_table(title, means):
    return f"{title}\nF,PSO\n" + "".join(f"F{k},{mean:.2E} ± 0\n" for k, mean in means.items())


@pytest.mark.parametrize(
    ("title", "means", "expected"),
    [
        ("CEC 2017", {1: 9e5, 3: 4e4, 6: 40, 9: 2e4, 10: 1e4}, []),
        ("CEC 2017", {1: 100, 3: 300, 6: 540, 9: 905, 10: 1300}, ["F6 mean"]),
        ("Errors on CEC 2017", {1: 101, 3: 300, 6: 540, 9: 905, 10: 1300}, ["F6 mean"]),
        ("CEC 2017", {1: -1.4e-14, 3: 4, 5: 60}, []),
        ("CEC 2017", {1: -14, 3: 4, 5: 60}, ["F1 mean"]),
    ],
)
def test_large_or_negative_errors_are_not_taken_for_raw_values(check, title, means, expected):
    assert accused(check, cec_table(title, means)) == expected


def test_a_proof_says_when_it_assumes_raw_values(check):
    table = cec_table("CEC 2017", {1: 100, 3: 300, 6: 540, 9: 905})
    assert "read as raw" in check(table, "--format", "csv").stdout
    assert "read as raw" not in check(table, "--format", "csv", "--values", "raw").stdout


def test_accuracies_are_judged_with_the_best_on_top(check):
    rows = "".join(f"Set{k},0.9{k},0.8{k},0.7{k},0.05\n" for k in range(5))
    table = f"Problem,Best,Mean,Worst,SD\n{rows}"
    assert accused(check, table) == []
    found = frame(check(f"{table}Wine,0.80,0.85,0.70,0.04", "--format", "csv").stdout)
    assert list(found.why) == ["the best run cannot be below the mean, 0.85"]


@pytest.mark.parametrize(
    ("title", "expected"),
    [("Run time in seconds", []), ("Mean log10 error", []), ("Errors", ["Ackley mean"])],
)
def test_a_function_s_range_does_not_bind_other_quantities(check, title, expected):
    table = f"Table 4. {title}\nFunction,PSO,DE\nAckley,15.1 ± 1.1,30.1 ± 2.0"
    assert accused(check, table) == expected


def test_findings_and_remarks_fit_80_columns(check, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    result = check("Function,PSO\nSphere,1.3E-20 ± 2.2E-18")
    assert "at most 7.394e-20" in " ".join(result.stdout.split())
    assert max(map(len, (result.stdout + result.stderr).splitlines())) <= 80


@pytest.mark.parametrize("place", range(3))
def test_a_pasted_corner_may_have_a_line_of_its_own(check, place):
    lines = ["PSO DE", "Mean Std Mean Std", "F1 1.2E-03 2.0E-03 3.1E+02 9.1E+04"]
    lines.insert(place, "Function")
    found = frame(check("\n".join(lines), "--format", "csv").stdout)
    assert found.iloc[:, :4].to_numpy().tolist() == [["F1", "DE", "sd", 9.1e4]]


def test_a_latex_dash_may_be_a_minus(check):
    table = (
        r"\begin{tabular}{lcc} F & Mean & SD \\ F1 & 2.0E--03 & 1.0 \\ F2 & --- & -- \end{tabular}"
    )
    assert accused(check, table) == ["F1 sd"]


def test_negative_results_show_that_the_title_means_another_suite(check):
    assert accused(check, cec_table("CEC 2017, constrained", {1: 0, 7: -320, 8: -1e-3})) == []


@pytest.mark.parametrize(
    "title", ["CEC 2017 D=10", "Table 3 dimension 10", "Best of 51 D = 10", "CEC 2017 10-D"]
)
def test_a_year_or_a_table_s_number_is_no_dimension(check, title):
    assert "Dimensions (1): 10\n" in check(cec_table(title, {1: 1, 3: 2})).stderr


@pytest.mark.parametrize(
    "title", ["Mean and variance", "Medians and IQRs", "Errors, with FEs in brackets"]
)
def test_a_pair_is_not_taken_for_what_the_title_denies(check, tmp_path, title):
    table = f"Table 2. {title}\nF,PSO\nF1,1.2E+03 (3.1E+06)"
    assert "0 impossible" in check(table, "--statistics", "mean,other").stdout
    refusal = cli("check", tmp_path / "table.txt", "--runs", 30, status=2).stderr
    assert "(F1, PSO) may be no mean and SD" in refusal


def test_a_percentage_in_brackets_is_no_sd(check):
    assert accused(check, "F,PSO,DE\nF1,1.2E-09 (100%),3.0E-02 (50%)") == []


def test_a_note_on_brackets_leaves_a_pair_with_a_sign_alone(check):
    assert accused(check, "Table 2. Ranks in brackets\nF,PSO\nF1,1.0 ± 9.0 (1)") == ["F1 sd"]
