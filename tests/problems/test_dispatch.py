from pathlib import Path

import numpy as np
import pytest

from psobench.catalogue.registry import algorithms
from psobench.engine.objective import value_at
from psobench.errors import InputError
from psobench.problems.dispatch import spec as dispatch_spec
from psobench.problems.dispatch.spec import Dispatch, ten_units
from psobench.problems.dispatch.table import read_units
from psobench.problems.spec import Instance
from psobench.verification.folder import papers
from tests.harness import refusal, stored_runs
from tests.probe import search
from tests.support import cli, exported, run_config, write

CLEAN = Path(dispatch_spec.__file__).with_name("ten_units.csv").read_text()
OPTIMUM = [
    218.593998,
    211.711740,
    280.657064,
    239.639428,
    279.934520,
    239.639428,
    287.727493,
    239.639428,
    426.588292,
    275.868609,
]
SMOOTH_OPTIMUM = [
    218.2499,
    211.6626,
    280.7228,
    239.6315,
    278.4973,
    239.6315,
    288.5845,
    239.6315,
    428.5216,
    274.8667,
]


def build(spec):
    return spec.build(Instance(0, "dispatch", spec.own_dimension(), 1))


def unit_cost(unit, output):
    """The printed formula. Lower segments are written last, so that they keep the breakpoints."""
    cost = np.full(np.shape(output), np.nan)
    for s in reversed(unit):
        fuel = s.a + s.b * output + s.c * output**2 + abs(s.e * np.sin(s.f * (s.pmin - output)))
        cost = np.where(output <= s.pmax, fuel, cost)
    return cost


@pytest.mark.parametrize(
    ("outputs", "valve_points", "cost"),
    [
        (OPTIMUM, True, 623.826566),
        (np.round(OPTIMUM, 4), True, 623.827104),
        (SMOOTH_OPTIMUM, False, 623.809104),
    ],
)
def test_known_dispatches_have_their_costs(outputs, valve_points, cost):
    table = [[s._replace(e=s.e * valve_points) for s in unit] for unit in ten_units()]
    # The rounded ones add up to 2699.9999 MW, so at that demand the repair leaves them alone.
    problem = build(Dispatch(table=table, demand=sum(outputs)))
    assert value_at(problem.objective, np.array(outputs)) == pytest.approx(cost, abs=1e-6)


def test_a_breakpoint_belongs_to_the_lower_segment():
    outputs = np.array([unit[0].pmax for unit in ten_units()])
    expected = sum(unit_cost(unit[:1], unit[0].pmax) for unit in ten_units())
    assert value_at(build(Dispatch(demand=outputs.sum())).objective, outputs) == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("units", "demand"), [(10, None), (160, None), (10, 1353), (10, 3695), (20, 3000)]
)
def test_any_point_is_repaired_to_a_feasible_dispatch_with_that_cost(units, demand):
    spec, rng = Dispatch(units=units, demand=demand), np.random.default_rng(units)
    problem = build(spec)
    for point in (problem.lower, problem.upper, *rng.uniform(-200, 900, (30, units))):
        outputs = spec.solution(point)
        assert abs(outputs.sum() - (demand or 270 * units)) < 1e-6
        assert (problem.lower <= outputs).all() and (outputs <= problem.upper).all()
        expected = sum(map(unit_cost, ten_units() * (units // 10), outputs))
        assert value_at(problem.objective, point) == pytest.approx(expected, rel=1e-13)


def test_the_optimum_is_also_a_lagrangian_lower_bound():
    price, bound = 0.50580, 0
    for unit in ten_units():
        valves = [np.arange(s.pmin, s.pmax, np.pi / abs(s.f)) for s in unit]
        outputs = np.concatenate([np.linspace(unit[0].pmin, unit[-1].pmax, 300_001), *valves])
        bound += np.min(unit_cost(unit, outputs) - price * outputs)
    bound += price * 2700
    assert bound == pytest.approx(Dispatch().optimal_value(10), abs=1e-5)
    for problem in papers()["slpso"].problems.values():
        assert 0 <= bound * problem.dimension / 10 - problem.lower_bound < 3e-4


@pytest.mark.parametrize("name", ["cga-mu", "iga-mu"])
def test_multiplier_updating_acts_on_a_dispatch(name):
    def best(**changes):
        return search(
            algorithms()[name].with_parameters(**changes), build(Dispatch()), 5000
        ).tally.best

    assert Dispatch().optimal_value(10) < best() != best(rounds=1)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"units": 25}, "multiple of the table's 10"),
        ({"demand": 4000}, "can supply 1353 to 3695 MW"),
        ({"table": ten_units()[:3]}, "needs a 'demand'"),
    ],
)
def test_an_impossible_dispatch_is_refused(settings, cause):
    with pytest.raises(ValueError, match=cause):
        Dispatch(**settings)


def test_the_optimum_is_known_only_for_the_standard_case():
    assert Dispatch(units=40).optimal_value(40) == pytest.approx(2495.3062, abs=1e-4)
    assert Dispatch(demand=2600).optimal_value(10) is None


HEADER, *ROWS = CLEAN.splitlines()
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "code page title, CRLF": f"Coût des 10 unités,,\n\n{CLEAN}".replace("\n", "\r\n").encode(
        "cp1252"
    ),
    "a title that names columns": f"Costs: unit, pmin, pmax, a, b, c\n{CLEAN}".encode(),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").encode(),
    "other letter case": CLEAN.replace("unit", " Unit ").replace("pmin", "P_min").upper().encode(),
    "empty rows and columns": CLEAN.replace("\n", ",,\n,,,,\n\n").encode(),
    "quotes and minus signs": "\n".join(
        f'"{line}"'
        for line in CLEAN.replace(",", '", "').replace("-", "\N{MINUS SIGN}").splitlines()
    ).encode(),
    "segments out of order": "\n".join([HEADER, ROWS[1], ROWS[0], *ROWS[2:]]).encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, form):
    (tmp_path / "units.csv").write_bytes(SAVED[form])
    assert read_units(tmp_path / "units.csv") == ten_units()
    assert ten_units()[2][1] == (332, 388, -2.875, 0.03389, 0.0008035, -0.002876, 0.3389)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no line has the column names"),
        (HEADER, "no units below"),
        (CLEAN.replace("pmax", "top"), ":1: the column 'pmax' is missing"),
        (CLEAN.replace(",e,f", ",e,g"), ":1: valve points need both"),
        (CLEAN.replace(",e,f", ",ee,ff"), ":1: .* the columns 'ee', 'ff'"),
        (CLEAN.replace("fuel", "a"), ":1: there are two columns 'a'"),
        (CLEAN.replace("26.97,", "n/a,"), ":2: a: expected a number"),
        (CLEAN.replace("26.97,", "nan,"), ":2: a: expected a number"),
        (CLEAN.replace("26.97,", "26,97,"), ":2: more values than columns"),
        (CLEAN.replace("26.97,", "26,97,").replace("f\n", "f,,\n"), ":2: more values than columns"),
        (CLEAN.replace("196,250", '196,"1,250"'), ":3: pmax: '1,250' is ambiguous"),
        (CLEAN.replace("196,250", "197,250"), ":3: this segment of unit 1 starts at 197"),
        (CLEAN.replace("196,250", "196,150"), ":3: pmin 196 must be below pmax 150"),
        (CLEAN.replace("\n1,2,", "\n,2,"), ":3: unit: the name or number is missing"),
    ],
    ids=range(14),
)
def test_a_bad_table_gets_its_line_and_cause(tmp_path, content, message):
    (tmp_path / "units.csv").write_text(content)
    with pytest.raises(InputError, match=message):
        read_units(tmp_path / "units.csv")


OWN_TABLE = """
    unit;pmin;pmax;a;b;c
    north;10;200;5;2;0,01
    south;10;200;7;3;0,005
"""
OWN_STUDY = """
    runs: 2
    budget: 3000
    algorithms: [{name: de, only: dispatch}]
    functions: [{name: Dispatch, Table: Units.csv, demand: 250}]
"""


def test_a_study_on_a_table_of_ones_own_stores_the_best_dispatch(tmp_path):
    write(tmp_path / "Units.csv", OWN_TABLE)
    out = run_config(tmp_path, OWN_STUDY)
    # The marginal costs 2 + 0.02 P and 3 + 0.01 (250 - P) are equal at P = 350 / 3.
    north, south = 350 / 3, 400 / 3
    cost = 5 + 2 * north + 0.01 * north**2 + 7 + 3 * south + 0.005 * south**2
    runs = exported(out)
    assert set(runs["function"]) == {"dispatch/Units.csv (demand=250)"}
    assert runs["best"].tolist() == pytest.approx([cost, cost])
    assert [run.point for run in stored_runs(out)] == [pytest.approx([north, south], abs=1e-3)] * 2
    assert "dispatch/Units.csv" in cli("report", out, "--format", "csv").stdout


def test_runs_are_redone_when_the_tables_figures_change_and_only_then(tmp_path):
    for table, stored in [
        (OWN_TABLE, 2),
        (OWN_TABLE.replace(",", ".").replace(";", ","), 2),
        (OWN_TABLE.replace("0,005", "0,006"), 4),
    ]:
        write(tmp_path / "Units.csv", table)
        assert len(stored_runs(run_config(tmp_path, OWN_STUDY))) == stored


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("table: units.csv", "a table of your own needs a 'demand'"),
        ("table: units.csv, demand: 401", "the units can supply 20 to 400 MW"),
        ("table: none.csv, demand: 250", "bad.yaml:2: table: none.csv: No such file"),
        ("tabel: units.csv, demand: 250", "the nearest is 'table'"),
    ],
)
def test_a_bad_dispatch_entry_is_refused(tmp_path, settings, message):
    write(tmp_path / "units.csv", OWN_TABLE)
    assert message in refusal(
        tmp_path, f"algorithms: de\nfunctions: {{name: dispatch, {settings}}}"
    )
