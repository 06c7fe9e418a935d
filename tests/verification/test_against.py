"""`verify --against`: a stranger's table beside made-up runs, whose right verdicts are plain."""

import re
import shlex

import pytest

from tests.report.made_up import Runs, write_study
from tests.support import ROOT, cli, frame, write
from tests.verification.made_up import spread

COLUMNS = ["problem", "algorithm", "setting", "statistic"]


def on_cec(algorithm, number, errors, suite="cec2017", **more):
    values = [100 * number + float(error) for error in errors]
    fields = {"problem_fields": {"floor": 1e-8}, "optimum": 100 * number, "dimension": 10}
    return Runs(algorithm, f"{suite}/f{number}", values, **fields | more)


def records_in(text):
    return frame(text).astype(object).fillna("")


def named(name):
    return {"algorithm_fields": {"name": name}}


@pytest.fixture
def verify(tmp_path):
    def verify(cells, table, *options, status=0):
        if cells:
            write_study(tmp_path / "results", cells, f"study{len(list(tmp_path.rglob('*.json')))}")
        path = write(tmp_path / "table.csv", table)
        flags = ["--against", path, "--published-runs", 10, "--format", "csv", *options]
        result = cli("verify", tmp_path / "results", *flags, status=status)
        if status:
            return result.stderr
        return records_in(result.stdout).set_index(COLUMNS).sort_index(), result.stderr

    return verify


def verdicts(records):
    means = records.xs("mean", level="statistic")
    return {" ".join(filter(None, key)): verdict for key, verdict in means["verdict"].items()}


def test_cells_get_verdicts_and_causes_in_the_usual_columns(verify, tmp_path):
    cells = [on_cec(name, k, spread(k, 1, 10)) for name in ("jso", "de") for k in (5, 7)]
    table = "Function,JSO,DE\nF5,5.1 ± 1.0,50 ± 2.0\nF7,7.2 ± 90,0.11 ± 0.02"
    records, _ = verify(cells, table)
    assert verdicts(records) == {
        "F5 JSO": "match",
        "F5 DE": "better",
        "F7 JSO": "close",  # an impossible SD cannot make a match
        "F7 DE": "worse",
    }
    assert records.loc[("F5", "DE", "", "mean"), "cause"] == "unexplained"
    assert records.loc[("F7", "JSO", "", "sd"), "verdict"] == "impossible"
    usual = frame(cli("verify", tmp_path / "results", "--format", "csv").stdout)
    assert list(records.columns) == [name for name in usual.columns if name not in COLUMNS]


def test_a_label_comes_before_a_name_and_namesakes_stay_single(verify):
    names = {"Mine": "pso", "DE": "jade", "old": "de", "a": "cso", "b": "cso", "c": "l-shade"}
    cells = [on_cec(label, 1, [1] * 10, **named(name)) for label, name in names.items()]
    records, notes = verify(cells, "F,PSO,de,CSO,LSHADE\nF1,1.0,1.0,1.0,1.0\nF4,1.0,1.0,1.0,1.0")
    assert "Paired algorithms: PSO = Mine, de = DE, LSHADE = c." in notes
    assert "The paper's algorithms with no partner: CSO." in notes
    assert "Our algorithms with no partner: old, a, b." in notes
    assert "The paper's functions with no partner: F4." in notes
    assert verdicts(records)["F1 CSO"] == verdicts(records)["F4 PSO"] == "not run"


def test_pairs_can_be_made_and_undone(verify):
    cells = [on_cec(label, 3, [1] * 10) for label in ("pso (w=0.5)", "de")]
    table = "Function,w=a,DE\nF2,1.0,1.0"
    pairs = ["--pair", "W=A=pso (w=0.5)", "--pair", "f2=cec2017/f3", "--pair", "DE="]
    assert verdicts(verify(cells, table, *pairs)[0]) == {"F2 w=a": "match", "F2 DE": "not run"}
    assert "has an F2 and no F30" in verify([], table)[1]
    assert "the nearest is 'de'" in verify([], table, "--pair", "DE=dee", status=2)
    assert "the nearest is 'DE'" in verify([], table, "--pair", "DEE=de", status=2)


def test_a_number_needs_one_suite_unless_the_table_names_it(verify):
    cells = [on_cec("de", 3, [1] * 10), on_cec("de", 3, [50] * 10, "cec2022")]
    table = "Function,DE\nF3,1.00E+00"
    assert verdicts(verify(cells, table)[0]) == {"F3 DE": "not run"}
    assert verdicts(verify([], table, "--suite", "cec2017")[0]) == {"F3 DE": "match"}
    assert verdicts(verify([], f"Table 1. CEC 2022\n{table}")[0]) == {"F3 DE": "worse"}


def test_a_number_does_not_pair_a_function_that_the_table_calls_another(verify):
    bases = {"eclpso/f1": "sphere", "eclpso/f5": "rastrigin"}
    cells = [
        Runs("de", name, [1.0] * 10, problem_fields={"settings": {"function": base}})
        for name, base in bases.items()
    ]
    records, _ = verify(cells, "Function,DE\nF1 Sphere,1.0\nF5 Ackley,1.0")
    assert verdicts(records) == {"F1 Sphere DE": "match", "F5 Ackley DE": "not run"}


def test_it_never_chooses_among_dimensions_budgets_or_settings(verify):
    cells = [on_cec("de", 1, [size] * 10, dimension=size) for size in (10, 30)]
    table = "Function,DE\nF1,30.0"
    assert "(10, 30); give the paper's with --dimension" in verify(cells, table, status=2)
    assert verdicts(verify([], table, "--dimension", 30)[0]) == {"F1 DE": "match"}
    assert verdicts(verify([], f"Table 2. D = 10\n{table}")[0]) == {"F1 DE": "better"}
    assert "No paired runs have 50 dimensions" in verify([], f"Table 2. D = 50\n{table}")[1]
    records, _ = verify([], "Function,D,DE\nF1,10,10.0\nF1,30,10.0")
    assert verdicts(records) == {"F1 DE dimension=10": "match", "F1 DE dimension=30": "worse"}
    longer = [on_cec("de", 1, [1] * 10, budget=200)]
    assert "with --budget" in verify(longer, table, "--dimension", 10, status=2)
    other = [on_cec("de", 1, [1] * 10, budget=200, **named("jade"))]
    assert "--study" in verify(other, table, "--dimension", 10, "--budget", 200, status=2)


def test_errors_below_1e_8_are_zero_on_cec_and_nowhere_else(verify):
    cells = [on_cec("de", 1, [9e-9] * 10), Runs("de", "sphere", [9e-9] * 10)]
    table = "Function,DE\nF1,0.00E+00 ± 0.00E+00\nSphere,0.00E+00 ± 0.00E+00"
    records, _ = verify(cells, table)
    assert verdicts(records) == {"F1 DE": "match", "Sphere DE": "worse"}
    assert records.loc[("F1", "DE", "", "mean"), "ours"] == 0
    assert set(verdicts(verify([], table, "--zero-below", 1e-8)[0]).values()) == {"match"}


def test_raw_values_are_judged_by_their_distance_from_the_optimum(verify):
    cells = [on_cec("de", k, [10] * 10) for k in (5, 7)]
    records, notes = verify(cells, "Function,DE\nF5,510.0\nF7,790.0")
    assert verdicts(records) == {"F5 DE": "match", "F7 DE": "better"}
    assert "read as raw" in notes
    assert "Paired functions: F5 = cec2017/f5, F7." in notes
    records, _ = verify([], "Function,DE\nF5,10.0\nF7,-5.68E-14")  # errors, with rounding in one
    assert verdicts(records) == {"F5 DE": "match", "F7 DE": "worse"}


@pytest.mark.parametrize(
    ("optimum", "ours", "published", "verdict"),
    [
        (None, -50, "-12569.5", "worse"),
        (None, -12570, "-12569.5", "match"),
        (None, -5, "0.00E+00", "better"),
        (None, 5, "-5.00", "worse"),
        (None, 5, "5.00", "match"),
        (0, 0, "-12569.5", "worse"),
    ],
)
def test_negative_values_are_not_all_alike(verify, optimum, ours, published, verdict):
    cells = [Runs("de", "schwefel", [ours] * 10, optimum=optimum)]
    records, _ = verify(cells, f"Function,DE\nSchwefel,{published}")
    assert verdicts(records) == {"Schwefel DE": verdict}


def test_standard_errors_and_shares_of_successes_are_converted(verify):
    cells = [on_cec("de", 1, [0] * 8 + [5, 5])]
    records, _ = verify(cells, "Function,Algorithm,Mean,SE,SR\nF1,DE,2.5,0.9,0.8")
    assert verdicts(records) == {"F1 DE": "match"}
    assert records.loc[("F1", "DE", "", "se"), "ours"] == pytest.approx(2 / 3)
    assert list(records.loc[("F1", "DE", "", "sr"), ["published", "ours"]]) == [80, 80]


def test_imported_runs_count_and_so_do_successes_of_unknown_cost(verify):
    fields = {"name": "imported", "imported": True, "settings": {"algorithm": "PPSO"}}
    unknown = [{"first_success": None}] * 10
    cells = [on_cec("theirs", 1, [0] * 10, algorithm_fields=fields, run_fields=unknown)]
    records, _ = verify(cells, "Function,Algorithm,Mean,SR (%)\nF1,PPSO,0,100")
    assert list(records["verdict"]) == ["match", "match"]
    assert records["imported"].all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--against", "t.csv"], "--against needs --published-runs"),
        (["--published-runs", 5], "--published-runs needs --against"),
        (["--values", "raw"], "--values needs --against"),
        (["--pair", "a=b", "--paper", "eclpso"], "--pair needs --against, or a folder"),
        (["--against", "t.csv", "--paper", "eclpso"], "give one of them"),
    ],
)
def test_a_flag_that_would_do_nothing_is_refused(tmp_path, options, message):
    assert message in cli("verify", tmp_path, *options, status=2).stderr


def test_the_referees_page_can_be_followed(tmp_path, monkeypatch):
    page = (ROOT / "docs/referees.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)
    table, config, commands, notes = blocks[0], *blocks[4:7]
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "table.txt", table)
    write(tmp_path / "rivals.yaml", config)
    monkeypatch.setenv("COLUMNS", "80")
    run, verify = (shlex.split(line)[1:] for line in commands.splitlines())
    cli(*run, "--runs", 2, "--jobs", 1)
    for style in ("text", "markdown"):
        result = cli(*verify, "--format", style)
        assert result.stderr.endswith(notes)
        assert "Partners of table" in result.stdout
