"""Keys of an `imported` entry, written so that they can be pasted from a message into a config."""

import json
import re


def columns_key(name: str, role: str) -> str:
    return f"'columns: {{{_in_yaml(name)}: {role}}}'"


def where_key(name: str, value: str) -> str:
    return f"'where: {{{_in_yaml(name)}: {_in_yaml(value)}}}'"


def or_ignore(name: str) -> str:
    """To end a sentence that finds fault with a column."""
    return f"if the column means something else, give {columns_key(name, 'ignore')}"


def _in_yaml(text: str) -> str:
    return text if re.fullmatch(r"\w[\w .-]*", text) else json.dumps(text, ensure_ascii=False)
