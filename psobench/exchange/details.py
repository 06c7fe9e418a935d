"""Applies the keys `where` and `columns` to what a file says of a run under its own names."""

from collections.abc import Collection, Mapping
from typing import TypeAlias

from psobench.errors import InputError
from psobench.exchange.request import ImportKeys
from psobench.exchange.vocabulary import bare
from psobench.sheets.numbers import read_number
from psobench.wording import each_once

Details: TypeAlias = Mapping[str, str]  # the cells of a row, or the attributes of a log, by name

LEFT_OUT_BY_WHERE = "that 'where' leaves out"


def check_names(names: Collection[str], keys: ImportKeys, place: str) -> None:
    """The keys may name only what the file has."""
    known = set(map(bare, names))
    for key, named in (("columns", keys.columns), ("where", keys.where)):
        for name in named:
            if bare(name) not in known:
                message = f"'{key}' names '{name}', but the file has only {each_once(names)}"
                raise InputError(f"{place}: {message}")


def is_wanted(details: Details, keys: ImportKeys) -> bool:
    texts = {bare(name): text for name, text in details.items()}
    return all(
        any(_is_same(texts.get(bare(name), ""), value) for value in values)
        for name, values in keys.where.items()
    )


def with_settings(algorithm: str, details: Details, keys: ImportKeys) -> str:
    """Each value of a setting makes an algorithm of its own, as in a config's grid."""
    settings = [
        f"{name}={text}"
        for name, text in details.items()
        if text and keys.role_of(name) == "setting"
    ]
    return f"{algorithm} ({', '.join(settings)})" if settings else algorithm


def unexplained(details: Details, keys: ImportKeys) -> Details:
    """Those that `columns` says nothing of."""
    return {name: text for name, text in details.items() if not keys.role_of(name)}


def _is_same(text: str, wanted: str) -> bool:
    if text.casefold() == wanted.casefold():
        return True
    number = read_number(wanted)
    return number is not None and number in (read_number(text), _with_decimal_comma(text))


def _with_decimal_comma(text: str) -> float | None:
    return read_number(text, ",") if "," in text else None
