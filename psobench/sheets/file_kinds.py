"""Names a file that holds no table which we can read, and says how to get one out of it."""

import re
import zipfile
from pathlib import Path

from psobench.errors import InputError

_START = 1024  # bytes that tell the kind
_ZIP_START = b"PK\x03\x04"
_ZIP = "a zip archive; unpack it, and give the path of what it holds"
_COPY = "copy the table from it into a text file"
_FROM_PYTHON = "load it in Python, and save the table with pandas' to_csv"
_FROM_MATLAB = (
    "load it in MATLAB or Octave, and save it as text: a table with writetable(T, 'runs.csv'), "
    "or a matrix with save -ascii"
)
# By how the file starts. The first that fits counts.
_KINDS = {
    rb"MATLAB \d\.\d MAT-file": f"a binary MATLAB file; {_FROM_MATLAB}",
    rb"Octave-1-": f"a binary Octave file; {_FROM_MATLAB}",
    rb"%PDF-": f"a PDF; {_COPY}",
    rb"\xd0\xcf\x11\xe0": "an old or locked Office file; save the table as xlsx or CSV",
    rb"\{\\rtf": f"a Word document in RTF; {_COPY}",
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype html|html|table)": f"a web page; {_COPY}",
    rb"\x1f\x8b": (
        "compressed with gzip; unpack it, or if R or Octave saved it, load it there and save the "
        "table as CSV"
    ),
    rb"7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|(?s:.{257})ustar[\0 ]": (
        "an archive or a compressed file; unpack it, and give the path of what it holds"
    ),
    rb"RD[AX]\d\n|X\n\0\0\0": "a data file of R; load it there, and save the table with write.csv",
    rb"\x93NUMPY": f"a NumPy array; {_FROM_PYTHON}",
    rb"\x80[\x02-\x05]": f"a Python pickle; {_FROM_PYTHON}",
    rb"PAR1\x15": f"a Parquet file; {_FROM_PYTHON}",
    rb"ARROW1\0": f"a Feather file; {_FROM_PYTHON}",
    rb"\x89HDF": f"an HDF5 file; {_FROM_PYTHON}",
    rb"SQLite format 3": "an SQLite database; export the table as CSV",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture; type its table into a text file",
    # Text in UTF-16 or UTF-32 has zero bytes too, but begins with its mark or with ASCII.
    rb"(?!\xff\xfe|\xfe\xff|\0\0\xfe\xff)(?s:.*?)[^\0]\0{4,}[^\0]": (
        "a binary file; save the table as CSV or xlsx with the program that wrote it"
    ),
}
# By a member of the archive. A workbook is the one kind that can be read.
_ZIPPED_KINDS = {
    r"xl/workbook\.xml": None,
    r"xl/workbook\.bin": "a binary Excel workbook; save it as xlsx or CSV",
    r"word/.*": f"a Word document; {_COPY}",
    r"ppt/.*": f"a PowerPoint file; {_COPY}",
    r"content\.xml": "an OpenDocument file; save the table as xlsx or CSV",
    r"Index/.*\.iwa": "a file of Apple's Numbers or Pages; export the table as xlsx or CSV",
    r"[^/]*\.npy": f"an archive of NumPy arrays; {_FROM_PYTHON}",
}

# A table may begin like these too, so they are only for a text in which none was found.
_TEXT_KINDS = {
    r'\[?\{\s*("|$)|\[$': f"JSON; {_FROM_PYTHON}",
    r"# Created by Octave": f"a variable that Octave saved; {_FROM_MATLAB}",
    r"<\?xml": "XML; save the table as CSV or xlsx with the program that wrote it",
}


def refuse_unreadable(path: Path) -> None:
    if kind := unreadable_kind(path):
        raise InputError(f"{path}: this is {kind}")


def unreadable_kind(path: Path) -> str | None:
    """What the file is, with advice. None for text, a workbook, or what cannot be opened twice."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            start = file.read(_START)
    except OSError:
        return None  # whoever reads it says why
    if start.startswith(_ZIP_START):
        return _zipped_kind(path)
    return next((kind for pattern, kind in _KINDS.items() if re.match(pattern, start)), None)


def text_kind(first_line: str) -> str | None:
    return next((kind for start, kind in _TEXT_KINDS.items() if re.match(start, first_line)), None)


def is_zipped(content: bytes) -> bool:
    return content.startswith(_ZIP_START)


def _zipped_kind(path: Path) -> str | None:
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        return "a workbook or zip archive that is damaged or cut short; copy or save it again"
    for pattern, kind in _ZIPPED_KINDS.items():
        if any(re.fullmatch(pattern, member) for member in members):
            return kind
    return _ZIP
