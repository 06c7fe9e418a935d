"""numba's pages of text on code that it cannot compile, cut down to the user's line and a cause."""

import dis
import linecache
import re
import traceback
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from numba.extending import is_jitted

from psobench.usercode.copies import Copier, instructions, package_of, source_of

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


# For a cause, what to write instead. The first that is found in it or in the user's line counts.
_ADVICE = {
    r"no (zeros|ones|empty|full|reshape|rand\w*)\(.*list\(": (
        "Give the shape as a tuple: (n, d), not [n, d]."
    ),
    r"no array\(array": "Write x.copy() for a copy of an array.",
    r"no (random\.)?(sample|choices?)\b": "Write rng.choice(items, k, replace=False).",
    r"imprecise type|undefined": (
        "An empty list must show what it will hold: append to it, or begin with np.empty(n)."
    ),
    r"no abs\(.*array": "Write np.abs(x) for an array.",
    r"no (min|max|sum|round)\(array": r"Write np.\1(x) for an array.",
    r"np\.random\.(uniform|normal|choice)\(": r"Write rng.\1(...), which takes arrays too.",
    r"no (randint|integers)\(.*array": "Draw the whole numbers one at a time, in a loop.",
    r"multivariate_normal": "Write mean + np.linalg.cholesky(cov) @ rng.standard_normal(d).",
    r"keepdims": "Leave out keepdims, and add the axis afterwards: x.sum(axis=1)[:, None].",
    r"ddof": "Leave out ddof, and scale the result: x.std() * np.sqrt(n / (n - 1)).",
    r"apply_along_axis|axis\s*=": "Write a loop over the rows.",
    r"no (array|asarray|vstack|hstack|stack|concatenate|column_stack)\(.*list\(array": (
        "Make np.empty((n, d)), and fill its rows in a loop."
    ),
    r"no \w+\(.*list\((float|int)": "Pass an array in place of the list, as in np.array(values).",
    r"no (math\.)?(sqrt|exp|log|sin|cos|tanh|floor|ceil)\(array": r"Write np.\2(x) for an array.",
    r"no (copy\.)?(deep)?copy\b": "Write x.copy().",
    r"no time\.": "Take it out: psobench times each run.",
    r"cannot call (matplotlib|seaborn|tqdm)": (
        "Take it out. problem.record(name, value) keeps a curve, and psobench plot draws it."
    ),
    r"no scipy\.|cannot call": "Write out the formula, with math or NumPy.",
    r"^AssertionError": "If a list mixes whole numbers and floats, write 3.0 for 3.",
    r"may have one type": "Use two variables, or give it the same type from the start.",
    r"of type (dict|type)\b": "Use a number, a tuple or an array for each thing that it holds.",
}
_GENERAL_ADVICE = (
    "Write it as a loop over single numbers; docs/own-code.md lists what to write for common calls."
)


def compile_error_message(error: BaseException, copies: Copier) -> str:
    """The first of the `copies` is the function that failed to compile."""
    text = _COLOUR.sub("", str(error))
    own = [source_of(function) for function in copies.copies if copies.is_users(function)]
    function, number = _place(error, text, own or [source_of(next(iter(copies.copies)))])
    file = function.__code__.co_filename
    line = linecache.getline(file, number).strip()
    cause = _cause(text, error)
    if package := _foreign_package(function, number, copies):
        cause = f"it cannot call {package}"
    return (
        f"{file}, line {number}: numba cannot compile this:\n    {line}\nThe cause: {cause}\n"
        f"{_advice(cause, line)} Or take @numba.njit away, to run it as Python."
    )


def _place(error: BaseException, text: str, functions: Sequence[Any]) -> tuple[Any, int]:
    """The innermost line of the user's. If numba names none, it is the one that numba was at."""
    named = [tuple(filter(None, match.groups())) for match in _PLACE.finditer(text)]
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    places = (getattr(frame.f_locals.get("self"), "loc", None) for frame in reversed(frames))
    for file, number in (*named, *((place.filename, place.line) for place in places if place)):
        for function in functions:
            code = function.__code__
            is_same_file = Path(code.co_filename).resolve() == Path(file).resolve()
            if is_same_file and any(_is_at(step, int(number)) for step in instructions(code)):
                return function, int(number)
    return functions[0], functions[0].__code__.co_firstlineno


def _is_at(step: dis.Instruction, line: int) -> bool:
    return step.positions is not None and step.positions.lineno == line


def _foreign_package(function: Any, line: int, copies: Copier) -> str | None:
    """A package that the line uses, if plain Python functions of it were to be compiled."""
    plain = (other for other in copies.copies if not is_jitted(other))
    foreign = {package_of(other) for other in plain if not copies.is_users(other)}
    steps = (step for step in instructions(function.__code__) if step.opname == "LOAD_GLOBAL")
    used = (function.__globals__.get(step.argval) for step in steps if _is_at(step, line))
    return next((name for name in map(package_of, used) if name in foreign), None)


def _advice(cause: str, line: str) -> str:
    for pattern, advice in _ADVICE.items():
        if match := re.search(pattern, cause) or re.search(pattern, line):
            return match.expand(advice)
    return _GENERAL_ADVICE


def _cause(text: str, error: BaseException) -> str:
    lines = [line.strip() for line in text.splitlines()]
    lines = [line for line in lines if line and not line.startswith(_PREAMBLE)]
    cause = lines[0] if lines else type(error).__name__
    for pattern, plainer in _CAUSES.items():
        if match := re.match(pattern, "\n".join(lines), re.DOTALL):
            cause = match.expand(plainer)
    return cause[:_LONGEST_CAUSE]
