"""Another way to understand a paper, as its `paper.yaml` lists them."""

from collections.abc import Collection
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from psobench.settings import Settings


class SampleSpec(NamedTuple):
    """The runs that a published value sums up, in the paper's own labels."""

    column: str
    function: str
    parameters: tuple[tuple[str, Any], ...]
    budget: int | None  # none where the paper does not say
    dimension: int | None


class FittedCells(Settings):
    """The cells that a reading was chosen by. A key that is left out means all."""

    columns: tuple[str, ...] = ()
    functions: tuple[str, ...] = ()
    parameters: dict[str, Any] = Field(default_factory=dict)
    statistics: tuple[str, ...] = ()

    def used(self, statistic: str, specs: list[SampleSpec]) -> bool:
        """Whether a cell played a part. A test or a rank did if a mean behind it did."""
        statistic = statistic if len(specs) == 1 else "mean"
        return _among(statistic, self.statistics) and any(
            _among(spec.column, self.columns)
            and _among(spec.function, self.functions)
            and all(self.parameters.get(key, value) == value for key, value in spec.parameters)
            for spec in specs
        )


class Reading(Settings):
    """It applies to whole columns or whole functions. There is no way to name single cells."""

    summary: str
    basis: Literal["sourced", "fitted"]
    fitted_to: FittedCells | None = None
    configs: tuple[str, ...] = ()  # the shipped configs that make its runs
    columns: tuple[str, ...] = ()  # all, if none is named
    # Where an algorithm has a column for each value of a parameter, only those with this value.
    only_with: dict[str, Any] = Field(default_factory=dict)
    # The functions that it applies to, or else all, each with the changes to its config entry.
    functions: dict[str, dict[str, Any]] = Field(default_factory=dict)
    parameters: dict[str, Any] = Field(default_factory=dict)  # changes to the algorithms' entries
    budget: int | None = Field(None, ge=1)
    cost_unit: int = Field(1, ge=1)  # the evaluations that a published NFE or SP counts as one

    @model_validator(mode="after")
    def _check_fit(self) -> Self:
        if (self.basis == "fitted") != (self.fitted_to is not None):
            raise ValueError("a reading needs 'fitted_to' if it is fitted, and only then")
        return self

    def applies_to(self, spec: SampleSpec) -> bool:
        return (
            _among(spec.column, self.columns)
            and _among(spec.function, self.functions)
            and all(self.only_with.get(key, value) == value for key, value in spec.parameters)
        )


AS_PRINTED = Reading(summary="The paper as we read it by default.", basis="sourced")


def _among(name: str, chosen: Collection[str]) -> bool:
    return name in chosen or not chosen
