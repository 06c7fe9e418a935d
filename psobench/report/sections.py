"""What `psobench report` shows of each study."""

import logging
from collections.abc import Collection, Iterable, Sequence

from psobench.analysis.comparisons import TestOptions
from psobench.analysis.groups import Group, groups
from psobench.analysis.samples import DisplayOptions
from psobench.errors import InputError, unknown
from psobench.report.tables.kinds import TABLES, general_tables
from psobench.report.tables.papers import paper_tables
from psobench.report.tables.table import Section, Table
from psobench.store.results import StoredStudy
from psobench.verification.comparison import compare
from psobench.verification.folder import papers

log = logging.getLogger(__name__)


def report_sections(
    studies: Sequence[StoredStudy],
    wanted: Collection[str],
    contest: TestOptions,
    view: DisplayOptions,
) -> list[Section]:
    """A section for each study. `wanted` picks tables by name, or by their number in a paper."""
    labels = {label for study in studies for label in _labels(study)}
    if contest.versus is not None and contest.versus not in labels:
        raise InputError(f"--versus: {unknown('algorithm label', contest.versus, labels)}")
    wanted = list(map(_table_key, wanted))
    sections, made = [], set[str]()
    for study in studies:
        parts = groups(study, view)
        of_papers, covered = _paper_tables(study, wanted)
        general: list[Table] = []
        if wanted or not covered or contest != TestOptions() or view.zero_below is not None:
            general += general_tables(parts, contest, wanted)
        made |= {*of_papers, *(table.name for table in general)}
        if tables := [table for own in of_papers.values() for table in own] + general:
            warnings = _warnings(parts)
            # The general tables carry the warnings in their own notes.
            notes = _notes(study, contest) + ([] if general else warnings)
            sections.append(Section(study.name, notes, tables, warnings=warnings))
    _explain_absence([key for key in wanted if key not in made], bool(sections))
    return sections


def completeness(study: StoredStudy) -> str:
    status = study.runs["status"]
    failed, stalled = int((status == "failed").sum()), int((status == "stalled").sum())
    shortfalls = {
        "failed": failed,
        "damaged": len(study.damaged),
        "not yet run": study.planned - len(status) - len(study.damaged),
        "ended before their budget was spent": stalled,
        "found no finite value": int((status == "infeasible").sum()),
    }
    parts = [f"{count} {cause}" for cause, count in shortfalls.items() if count]
    return "; ".join([f"{len(status) - failed} of {study.planned} runs finished", *parts]) + "."


def _notes(study: StoredStudy, contest: TestOptions) -> list[str]:
    notes = [completeness(study)]
    if contest.versus is not None and contest.versus not in _labels(study):
        notes.append(f"Nothing is tested against {contest.versus}, which this study lacks.")
    return notes


def _labels(study: StoredStudy) -> set[str]:
    return {cell.algorithm.label for cell in study.manifest.cells}


def _warnings(parts: Sequence[Group]) -> list[str]:
    """Each says which size it is about, unless it holds for all."""
    by_size = {group.size: group.warnings() for group in parts}
    everywhere = set.intersection(*map(set, by_size.values()))
    placed = (
        warning if warning in everywhere else f"{size}: {warning}"
        for size, own in by_size.items()
        for warning in own
    )
    return list(dict.fromkeys(placed))


def _paper_tables(
    study: StoredStudy, wanted: Collection[str]
) -> tuple[dict[str, list[Table]], bool]:
    """A shipped study's tables by their numbers, and whether they use all its runs."""
    tables: dict[str, list[Table]] = {}
    unshown = {cell.folder for cell in study.manifest.cells}
    for paper in papers().values():
        own = [number for number, layout in paper.tables.items() if layout.config == study.name]
        comparisons = compare(paper, study.samples) if own else []
        for number in own:
            used = {key for c in comparisons if c.cell.table == number for key in c.folders}
            unshown -= used
            if used and (str(number) in wanted or not wanted):
                tables.setdefault(str(number), []).extend(paper_tables(paper, number, comparisons))
    return tables, not unshown


def _table_key(typed: str) -> str:
    if typed.isdecimal():
        return typed.lstrip("0") or "0"
    if typed.lower() not in TABLES:
        raise InputError(f"--table: {unknown('table', typed, TABLES)}")
    return typed.lower()


def _explain_absence(keys: Iterable[str], others_made: bool) -> None:
    causes = "; ".join(
        f"the table '{key}' needs {TABLES[key].needs}"
        if key in TABLES
        else f"no study here fills a paper's Table {key}"
        for key in keys
    )
    if not others_made:
        raise InputError(f"--table: {causes}")
    if causes:
        log.warning("--table: %s", causes)
