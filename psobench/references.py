"""A published work. Each stands in the file of the algorithm, suite or test that cites it."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal


@dataclass(frozen=True)
class Reference:
    """The fields of a BibTeX entry, as LaTeX.

    Check each against the work itself or published citations of it, or else leave it out.
    """

    key: str
    type: Literal["article", "inproceedings", "techreport", "phdthesis", "misc"]
    _: KW_ONLY
    author: str
    title: str
    journal: str | None = None
    booktitle: str | None = None
    howpublished: str | None = None
    institution: str | None = None
    school: str | None = None
    volume: int | None = None
    number: int | str | None = None
    pages: str | None = None
    year: int
    doi: str | None = None
