"""A value from a config, with the place that it came from, so that errors can point at it."""

import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import ValidationError

from psobench.errors import InputError, unknown

Checked = TypeVar("Checked")

_NOT_TEXT = {"Cc", "Cs", "Zl", "Zp"}  # controls, lone surrogates and line breaks


@dataclass(frozen=True)
class Node:
    value: Any  # a scalar, a list of nodes, or a dict of nodes
    place: str  # file and line
    key: str
    written: str | None = None  # a scalar as it was typed

    def error(self, message: str) -> InputError:
        return InputError(": ".join(filter(None, [self.place, self.key, message])))

    def plain(self) -> Any:
        if isinstance(self.value, list):
            return [item.plain() for item in self.value]
        if isinstance(self.value, dict):
            return {key: item.plain() for key, item in self.value.items()}
        return self.value

    def text(self) -> str:
        """The scalar as typed, so that the label 007 is not the number 7."""
        if not self.written or not self.written.strip():
            raise self.error("expected some text")
        if any(unicodedata.category(character) in _NOT_TEXT for character in self.written):
            raise self.error("expected one line of text, without control characters")
        return self.written

    def one_or_more(self) -> list["Node"]:
        if self.value is None or self.value == []:
            raise self.error("expected at least one value")
        return self.value if isinstance(self.value, list) else [self]

    def mapping(self) -> dict[str, "Node"]:
        if not isinstance(self.value, dict):
            raise self.error("expected 'key: value' pairs")
        return dict(self.value)


def known_keys(fields: Mapping[str, Node], valid: Collection[str]) -> dict[str, Node]:
    """The fields under their lower-case keys, each of which must be valid."""
    found: dict[str, Node] = {}
    for key, node in fields.items():
        if key.lower() not in valid:
            raise InputError(f"{node.place}: {unknown('key', key, valid)}")
        if key.lower() in found:
            raise InputError(f"{node.place}: duplicate key '{key}'")
        found[key.lower()] = node
    return found


def checked(make: Callable[..., Checked], fields: Mapping[str, Node], parent: Node) -> Checked:
    """`make(**fields)`, with a validation error turned into one message at the right line."""
    try:
        return make(**{key: node.plain() for key, node in fields.items()})
    except ValidationError as error:
        details = error.errors()
        key = details[0]["loc"][:1]
        # A setting of several allowed kinds fails once for each.
        causes = dict.fromkeys(
            _cause(detail["msg"]) for detail in details if detail["loc"][:1] == key
        )
        message = ", or ".join(causes)
        if key and (node := fields.get(str(key[0]))):
            raise node.error(f"{message}; got {_shown(node)}") from error
        raise parent.error(f"{key[0]}: {message}" if key else message) from error


def _cause(message: str) -> str:
    cause = message.removeprefix("Value error, ").removeprefix("Input ")
    return cause.split(", unable to parse")[0].replace(", got a number with a fractional part", "")


def _shown(node: Node) -> str:
    shown = node.written or ("nothing" if node.value is None else str(node.plain()))
    return shown if len(shown) <= 60 else f"{shown[:60]}..."
