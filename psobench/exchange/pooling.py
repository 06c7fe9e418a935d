"""Checks that the runs which would make one sample differ in nothing but chance."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from psobench.errors import InputError
from psobench.exchange import vocabulary
from psobench.exchange.advice import columns_key, where_key
from psobench.exchange.batch import Doubt, ForeignRun
from psobench.exchange.progress import Line, improves, reads_as_log
from psobench.exchange.vocabulary import is_a
from psobench.sheets.entries import is_missing, is_numeric
from psobench.sheets.numbers import read_number
from psobench.sheets.sheet import quoted
from psobench.wording import first_few

_OURS = ("heading", "experiment", "suite")  # the details that we have a use for
_NOT_MEASURED = (
    vocabulary.BUDGET,
    vocabulary.FINAL,
    vocabulary.ITERATION,
    vocabulary.SEED,
    vocabulary.SETTING,
)
_KEEP_LAST = "If the file logs each run as it goes, keep only the last row of each"
_NUMBER_THEM = "If each row is a run, number them in a column 'run'"


def pooling_doubts(runs: Sequence[ForeignRun], whose: str, *, all_solved: bool) -> Iterator[Doubt]:
    """A difference that is surely none of chance is an error, and any other is a doubt."""
    differences = _differences(runs)
    # By the file itself. The runs of IOHprofiler's logs have only a position.
    are_numbered = all(isinstance(run.number, int | str) for run in runs)
    if runs and all(run.number is None for run in runs):
        _refuse_log(runs, differences)
        if not all_solved and improves(_along_evaluations(runs)):
            yield Doubt(
                "The imported results fall as the evaluations rise, so they may be of one run",
                f"the results of {whose} fall as the evaluations rise. {_KEEP_LAST}. "
                f"{_NUMBER_THEM}",
            )
    splits: dict[tuple[int | None, ...], list[str]] = {}
    for name, texts in differences.items():
        if is_a(vocabulary.METRIC, name):
            place = next(run.place for run, t in zip(runs, texts, strict=True) if t != texts[0])
            raise InputError(f"{place}: the runs of {whose} {_differ_in(name, texts)}")
        if not (_differs_by_chance(name, texts) or (are_numbered and _is_measured(name, texts))):
            # Columns that part the runs in the same way need only one warning.
            split = tuple(map({text: place for place, text in enumerate(texts)}.get, texts))
            splits.setdefault(split, []).append(name)
    for name, *others in splits.values():
        too = f". They also differ in {first_few(map(quoted, others))}" if others else ""
        names = first_few(map(_in_report, [name, *others]))
        yield Doubt(
            f"Imported runs are pooled, although they differ in {names}",
            f"the runs of {whose} are pooled, but {_differ_in(name, differences[name])}{too}",
        )


def two_results(first: ForeignRun, second: ForeignRun, sample: Sequence[ForeignRun]) -> InputError:
    """For a run that comes twice in the sample."""
    start = f"{second.place}: this run is also at {first.place}, with another result"
    for name in _differences([first, second]):
        texts = [run.details.get(name, "") for run in sample]
        if not _differs_by_chance(name, texts) and not is_a(vocabulary.IDENTIFIER, name):
            remedy = _remedy(name, texts, is_log=_is_log(name, texts, sample))
            return InputError(f"{start}. The rows {_difference(name, texts)}. {remedy}")
    if first.evaluations != second.evaluations:
        return InputError(f"{start} and other evaluations. {_KEEP_LAST}")
    return InputError(f"{start}. Give the runs different numbers, or let 'path' name one subfolder")


def _differences(runs: Sequence[ForeignRun]) -> dict[str, list[str]]:
    names = dict.fromkeys(name for run in runs for name in run.details)
    columns = {name: [run.details.get(name, "") for run in runs] for name in names}
    return {name: texts for name, texts in columns.items() if len(set(texts)) > 1}


def _differs_by_chance(name: str, texts: Sequence[str]) -> bool:
    if is_a(vocabulary.OUTCOME, name):
        return True
    shares = Counter(texts)
    if is_a(vocabulary.MEASUREMENT, name):
        # What was set, and not measured, is a word, or is the same for several runs each time.
        return min(shares.values()) == 1 and all(re.search(r"\d|^$", text) for text in shares)
    return is_a(vocabulary.IDENTIFIER, name) and max(shares.values()) == 1


def _is_measured(name: str, texts: Sequence[str]) -> bool:
    """A setting is shared by several runs, while a measured number mostly is not."""
    if name in _OURS or any(is_a(kind, name) for kind in _NOT_MEASURED):
        return False
    values = set(texts)
    mostly_differ = 2 * len(values) > len(texts) + 1
    return mostly_differ and all(is_numeric(text) or is_missing(text) for text in values)


def _in_report(name: str) -> str:
    return "the note above them" if name == "heading" else quoted(name)


def _difference(name: str, texts: Sequence[str]) -> str:
    return f"differ in '{name}' ({first_few(map(quoted, texts))})"


def _differ_in(name: str, texts: Sequence[str], *, is_log: bool = False) -> str:
    """The difference and what to do about it, as the end of a sentence."""
    text = f"{_difference(name, texts)}. {_remedy(name, texts, is_log=is_log)}"
    if name in _OURS:
        return text
    return f"{text}. If they are all runs alike, give {columns_key(name, 'ignore')}"


def _remedy(name: str, texts: Sequence[str], *, is_log: bool) -> str:
    """It names a value only where one is plainly right: any other might pick runs by their luck."""
    if name == "heading":
        return "That is the note above them. If it names a setting, give that a column"
    if name == "experiment":
        return "Choose one with the key 'experiment'"
    if is_a(vocabulary.SEED, name):
        return f"Rows with the same seed may be of one run. {_KEEP_LAST}"
    if is_log or is_a(vocabulary.ITERATION, name):
        last = max(texts, key=lambda text: read_number(text) or 0)
        all_get_there = texts.count(last) == max(Counter(texts).values())
        return f"{_KEEP_LAST}, as {where_key(name, last)} does" if all_get_there else _KEEP_LAST
    if is_a(vocabulary.METRIC, name):
        result = next((text for text in texts if is_a(vocabulary.RESULT, text)), "...")
        return f"Choose one, as in {where_key(name, result)}"
    return (
        f"If that is a setting, make an algorithm of each value with {columns_key(name, 'setting')}"
    )


def _refuse_log(runs: Sequence[ForeignRun], differences: dict[str, list[str]]) -> None:
    """Without numbers, the rows that one run wrote as it went would each pass for a run."""
    for name, texts in differences.items():
        if _is_log(name, texts, runs):
            raise InputError(
                f"{runs[0].place}: from here the results fall along the rows, which "
                f"{_differ_in(name, texts, is_log=True)}"
            )
    if reads_as_log(_along_evaluations(runs), counts_progress=True):
        raise InputError(
            f"{runs[0].place}: from here the results fall as the evaluations rise. {_KEEP_LAST}. "
            f"{_NUMBER_THEM}"
        )


def _is_log(name: str, texts: Sequence[str], runs: Sequence[ForeignRun]) -> bool:
    lines = []
    for text, run in zip(texts, runs, strict=True):
        if (step := read_number(text)) is None:
            return False
        lines.append(Line(step, run.result))
    return reads_as_log(lines, counts_progress=is_a(vocabulary.ITERATION, name))


def _along_evaluations(runs: Sequence[ForeignRun]) -> list[Line]:
    return [Line(run.evaluations or 0, run.result) for run in runs]
