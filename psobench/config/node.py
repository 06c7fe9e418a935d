"""A value from a config, with the place that it came from, so that errors can point at it."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from psobench.config.yaml_hints import BACKSLASH, advice_on_value
from psobench.errors import InputError, unknown

Checked = TypeVar("Checked")

_NOT_TEXT = {"Cc", "Cs", "Zl", "Zp"}  # controls, lone surrogates and line breaks
# From pydantic's words, which are about Python, to a config's.
_REWORDINGS = {
    r"^(Value error,|Input|Tuple) ": "",
    r"(, unable to parse|, got a number with| after validation).*": "",
    r"a valid tuple": "a list",
    r"\b10{100}\b": "1e100",
    r"Field required": "has too few values",
}
# Where the keys belong that people put in the wrong place.
_HOMES = {
    "seed": "at the top of the config",
    "only": "in an algorithm's entry",
    "runs": "at the top of the config, or in an algorithm's entry",
    **dict.fromkeys(("dimensions", "budget"), "at the top of the config, or in a function's entry"),
}
# What to do instead of keys that other programs have.
_INSTEAD = {
    r"m(ax|in)imi[sz](e|ation)|minmax|direction|sense|goal": (
        "psobench always minimises, so have a function that is to be maximised return its "
        "negated value"
    ),
    r"(max_?|n_?|num_?)?(iters?|iterations|generations|epochs|evals|evaluations|n?fes?)": (
        "a run ends at its 'budget' of evaluations, which belongs at the top of the config"
    ),
}


@dataclass(frozen=True, eq=False)
class Node:
    value: Any  # a scalar, a list of nodes, or a dict of nodes
    file: Path
    line: int  # 0 for an argument of a command, whose name then stands as the file
    key: str
    written: str | None = None  # a scalar as it was typed

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}" if self.line else str(self.file)

    @property
    def folder(self) -> Path:
        """Where the paths in this config start from."""
        return self.file.parent

    def error(self, message: str) -> InputError:
        return InputError(": ".join(filter(None, [self.place, self.key, message])))

    def refusal(self, message: str) -> InputError:
        """An error in this very value, with advice if it looks like a common mistake."""
        advice = advice_on_value(self.written or "") if "\n" not in message else None
        return self.error(f"{message}; {advice}" if advice else message)

    def under(self, key: str) -> "Node":
        """The same value, which messages then call `key`."""
        if isinstance(self.value, list):
            return replace(self, key=key, value=[item.under(key) for item in self.value])
        return replace(self, key=key)

    def excerpt(self) -> str:
        """The value as typed, cut short for a message."""
        if isinstance(self.value, list):
            text = f"[{', '.join(item.excerpt() for item in self.value[:30])}]"
        else:
            text = self.written or ("nothing" if self.value is None else str(self.plain()))
        return text if len(text) <= 60 else f"{text[:60]}..."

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
            raise self.error(f"expected one line of text, without control characters; {BACKSLASH}")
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
    """The fields under their valid keys, which a config may write in any letter case."""
    spellings = {key.lower(): key for key in valid} | {key: key for key in valid}
    found: dict[str, Node] = {}
    for written, node in fields.items():
        key = spellings.get(written) or spellings.get(written.lower())
        if key is None:
            message = _unknown_key(written, valid)
            if node.written == "" and found:
                # In {only: a, b} the comma ends the value, and b becomes a key.
                last = list(found.values())[-1]
                if last.written and last.line == node.line:
                    message += f"; {advice_on_value(f'{last.written}, {written}')}"
            raise InputError(f"{node.place}: {message}")
        if key in found:
            raise InputError(f"{node.place}: duplicate key '{written}'")
        found[key] = node
    return found


def _unknown_key(written: str, valid: Collection[str]) -> str:
    for pattern, advice in _INSTEAD.items():
        if re.fullmatch(pattern, written, re.IGNORECASE):
            return f"unknown key '{written}'; {advice}"
    return unknown("key", written, valid)


def home_of(key: str) -> str | None:
    """Where a key of psobench's own belongs, if people put it in the wrong place."""
    return _HOMES.get(key.lower())


def valid_keys(fields: Mapping[str, Node], valid: Collection[str]) -> dict[str, Node]:
    """As `known_keys`, for the fields of an entry."""
    for key, node in fields.items():
        if (home := home_of(key)) and key.lower() not in map(str.lower, valid):
            raise node.error(f"this key belongs {home}")
    return known_keys(fields, valid)


def take(fields: dict[str, Node], *keys: str) -> dict[str, Node]:
    """Remove these keys from the fields, in any letter case, and return those that were there."""
    written = [key for key in fields if key.lower() in keys]
    return known_keys({key: fields.pop(key) for key in written}, keys)


@contextmanager
def blamed_on(node: Node) -> Iterator[None]:
    """Put the node's place before the message of any bad input."""
    try:
        yield
    except InputError as error:
        raise node.refusal(str(error)) from error


def checked(make: Callable[..., Checked], fields: Mapping[str, Node], parent: Node) -> Checked:
    """`make(**fields)`, with a validation error turned into one message at the right line."""
    try:
        return make(**{key: node.plain() for key, node in fields.items()})
    except ValidationError as error:
        key, message = explain(error)
        if node := fields.get(key):
            raise node.refusal(f"{message}; got {node.excerpt()}") from error
        raise parent.error(f"{key}: {message}" if key else message) from error


def explain(error: ValidationError) -> tuple[str, str]:
    """The first setting at fault, if it is a single one, and what is wrong with it."""
    details = error.errors()
    place = details[0]["loc"][:1]
    # A setting of several allowed kinds fails once for each. A list that has lost a bad item is
    # too short only for that reason.
    at_place = [detail for detail in details if detail["loc"][:1] == place]
    at_place = [detail for detail in at_place if detail["type"] != "too_short"] or at_place
    causes = dict.fromkeys(_cause(detail["msg"]) for detail in at_place)
    return "".join(map(str, place)), ", or ".join(causes)


def _cause(message: str) -> str:
    for pattern, replacement in _REWORDINGS.items():
        message = re.sub(pattern, replacement, message)
    return message
