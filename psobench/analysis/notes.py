"""What a reader must be told about the runs behind a table or a figure."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from psobench.analysis.samples import ReportSample, algorithm_name, function_name, has_optimum
from psobench.stats.ties import AGREEMENT
from psobench.store.manifest import IMPORTED_MARK, RECONSTRUCTION_MARK
from psobench.store.results import Sample, StoredStudy
from psobench.store.run_file import read_curve
from psobench.wording import each_once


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


def runs_note(samples: Sequence[ReportSample]) -> str:
    counts = [len(sample.runs) for sample in samples]
    fewest, most = min(counts), max(counts)
    span = str(most) if fewest == most else f"{fewest} to {most}, not the same in every cell"
    failed = sum(sample.failed for sample in samples)
    missing = sum(sample.cell.runs for sample in samples) - sum(counts) - failed
    absent = {"failed and left out": failed, "missing": missing}
    parts = [f"{count} {cause}" for cause, count in absent.items() if count]
    return "; ".join([f"Runs: {span}", *parts]) + "."


def conventions(samples: Sequence[ReportSample]) -> Iterator[str]:
    """The marks that appear, and what was done to the results."""
    if suite := samples[0].suite:
        yield f"The functions are numbered as in {suite}."
    yield from origins(samples)
    if zeroed := [sample for sample in samples if sample.zero_below]:
        where = "" if len(zeroed) == len(samples) else f" on {functions_of(zeroed)}"
        yield f"Errors below {zeroed[0].zero_below:g} count as 0{where}."
    if spared := functions_of(
        sample for sample in samples if sample.display.zero_below and not sample.zero_below
    ):
        yield f"With no known optimum there is no error, so --zero-below leaves {spared} as it is."
    if any(sample.measured != sample.scores.tolist() for sample in samples):
        yield (
            f"Results tie if they agree to {AGREEMENT:g} of the function's value, "
            "or lie below its rounding floor."
        )


def origins(samples: Sequence[Sample]) -> Iterator[str]:
    """What the marks after the algorithms' names mean."""
    if coarse := [sample for sample in samples if sample.cell.resolution]:
        yield (
            f"The log of {each_once(map(algorithm_name, coarse))} does not resolve differences "
            f"below {coarse[0].cell.resolution:g}, so closer results tie there."
        )
    if any(sample.cell.algorithm.reconstruction for sample in samples):
        yield f"{RECONSTRUCTION_MARK}: our reconstruction, not the authors' algorithm."
    if imported := [sample for sample in samples if sample.cell.algorithm.imported]:
        yield f"{IMPORTED_MARK}: imported runs, which another program made."
    if trusted := [sample for sample in imported if sample.cell.budget_on_trust]:
        names = each_once(map(algorithm_name, trusted))
        whose = "the imported runs" if len(trusted) == len(imported) else names
        yield f"The budget of {whose} is taken on trust, since their files do not state it."


def warnings(samples: Sequence[ReportSample]) -> Iterator[str]:
    """What may make the numbers mean less than they seem to."""
    if cells := _cells_with(_infeasible_runs, samples):
        yield f"Some runs found no finite value, and count as the worst result: {cells}."
    if cells := _cells_with(_runs_outside, samples):
        yield f"The best point of some runs lies outside the box: {cells}."
    if cells := _cells_with(_identical_runs, samples):
        yield (
            f"Some runs are identical, so their SDs and p values mean nothing: {cells}. "
            "The algorithm may set a seed of its own, as np.random.seed(42) does, or use no "
            "random numbers."
        )
    if early := list(filter(_ended_early, samples)):
        yield f"Runs of {each_once(map(algorithm_name, early))} ended before the budget was spent."
    if late := list(filter(_ended_late, samples)):
        yield f"Runs of {each_once(map(algorithm_name, late))} spent more than the budget."
    if differing := each_once(_differing_from_python(samples)):
        yield (
            f"The compiled code of {differing} does not do what its Python does, and was run "
            "regardless."
        )
    if below := functions_of(filter(_passed_optimum, samples)):
        yield f"Results on {below} lie below the stated optimum; check it."


def unknown_optimum_notes(samples: Sequence[ReportSample], consequence: str) -> list[str]:
    functions = functions_of(sample for sample in samples if not has_optimum(sample))
    return [f"No optimum is known for {functions}: {consequence}."] if functions else []


def functions_of(samples: Iterable[ReportSample]) -> str:
    return each_once(map(function_name, samples))


def _cells_with(count: Callable[[ReportSample], int], samples: Sequence[ReportSample]) -> str:
    """Such as `DE on F1 (2 of 25 runs), F3 (1 of 25 runs); PSO on F3 (9 of 25 runs)`."""
    places: dict[str, list[str]] = {}
    for sample in samples:
        if found := count(sample):
            place = f"{function_name(sample)} ({found} of {len(sample.runs)} runs)"
            places.setdefault(algorithm_name(sample), []).append(place)
    return "; ".join(f"{name} on {', '.join(functions)}" for name, functions in places.items())


def _differing_from_python(samples: Sequence[ReportSample]) -> Iterator[str]:
    for sample in samples:
        if sample.cell.algorithm.differs_from_python:
            yield algorithm_name(sample)
        if sample.cell.problem.differs_from_python:
            yield function_name(sample)


def _infeasible_runs(sample: ReportSample) -> int:
    return sample.measured.count(np.inf)


def _runs_outside(sample: ReportSample) -> int:
    return int((~sample.runs["inside"]).sum())


def _identical_runs(sample: ReportSample) -> int:
    """Independent runs may well end at one point, but not by the same curve."""
    runs, problem = sample.runs, sample.cell.problem
    if len(runs) < 2 or len(set(sample.measured)) > 1 or len(set(runs["point"])) > 1:
        return 0
    if runs["point"].isna().any() or (runs["error"] <= max(problem.target, problem.floor)).all():
        return 0
    first, *others = runs["file"]
    curve = read_curve(sample.root / first)["best"]
    if any(read_curve(sample.root / file)["best"] != curve for file in others):
        return 0
    has_only_final_results = len(curve) <= 1 and sample.cell.algorithm.imported
    return 0 if has_only_final_results else len(runs)


def _ended_early(sample: ReportSample) -> bool:
    return bool((sample.runs["evaluations"] < sample.cell.budget).any())


def _ended_late(sample: ReportSample) -> bool:
    return bool((sample.runs["evaluations"] > sample.cell.budget).any())


def _passed_optimum(sample: ReportSample) -> bool:
    problem = sample.cell.problem
    return bool((sample.runs["error"].to_numpy() < -max(problem.target, problem.floor)).any())
