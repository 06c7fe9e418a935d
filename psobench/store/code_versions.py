"""Finds files and labels that stand for different code of a user's in different studies."""

import itertools
from collections.abc import Iterator, Sequence
from pathlib import PureWindowsPath
from typing import NamedTuple

from psobench.grouping import grouped
from psobench.store.manifest import Manifest, StoredCell, StoredSource
from psobench.store.run_file import Run
from psobench.wording import listed


class CodeUse(NamedTuple):
    """A user's method or objective, as one cell of a study ran it."""

    study: str
    folder: str
    part: str  # algorithm or problem
    label: str  # without the values of a grid
    reference: str  # as the config has it
    function: str  # module:name
    checksum: str
    sources: tuple[StoredSource, ...]  # none in a notebook, an installed module or an old manifest


class CodeMixture(NamedTuple):
    note: str
    uses: frozenset[CodeUse]  # in any version

    @property
    def folders(self) -> frozenset[str]:
        return frozenset(use.folder for use in self.uses)


class _Sighting(NamedTuple):
    """One version of a file or a label, in one cell."""

    name: str
    version: str
    use: CodeUse


def code_uses(manifest: Manifest, cell: StoredCell, run: Run) -> Iterator[CodeUse]:
    for part, choice in (("algorithm", cell.algorithm), ("problem", cell.problem)):
        settings = run.settings.get(part, {})
        if "code" in settings:
            yield CodeUse(
                study=manifest.name,
                folder=cell.folder,
                part=part,
                label=choice.entry,
                reference=choice.name,
                function=settings["function"],
                checksum=settings["code"],
                sources=tuple(manifest.sources.get(settings["code"], [])),
            )


def code_mixtures(uses: Sequence[CodeUse]) -> list[CodeMixture]:
    """The most exact finding comes first, and makes a vaguer one on the same code needless."""
    kept: list[CodeMixture] = []
    for mixture in (*_of_files(uses), *_of_references(uses), *_of_labels(uses)):
        if not any(mixture.uses <= earlier.uses for earlier in kept):
            kept.append(mixture)
    return kept


def _of_files(uses: Sequence[CodeUse]) -> Iterator[CodeMixture]:
    by_place: dict[str, list[_Sighting]] = {}
    for use in uses:
        for source in use.sources:
            by_place.setdefault(source.place, []).append(
                _Sighting(source.name, source.checksum, use)
            )
    # Files that were edited together share a sentence.
    for files in grouped(filter(_is_mixed, by_place.values()), _uses).values():
        yield _edited(listed(sightings[0].name for sightings in files), files[0])


def _of_references(uses: Sequence[CodeUse]) -> Iterator[CodeMixture]:
    """Where a study does not record its files, we go by what the configs call the code."""
    for name, own in grouped(uses, _file_or_function).items():
        sightings = [_Sighting(name, use.checksum, use) for use in own]
        if not all(use.sources for use in own) and _is_mixed(sightings):
            yield _edited(f"{name} or of the code that it uses", sightings)


def _of_labels(uses: Sequence[CodeUse]) -> Iterator[CodeMixture]:
    for (_, label), own in grouped(uses, lambda use: (use.part, use.label)).items():
        sightings = [_Sighting(label, f"{use.function} {use.checksum}", use) for use in own]
        if _is_mixed(sightings):
            places = "; ".join(
                f"{alike[0].use.function}, version {_version_and_studies(alike)}"
                for alike in _by_version(sightings)
            )
            note = (
                f"The label {label} stands for different code in different studies, "
                f"so their results may not be comparable: {places}."
            )
            yield CodeMixture(note, _uses(sightings))


def _file_or_function(use: CodeUse) -> str:
    """An ablation is often another function of the same file. A notebook's stand alone."""
    place = use.reference.rpartition(":")[0].strip()
    if not place.lower().endswith(".py"):
        return use.function
    path = PureWindowsPath(place)  # which reads either kind of slash
    return "/".join(part for part in path.parts if part not in ("..", path.anchor))


def _is_mixed(sightings: Sequence[_Sighting]) -> bool:
    by_study = grouped(sightings, lambda sighting: sighting.use.study)
    versions = [{sighting.version for sighting in own} for own in by_study.values()]
    # A file or a label has one version in a study. But a study may compare several variants of a
    # notebook's function on purpose, and another then use one of them.
    return any(a - b and b - a for a, b in itertools.combinations(versions, 2))


def _edited(code: str, sightings: Sequence[_Sighting]) -> CodeMixture:
    places = "; ".join(map(_version_and_studies, _by_version(sightings)))
    note = (
        f"The studies used different versions of {code}, "
        f"so their results may not be comparable: version {places}."
    )
    return CodeMixture(note, _uses(sightings))


def _by_version(sightings: Sequence[_Sighting]) -> list[list[_Sighting]]:
    return list(grouped(sightings, lambda sighting: sighting.version).values())


def _version_and_studies(sightings: Sequence[_Sighting]) -> str:
    """By the checksums under which the results folder stores the source."""
    checksums = dict.fromkeys(sighting.use.checksum for sighting in sightings)
    studies = dict.fromkeys(sighting.use.study for sighting in sightings)
    return f"{listed(checksums)} in {listed(studies)}"


def _uses(sightings: Sequence[_Sighting]) -> frozenset[CodeUse]:
    return frozenset(sighting.use for sighting in sightings)
