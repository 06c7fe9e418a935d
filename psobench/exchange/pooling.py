"""Checks that the runs which would make one sample differ in nothing but chance."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange import vocabulary
from psobench.exchange.batch import ForeignRun
from psobench.exchange.vocabulary import is_a
from psobench.sheets.numbers import read_number
from psobench.sheets.sheet import quoted
from psobench.wording import first_few

_KEEP_LAST = (
    "If the file logs each run as it goes, keep only the last row of each, or choose those rows "
    "with 'where'"
)


class Doubt(NamedTuple):
    topic: str  # only the first doubt on a topic is shown
    message: str


def pooling_doubts(runs: Sequence[ForeignRun], whose: str) -> Iterator[Doubt]:
    """A difference that is surely none of chance is an error, and any other is a doubt."""
    differences = _differences(runs)
    if all(run.number is None for run in runs):
        _refuse_log(runs, differences)
    splits: dict[tuple[int | None, ...], list[str]] = {}
    for name, texts in differences.items():
        is_shared = len(set(texts)) < len(texts)
        if _is_surely_no_chance(name, texts, is_shared):
            place = next(run.place for run, t in zip(runs, texts, strict=True) if t != texts[0])
            raise InputError(f"{place}: the runs of {whose} {_differ_in(name, texts)}")
        if is_a(vocabulary.OUTCOME, name) or (is_a(vocabulary.IDENTIFIER, name) and not is_shared):
            continue
        # Columns that part the runs in the same way need only one warning.
        split = tuple(map({text: place for place, text in enumerate(texts)}.get, texts))
        splits.setdefault(split, []).append(name)
    for name, *others in splits.values():
        too = f". They also differ in {first_few(map(quoted, others))}" if others else ""
        difference = _differ_in(name, differences[name])
        yield Doubt(name, f"the runs of {whose} are pooled, but {difference}{too}")


def _is_surely_no_chance(name: str, texts: Sequence[str], is_shared: bool) -> bool:
    """A parameter that no two runs share may be one that the method adapts."""
    if is_a(vocabulary.METRIC, name) or (is_shared and is_a(vocabulary.SETTING, name)):
        return True
    # Such as `mean`, or both `error` and `time`, whatever their column is called.
    metrics = [text for text in set(texts) if is_a(vocabulary.QUANTITY, text)]
    return len(metrics) > 1 or any(map(vocabulary.is_summary, set(texts)))


def two_results(first: ForeignRun, second: ForeignRun, sample: Sequence[ForeignRun]) -> InputError:
    """For a run that comes twice in the sample."""
    start = f"{second.place}: this run is also at {first.place}, with another result"
    for name in _differences([first, second]):
        if not is_a(vocabulary.OUTCOME, name) and not is_a(vocabulary.IDENTIFIER, name):
            texts = [run.details.get(name, "") for run in sample]
            return InputError(f"{start}. The rows {_differ_in(name, texts, may_pool=False)}")
    if first.evaluations != second.evaluations:
        return InputError(f"{start} and other evaluations. {_KEEP_LAST}")
    return InputError(f"{start}. Give the runs different numbers, or let 'path' name one subfolder")


def _differences(runs: Sequence[ForeignRun]) -> dict[str, list[str]]:
    names = dict.fromkeys(name for run in runs for name in run.details)
    columns = {name: [run.details.get(name, "") for run in runs] for name in names}
    return {name: texts for name, texts in columns.items() if len(set(texts)) > 1}


def _differ_in(name: str, texts: Sequence[str], *, may_pool: bool = True) -> str:
    """The difference and what to do about it, as the end of a sentence."""
    start = f"differ in '{name}' ({first_few(map(quoted, texts))})"
    if name == "heading":
        return f"{start}, the note above them. If it names a setting, give that a column"
    if name == "experiment":
        return f"{start}. Choose one with the key 'experiment'"
    if name == "suite":
        return f"{start}. Choose as in 'where: {{suite: {max(texts, key=bool)}}}'"
    if name == "status":
        return f"{start}. Only runs with the status failed are left out"
    if is_a(vocabulary.ITERATION, name):
        remedy = f"{_KEEP_LAST}, as in 'where: {{{name}: {max(texts, key=_as_number)}}}'"
    else:
        remedy = (
            f"Choose as in 'where: {{{name}: {max(texts, key=bool)}}}', or make an algorithm of "
            f"each with 'columns: {{{name}: setting}}'"
        )
    pool = f". If they are all runs alike, give 'columns: {{{name}: ignore}}'" if may_pool else ""
    return f"{start}. {remedy}{pool}"


def _refuse_log(runs: Sequence[ForeignRun], differences: dict[str, list[str]]) -> None:
    """Without numbers, the rows that one run wrote as it went would each pass for a run."""
    for name, texts in differences.items():
        if is_a(vocabulary.ITERATION, name):
            is_repeated = min(Counter(texts).values()) > 1
            if is_repeated or _improves_with(list(map(_as_number, texts)), runs):
                raise InputError(f"{runs[0].place}: these rows {_differ_in(name, texts)}")
    if _improves_with([run.evaluations or 0 for run in runs], runs):
        raise InputError(
            f"{runs[0].place}: from here the results fall as the evaluations rise. {_KEEP_LAST}. "
            "If each row is a run, number them in a column 'run'"
        )
    for name, seeds in differences.items():
        if is_a(vocabulary.SEED, name):
            _refuse_seed_with_two_results(name, seeds, runs)


def _refuse_seed_with_two_results(
    name: str, seeds: Sequence[str], runs: Sequence[ForeignRun]
) -> None:
    firsts: dict[str, ForeignRun] = {}
    for seed, run in zip(seeds, runs, strict=True):
        if seed and (first := firsts.setdefault(seed, run)).written != run.written:
            cause = two_results(first, run, runs)
            raise InputError(
                f"{cause}. (With no column 'run', rows with one '{name}' are one run.)"
            )


def _improves_with(progress: Sequence[float], runs: Sequence[ForeignRun]) -> bool:
    """Whether most rows are further on than the one above, and none of those is worse."""
    rows = pairwise(zip(progress, (run.result for run in runs), strict=True))
    gains = [result - later for (step, result), (further, later) in rows if further > step]
    return len(gains) >= max(2, len(runs) / 2) and min(gains) >= 0 and max(gains) > 0


def _as_number(text: str) -> float:
    return read_number(text) or 0
