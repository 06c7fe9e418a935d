"""Imports run one way, in the order of the table in docs/architecture.md."""

import ast
import re

from tests.support import ROOT

LAYERS = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)


def imported_layers(layer):
    nodes = [
        node
        for path in (ROOT / "psobench" / layer).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
    ]
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [name.name for node in nodes if isinstance(node, ast.Import) for name in node.names]
    return {name.split(".")[1] for name in modules if name.startswith("psobench.")} & set(LAYERS)


def test_the_table_has_every_package():
    assert set(LAYERS) == {path.parent.name for path in ROOT.glob("psobench/*/__init__.py")}


def test_no_package_imports_one_below_it_in_the_table():
    for place, layer in enumerate(LAYERS):
        assert imported_layers(layer) <= set(LAYERS[: place + 1]), layer
