"""numba's pages of text on code that it cannot compile, cut down to the user's line and a cause."""

import linecache
import re
from collections.abc import Sequence
from pathlib import Path
from types import CodeType

_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_PLACE = re.compile(r'File "(.+?)", line (\d+):|Raised from (.+?) \((\d+)')
_PREAMBLE = ("Failed in", "- Resolution failure", "Internal error at")
_LONGEST_CAUSE = 300
# What numba says, and the same in plainer words.
_CAUSES = {
    r"No implementation of function .*?>>> (?:\w*?_)?(\w+\([^\n]*)": r"it has no \1",
    r"Invalid use of Problem.*?\(([^\n]*)\)": r"problem(x) takes a point or a batch, not \1",
    r"Cannot unify (.+?) and (.+?) for '(\w+)": r"'\3' is both \1 and \2, and may have one type",
    r"The use of a reflected list.*? variable '(\w+)' in globals": (
        r"the global '\1' is a list; make it a tuple or an array"
    ),
    r"Untyped global name '(\w+)': Cannot determine Numba type of <class '([\w.]+)": (
        r"it cannot use the global '\1', of type \2"
    ),
    r"Unknown attribute '(\w+)' of type Module\(<module '([\w.]+)": r"it has no \2.\1",
    r"Use of unsupported opcode \(IMPORT_NAME": "imports must stand at the top of the file",
}


def compile_error_message(error: Exception, functions: Sequence[CodeType]) -> str:
    """`functions` are the user's, and the first of them is the one that failed to compile."""
    text = _COLOUR.sub("", str(error))
    file, number = _place(text, functions)
    line = linecache.getline(file, number).strip()
    return (
        f"{file}, line {number}: numba cannot compile this:\n    {line}\n{_cause(text, error)}\n"
        "Rewrite it as docs/own-code.md suggests, or take @numba.njit away to run it as Python."
    )


def _place(text: str, functions: Sequence[CodeType]) -> tuple[str, int]:
    """The first that numba names is the innermost."""
    files = {Path(code.co_filename).resolve(): code.co_filename for code in functions}
    for match in _PLACE.finditer(text):
        file, number = filter(None, match.groups())
        if known := files.get(Path(file).resolve()):
            return known, int(number)
    return functions[0].co_filename, functions[0].co_firstlineno


def _cause(text: str, error: Exception) -> str:
    lines = [line.strip() for line in text.splitlines()]
    lines = [line for line in lines if line and not line.startswith(_PREAMBLE)]
    cause = lines[0] if lines else type(error).__name__
    for pattern, plainer in _CAUSES.items():
        if match := re.match(pattern, "\n".join(lines), re.DOTALL):
            cause = match.expand(plainer)
    return f"The cause: {cause[:_LONGEST_CAUSE]}"
