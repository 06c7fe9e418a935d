"""Published cells against made-up runs, whose right statistics and verdicts are plain."""

import math

import numpy as np
import pytest

from psobench.report.formats import text
from psobench.report.tables.papers import paper_tables
from psobench.report.tables.table import Section
from psobench.report.tables.verdicts import verdict_records, verdict_sections
from psobench.verification.comparison import compare
from psobench.verification.folder import papers
from psobench.verification.scorecard import score
from tests.support import write
from tests.verification.made_up import sample, samples, spread, stored_cells


def found(paper, runs, *key):
    return next(c for c in compare(papers()[paper], runs) if c.cell.key == key)


@pytest.mark.parametrize(
    ("key", "count"),
    [("eclpso", 526), ("aclpso", 724), ("slpso", 1243), ("epspso", 450), ("psodlp", 1386)],
)
def test_the_shipped_configs_answer_every_cell_at_full_size(key, count):
    paper, rng, answered = papers()[key], np.random.default_rng(0), 0
    for config in {layout.config for layout in paper.tables.values()}:
        runs = [sample(cell, rng.uniform(1, 2, cell.runs)) for cell in stored_cells(config)]
        comparisons = compare(paper, runs)
        own = [c for c in comparisons if paper.tables[c.cell.table].config == config]
        answered += len(own)
        assert all(c.runs and c.verdict != "not run" for c in own)
        assert not any(c.provisional for c in own)
        assert {cell.folder for cell in stored_cells(config)} == {f for c in own for f in c.folders}
        for number in {c.cell.table for c in own}:
            body = paper_tables(paper, number, comparisons)[0].body
            filled = sum(bool(cell.text) for row in body for cell in row)
            assert filled == sum(c.cell.table == number for c in own)
    assert answered == count


def test_without_runs_every_cell_is_not_run_or_impossible():
    for paper in papers().values():
        for c in compare(paper, []):
            assert c.verdict == ("impossible" if c.cell.flag == "impossible" else "not run")


def test_a_cost_below_the_lower_bound_is_impossible():
    cell = found("slpso", [], 12, "eld40", "SLPSO", "", "mean")
    assert (cell.verdict, cell.cell.value) == ("impossible", "2377.64")
    assert cell.cell.note.startswith("it is too low, since the proved lower bound is 2495.3062")


@pytest.mark.parametrize(
    ("config", "counts"),
    [
        ("algorithms: [{name: ECLPSO, label: mine, eta_sd: 0.65}]", True),
        ("algorithms: [{name: clpso, label: ECLPSO}]", False),
        ("algorithms: [{name: eclpso, swarm_size: 20}]", False),
        ("algorithms: eclpso\nbudget: 1e5", False),
        ("algorithms: eclpso\ndimensions: 10", False),
        ("algorithms: eclpso\nfunctions: {name: eclpso/f1, shift: random}", False),
        ("algorithms: eclpso\nfunctions: {name: sphere, label: eclpso/f1}", False),
    ],
)
def test_only_runs_with_the_papers_settings_count(tmp_path, config, counts):
    functions = "" if "functions" in config else "\nfunctions: eclpso/f1"
    runs = [sample(stored_cells(write(tmp_path / "a.yaml", config + functions))[0], [1e-96] * 25)]
    verdict = found("eclpso", runs, 3, "f1", "ECLPSO", "", "mean").verdict
    assert verdict == ("match" if counts else "not run")


def test_fewer_runs_are_provisional_and_more_are_cut_to_the_papers_count():
    def worst(count):
        runs = samples("eclpso_table3", {("eclpso", "eclpso/f1"): range(count)})
        return found("eclpso", runs, 5, "f1", "ECLPSO", "", "worst")

    assert [(c.ours, c.provisional) for c in map(worst, (3, 25, 40))] == [
        (2, True),
        (24, False),
        (24, False),
    ]


def test_welchs_test_can_make_a_match_unless_the_published_sd_is_flagged():
    errors = {
        ("clpso", "eclpso/f3"): spread(70, 90, 25),
        ("spso-2007", "eclpso/f9"): spread(0.2, 1, 25),
    }
    runs = samples("eclpso_table3", errors)
    assert found("eclpso", runs, 3, "f3", "CLPSO", "", "mean").verdict == "match"
    assert found("eclpso", runs, 3, "f9", "SPSO", "", "mean").verdict == "worse"
    assert found("eclpso", runs, 3, "f9", "SPSO", "", "sd").verdict == "impossible"


def test_a_published_interval_is_turned_into_an_sd():
    # 0.606 +- 0.461 is an SD of 1.62. Taken for an SD itself, it would reject 1.1.
    runs = samples("epspso_table2", {("cpso-s (swarm_size=10)", "epspso/f1"): spread(1.1, 0.1, 50)})
    key = (2, "f1", "CPSO-S", "swarm_size=10")
    assert found("epspso", runs, *key, "mean").verdict == "match"
    assert found("epspso", runs, *key, "ci95").ours == pytest.approx(
        2.00958 * 0.1 / math.sqrt(50), rel=1e-5
    )


@pytest.mark.parametrize(("gap", "verdict"), [(1, "match"), (0.1, "differs"), (-1, "differs")])
def test_t_and_p_values_must_reach_the_same_conclusion_in_the_same_direction(gap, verdict):
    own, rival = spread(5, 1, 25), spread(5 + gap, 1, 25)
    runs = samples("eclpso_table3", {("eclpso", "eclpso/f2"): own, ("clpso", "eclpso/f2"): rival})
    t = found("eclpso", runs, 8, "f2", "ECLPSO", "versus=CLPSO", "t")
    assert (t.ours, t.verdict) == (pytest.approx(gap * math.sqrt(12.5)), verdict)
    errors = {("aclpso (s=0.1, nu=0.3)", "aclpso/f2"): own, ("eclpso", "aclpso/f2"): rival}
    key = (5, "f2", "ACLPSO", "s=0.1;nu=0.3;versus=ECLPSO", "p")
    assert found("aclpso", samples("aclpso_table2", errors), *key).verdict == verdict


@pytest.mark.parametrize(
    ("own", "rival", "mark"),
    [
        (spread(5, 1, 30), spread(5.45, 1, 30), "s+"),  # p is 0.043 on one side
        (spread(5, 1, 30), spread(5.4, 1, 30), "+"),
        (spread(5, 1, 30), spread(4.9, 1, 30), "-"),
        (spread(5, 1, 30), spread(3, 1, 30), "s-"),
        ([1e-27] * 30, [1e-20] * 30, "="),
    ],
)
def test_slpso_marks(own, rival, mark):
    runs = samples("slpso_table6", {("SLPSO", "slpso/f2"): own, ("CLPSO", "slpso/f2"): rival})
    result = found("slpso", runs, 9, "f2", "SLPSO", "versus=CLPSO", "mark")
    assert (result.ours, result.verdict) == (mark, "match" if mark == "s+" else "differs")


def test_nfe_needs_every_run_to_succeed_and_sp_does_not():
    cell = stored_cells("slpso_table6")[0]
    key = (6, "f1", "SLPSO", "")
    assert found("slpso", [sample(cell, [0] * 30, [44_000] * 30)], *key, "nfe").verdict == "match"
    runs = [sample(cell, [0] * 30, [44_000] * 29 + [None])]
    assert found("slpso", runs, *key, "nfe").verdict == "worse"
    assert found("slpso", runs, *key, "successes").ours == 29
    runs = [sample(stored_cells("psodlp_table4")[0], [0] * 30, [100, 300, None] * 10)]
    rate, cost = (found("psodlp", runs, 6, "f1", "PSO-DLP", "", name).ours for name in ("sr", "sp"))
    assert (rate, cost) == (pytest.approx(200 / 3), 300)


def test_dispatch_cells_hold_costs_and_bands():
    runs = samples("slpso_table10", {("SLPSO", "slpso/eld10"): [0.1] * 50 + [0.1, 1] * 25})
    assert found("slpso", runs, 10, "eld10", "SLPSO", "", "worst").ours == pytest.approx(623.92656)
    assert found("slpso", runs, 11, "eld10", "SLPSO", "bin=624.5-625.5", "frequency").ours == 25


def test_ranks_are_of_the_means_over_all_functions_and_reconstructions_are_marked():
    level = {"PSO-DLP": 1, "HEPSO": 2, "FIPS": 2}
    runs = [
        sample(cell, [level.get(cell.algorithm.label, 3)] * 30)
        for cell in stored_cells("psodlp_table4")
    ]
    comparisons = compare(papers()["psodlp"], runs)
    ranks = {c.cell.key[2:4]: c for c in comparisons if c.cell.table == 5}
    assert [ranks[name, "ranking=average"].ours for name in ("PSO-DLP", "HEPSO", "SPSO")] == [
        1,
        2.5,
        6.5,
    ]
    assert ranks["FIPS", "ranking=final"].ours == 2
    assert {name for (name, _), c in ranks.items() if c.reconstruction} == {"HEPSO", "TS-CPSO"}
    assert ("HEPSO (r)",) in paper_tables(papers()["psodlp"], 4, comparisons)[0].columns


def test_the_other_reading_of_the_budget_stands_beside_the_stated_one():
    runs = samples("psodlp_generations", {("PSO-DLP", "psodlp/f7"): [0] * 30})
    card = score(papers()["psodlp"], runs)
    [record] = [r for r in verdict_records([card]) if r["table"] == 7 and r["readings"]]
    assert (record["verdict"], record["alternative_verdict"]) == ("not run", "match")
    assert (record["alternative_budget"], record["readings"]) == (4_000_000, "generations: match")
    lines = [line.split() for line in text.render(verdict_sections([card]), 200).splitlines()]
    assert ["under", "generations", "0", "=", "0", "match"] in lines


def test_costs_are_counted_in_generations_under_that_reading():
    [cell] = [s.cell for s in samples("psodlp_generations", {("PSO-DLP", "psodlp/f2"): [0]})]
    [test] = score(papers()["psodlp"], [sample(cell, [0] * 30, [1_000_000] * 30)]).reading_tests
    [cost] = [c for c in test.comparisons.values() if c.runs and c.cell.statistic == "sp"]
    assert (cost.ours, cost.verdict) == (25_000, "match")


def test_a_column_may_hold_errors_where_the_others_hold_the_bias_too():
    errors = {(name, "aclpso/f10"): [21.8] * 25 for name in ("alc-pso", "clpso")}
    runs = samples("aclpso_table2", errors)
    quoted, own = (found("aclpso", runs, 4, "f10", n, "", "mean") for n in ("ALC-GPSO", "CLPSO"))
    assert (quoted.ours, quoted.verdict, own.ours) == (21.8, "match", 411.8)


def test_a_run_without_a_finite_value_is_worse_than_any_published_value():
    runs = samples("eclpso_table3", {("clpso", "eclpso/f1"): [1] * 24 + [math.inf]})
    mean = found("eclpso", runs, 3, "f1", "CLPSO", "", "mean")
    assert (mean.ours, mean.verdict, mean.median) == (math.inf, "worse", 1)


def test_a_papers_table_has_its_layout_number_style_and_best_in_bold():
    errors = {
        ("clpso", "eclpso/f1"): [2.56e-14] * 25,
        ("eclpso", "eclpso/f1"): [1e-96] * 25,
        ("spso-2007", "eclpso/f1"): spread(39.17, 384, 25),
    }
    tables = paper_tables(
        papers()["eclpso"], 3, compare(papers()["eclpso"], samples("eclpso_table3", errors))
    )
    lines = [line.split() for line in text.render([Section("", [], tables)], 200).splitlines()]
    assert ["f1", "Mean", "2.56E-14", *"----", "*1.00E-96*", *"--", "39.17"] in lines
    assert ["SD", "0", *"----", "*0*", *"--", "3.84E2"] in lines
    assert tables[1].body[0][0].text == "2.56E-14 = 2.56E-14 match"
    assert "39.17 > 2.29E-96 worse" in [i.text for i in tables[1].body[0]]
    assert "Ours stands first" in tables[1].notes[0]


def test_runs_of_an_older_revision_give_way_to_newer_ones():
    [new] = samples("eclpso_table3", {("clpso", "eclpso/f1"): [1, 1]})
    old = sample(new.cell.model_copy(update={"revision": new.cell.revision - 1}), [5] * 25)
    assert found("eclpso", [old, new], 3, "f1", "CLPSO", "", "mean").ours == 1


def test_a_table_has_cpu_times_only_if_all_its_runs_do():
    runs = samples("aclpso_table2", {(name, "aclpso/f1"): [1, 2] for name in ("clpso", "eclpso")})
    key = (6, "f1", "CLPSO", "", "time_ms_mean")
    assert found("aclpso", runs, *key).ours == 10
    runs[1].runs["cpu_seconds"] = math.nan
    assert found("aclpso", runs, *key).ours == 20
    ours, _ = paper_tables(papers()["aclpso"], 6, compare(papers()["aclpso"], runs))
    assert "wall-clock" in " ".join(ours.notes)
