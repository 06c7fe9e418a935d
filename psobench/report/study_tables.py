"""The tables that any study gets."""

from psobench.report.contest_tables import Contest, duel_tables, rank_tables
from psobench.report.groups import groups
from psobench.report.summary_tables import summary_tables
from psobench.report.table import Table
from psobench.store.results import StoredStudy


def study_tables(study: StoredStudy, contest: Contest) -> list[Table]:
    return [
        table
        for group in groups(study)
        for table in (*summary_tables(group), *duel_tables(group, contest), *rank_tables(group))
    ]
