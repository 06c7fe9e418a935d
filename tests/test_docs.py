"""The manual stays true of the product."""

import re
import shlex
import shutil
from contextlib import chdir

import pytest

from psobench.catalogue.registry import algorithms, base_functions
from tests.support import ROOT, cli

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
ALGORITHM_PAGES = [page for page in PAGES if page.stem in ("algorithms", "rivals")]


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def follow(first_command, folder, *options):
    """Run the psobench commands of the README's block that has this one. `options` go to `run`."""
    blocks = re.findall(r"```sh\n(.*?)```", read("README.md"), re.DOTALL)
    [block] = [block for block in blocks if f"psobench {first_command}" in block]
    commands = [shlex.split(line)[1:] for line in block.splitlines() if line.startswith("psobench")]
    with chdir(folder):
        return [
            cli(*words, *(("--jobs", 1, *options) if words[0] == "run" else ())).stdout
            for words in commands
        ]


def test_the_readmes_first_commands_print_the_papers_table(tmp_path):
    shutil.copytree(ROOT / "configs", tmp_path / "configs")
    _, report = follow("run configs/eclpso_table3.yaml", tmp_path, "--runs", 1)
    assert "eclpso Table 3" in report


def test_the_readmes_path_for_authors_gives_a_results_section(tmp_path):
    *_, table, _ = follow("init", tmp_path)
    assert re.search(r"My CLPSO +CLPSO +ECLPSO", table)
    assert "Wilcoxon" in (tmp_path / "my-study/paper/main.tex").read_text(encoding="utf-8")
    assert next((tmp_path / "my-study/paper/figures").iterdir()).read_bytes().startswith(b"%PDF")


def test_the_readmes_path_for_referees_gives_findings_and_verdicts(tmp_path):
    for name, kind in ("table.txt", "text"), ("rivals.yaml", "yaml"):
        example = re.search(rf"```{kind}\n(.*?)```", read("docs/referees.md"), re.DOTALL)[1]
        (tmp_path / name).write_text(example, encoding="utf-8")
    findings, _, verdicts = follow("check", tmp_path, "--runs", 3)
    assert "impossible: Sphere" in findings
    assert re.search(r"DE Mean .* 12\.1 +(match|close|better|worse)", verdicts)


def test_every_algorithm_and_parameter_is_described():
    words = set(re.findall(r"`([\w.-]+)`", "".join(map(read, ALGORITHM_PAGES))))
    keys = {key for algorithm in algorithms().values() for key in algorithm.parameters.open_keys()}
    assert (keys | set(algorithms())) - words == set()


def test_every_function_is_described():
    assert set(base_functions()) - set(re.findall(r"`(.+?)`", read("docs/functions.md"))) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.+)", read(target).lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
