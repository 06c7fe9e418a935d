import re
import shutil
import subprocess
from pathlib import Path

import pytest

from psobench.catalogue.registry import algorithms, problems, suites
from psobench.errors import InputError
from psobench.problems.benchmark import transform_sources
from psobench.report.formats.paper.bibliography import TEST_SOURCES, Bibliography, algorithm_sources
from psobench.report.formats.paper.folder import write_paper
from tests.report.drawing import league
from tests.report.made_up import FAILED, Runs, awkward_study, write_study
from tests.report.typesetting import needs_latex, needs_poppler, text_of, typeset
from tests.support import cli

GOOD, BAD = [1, 2, 3, 4, 5], [101, 102, 103, 104, 105]


def written(root, *options):
    cli("report", root, "--format=paper", "--out", root / "paper", *options)
    return root / "paper"


def keys_in(folder):
    return set(re.findall(r"@\w+\{(\w+),", (folder / "references.bib").read_text()))


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    """CLPSO beats the user's method on two functions, loses on one and ties on one."""
    results = {1: (GOOD, BAD), 3: (GOOD, BAD), 4: (BAD, GOOD), 5: (GOOD, GOOD)}
    fields = {"clpso": {"settings": {"swarm_size": 40, "c": 1.5}}, "de.py:mine": {}}
    cells = [
        Runs(name, f"cec2017/f{number}", own, 10, algorithm_fields=fields[name])
        for number, pair in results.items()
        for name, own in zip(fields, pair, strict=True)
    ]
    return written(write_study(tmp_path_factory.mktemp("paper"), cells), "--columns=2")


def test_a_preset_has_its_methods_source_unless_it_has_its_own():
    names = ["eclpso-1", "pso-cf-local", "pso-cf", "pso-of-mine.py:run"]
    keys = [[work.key for work in algorithm_sources(name)] for name in names]
    assert keys == [["yu2014"], ["kennedy2002"], ["clerc2002"], []]


def test_the_references_are_those_that_were_used(paper):
    tests = {"welch1947", "holm1979", "friedman1937", "wilcoxon1945", "nemenyi1963", "demsar2006"}
    assert keys_in(paper) == {"liang2006", "awad2016", *tests}


@needs_latex
@needs_poppler
def test_pdflatex_alone_gives_the_whole_section(paper):
    typeset(paper / "main.tex")
    assert "undefined" not in typeset(paper / "main.tex")
    text = " ".join(text_of(paper / "main.pdf", "-raw").split())
    expected = [
        "CLPSO [1] and mine on 4 functions of the CEC 2017 suite [2]",
        "a budget of 100 evaluations",
        "seed 1",
        "numba 0.0.7",
        "size=40, c=1.5",
        "Median error",
        "Comprehensive learning particle swarm",
    ]
    assert [words for words in expected if words not in text.replace("- ", "")] == []
    assert "Type 3" not in subprocess.check_output(["pdffonts", paper / "main.pdf"], text=True)


def test_the_sentences_state_what_the_tests_found(paper):
    source = (paper / "main.tex").read_text()
    assert (
        "Against mine, CLPSO is significantly better on 2 functions, significantly worse on 1 "
        "and not significantly different on 1." in source
    )
    assert "CLPSO has the best average rank (1.38)." in source
    assert "finds no significant difference among the algorithms" in source


@needs_latex
@pytest.mark.skipif(not shutil.which("bibtex"), reason="bibtex is not on PATH")
def test_bibtex_takes_every_source_without_complaint(tmp_path):
    bibliography = Bibliography()
    citing = [*algorithms().values(), *suites().values(), *problems().values()]
    citation = bibliography.cite(
        [
            *(work for own in citing for work in own.sources),
            *(work for works in TEST_SOURCES.values() for work in works),
            *transform_sources({"shift": "cec2005-f1", "rotate": "salomon"}),
        ]
    )
    (tmp_path / "all.bib").write_text(bibliography.database())
    (tmp_path / "main.bbl").write_text(bibliography.typeset())
    (tmp_path / "main.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}\sloppy {citation}"
        r"\bibliographystyle{ieeetr}\bibliography{all}\end{document}"
    )
    typeset(tmp_path / "main.tex")
    log = subprocess.check_output(["bibtex", "main"], cwd=tmp_path, text=True)
    assert "Warning" not in log
    typeset(tmp_path / "main.tex")


@needs_latex
def test_awkward_labels_and_a_study_without_runs_compile(tmp_path):
    write_study(awkward_study(tmp_path), [Runs("de", "sphere", [FAILED])], "empty")
    typeset(written(tmp_path) / "main.tex")


def test_an_authors_own_text_is_never_overwritten(tmp_path):
    main, files = tmp_path / "main.tex", {Path("main.tex"): b"first\n"}
    write_paper(files, tmp_path)
    write_paper({Path("main.tex"): b"second\n"}, tmp_path)
    main.write_text(edited := main.read_text().replace("second", "mine"))
    with pytest.raises(InputError, match=r"main\.tex was edited"):
        write_paper(files, tmp_path)
    assert main.read_text() == edited and edited.startswith("mine")


def test_the_paper_needs_a_folder_and_other_formats_a_file(tmp_path):
    write_study(tmp_path, league(["de"], ["sphere"]))
    assert "name a folder" in cli("report", tmp_path, "--format=paper", status=2).stderr
    assert "is a directory" in cli("report", tmp_path, "--out", tmp_path, status=2).stderr
