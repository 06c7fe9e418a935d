"""One HTML page with everything in it, so that it can be mailed and read offline."""

import base64
import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import NamedTuple

import jinja2

from psobench.analysis.warnings.warning import StudyWarning
from psobench.report.document import Document, StudyReport
from psobench.report.figures.kinds import KINDS, NamedChart, paper_charts, study_charts
from psobench.report.figures.page import Page
from psobench.report.sentences import rank_sentences
from psobench.report.tables.rankings import overview_table
from psobench.report.tables.reproduction import studies_summary
from psobench.report.tables.table import Table
from psobench.settings import describe

log = logging.getLogger(__name__)

# The figures of single runs would double the page and say little that the medians do not.
_KINDS = [kind for kind in KINDS if kind not in ("median-run", "best-run")]


class _Picture(NamedTuple):
    title: str
    notes: str
    data: str


class _Overview(NamedTuple):
    """The result at one dimension and budget."""

    sentences: list[str]
    table: Table


class _StudyPart(NamedTuple):
    report: StudyReport
    warnings: Sequence[StudyWarning]
    overviews: list[_Overview]
    pictures: list[_Picture]


def render_page(document: Document) -> str:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("psobench.report.formats"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals |= {"describe": describe, "zip": zip}
    parts = [_part(document, report) for report in document.study_reports()]
    studies = [] if document.tables_chosen else document.studies
    page = Page(styles=document.styles, notes=False)
    return templates.get_template("page.html").render(
        parts=parts,
        paper_tables=studies_summary(study.stored for study in studies),
        paper_pictures=[_picture(entry, page) for entry in paper_charts(studies)],
        version=version("psobench"),
    )


def _part(document: Document, report: StudyReport) -> _StudyPart:
    if document.tables_chosen:
        return _StudyPart(report, report.section.warnings, [], [])
    overviews = list(_overviews(report)) if report.is_general else []
    warnings = report.study.warnings_on(report.study.folders, report.claim)
    return _StudyPart(report, warnings, overviews, list(_pictures(document, report)))


def _overviews(report: StudyReport) -> Iterator[_Overview]:
    for comparison in report.study.comparisons:
        if comparison.ranking or comparison.pairwise:
            sentences = list(rank_sentences(comparison.ranking)) if comparison.ranking else []
            warnings = report.study.warnings_on(comparison.group.folders, report.claim)
            yield _Overview(sentences, replace(overview_table(comparison), warnings=warnings))


def _pictures(document: Document, report: StudyReport) -> Iterator[_Picture]:
    log.info("Drawing the figures of %s", report.study.name)
    page = Page(wide=True, styles=document.styles, notes=False)
    for chart in study_charts(report.study, _KINDS, page):
        yield _picture(chart, page)


def _picture(entry: NamedChart, page: Page) -> _Picture:
    """As pixels, whose size does not grow with the number of curves as that of SVG does."""
    chart, size = entry.chart, entry.size
    title = f"{chart.title} ({size})" if size else chart.title
    data = base64.b64encode(chart.render("webp", page)).decode()
    return _Picture(title, chart.pointing_caption().removeprefix(f"{size}. "), data)
