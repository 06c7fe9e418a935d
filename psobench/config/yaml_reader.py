"""Reads YAML into nodes that know their line.

PyYAML only parses. Values are made here, so no tag can build an object, `2e5` is a number, and
`no`, `1:30` and dates stay text.
"""

import logging
import math
import re
from pathlib import Path
from typing import Any

import yaml

from psobench import limits
from psobench.config import yaml_hints
from psobench.config.node import Node
from psobench.errors import InputError
from psobench.text_files import read_text

log = logging.getLogger(__name__)

_DIGITS = r"\d+(?:_\d+)*"
_INTEGER = re.compile(rf"[-+]?{_DIGITS}", re.ASCII)
_FLOAT = re.compile(rf"[-+]?(?:{_DIGITS}\.?(?:{_DIGITS})?|\.{_DIGITS})(?:[eE][-+]?\d+)?", re.ASCII)
_LONGEST_NUMBER = 100
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_WORDS_NOT_FINITE = (".inf", "+.inf", "-.inf", ".nan")
_PLAIN_TAGS = {f"tag:yaml.org,2002:{kind}" for kind in ("str", "seq", "map", "int", "float")}


def read_yaml(path: Path) -> Node:
    return parse_yaml(read_text(path, limits.CONFIG_BYTES), path)


def parse_yaml(text: str, path: Path) -> Node:
    """`path` is what messages call the text."""
    # Text pasted from a page or a PDF has spaces that look like any other, but not to YAML.
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    try:
        _check_events(text, path)
        document = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        raise InputError(_syntax_message(error, text, path)) from error
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{path}:{line}: control characters are not allowed") from error
    if document is None:
        raise InputError(f"{path}: the file is empty")
    return _Converter(path).convert(document, key="", line=1, depth=0)


def _check_events(text: str, path: Path) -> None:
    """Refuse deep nesting and huge documents before the recursive composer meets them."""
    depth = 0
    for count, event in enumerate(yaml.parse(text, yaml.BaseLoader)):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        _check_size(path, _line(event), count, depth)


def _check_size(path: Path, line: int, count: int, depth: int) -> None:
    place = f"{path}:{line}"
    if depth > limits.CONFIG_DEPTH:
        raise InputError(f"{place}: nested deeper than the limit of {limits.CONFIG_DEPTH} levels")
    if count > limits.CONFIG_VALUES:
        raise InputError(
            f"{place}: more than the limit of {limits.CONFIG_VALUES:,} values, aliases expanded"
        )


def _syntax_message(error: yaml.MarkedYAMLError, text: str, path: Path) -> str:
    line = error.problem_mark.line + 1 if error.problem_mark else 1
    if r"'\t'" in (error.problem or ""):
        return f"{path}:{line}: YAML does not allow a tab here; use spaces"
    if advice := yaml_hints.advice_on_line("".join(text.split("\n")[line - 1 : line])[:1000]):
        return f"{path}:{line}: not valid YAML: {error.problem}; {advice}"
    start = error.context_mark.line + 1 if error.context_mark else line
    context = f" ({error.context}, from line {start})" if error.context else ""
    return f"{path}:{line}: not valid YAML: {error.problem}{context}"


class _Converter:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.count = 0

    def convert(self, source: yaml.Node, key: str, line: int, depth: int) -> Node:
        place = self.path, line
        self.count += 1
        _check_size(*place, self.count, depth)
        if source.tag not in _PLAIN_TAGS:
            raise Node(None, *place, key).error(f"the tag {source.tag} is not allowed")
        if isinstance(source, yaml.ScalarNode):
            value = source.value if source.style else scalar(source.value)
            if not source.style and yaml_hints.is_cut_tuple(source.value):
                raise Node(None, *place, key).error(yaml_hints.ROUND_BRACKETS)
            return Node(value, *place, key, source.value)
        if isinstance(source, yaml.SequenceNode):
            self._check_commas(source, key)
            items = [self.convert(item, key, _line(item), depth + 1) for item in source.value]
            return Node(items, *place, key)
        return Node(self._mapping(source, depth), *place, key)

    def _check_commas(self, source: yaml.SequenceNode, key: str) -> None:
        """[1,500] is two numbers, but may have been meant as one."""
        groups: list[list[str]] = []
        end = None
        for item in source.value:
            if item.start_mark.index - 1 != end:
                groups.append([])
            groups[-1].append(item.value if isinstance(item, yaml.ScalarNode) else "")
            end = item.end_mark.index
        if parts := yaml_hints.split_number(key, groups):
            log.warning(
                "%s:%d: %.60s is read as %s numbers; "
                "write one number without commas, or put a space after each comma of a list",
                *(self.path, _line(source), ",".join(parts)),
                "two" if len(parts) == 2 else len(parts),
            )

    def _mapping(self, source: yaml.Node, depth: int) -> dict[str, Node]:
        stated: dict[str, Node] = {}
        for key_source, value_source in source.value:
            line = _line(key_source)
            key = self.convert(key_source, "key", line, depth + 1).text()
            if key in stated:
                raise InputError(f"{self.path}:{line}: duplicate key '{key}'")
            if key.isdigit() and stated and not value_source.value:
                # In {c1: 1,5} the comma ends the value, and 5 becomes a key.
                cut = list(stated.values())[-1]
                raise cut.error(
                    f"{cut.written},{key} has a comma; write numbers as 0.5 or 20000, "
                    "and a list in square brackets"
                )
            stated[key] = self.convert(value_source, key, line, depth + 1)
        for merged in stated.pop("<<").one_or_more() if "<<" in stated else []:
            stated = merged.mapping() | stated
        return stated


def _line(source: yaml.Node | yaml.Event) -> int:
    return source.start_mark.line + 1 if source.start_mark else 1


def scalar(text: str) -> Any:
    """The value of a text that has no quotes."""
    if len(text) <= _LONGEST_NUMBER:
        if _INTEGER.fullmatch(text):
            return int(text)
        if _FLOAT.fullmatch(text):
            return float(text)
    return math.nan if text.lower() in _WORDS_NOT_FINITE else _WORDS.get(text.lower(), text)
