"""The words with which papers label their tables."""

import re
from functools import lru_cache

from psobench.catalogue.labels import LONGEST_LABEL, in_small_letters, parse_label
from psobench.sheets.numbers import normalised

_STATISTICS = {
    "mean": r"means?|average|avg|ave|av|aver|fm|mbf|meanbest|averagebest|μ",
    "sd": r"sd|std|stdd?ev|stdv|stdd|stddeviation|stdeviation|(standard)?dev(iation)?s?|\u03c3",
    "se": r"sem?|stderr(or)?|standarderrors?",
    "ci95": r"(95)?(ci|confidenceinterval)(95)?",
    "best": r"best|min|minimum",
    "worst": r"worst|max|maximum",
    "median": r"median|med",
    "sr": r"sr|succ?(ess)?(ful)?(rate|ratio)|success|succ?",
    "successes": r"successes|successfulruns|hits",
    "p": r"p|pval(ue)?s?|pvalue.*",
    "mark": r"h|sig|sign|significance|mark|test|ttest|wilcoxon(test)?|ranksum(test)?|wrs?t",
    "other": r"(mean|avg|average)?((cpu|run)?time|cpu|n?fes?|evaluations|iterations)s?"
    r"|rank|sp|iqr|var|variance|t|tvalue|z|zvalue|q[13]",
}
_FILLERS = re.compile(r"\b(errors?|err|values?|fitness|final|results?|of|the|cost|f|s(?=\)))\b")
_AXES = {
    "problem": r"((test|benchmark)?(f|fn|fx|fi|fun|func|funct|function|prob|problem)s?"
    r"|benchmarks?|instances?|cases?)(no|nr|id|name|number)?|no|nr|id|num|number|name|#",
    "algorithm": r"(alg|algo|algorithm|method|optimi[sz]er|solver|approach|variant)(e?s)?(name)?",
    "statistic": r"stat(istic)?s?|metrics?|measures?|criteri(a|on)|index(es)?|indicators?|items?",
    "dimension": r"d|dims?|dimensions?|dimensionality",
    "optimum": r"f(x)?\*|fx?\*?(min|opt)|(global|known)?opt(imum|imal)?(value)?|f?bias|offset",
    "runs": r"runs",
    "run": r"run|seed|trial",
    "group": r"n|np|pop(ulation)?(size)?|swarmsize|suite|type|group|class|category|range|budget",
    "value": r"values?|results?|errors?|fitness",
}
_OUTCOME = r"(wins?|ties?|loss(es)?|lose|draws?|better|worse|similar|equal|same|[-+=~<>†‡§])"
_SUMMARY = re.compile(
    rf"(total|no\.? of|number of|#)? ?\(?{_OUTCOME}\)?( ?\(?{_OUTCOME}\)?)?"
    rf"|(.* )?\(?({_OUTCOME}|[wtlbsed])( ?[/|,-] ?({_OUTCOME}|[wtlbsed])){{2}}\)?( .*)?"
    r"|(.*[ ._]|avg|ave|mean)?rank(s|ing|ings)?( .*)?|friedman.*|(no\.? of|number of|#) ?best"
    r"|(total|overall|sum|score|count|summary)( .*)?|.* counts?"
)
_DIMENSION = re.compile(
    r"(?<![\w.-])(?:(?:d|dim|dimensions?) ?[=:]? ?([0-9]{1,5})"
    r"|(?<!cec )(?<!table )([0-9]{1,5})[ -]?(?:d|dim|dimensions?|dimensional)(?! ?=))"
    r"(?![\w.]\w|\w)"
)
_FUNCTION_NAMES = re.compile(
    "sphere|schwefel|rosenbrock|rastrigin|ackley|griewank?|weierstrass|schaffer|penali[sz]ed|levy"
    "|quartic|quadric|ellip|cigar|discus|tablet|zakharov|alpine|salomon|michalewicz|shekel|hartman"
    "|branin|katsuura|dixon|step$|shifted|rotated|dispatch"
)
_ALGORITHM_NAMES = re.compile(
    r"pso|shade|cma|jso|gwo|woa|tlbo|abc|fips|cso|jade|\b(\w{0,3}de|\w?ga|es|aco)\b|ours|proposed"
)
_GROUP_HEADING = re.compile(r"modal|hybrid|composit|functions|problems")
_T_TEST = re.compile(r"\bt[\s\W_]{0,3}tests?\b|student|welch", re.IGNORECASE)
_OTHER_TEST = re.compile(r"wilcoxon|whitney|rank[\s\W]?sum|signed[\s\W]rank|kruskal|paired", re.I)
_OTHER_QUANTITY = re.compile(
    r"\blog(10|arithm\w*)?\b|\b(cpu|run|running|comput\w+|execution) ?time|\bseconds\b"
    r"|\b(mean|average) (number of|n?fes?\b|evaluations|iterations)",
    re.IGNORECASE,
)
_BARE_NUMBER_LIKENESS = 0.4  # such a label is more often a function than an algorithm

_cached = lru_cache(maxsize=4096)


def _meaning(word: str, meanings: dict[str, str]) -> str | None:
    bare = re.sub(r"[^\w*#]|_", "", word)
    return next((name for name, kind in meanings.items() if re.fullmatch(kind, bare)), None)


@_cached
def statistics_in(label: str) -> tuple[str, ...]:
    """The statistics of a label that names nothing else: two in `Mean ± SD`, and none in `PSO`."""
    text = in_small_letters(label).replace("_", " ")
    if text == "±":
        return ("sd",)
    if whole := _meaning(text, _STATISTICS):
        return (whole,)
    found = []
    for part in re.split(r"[±(/,\[]| and ", text):
        without_fillers = _FILLERS.sub("", part)
        if not re.search(r"\w", without_fillers):
            continue
        statistic = _meaning(part, _STATISTICS) or _meaning(without_fillers, _STATISTICS)
        if statistic is None:
            return ()
        found.append(statistic)
    return tuple(dict.fromkeys(found))


@_cached
def name_and_statistics(label: str) -> tuple[str, tuple[str, ...]]:
    """Splits a label such as `PSO mean`, `PSO (mean ± SD)` or `std_PSO`."""
    gaps = list(re.finditer(r"[ _:.(-]+", label[:LONGEST_LABEL]))
    for gap in gaps:
        if gap.start() and (found := statistics_in(label[gap.end() :])):
            return label[: gap.start()], found
    for gap in reversed(gaps):
        if found := statistics_in(label[: gap.start()]):
            name = label[gap.end() :]
            return name.removesuffix(")") if "(" in gap[0] else name, found
    return label, ()


@_cached
def axis_of(heading: str) -> str | None:
    """What a heading says that its labels are, such as `problem` for `Func.`"""
    text = in_small_letters(heading)
    if axis := _meaning(text, _AXES):
        return axis
    if statistics_in(heading):
        return None
    first = re.split(r"[/\\(]", text)[0]  # a corner may name both axes
    return _meaning(first, _AXES)


def heads_names(heading: str) -> bool:
    """Whether the heading is a word for functions or for algorithms."""
    return axis_of(heading) in ("problem", "algorithm")


@_cached
def is_summary(label: str) -> bool:
    """Whether the label heads ranks, or counts of wins, and so no results."""
    return bool(_SUMMARY.fullmatch(in_small_letters(label).rstrip(":")))


def is_title(text: str) -> bool:
    return bool(re.match(r"(table|tab\.|notes?)(?![a-z])", in_small_letters(text)))


def is_group_heading(text: str) -> bool:
    return bool(_GROUP_HEADING.search(in_small_letters(text)))


def is_whole(text: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,6}", text))


def dimension_in(text: str) -> int | None:
    """The one dimension that a title or a note mentions."""
    matches = _DIMENSION.findall(normalised(text).casefold())
    found = {int(after_d or before_d) for after_d, before_d in matches}
    return found.pop() if len(found) == 1 else None


@_cached
def is_dimension(label: str) -> bool:
    return bool(_DIMENSION.fullmatch(in_small_letters(label).strip("()")))


def is_numbered(label: str) -> bool:
    """Whether it is like `F7` or `7`. Here `#7` may as well be a variant, and 7.0 a result."""
    parsed = parse_label(label)
    return bool(parsed and parsed.word) or is_whole(label)


@_cached
def function_likeness(label: str) -> float:
    """1 for what looks like a function, -1 for an algorithm, and 0 if there is no telling."""
    if is_whole(label):
        return _BARE_NUMBER_LIKENESS
    if is_numbered(label) or _FUNCTION_NAMES.search(in_small_letters(label)):
        return 1
    return -1 if _ALGORITHM_NAMES.search(in_small_letters(label)) else 0


def looks_like_function(label: str) -> bool:
    return function_likeness(label) == 1


def looks_like_algorithm(label: str) -> bool:
    return function_likeness(label) == -1


def looks_like_name(label: str) -> bool:
    return looks_like_function(label) or looks_like_algorithm(label)


def may_be_function(label: str) -> bool:
    """As `looks_like_function`, but a bare number counts too."""
    return function_likeness(label) > 0


def may_be_name(label: str) -> bool:
    return may_be_function(label) or looks_like_algorithm(label)


def named_test(prose: str) -> str | None:
    """The test that a table's title and notes name: `t`, `other`, or none."""
    if _OTHER_TEST.search(prose):
        return "other"
    return "t" if _T_TEST.search(prose) else None


def names_other_quantity(prose: str) -> bool:
    """Whether a title says that the numbers are not function values, but logarithms or costs."""
    return bool(_OTHER_QUANTITY.search(prose))
