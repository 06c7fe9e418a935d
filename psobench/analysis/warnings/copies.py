"""Runs that are copies of one run."""

from collections.abc import Iterator, Sequence

from psobench.analysis.samples import ReportSample, algorithm_name, function_name, is_noisy
from psobench.analysis.warnings.cells import runs_by_cell
from psobench.analysis.warnings.warning import StudyWarning, folders_of
from psobench.grouping import grouped
from psobench.store.run_file import read_curve

_FEWEST_FUNCTIONS = 2  # on one, independent runs may all end in the same local optimum


def copied_cells(samples: Sequence[ReportSample]) -> frozenset[str]:
    """The folders of those whose runs are copies. `samples` are the whole study's."""
    cells = list(filter(has_identical_runs, samples))
    imported = (sample for sample in samples if sample.cell.algorithm.imported)
    for own in grouped(imported, algorithm_name).values():
        cells += _never_varying(own)
    return folders_of(cells)


def copy_warnings(copies: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    if copies:
        cells = runs_by_cell(copies, lambda sample: len(sample.runs))
        text = (
            "Some runs seem to be identical copies of one run, so their SDs and p values mean "
            f"nothing: {cells}. The algorithm may set a seed of its own, as np.random.seed(42) "
            "does, or use no random numbers."
        )
        yield StudyWarning("identical runs", text, folders_of(copies))


def has_identical_runs(sample: ReportSample) -> bool:
    """Independent runs may well end at one point, but not by the same curve."""
    if not _is_stuck_at_one_result(sample) or sample.runs["point"].nunique() > 1:
        return False
    first, *others = sample.runs["file"]
    curve = read_curve(sample.root / first)["best"]
    if sample.cell.algorithm.imported and len(set(curve)) <= 1:
        return False  # its source gave no more than the final result
    return all(read_curve(sample.root / file)["best"] == curve for file in others)


def _never_varying(samples: Sequence[ReportSample]) -> list[ReportSample]:
    """Of one algorithm that may have only final results: its cells, if no run differs anywhere."""
    if any(sample.stored.scores.nunique() > 1 for sample in samples if not is_noisy(sample)):
        return []
    stuck = list(filter(_is_stuck_at_one_result, samples))
    return stuck if len(set(map(function_name, stuck))) >= _FEWEST_FUNCTIONS else []


def _is_stuck_at_one_result(sample: ReportSample) -> bool:
    """Runs that solve the function, or find no finite value, agree with good cause."""
    results, problem = sample.measured, sample.cell.problem
    if len(results) < 2 or len(set(results)) > 1 or results[0] == float("inf"):
        return False
    solved = max(problem.target, problem.floor, sample.cell.resolution)
    return not (sample.runs["error"] <= solved).all()
