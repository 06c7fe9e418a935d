"""Reads a paper's folder. The five shipped papers have the same form as anybody's."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from psobench.catalogue.registry import suites
from psobench.config.node import Node
from psobench.config.yaml_reader import read_yaml
from psobench.errors import InputError, unknown
from psobench.verification.cells_file import check_cells, read_cells
from psobench.verification.impossible import with_impossible_flags
from psobench.verification.paper import Paper

_DESCRIPTION, _CELLS = "paper.yaml", "published.csv"
_NOT_KEYS = {"key", "cells"}  # the fields that the folder's name and its other file give


@cache
def papers() -> dict[str, Paper]:
    """The shipped ones."""
    folders = sorted(path.parent for path in Path(__file__).parent.glob(f"papers/*/{_DESCRIPTION}"))
    return {folder.name: read_paper(folder) for folder in folders}


def paper_at(typed: str) -> Paper:
    """The paper that `--paper` means, if it is not the key of a shipped one."""
    path = Path(typed)
    if path.is_dir():
        return read_paper(path)
    if path.name in (_DESCRIPTION, _CELLS):
        return read_paper(path.parent)
    if path.exists():
        raise InputError(f"--paper: {path} is not a folder; give a single table with --against")
    raise InputError(f"--paper: {unknown('paper', typed, papers())}, and there is no such folder")


def read_paper(folder: Path) -> Paper:
    description, key = read_yaml(folder / _DESCRIPTION), folder.resolve().name
    for name in _NOT_KEYS & description.mapping().keys():
        raise InputError(f"{description.value[name].place}: {unknown('key', name, _keys(Paper))}")
    places = read_cells(folder / _CELLS)
    defaults = {"key": key, "citation": key, "suite": key if key in suites() else None}
    try:
        paper = Paper.model_validate(defaults | description.plain() | {"cells": list(places)})
    except ValidationError as error:
        raise _refusal(description, error) from error
    if paper.suite and paper.suite.lower() not in suites():
        raise description.value["suite"].error(unknown("suite", paper.suite, suites()))
    check_cells(paper, places)
    return with_impossible_flags(paper)


def _refusal(description: Node, error: ValidationError) -> InputError:
    """A misspelt key comes first, since it may be why another is missing."""
    fault: Mapping[str, Any] = max(
        error.errors(), key=lambda detail: detail["type"] == "extra_forbidden"
    )
    keys = [str(key) for key in fault["loc"] if key != "[key]"]
    node, model = description, Paper
    for key in keys:
        if isinstance(node.value, dict) and key in node.value:
            node = node.value[key]
    if fault["type"] == "extra_forbidden":
        for key in keys[:-1]:
            model = _model_under(model, key)
        return InputError(f"{node.place}: {unknown('key', keys[-1], _keys(model))}")
    if fault["type"] == "missing":
        return node.error(f"the key '{keys[-1]}' is missing")
    if "[key]" in fault["loc"]:
        return node.error("a table goes by its number, as in '3:'")
    if fault["type"] in ("model_type", "dict_type"):
        return node.error(f"expected 'key: value' pairs; got {node.excerpt()}")
    message = fault["msg"].removeprefix("Value error, ").removeprefix("Input ")
    message = message.replace("a valid tuple", "a list").partition(", unable to parse")[0]
    if not keys:
        return InputError(f"{description.file}: {message}")
    if isinstance(node.value, dict):
        return node.refusal(message)
    return node.refusal(f"{message}; got {node.excerpt()}")


def _model_under(model: Any, key: str) -> Any:
    """The model of a field's values. A key that is no field names one of those values."""
    if key not in model.model_fields:
        return model
    kinds = get_args(model.model_fields[key].annotation)
    return next(kind for kind in kinds if isinstance(kind, type) and issubclass(kind, BaseModel))


def _keys(model: type[BaseModel]) -> list[str]:
    return [key for key in model.model_fields if key not in _NOT_KEYS]
