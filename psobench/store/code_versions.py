"""Finds users' code that several studies ran in different versions."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from psobench.grouping import grouped
from psobench.store.manifest import StoredCell
from psobench.store.run_file import Run


class CodeUse(NamedTuple):
    """A user's method or objective, as the runs of one cell record it."""

    function: str  # module:name
    checksum: str
    in_file: bool  # whether the config named a file, all of which the checksum then covers
    folder: str

    @property
    def module(self) -> str:
        return self.function.rpartition(":")[0]


class CodeMixture(NamedTuple):
    note: str
    folders: frozenset[str]  # of the cells that ran the code, in any version


def code_uses(cell: StoredCell, run: Run) -> Iterator[CodeUse]:
    for part, choice in (("algorithm", cell.algorithm), ("problem", cell.problem)):
        settings = run.settings.get(part, {})
        if "code" in settings:
            in_file = choice.name.rpartition(":")[0].strip().lower().endswith(".py")
            yield CodeUse(settings["function"], settings["code"], in_file, cell.folder)


def code_mixtures(by_study: Mapping[str, Sequence[CodeUse]]) -> Iterator[CodeMixture]:
    uses = [(study, use) for study, own in by_study.items() for use in own]
    # An ablation is often another function of the same file. A notebook's functions stand alone.
    files = {use.module: f"{use.module}.py" for _, use in uses if use.in_file}
    by_code = grouped(uses, lambda pair: files.get(pair[1].module, pair[1].function))
    for code, own in by_code.items():
        versions: dict[str, set[str]] = {}
        for study, use in own:
            versions.setdefault(study, set()).add(use.checksum)
        # One study may compare two versions on purpose, and another then use one of them.
        if any(a - b and b - a for a, b in itertools.combinations(versions.values(), 2)):
            yield CodeMixture(_note(code, versions), frozenset(use.folder for _, use in own))


def _note(code: str, versions: Mapping[str, set[str]]) -> str:
    alike = grouped(versions, lambda study: " and ".join(sorted(versions[study])))
    places = "; ".join(f"{version} in {', '.join(studies)}" for version, studies in alike.items())
    return (
        f"The studies used different versions of {code} or of the code that it uses, "
        f"so their results may not be comparable: version {places}."
    )
