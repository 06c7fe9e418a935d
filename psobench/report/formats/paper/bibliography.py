"""Cites the sources of algorithms, suites and tests, and lists those that were cited."""

from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from psobench.analysis.titles import ALGORITHM_TITLES
from psobench.store.manifest import Choice

_REPORT_KINDS = {"techreport": "Technical report", "phdthesis": "PhD thesis"}


@cache
def sources() -> dict[str, dict[str, Any]]:
    return dict(yaml.safe_load(files(__package__).joinpath("sources.yaml").read_bytes()))


def algorithm_sources(name: str) -> list[str]:
    """A user's own algorithm has none."""
    known = sources()["algorithms"]
    stems = [stem for stem in known if f"{name}-".startswith(f"{stem}-")]
    return list(known[max(stems, key=len)]) if stems and name in ALGORITHM_TITLES else []


def function_sources(choice: Choice) -> list[str]:
    known, (suite, _, member) = sources()["functions"], choice.name.partition("/")
    # A user's own table of units is not the published system, and a folder is no suite.
    is_own = ":" in choice.name or (suite == "dispatch" and member)
    borrowed = (str(choice.settings.get(key)).partition("-")[0] for key in ("shift", "rotate"))
    return [] if is_own else [work for key in (suite, *borrowed) for work in known.get(key, [])]


class Bibliography:
    def __init__(self) -> None:
        self.works: dict[str, dict[str, Any]] = {}  # in the order of their first citation

    def cite(self, keys: Iterable[str]) -> str:
        """What follows the words that these works bear out."""
        cited = {key: sources()["works"][key] for key in keys}
        self.works |= cited
        return rf"~\cite{{{','.join(cited)}}}" if cited else ""

    def cite_test(self, name: str) -> str:
        return self.cite(sources()["tests"][name])

    def database(self) -> str:
        """As a .bib file."""
        return "\n".join(_entry(key, work) for key, work in self.works.items())

    def typeset(self) -> str:
        """As the .bbl file that BibTeX would write, so that pdflatex alone is enough."""
        items = (rf"\bibitem{{{key}}} {_reference(work)}" for key, work in self.works.items())
        return "\n".join([r"\begin{thebibliography}{99}", *items, r"\end{thebibliography}", ""])


def _entry(key: str, work: dict[str, Any]) -> str:
    # A second pair of braces keeps a style from lowering the capitals of names such as CMA-ES.
    fields = {name: value for name, value in work.items() if name != "type"}
    fields["title"] = f"{{{work['title']}}}"
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
    return f"@{work['type']}{{{key},\n{lines}}}\n"


def _reference(work: dict[str, Any]) -> str:
    authors = work["author"].replace(" and others", " et al.").replace(" and ", ", ")
    pages = "pp.~{}" if "--" in str(work.get("pages")) else "article~{}"
    forms = {
        "journal": r"\emph{{{}}}",
        "booktitle": r"in \emph{{{}}}",
        **dict.fromkeys(["howpublished", "institution", "school"], "{}"),
        "volume": "vol.~{}",
        "number": "no.~{}",
        "pages": pages,
        "year": "{}",
    }
    kind = [_REPORT_KINDS[work["type"]]] if work["type"] in _REPORT_KINDS else []
    details = [form.format(work[field]) for field, form in forms.items() if field in work]
    return f"{authors}, ``{work['title']},'' {', '.join(kind + details)}."
