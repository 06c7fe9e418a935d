"""The conclusion, the summary, and what `verify` prints."""

import numpy as np
import pytest

from psobench.report.formats import text
from psobench.report.tables.reproduction import summary_section
from psobench.report.tables.verdicts import verdict_sections
from psobench.verification.folder import papers
from psobench.verification.scorecard import score
from tests.support import cli, frame
from tests.verification.made_up import RUNS, cell, paper, runs, sample, stored_cells

PUBLISHED = {"A": [1, 1, 1], "A-1": [0, 0, 0], "B": [2, 1, 2], "C": [3, 0.5, None]}


def card(ours):
    def means(table):
        return [(f"f{k}", name, v) for name, own in table.items() for k, v in enumerate(own)]

    cells = [
        cell(f, name, "mean", "" if v is None else f"{v:.2e}") for f, name, v in means(PUBLISHED)
    ]
    samples = [runs(function, name, [mean] * RUNS) for function, name, mean in means(ours)]
    return score(paper(cells, method="A", variants=["A-1"]), samples)


@pytest.mark.parametrize(
    ("own", "method_rank", "holds"),
    [
        ([1, 1.001, 1], (1, 3, 3, 1, 1), "yes"),  # 1.001 would have been printed as 1.00
        ([2.5, 0.7, 9], (3, 3, 2, 0, 3), "no"),
        ([1, 9, 1], (1, 3, 3, 0, 2), "yes"),
        ([2, 1, 9], (3, 3, 1, 2, 2), "no"),
        ([9, 0.5, 1], (2, 3, 2, 1, 2), "nearly"),
    ],
)
def test_the_conclusion_leaves_out_variants_and_blank_cells(own, method_rank, holds):
    found = card({"A": own, "A-1": [0] * 3, "B": [2, 1, 2], "C": [3, 0.5, 0]}).conclusion
    assert (found.published, found.provisional) == ((1, 3, 3, 1, 1), False)
    assert (found.ours, found.holds) == (method_rank, holds)


def test_a_conclusion_needs_a_rival_and_is_provisional_until_all_have_run():
    assert card({"A": [1, 1, 1]}).conclusion is None
    assert card({"A": [1, 1, 1], "B": [2]}).conclusion.provisional


def test_the_summary_counts_the_method_apart_from_its_rivals():
    found = card({"A": [1, 1, 9], "A-1": [0], "B": [2, 9, 9]})
    lines = [line.split() for line in text.render([summary_section([found])]).splitlines()]
    assert ["sixth", "A", *"301020"] in lines
    assert ["rivals", *"102030"] in lines
    assert ["all", *"000003"] in lines


def test_all_five_papers_fit_a_page_and_every_table_fits_80_columns_whole():
    rng = np.random.default_rng(0)
    configs = {layout.config for own in papers().values() for layout in own.tables.values()}
    configs |= {c for own in papers().values() for r in own.readings.values() for c in r.configs}
    stored = [own for config in sorted(configs) for own in stored_cells(config)[:60]]
    samples = [sample(own, rng.uniform(1e-120, 2e-120, 2)) for own in stored]
    summary, *sections = verdict_sections([score(own, samples) for own in papers().values()])
    lines = text.render([summary]).splitlines()
    assert len(lines) <= 50
    assert max(map(len, lines)) <= 80
    listings = [
        table for section in sections for table in section.tables if table.scope == "verdicts"
    ]
    assert text.render(sections).count("Cause\n") == len(listings) > 20


def test_verify_gives_causes_in_every_format(tmp_path):
    cli("run", "eclpso_table9", "--runs", 2, "--jobs", 1, "--out", tmp_path)
    records = frame(cli("verify", tmp_path, "--paper", "eclpso", "--format", "csv").stdout)
    missed = records["verdict"].isin(["better", "worse", "differs"])
    assert set(records["cause"][missed]) == {"unexplained"}
    assert records["cause"][~missed].isna().all()
    for style in ("text", "markdown"):
        whole, summary = (
            cli("verify", tmp_path, "--paper", "eclpso", "--format", style, *more).stdout
            for more in ([], ["--summary"])
        )
        assert whole.startswith(summary)
        assert "unexplained" in whole.removeprefix(summary)
