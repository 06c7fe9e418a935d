"""The files of a results section: main.tex, its figures and its references."""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path

from psobench.analysis.comparisons import GroupComparison, PairwiseTests
from psobench.grouping import grouped
from psobench.report.document import Document, StudyReport
from psobench.report.figures.kinds import NamedChart, study_charts
from psobench.report.figures.page import Page
from psobench.report.formats.latex import FloatWriter, table_label
from psobench.report.formats.latex_text import character_fallbacks, prose
from psobench.report.formats.paper.bibliography import Bibliography
from psobench.report.formats.paper.setup import setup_sentences, setup_tables
from psobench.report.sentences import pairwise_sentences, rank_sentences
from psobench.report.tables.table import Table
from psobench.stats.significance import LEVEL
from psobench.wording import listed

log = logging.getLogger(__name__)

# The comparison table says what these do, so they come only when they are asked for.
_REPEATED = ("means", "tests", "wins", "ranks")
_TESTS_IN_TABLES = {
    "signed-rank": ("Wilcoxon's signed-rank test", "wilcoxon"),
    "holm": ("Holm's procedure", "holm"),
}
# For each kind of figure, whether it has a panel for each function and so may need the whole page.
_FIGURES = {
    **dict.fromkeys(["convergence", "box"], True),
    **dict.fromkeys(["ecdf", "critical-difference"], False),
    **dict.fromkeys(["sensitivity", "heat-map", "recorded", "probabilities", "search-range"], True),
}
_PANELS_IN_A_COLUMN = 4
_IN_THE_TEXT = "the text"
_OPENINGS = {
    1: [r"\documentclass{article}"],
    2: [
        r"\documentclass[twocolumn]{article}",
        r"\usepackage[textwidth=516pt,columnsep=12pt,vmargin=1in]{geometry}",
    ],
}


def paper_files(document: Document) -> dict[Path, bytes]:
    """By their paths within the folder."""
    writer, reports = _Writer(document), list(document.study_reports())
    blocks: list[str] = []
    for report in reports:
        blocks += writer.section(report, alone=len(reports) == 1)
    bibliography, body = writer.bibliography, "\n\n".join(blocks)
    references = [r"\bibliographystyle{ieeetr}", r"\bibliography{references}"]
    lines = [
        *_OPENINGS[document.columns],
        r"\usepackage{booktabs,graphicx}",
        *character_fallbacks(body),
        r"\begin{document}\sloppy",
        f"\n{body}\n",
        *([r"\clearpage", *references] if bibliography.works else []),
        r"\end{document}" + "\n",
    ]
    texts = {
        "main.tex": "\n".join(lines),
        "references.bib": bibliography.database(),
        "main.bbl": bibliography.typeset(),
    }
    return {Path(name): text.encode() for name, text in texts.items()} | writer.figures


class _Writer:
    """Writes the blocks of the body, and gathers what they cite and show."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._floats = FloatWriter(document.columns)
        self.bibliography = Bibliography()
        self.figures: dict[Path, bytes] = {}

    def section(self, report: StudyReport, *, alone: bool) -> Iterator[str]:
        name = report.study.name
        title = "Experimental results" if alone else f"Experimental results: {prose(name)}"
        yield rf"\section{{{title}}}"
        yield r"\subsection{Set-up}"
        settings = setup_tables(report)
        pointer = f"{_references(name, settings)} give the settings of algorithms and functions."
        yield "\n".join([*setup_sentences(report, self.bibliography), pointer])
        yield from self._tables(name, settings)
        yield r"\subsection{Results}"
        tables_chosen = self._document.tables_chosen
        tables = [
            table for table in report.section.tables if tables_chosen or table.name not in _REPEATED
        ]
        yield self._guide(name, tables)
        yield from self._result_paragraphs(report)
        figures = list(self._figures(report))
        yield self._figure_guide([entry for entry, _ in figures])
        # An author who asks for one table may well take only that.
        only_one = len(tables) == 1
        warned = [t.standing_alone() if only_one else t.pointing(_IN_THE_TEXT) for t in tables]
        yield from self._tables(name, warned)
        yield from (self._figure(entry, page) for entry, page in figures)

    def _tables(self, study: str, tables: Sequence[Table]) -> Iterator[str]:
        return (self._floats.table(table, table_label(study, table)) for table in tables)

    def _guide(self, study: str, tables: Sequence[Table]) -> str:
        sentences = [f"The results are in {_references(study, tables)}."]
        for name, (title, key) in _TESTS_IN_TABLES.items():
            if of_test := [table for table in tables if table.name == name]:
                test = title + self.bibliography.cite_test(key)
                where = _references(study, of_test)
                sentences.append(f"{test} compares the algorithms across functions in {where}.")
        return "\n".join(sentences)

    def _result_paragraphs(self, report: StudyReport) -> Iterator[str]:
        """For each dimension and budget what the tests found, and at once what weakens that."""
        study = report.study
        for comparison in study.comparisons:
            lines = list(self._findings(comparison)) if report.is_general else []
            warnings = study.warnings_on(comparison.group.folders, report.claim)
            lines += [prose(warning.text) for warning in warnings]
            if not lines:
                continue
            if len(study.comparisons) > 1:
                lines.insert(0, rf"\paragraph{{{comparison.group.size}.}}")
            yield "\n".join(lines)

    def _findings(self, comparison: GroupComparison) -> Iterator[str]:
        if ranking := comparison.ranking:
            yield from (self._citing_friedman(prose(text)) for text in rank_sentences(ranking))
        if tests := comparison.pairwise:
            yield self._method(tests, everywhere=tests.cover(comparison.group))
            yield from map(prose, pairwise_sentences(tests))

    def _citing_friedman(self, text: str) -> str:
        test = "Friedman's test"
        if not text.startswith(test):
            return text
        return test + self.bibliography.cite_test("friedman") + text.removeprefix(test)

    def _method(self, tests: PairwiseTests, *, everywhere: bool) -> str:
        cite = self.bibliography.cite_test
        where = "On each function" if everywhere else "Wherever both have two or more runs"
        method = (
            f"{where}, {prose(tests.reference)} is compared with each other algorithm by "
            f"{tests.test_title}{cite(tests.test)}, two-sided at the {LEVEL} level, with Holm's "
            f"correction{cite('holm')} over the functions."
        )
        if tests.fallback_functions:
            method += (
                f" Where that is undefined, Wilcoxon's rank-sum test{cite('wilcoxon')} is used."
            )
        return method

    def _figures(self, report: StudyReport) -> Iterator[tuple[NamedChart, Page]]:
        log.info("Drawing the figures of %s", report.study.name)
        document = self._document
        many = max(len(group.by_function) for group in report.study.groups) > _PANELS_IN_A_COLUMN
        for wide, kinds in grouped(_FIGURES, lambda kind: _FIGURES[kind] and many).items():
            spans_columns = wide and document.columns == 2
            page = Page(document.columns, spans_columns, document.styles, notes=False)
            for entry in study_charts(report.study, kinds, page):
                yield entry, page

    def _figure_guide(self, entries: Sequence[NamedChart]) -> str:
        sentences = []
        for title, alike in grouped(entries, lambda entry: entry.chart.title).items():
            topic = prose(title[0].lower() + title[1:])
            if alike[0].kind == "critical-difference":
                topic += f" diagram{self.bibliography.cite_test('nemenyi')}"
            figures = _pointer("Figure", [f"fig:{entry.stem}" for entry in alike])
            sentences.append(f"{figures} {'shows' if len(alike) == 1 else 'show'} the {topic}.")
        return "\n".join(sentences)

    def _figure(self, entry: NamedChart, page: Page) -> str:
        path, chart = Path("figures", f"{entry.stem}.pdf"), entry.chart
        self.figures[path] = chart.render("pdf", page)
        label = f"fig:{entry.stem}"
        notes = chart.pointing_caption(_IN_THE_TEXT)
        return self._floats.figure(path.as_posix(), chart.title, notes, label, wide=page.wide)


def _references(study: str, tables: Sequence[Table]) -> str:
    return _pointer("Table", list(dict.fromkeys(table_label(study, table) for table in tables)))


def _pointer(noun: str, labels: Sequence[str]) -> str:
    numbers = listed(rf"\ref{{{label}}}" for label in labels)
    return f"{noun}s~{numbers}" if len(labels) > 1 else f"{noun}~{numbers}"
