"""An audit's runs: what each algorithm gains from the placing of each function's optimum."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from psobench.analysis.samples import function_name
from psobench.grouping import grouped
from psobench.stats import summary
from psobench.stats.bias import Advantage, advantage
from psobench.store.results import Sample, StoredStudy

PLACINGS = ("centred", "shifted", "rotated")
# Each bias with the placing that favours it, and the one that does not.
BIASES = {"Centre bias": ("centred", "shifted"), "Axis bias": ("shifted", "rotated")}


class FunctionAudit(NamedTuple):
    """Of one algorithm on one function."""

    function: str
    floor: float
    medians: dict[str, float]  # of the errors, by placing
    gains: dict[str, Advantage]  # by bias


def audits(study: StoredStudy, floors: Mapping[str, float]) -> dict[str, list[FunctionAudit]]:
    """By algorithm label. `floors` has the rounding floor of each function, when shifted."""
    by_algorithm = grouped(study.samples, lambda sample: sample.cell.algorithm.label)
    return {
        label: [_audit(function, floor, samples) for function, floor in floors.items()]
        for label, samples in by_algorithm.items()
    }


def _audit(function: str, floor: float, samples: Sequence[Sample]) -> FunctionAudit:
    by_label = {function_name(sample): sample for sample in samples}
    errors = {placing: by_label[f"{function} {placing}"].scores.tolist() for placing in PLACINGS}
    medians = {placing: summary.median(values) for placing, values in errors.items()}
    gains = {
        bias: advantage(errors[special], errors[general], floor)
        for bias, (special, general) in BIASES.items()
    }
    return FunctionAudit(function, floor, medians, gains)
