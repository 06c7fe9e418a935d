"""Imports run one way, in the order of the table in docs/architecture.md."""

import ast
import re
from functools import cache

import psobench
from psobench.cli import main
from tests.support import ROOT

LAYERS = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)


def imports(layer):
    """The dotted name of everything that the package imports."""
    for path in (ROOT / "psobench" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{name.name}" for name in node.names)
            elif isinstance(node, ast.Import):
                yield from (name.name for name in node.names)


@cache
def imported(layer):
    return set(imports(layer))


def importers(pattern):
    return {layer for layer in LAYERS if any(re.match(pattern, name) for name in imported(layer))}


def test_the_table_has_every_package():
    assert set(LAYERS) == {path.parent.name for path in ROOT.glob("psobench/*/__init__.py")}


def test_the_folders_of_the_tests_mirror_the_packages():
    assert {path.parent.name for path in ROOT.glob("tests/*/test_*.py")} == set(LAYERS)


def test_no_package_imports_one_below_it_in_the_table():
    for place, layer in enumerate(LAYERS):
        assert importers(rf"psobench\.{layer}\b") <= set(LAYERS[place:]), layer


def test_only_kernels_and_users_code_import_the_insides_of_numba():
    assert importers(r"llvmlite|numba\.(_|(core|np|cpython)\b)") == {"jit", "usercode"}


def test_no_private_name_of_joblib_or_dask_is_imported():
    assert importers(r"(joblib|dask|distributed)\b.*\.(_|externals)") == set()


def test_each_command_and_function_is_in_the_file_of_its_name():
    for name, command in main.commands.items():
        assert command.callback.__module__ == f"psobench.cli.{name}"
    for name in filter(str.islower, psobench.__all__):
        assert getattr(psobench, name).__module__ == f"psobench.api.{name}"
