"""Names the cells that a warning is about, in a length that a caption can hold."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from psobench.analysis.samples import ReportSample, algorithm_name, function_name
from psobench.grouping import grouped
from psobench.wording import counted, first_few

_MOST_ALGORITHMS = 12
_MOST_COUNTED_APART = 3  # of one algorithm's functions


def runs_by_cell(samples: Sequence[ReportSample], count: Callable[[ReportSample], int]) -> str:
    """Such as `DE on F1 (2 of 25 runs), F3 (1 of 25 runs); PSO on F3 (9 of 25 runs)`."""

    def place(cells: Sequence[ReportSample]) -> str:
        runs = counted(sum(sample.cell.runs for sample in cells), "run")
        return f"{first_few(map(function_name, cells))} ({sum(map(count, cells)):,} of {runs})"

    places = {}
    for name, cells in grouped(samples, algorithm_name).items():
        parts = [cells] if len(cells) > _MOST_COUNTED_APART else [[cell] for cell in cells]
        places[name] = ", ".join(map(place, parts))
    return _by_algorithm(places)


def functions_by_algorithm(functions: Mapping[str, Iterable[str]]) -> str:
    """Such as `DE on F1, F3; PSO, jSO on F3`."""
    places = {name: first_few(own) for name, own in functions.items()}
    alike = grouped(places, places.__getitem__)
    return _by_algorithm({first_few(names): place for place, names in alike.items()})


def cells_named(samples: Iterable[ReportSample]) -> str:
    by_algorithm = grouped(samples, algorithm_name)
    return functions_by_algorithm(
        {name: map(function_name, cells) for name, cells in by_algorithm.items()}
    )


def _by_algorithm(places: Mapping[str, str]) -> str:
    parts = [f"{name} on {place}" for name, place in places.items()]
    if len(parts) > _MOST_ALGORITHMS:
        parts[_MOST_ALGORITHMS:] = [f"and also {first_few(list(places)[_MOST_ALGORITHMS:])}"]
    return "; ".join(parts)
