"""A paper: its protocol and table layouts (`paper.yaml`) and its cells (`published.csv`)."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

import yaml
from pydantic import Field

from psobench.settings import Settings

Axis = Literal["problem", "algorithm", "setting", "statistic"]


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
    def key(self) -> tuple[int, str, str, str, str]:
        return self.table, self.problem, self.algorithm, self.setting, self.statistic

    @property
    def number(self) -> float:
        return float(self.value) if self.value else math.nan

    @property
    def options(self) -> dict[str, Any]:
        pairs = (pair.partition("=") for pair in self.setting.split(";") if pair)
        return {key: _number_or_text(value) for key, _, value in pairs}


class Layout(Settings):
    title: str
    config: str  # the shipped config whose runs fill the table
    rows: tuple[Axis, ...] = ("problem", "statistic")
    columns: tuple[Axis, ...] = ("algorithm",)
    bold: str | None = None  # the statistic whose lowest value on each problem is bold
    note: str | None = None


class Paper(Settings):
    key: str
    citation: str
    runs: int
    budget: int
    dimension: int
    values: Literal["best", "error"]  # which of a run's two numbers the tables hold
    # The config entry for each label that is more than an algorithm's name.
    algorithms: dict[str, dict[str, Any]] = Field(default_factory=dict)
    tables: dict[int, Layout]
    cells: list[PublishedCell]


@cache
def papers() -> dict[str, Paper]:
    folders = sorted(path.parent for path in Path(__file__).parent.glob("*/paper.yaml"))
    return {folder.name: _read_paper(folder) for folder in folders}


def _read_paper(folder: Path) -> Paper:
    with (folder / "published.csv").open(encoding="utf-8", newline="") as file:
        cells = list(csv.DictReader(file))
    for cell in cells:
        del cell["printed"]
    description = yaml.safe_load((folder / "paper.yaml").read_bytes())
    return Paper.model_validate(description | {"key": folder.name, "cells": cells})


def _number_or_text(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text
