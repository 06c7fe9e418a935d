"""Every kind of figure, and the figures of a study with the names of their files."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from psobench.analysis.curves import CurveCache
from psobench.analysis.study import AnalysedStudy
from psobench.analysis.warnings.warning import Claim
from psobench.report.figures.boxes import box_charts
from psobench.report.figures.chart import Chart
from psobench.report.figures.convergence import BAND, BEST_RUN, MEDIAN_RUN, convergence_charts
from psobench.report.figures.critical_difference import MOST_RANKED, critical_difference_charts
from psobench.report.figures.distributions import performance_charts, runtime_charts
from psobench.report.figures.gauges import probability_charts, recorded_charts, search_range_charts
from psobench.report.figures.page import Page
from psobench.report.figures.plot_data import PlotData
from psobench.report.figures.reproduction import reproduction_charts
from psobench.report.figures.sensitivity import heat_map_charts, sensitivity_charts
from psobench.store.folder import file_stem

_CURVE = "a finished run with its curve"


class ChartKind(NamedTuple):
    charts: Callable[[PlotData], Iterable[Chart]]
    needs: str = "a finished run"


KINDS = {
    "convergence": ChartKind(partial(convergence_charts, BAND), _CURVE),
    "median-run": ChartKind(partial(convergence_charts, MEDIAN_RUN), _CURVE),
    "best-run": ChartKind(partial(convergence_charts, BEST_RUN), _CURVE),
    "box": ChartKind(box_charts),
    "ecdf": ChartKind(runtime_charts, "runs of every algorithm on a function with a known optimum"),
    "critical-difference": ChartKind(
        critical_difference_charts,
        f"2 to {MOST_RANKED} algorithms that all have runs on two or more functions",
    ),
    "success-performance": ChartKind(
        performance_charts, "two or more algorithms, and a success on a function that all have run"
    ),
    "probabilities": ChartKind(probability_charts, "runs of slpso, which records its strategies"),
    "search-range": ChartKind(search_range_charts, "runs made with 'track_range: true'"),
    "recorded": ChartKind(recorded_charts, "runs of an algorithm that calls problem.record"),
    "sensitivity": ChartKind(sensitivity_charts, "an algorithm with a grid over one parameter"),
    "heat-map": ChartKind(heat_map_charts, "an algorithm with a grid over two or more parameters"),
}
# This one is drawn for each paper, whose runs may lie in several studies.
REPRODUCTION = "reproduction"
NEEDS = {name: kind.needs for name, kind in KINDS.items()} | {
    REPRODUCTION: "runs that answer a published mean of one of the papers"
}


class NamedChart(NamedTuple):
    kind: str
    stem: str  # of its file
    size: str  # the dimension and budget of its runs, if they have but one
    chart: Chart


def study_charts(
    study: AnalysedStudy, kinds: Collection[str], page: Page, functions: Collection[str] = ()
) -> Iterator[NamedChart]:
    """Each figure that the runs allow; with `functions`, only the runs on those labels."""
    for group in study.groups:
        data = PlotData(group.on_functions(functions), CurveCache(), study.algorithms, page)
        for kind in kinds:
            stem = f"{file_stem(study.name)}-{kind}-{group.scope}"
            charts = list(KINDS[kind].charts(data))
            for number, chart in enumerate(charts, 1):
                numbered = f"{stem}-{number}" if len(charts) > 1 else stem
                warnings = study.warnings_on(chart.folders, Claim.COMPARISON, functions)
                yield NamedChart(kind, numbered, group.size, replace(chart, warnings=warnings))


def paper_charts(studies: Sequence[AnalysedStudy]) -> Iterator[NamedChart]:
    for paper, chart in reproduction_charts([study.stored for study in studies]):
        warnings = [
            warning._replace(text=f"{study.name}: {warning.text}")
            for study in studies
            for warning in study.warnings_on(chart.folders, Claim.RESULTS)
        ]
        warned = replace(chart, warnings=warnings)
        yield NamedChart(REPRODUCTION, f"{paper}-{REPRODUCTION}", "", warned)
