"""What `psobench report` shows of each study."""

import itertools
import logging
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from psobench.analysis.comparisons import TestOptions
from psobench.analysis.notes import completeness
from psobench.analysis.samples import DisplayOptions
from psobench.analysis.study import AnalysedStudy
from psobench.analysis.warnings.warning import Claim
from psobench.errors import InputError, unknown
from psobench.report.tables.kinds import TABLES, general_tables
from psobench.report.tables.papers import paper_tables
from psobench.report.tables.table import Section, Table
from psobench.store.results import StoredStudy
from psobench.verification.comparison import compare
from psobench.verification.folder import papers

log = logging.getLogger(__name__)


def report_sections(
    studies: Sequence[AnalysedStudy],
    wanted: Collection[str],
    test_options: TestOptions,
    display: DisplayOptions,
) -> list[Section]:
    """A section for each study. `wanted` picks tables by name, or by their number in a paper."""
    labels = {label for study in studies for label in _labels(study.stored)}
    if test_options.versus is not None and test_options.versus not in labels:
        raise InputError(f"--versus: {unknown('algorithm label', test_options.versus, labels)}")
    wanted = list(map(_table_key, wanted))
    asks_for_more = wanted or test_options != TestOptions() or display.zero_below is not None
    sections, made = [], set[str]()
    for study in studies:
        of_papers, covered = _paper_tables(study, wanted)
        general: list[Table] = []
        if asks_for_more or not covered:
            general += general_tables(study, wanted)
        made |= {*of_papers, *(table.name for table in general)}
        tables = [*itertools.chain.from_iterable(of_papers.values()), *general]
        if tables:
            shown = frozenset[str]().union(*(table.folders for table in tables))
            claim = max((TABLES[table.name].claim for table in general), default=Claim.RESULTS)
            warnings = study.warnings_on(shown, claim)
            sections.append(
                Section(study.name, _notes(study.stored, test_options), tables, warnings)
            )
    _explain_absence([key for key in wanted if key not in made], bool(sections))
    return sections


def _notes(study: StoredStudy, test_options: TestOptions) -> list[str]:
    notes = [completeness(study)]
    if test_options.versus is not None and test_options.versus not in _labels(study):
        notes.append(f"Nothing is tested against {test_options.versus}, which this study lacks.")
    return notes


def _labels(study: StoredStudy) -> set[str]:
    return {cell.algorithm.label for cell in study.manifest.cells}


def _paper_tables(
    study: AnalysedStudy, wanted: Collection[str]
) -> tuple[dict[str, list[Table]], bool]:
    """A shipped study's tables by their numbers, and whether they use all its runs."""
    tables: dict[str, list[Table]] = {}
    unused = {cell.folder for cell in study.stored.manifest.cells}
    for paper in papers().values():
        filled = [number for number, layout in paper.tables.items() if layout.config == study.name]
        comparisons = compare(paper, study.stored.samples) if filled else []
        for number in filled:
            used = frozenset(k for c in comparisons if c.cell.table == number for k in c.folders)
            unused -= used
            if used and (str(number) in wanted or not wanted):
                tables.setdefault(str(number), []).extend(
                    replace(table, folders=used, warnings=study.warnings_on(used, Claim.RESULTS))
                    for table in paper_tables(paper, number, comparisons)
                )
    return tables, not unused


def _table_key(typed: str) -> str:
    if typed.isdecimal():
        return typed.lstrip("0") or "0"
    if typed.lower() not in TABLES:
        raise InputError(f"--table: {unknown('table', typed, TABLES)}")
    return typed.lower()


def _explain_absence(keys: Iterable[str], others_made: bool) -> None:
    causes = "; ".join(map(_cause_of_absence, keys))
    if not others_made:
        raise InputError(f"--table: {causes}")
    if causes:
        log.warning("--table: %s", causes)


def _cause_of_absence(key: str) -> str:
    if key in TABLES:
        return f"the table '{key}' needs {TABLES[key].needs}"
    return f"no study here fills a paper's Table {key}"
