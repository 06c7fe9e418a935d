"""How to read a table or a figure: its runs, its marks, and what was done to its results."""

from collections.abc import Iterable, Iterator, Sequence

from psobench.analysis.samples import ReportSample, algorithm_name, function_name, has_optimum
from psobench.stats.ties import AGREEMENT
from psobench.store.manifest import IMPORTED_MARK, RECONSTRUCTION_MARK
from psobench.store.results import Sample, StoredStudy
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
    counts = {len(sample.runs) for sample in samples}
    uneven = ", not the same in every cell" if len(counts) > 1 else ""
    absent = {
        "failed and left out": sum(sample.failed for sample in samples),
        "missing": sum(sample.missing for sample in samples),
    }
    parts = [f"{count} {cause}" for cause, count in absent.items() if count]
    return "; ".join([f"Runs: {span(counts)}{uneven}", *parts]) + "."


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
    yield from coarse_sources(samples)
    if any(sample.cell.algorithm.reconstruction for sample in samples):
        yield f"{RECONSTRUCTION_MARK}: our reconstruction, not the authors' algorithm."
    if any(sample.cell.algorithm.imported for sample in samples):
        yield f"{IMPORTED_MARK}: imported runs, which another program made."
    yield from budgets_on_trust(samples)


def coarse_sources(samples: Sequence[Sample]) -> Iterator[str]:
    if coarse := [sample for sample in samples if sample.cell.resolution]:
        yield (
            f"The log of {each_once(map(algorithm_name, coarse))} does not resolve differences "
            f"below {coarse[0].cell.resolution:g}, so closer results tie on its functions, "
            "except in a test between two other algorithms."
        )


def budgets_on_trust(samples: Sequence[Sample]) -> Iterator[str]:
    imported = [sample for sample in samples if sample.cell.algorithm.imported]
    if trusted := [sample for sample in imported if sample.cell.budget_on_trust]:
        names = each_once(map(algorithm_name, trusted))
        whose = "the imported runs" if len(trusted) == len(imported) else names
        yield f"The budget of {whose} is taken on trust, since their files do not state it."


def unknown_optimum_notes(samples: Sequence[ReportSample], consequence: str) -> list[str]:
    functions = functions_of(sample for sample in samples if not has_optimum(sample))
    return [f"No optimum is known for {functions}: {consequence}."] if functions else []


def functions_of(samples: Iterable[ReportSample]) -> str:
    return each_once(map(function_name, samples))


def span(counts: Iterable[int]) -> str:
    """`25`, or `22 to 25`."""
    fewest, *others = sorted(set(counts))
    return f"{fewest} to {others[-1]}" if others else str(fewest)
