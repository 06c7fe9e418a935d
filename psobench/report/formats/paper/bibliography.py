"""Cites the sources of algorithms, suites and tests, and lists those that were cited."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from psobench.catalogue.registry import algorithms, problems, suite_of
from psobench.problems.benchmark import transform_sources
from psobench.references import Reference
from psobench.stats.friedman import DEMSAR_2006, FRIEDMAN_1937, NEMENYI_1963
from psobench.stats.pairwise import HOLM_1979
from psobench.stats.significance import WELCH_1947
from psobench.stats.wilcoxon import WILCOXON_1945
from psobench.store.manifest import Choice

_REPORT_KINDS = {"techreport": "Technical report", "phdthesis": "PhD thesis"}
TEST_SOURCES = {
    "friedman": [FRIEDMAN_1937],
    "holm": [HOLM_1979],
    "nemenyi": [NEMENYI_1963, DEMSAR_2006],
    "t": [WELCH_1947],
    "wilcoxon": [WILCOXON_1945],
}


def algorithm_sources(name: str) -> Sequence[Reference]:
    """A user's own algorithm has none."""
    return algorithms()[name].sources if name in algorithms() else []


def function_sources(choice: Choice) -> Sequence[Reference]:
    """A user's own objective has none, nor has a user's own table of units."""
    if choice.name not in problems():
        return []
    cited = (suite_of(choice.name) or problems()[choice.name]).sources
    return [*cited, *transform_sources(choice.settings)]


class Bibliography:
    def __init__(self) -> None:
        self.works: dict[str, Reference] = {}  # in the order of their first citation

    def cite(self, works: Iterable[Reference]) -> str:
        """What follows the words that these works bear out."""
        cited = {work.key: work for work in works}
        self.works |= cited
        return rf"~\cite{{{','.join(cited)}}}" if cited else ""

    def cite_test(self, name: str) -> str:
        return self.cite(TEST_SOURCES[name])

    def database(self) -> str:
        """As a .bib file."""
        return "\n".join(map(_entry, self.works.values()))

    def typeset(self) -> str:
        """As the .bbl file that BibTeX would write, so that pdflatex alone is enough."""
        items = (rf"\bibitem{{{key}}} {_reference(work)}" for key, work in self.works.items())
        return "\n".join([r"\begin{thebibliography}{99}", *items, r"\end{thebibliography}", ""])


def _fields(work: Reference) -> dict[str, Any]:
    stated = {name: value for name, value in asdict(work).items() if value is not None}
    del stated["key"], stated["type"]
    return stated


def _entry(work: Reference) -> str:
    # A second pair of braces keeps a style from lowering the capitals of names such as CMA-ES.
    fields = _fields(work) | {"title": f"{{{work.title}}}"}
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
    return f"@{work.type}{{{work.key},\n{lines}}}\n"


def _reference(work: Reference) -> str:
    authors = work.author.replace(" and others", " et al.").replace(" and ", ", ")
    pages = "pp.~{}" if "--" in (work.pages or "") else "article~{}"
    forms = {
        "journal": r"\emph{{{}}}",
        "booktitle": r"in \emph{{{}}}",
        **dict.fromkeys(["howpublished", "institution", "school"], "{}"),
        "volume": "vol.~{}",
        "number": "no.~{}",
        "pages": pages,
        "year": "{}",
    }
    kind = [_REPORT_KINDS[work.type]] if work.type in _REPORT_KINDS else []
    fields = _fields(work)
    details = [form.format(fields[name]) for name, form in forms.items() if name in fields]
    return f"{authors}, ``{work.title},'' {', '.join(kind + details)}."
