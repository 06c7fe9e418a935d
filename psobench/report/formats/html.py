"""One HTML page with everything in it, so that it can be mailed and read offline."""

import base64
import logging
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version
from typing import NamedTuple

import jinja2

from psobench.analysis.comparisons import TestOptions, duels, ranking
from psobench.analysis.notes import origins
from psobench.report.document import Chapter, Document
from psobench.report.figures.kinds import KINDS, NamedChart, paper_charts, study_charts
from psobench.report.figures.page import Page
from psobench.report.sentences import rank_sentences, standings_table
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


class _Standing(NamedTuple):
    """The result at one dimension and budget."""

    sentences: list[str]
    table: Table


class _Part(NamedTuple):
    chapter: Chapter
    standings: list[_Standing]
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
    parts = [_part(document, chapter) for chapter in document.chapters()]
    studies = [] if document.picked else document.studies
    page = Page(styles=document.styles, notes=False)
    return templates.get_template("page.html").render(
        parts=parts,
        paper_tables=studies_summary(studies),
        paper_pictures=[_picture(entry, page) for entry in paper_charts(studies)],
        version=version("psobench"),
    )


def _part(document: Document, chapter: Chapter) -> _Part:
    if document.picked:
        return _Part(chapter, [], [])
    standings = list(_standings(chapter, document.contest)) if chapter.is_general else []
    return _Part(chapter, standings, list(_pictures(document, chapter)))


def _standings(chapter: Chapter, contest: TestOptions) -> Iterator[_Standing]:
    for group in chapter.groups:
        ranks, tests = ranking(group), duels(group, contest)
        if ranks or tests:
            sentences = list(rank_sentences(ranks)) if ranks else []
            table = standings_table(group.size, ranks, tests)
            yield _Standing(
                sentences, replace(table, notes=[*table.notes, *origins(group.samples)])
            )


def _pictures(document: Document, chapter: Chapter) -> Iterator[_Picture]:
    log.info("Drawing the figures of %s", chapter.study.name)
    page = Page(wide=True, styles=document.styles, notes=False)
    return (_picture(own, page) for own in study_charts(chapter.study, _KINDS, document.view, page))


def _picture(entry: NamedChart, page: Page) -> _Picture:
    """As pixels, whose size does not grow with the number of curves as that of SVG does."""
    _, _, size, chart = entry
    title = f"{chart.title} ({size})" if size else chart.title
    data = base64.b64encode(chart.render("webp", page)).decode()
    return _Picture(title, chart.notes.removeprefix(f"{size}. "), data)
