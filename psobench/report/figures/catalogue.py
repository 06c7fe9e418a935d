"""Every kind of figure, and the figures of a study with the names of their files."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from psobench.report.figures.boxes import box_charts
from psobench.report.figures.chart import Chart
from psobench.report.figures.convergence import BAND, BEST_RUN, MEDIAN_RUN, convergence_charts
from psobench.report.figures.critical_difference import MOST_RANKED, critical_difference_charts
from psobench.report.figures.curves import Curves
from psobench.report.figures.gauges import probability_charts, search_range_charts
from psobench.report.figures.performance import performance_charts
from psobench.report.figures.runtimes import runtime_charts
from psobench.report.figures.sheets import Subject
from psobench.report.groups import algorithm_name, function_name, groups
from psobench.store.folder import file_stem
from psobench.store.results import StoredStudy


class Kind(NamedTuple):
    charts: Callable[[Subject], Iterable[Chart]]
    needs: str = "a finished run"


KINDS = {
    "convergence": Kind(partial(convergence_charts, BAND)),
    "median-run": Kind(partial(convergence_charts, MEDIAN_RUN)),
    "best-run": Kind(partial(convergence_charts, BEST_RUN)),
    "box": Kind(box_charts),
    "ecdf": Kind(runtime_charts, "runs of every algorithm on a function with a known optimum"),
    "critical-difference": Kind(
        critical_difference_charts,
        f"2 to {MOST_RANKED} algorithms that all have runs on two or more functions",
    ),
    "success-performance": Kind(
        performance_charts, "two or more algorithms, and a success on a function that all have run"
    ),
    "probabilities": Kind(probability_charts, "runs of slpso, which records its strategies"),
    "search-range": Kind(search_range_charts, "runs made with 'track_range: true'"),
}


def study_charts(
    study: StoredStudy, kinds: Collection[str], functions: Collection[str] = ()
) -> Iterator[tuple[str, str, Chart]]:
    """The kind, file stem and chart of each figure that the runs of these functions allow."""
    roster = list(dict.fromkeys(map(algorithm_name, study.samples)))
    for group in groups(study):
        chosen = group.among(function_name, functions) if functions else group
        subject = Subject(chosen, Curves(study.root), roster)
        for kind in kinds:
            stem = f"{file_stem(study.name)}-{kind}-{group.dimension}d-{group.budget}"
            charts = list(KINDS[kind].charts(subject))
            for number, chart in enumerate(charts, 1):
                yield kind, (f"{stem}-{number}" if len(charts) > 1 else stem), chart
