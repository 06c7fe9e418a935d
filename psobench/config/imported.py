"""An `imported` entry among a config's algorithms: runs that another program made."""

import logging
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from psobench.config import sizes
from psobench.config.entries import Entry
from psobench.config.node import Node, checked, take, valid_keys
from psobench.errors import InputError, unknown
from psobench.exchange.cell import ImportedCell, Slot
from psobench.exchange.placing import imported_cells
from psobench.exchange.request import ImportKeys
from psobench.exchange.source import ImportSource, read_source
from psobench.exchange.vocabulary import bare
from psobench.grouping import grouped
from psobench.store.manifest import AlgorithmChoice
from psobench.text_files import typed_path
from psobench.wording import listed

log = logging.getLogger(__name__)

NAME = "imported"
_OWN_KEYS = ("name", "path", "label", "algorithms")
_SCOPE = ("only", "runs", "budget")


@dataclass(frozen=True, eq=False)
class Import:
    """What the algorithms of one entry share."""

    source: ImportSource
    keys: ImportKeys
    algorithms: Mapping[str, AlgorithmChoice]  # by their names in the file
    scope: Mapping[str, Node]
    node: Node

    def cells(self, slots: Sequence[Slot]) -> list[ImportedCell]:
        if given := "budget" in self.scope:
            slots = [slot._replace(budgets=self._own_budgets(slot)) for slot in slots]
        try:
            return imported_cells(
                self.source, self.algorithms, slots, self.keys, budget_given=given
            )
        except InputError as error:
            raise self.node.error(str(error)) from error

    def _own_budgets(self, slot: Slot) -> list[int]:
        stated = sizes.budgets(self.scope, slot.dimension, slot.problem.label)
        return [budget for budget in slot.budgets if budget in stated]


def is_import(node: Node) -> bool:
    name = take(node.mapping(), "name").get("name") if isinstance(node.value, dict) else node
    return name is not None and isinstance(name.value, str) and name.value.lower() == NAME


def import_entries(node: Node) -> list[Entry[Import]]:
    """One for each algorithm that the entry takes from its file."""
    written = node.mapping() if isinstance(node.value, dict) else {}
    fields = valid_keys(written, [*_OWN_KEYS, *_SCOPE, *ImportKeys.open_keys()])
    own, scope = take(fields, *_OWN_KEYS), take(fields, *_SCOPE)
    if "path" not in own:
        raise node.error(f"{NAME} needs a 'path', as in {{name: {NAME}, path: theirs.csv}}")
    if "runs" in scope:
        log.warning("%s: 'runs' has no effect here: every run of the file counts", node.place)
    keys, typed = checked(ImportKeys, fields, node), own["path"].text()
    try:
        source = read_source(typed_path(node.folder, typed), typed, keys)
    except InputError as error:
        raise own["path"].error(str(error)) from error
    if not source.batches:
        skipped = "".join(f"; skipped {count} {why}" for why, count in source.skipped.items())
        raise own["path"].error(f"{source.path} has no runs{skipped}")
    labels = _labels(_chosen(source.algorithms, own.get("algorithms")), own.get("label"))
    choices = {name: _choice(label, typed, name) for name, label in labels.items()}
    shared = Import(source, keys, choices, scope, node)
    return [Entry(shared, choice, scope, node) for choice in choices.values()]


def warn_of_similar_names(labels: Iterable[str], node: Node) -> None:
    """Among all that a config imports. `L-SHADE` and `LShade` may well be one algorithm."""
    for alike in grouped(labels, _letters_and_numbers).values():
        if len(alike) > 1:
            log.warning(
                "%s: the imported %s differ only in case or punctuation, and count as different "
                "algorithms; if they are one, spell them alike in one file",
                node.place,
                listed(f"'{label}'" for label in alike),
            )


def _letters_and_numbers(label: str) -> tuple[str, tuple[str, ...]]:
    """Numbers stay apart, since w=1.5 is not w=15."""
    return bare(label), tuple(re.findall(r"\d+", label))


def _chosen(names: Sequence[str], wanted: Node | None) -> list[str]:
    if wanted is None:
        return list(names)
    return list(dict.fromkeys(_spelling(item.text(), names, item) for item in wanted.one_or_more()))


def _spelling(text: str, names: Sequence[str], node: Node) -> str:
    alike = [name for name in names if name.casefold() == text.casefold()]
    if text not in names and len(alike) != 1:
        raise node.refusal(unknown("algorithm of this file", text, names))
    return text if text in names else alike[0]


def _labels(names: Sequence[str], label: Node | None) -> dict[str, str]:
    labels = {name: name for name in names}
    if label is None:
        return labels
    if isinstance(label.value, dict):
        pairs = label.mapping().items()
        return labels | {_spelling(name, names, node): node.text() for name, node in pairs}
    return {name: f"{name} ({label.text()})" if len(names) > 1 else label.text() for name in names}


def _choice(label: str, path: str, name: str) -> AlgorithmChoice:
    return AlgorithmChoice(
        label=label,
        labelled=True,
        name=NAME,
        settings={"path": path, "algorithm": name},
        changed=[],
        entry=label,
        grid={},
        reconstruction=False,
        imported=True,
    )
