"""The formats of runs. Each is a folder of its name, with a `reader.py` and a `writer.py`.

A reader's `read(request)` gives batches of runs, or None if the path is not in its format.
A writer's `files(studies)` gives the path and the text of each file; its `PATTERN` matches them.
The CSV writer alone makes one text, since that can go to standard output.
"""

from importlib import import_module
from types import ModuleType

FORMATS = ("ioh", "csv", "cec")  # in the order in which their readers are tried


def reader_of(name: str) -> ModuleType:
    return import_module(f"psobench.exchange.{name}.reader")


def writer_of(name: str) -> ModuleType:
    return import_module(f"psobench.exchange.{name}.writer")
