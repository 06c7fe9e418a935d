"""A paper: its protocol and table layouts (`paper.yaml`) and its cells (`published.csv`)."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from psobench.config.yaml_reader import scalar
from psobench.errors import unknown
from psobench.settings import Count, Settings
from psobench.verification.reading import Reading, SampleSpec

Axis = Literal["problem", "algorithm", "setting", "statistic", "lead_setting"]

# Parts of a published setting that are no parameters of the algorithm.
SIZE_KEYS = ("dimension", "budget", "runs")
_PROTOCOL_KEYS = {*SIZE_KEYS, "versus", "bin", "ranking"}


@dataclass(frozen=True)
class PublishedCell:
    table: int
    problem: str
    algorithm: str
    setting: str  # empty, or key=value pairs joined by semicolons
    statistic: str
    value: str  # with the digits that were printed
    flag: str
    note: str

    @property
    def result_key(self) -> tuple[int, str, str, str]:
        """What all the statistics of the same runs share."""
        return self.table, self.problem, self.algorithm, self.setting

    @property
    def key(self) -> tuple[int, str, str, str, str]:
        return *self.result_key, self.statistic

    @property
    def number(self) -> float:
        return float(self.value) if self.value else math.nan

    @property
    def is_time(self) -> bool:
        return self.statistic.startswith("time_")

    @property
    def contradicts_paper(self) -> bool:
        """Whether its flag sets it against other cells or the text."""
        return self.flag not in ("", "extraction")

    @cached_property
    def options(self) -> dict[str, Any]:
        pairs = (pair.partition("=") for pair in self.setting.split(";") if pair)
        return {key.strip(): _option(key, value) for key, _, value in pairs}


class TableSpec(Settings):
    title: str
    config: str | None = None  # the shipped config whose runs fill the table
    rows: tuple[Axis, ...] = ("problem", "statistic")
    columns: tuple[Axis, ...] = ("algorithm",)
    bold: str | None = None  # the statistic whose lowest value on each problem is bold
    decimals: int | None = Field(None, ge=0, le=17)  # instead of the scientific style
    digits: int | None = Field(None, ge=1, le=17)  # significant ones, likewise
    runs: Count | None = None  # instead of the paper's
    ranks_from: int | None = None  # the table whose means are ranked
    note: str | None = None


class SizedProblem(Settings):
    """A problem with its own dimension and budget."""

    dimension: Count | None = None
    budget: Count | None = None
    lower_bound: float | None = None  # proved, of a cost that the tables hold as it is


class Marks(Settings):
    """How the paper marks a comparison, from the side of its own method."""

    test: Literal["t", "rank-sum"]
    one_sided: bool = False
    better: str
    leaning_better: str
    equal: str
    leaning_worse: str
    worse: str
    symbols: dict[str, str] = Field(default_factory=dict)  # where it prints something else

    @property
    def scale(self) -> list[str]:
        return [self.better, self.leaning_better, self.equal, self.leaning_worse, self.worse]


class Paper(Settings):
    key: str
    citation: str
    runs: Count
    budget: Count | None = None  # none if the paper does not say, so that any runs will do
    dimension: Count | None = None  # likewise
    values: Literal["best", "error"]  # which of a run's two numbers the tables hold
    error_columns: tuple[str, ...] = ()  # those that hold errors even so
    quoted_columns: tuple[str, ...] = ()  # from other papers, with a number of runs that it omits
    method: str | None = None  # the column of its own method
    variants: tuple[str, ...] = ()  # the columns of that method's ablations, which are no rivals
    main_tables: tuple[int, ...] = ()  # those that its conclusion rests on; else all
    floor: float = Field(0, ge=0)  # the level below which it prints 0
    suite: str | None = None  # whose functions it has
    # The config entry for each label that is more than a name. One that has a `label` stands for
    # whatever a study has under that label.
    algorithms: dict[str, dict[str, Any]] = Field(default_factory=dict)
    functions: dict[str, dict[str, Any]] = Field(default_factory=dict)
    parameters: dict[str, str] = Field(default_factory=dict)  # our names for its symbols
    problems: dict[str, SizedProblem] = Field(default_factory=dict)
    marks: Marks | None = None
    readings: dict[str, Reading] = Field(default_factory=dict)
    tables: dict[int, TableSpec]
    cells: list[PublishedCell]

    @model_validator(mode="after")
    def _check_labels(self) -> Self:
        """A typo in a label would otherwise leave its cells out without a word."""
        columns = [*self.error_columns, *self.quoted_columns, *self.variants]
        if self.method:
            columns.append(self.method)
        columns += self.algorithms
        functions = list(self.functions)
        for reading in self.readings.values():
            columns += reading.columns
            functions += reading.functions
            if reading.fitted_to:
                columns += reading.fitted_to.columns
                functions += reading.fitted_to.functions
        tables = [*self.main_tables, *(table.ranks_from for table in self.tables.values())]
        for kind, labels, known in (
            ("column", columns, self.column_labels),
            ("function", [*functions, *self.problems], {cell.problem for cell in self.cells}),
            ("table", [str(number) for number in tables if number], list(map(str, self.tables))),
        ):
            if strays := [label for label in labels if label not in known]:
                raise ValueError(unknown(kind, strays[0], known))
        return self

    @property
    def column_labels(self) -> list[str]:
        names = ((cell.algorithm, cell.options.get("versus")) for cell in self.cells)
        return list(dict.fromkeys(name for pair in names for name in pair if name is not None))

    @property
    def function_labels(self) -> list[str]:
        return list(dict.fromkeys(cell.problem for cell in self.cells if cell.statistic != "rank"))

    def algorithm_entry(self, column: str) -> dict[str, Any]:
        return {"name": column.lower()} | self.algorithms.get(column, {})

    def function_entry(self, function: str) -> dict[str, Any]:
        name = f"{self.suite}/{function}" if self.suite else function
        return {"name": name.lower()} | self.functions.get(function, {})

    def runs_of(self, cell: PublishedCell) -> int:
        return int(cell.options.get("runs") or self.tables[cell.table].runs or self.runs)

    def lower_bound(self, cell: PublishedCell) -> float | None:
        return self.problems[cell.problem].lower_bound if cell.problem in self.problems else None

    def values_of(self, cell: PublishedCell) -> Literal["best", "error"]:
        if cell.algorithm in self.error_columns:
            return "error"
        return self.values if self.lower_bound(cell) is None else "best"

    def is_own(self, cell: PublishedCell) -> bool:
        """Whether the cell is of the paper's method or a variant, or tests one against a rival."""
        return cell.algorithm in (self.method, *self.variants)

    def sample_specs(self, cell: PublishedCell) -> list[SampleSpec]:
        """The cell's algorithm on its problem, and then any that it is compared with."""
        if cell.statistic == "rank":
            return [self.sample_specs(mean)[0] for mean in self.ranked_means(cell)]
        parameters = tuple(
            (self.parameters.get(key, key), value)
            for key, value in cell.options.items()
            if key not in _PROTOCOL_KEYS
        )
        sized = self.problems.get(cell.problem, self)
        budget = cell.options.get("budget") or sized.budget or self.budget
        dimension = cell.options.get("dimension") or sized.dimension or self.dimension
        own = SampleSpec(cell.algorithm, cell.problem, parameters, budget, dimension)
        rival = cell.options.get("versus")
        return [own, own._replace(column=rival, parameters=())] if rival else [own]

    def beside(self, cell: PublishedCell, statistic: str) -> PublishedCell | None:
        """Another published statistic of the same runs."""
        return self._by_key.get((*cell.result_key, statistic))

    def ranked_means(self, cell: PublishedCell) -> list[PublishedCell]:
        """The published means that a rank sums up, those of its own algorithm first."""
        table = self.tables[cell.table].ranks_from or cell.table
        means = [c for c in self.cells if c.statistic == "mean" and c.table == table]
        means = [c for c in means if c.options.get("dimension") == cell.options.get("dimension")]
        return sorted(means, key=lambda mean: mean.algorithm != cell.algorithm)

    def published_gap(self, cell: PublishedCell) -> float:
        """How far the published mean of the cell's algorithm lies above its rival's."""
        own, rival = (mean.number if mean else math.nan for mean in self.compared_means(cell))
        return own - rival

    def compared_means(self, cell: PublishedCell) -> list[PublishedCell | None]:
        """The published mean of each side of a test."""
        means = [c for c in self.cells if (c.problem, c.statistic) == (cell.problem, "mean")]
        return [
            next((c for c in means if self.sample_specs(c) == [spec]), None)
            for spec in self.sample_specs(cell)
        ]

    @cached_property
    def _by_key(self) -> dict[tuple[int, str, str, str, str], PublishedCell]:
        return {cell.key: cell for cell in self.cells}


def _option(key: str, text: str) -> Any:
    """A rival's name stays text, even if it looks like a number."""
    value = text.strip() if key.strip() == "versus" else scalar(text.strip())
    is_whole = isinstance(value, float) and value.is_integer() and value < 1e15
    return int(value) if is_whole else value
