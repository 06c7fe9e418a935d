"""What other people call the columns of a table of runs, and the rows that sum runs up.

Every pattern is for a name that `bare` has reduced to small letters and digits.
"""

import re
import unicodedata
from functools import lru_cache

_COUNT_OF = "(n|nr|num|no|noof|numberof|total|used)?"
_CALLS = (
    "((f|fn|fun|func|function|fitness|obj)(evals|evaluations|calls)|evals|evaluations|fes?|fevs?)"
)
_NUMBERED = "(id|idx|index|no|nr|num|number)?"
_FINAL = "(best|final|finalbest|min)?"
_MEAN_OR_SPREAD = "mean|avg|ave|average|median|worst|sd|std|std?de?v|standarddeviation|variance"
_OF_WHAT = "(error|err|fitness|value|val|result|score|cost|of.*)?"
_STEP = "(it|iter|iteration|gen|generation|epoch|step|checkpoint|eval|evaluation)"

# Each of our columns, and its other names.
COLUMNS = {
    "algorithm": "alg|algo|algorithmname|method|optimizer|optimiser|solver",
    "function": "f|fid|fn|func|functionid|functionname|problem",
    "dimension": "d|dim|dims|dimensions",
    "run": "rep|repetition|runid|trial",
    "error": "besterror|err|finalerror",
    "best": "bestf|bestfitness|bestvalue|fbest|fitness|value",
    "budget": "maxevals|maxevaluations|maxfe|maxfes",
    "evaluations": "evals|fes|nfev",
    "experiment": "",
    "suite": "",
    "instance": "iid",
    "status": "",
    "first_success": "",
    "seconds": "",
    "cpu_seconds": "",
    "point": "",
    "inside": "",
}
# Names that may also mean something else. They count only in a table without those above, and an
# earlier pattern hides a later.
LIKELY_COLUMNS = {
    "algorithm": ["(algo?|method)name"],
    "function": [
        f"(fn?|fun|func|function|problem|prob|objf|testfunction)({_NUMBERED}|name)",
        "benchmark",
    ],
    "dimension": ["ndims?|dimensionality"],
    "run": [f"(run|trial|rep|repeat|replicate){_NUMBERED}"],
    "budget": [f"maxn?{_CALLS}|n?{_CALLS}max|(eval|evaluation|fes?)budget"],
    "evaluations": [f"{_COUNT_OF}{_CALLS}(used|spent|count)?|n(um)?f?eval"],
}
# Looked for only in a table that has no result under the names above.
RARER_RESULTS = {
    "error": f"{_FINAL}err(or)?(val|value)?",
    "best": f"{_FINAL}(fit|fitness|fval|cost|score|objective|obj)(val|value)?|fmin|besty|bestval",
}

MEAN_OR_SPREAD = re.compile(_MEAN_OR_SPREAD)
STATISTIC_OF_RUNS = re.compile(f"({_MEAN_OR_SPREAD}){_OF_WHAT}")
SUMMARY = re.compile(
    f"({_MEAN_OR_SPREAD}|best|min|max|minimum|maximum|var|sem|iqr|total|sum|count|overall|rank)"
    f"{_OF_WHAT}|q[123]"
)
RUN_COLUMN = re.compile(r"(run|trial|rep|repetition|replicate|seed|r)\d+")
ITERATION_COLUMN = re.compile(rf"{_STEP}\d+(e\d+)?")
EVALUATIONS_COLUMN = re.compile(r"eval(uation)?\d+(e\d+)?")
ITERATION = re.compile(f"{_STEP}{_NUMBERED}")
SEED = re.compile(f"(random|rng|run)?seed{_NUMBERED}")
ROW_NUMBER = re.compile(r"id|index|no|nr|(unnamed|column)\d+")
# Each run has its own value of these.
IDENTIFIER = re.compile(f"{SEED.pattern}|{ROW_NUMBER.pattern}|file")
# Rows that differ in one of these are no runs of one sample.
METRIC = re.compile("metric|measure|variable|quantity|stat|statistic|suite")
RESULT = re.compile(f"{_FINAL}(err|error|fitness|value|cost|loss)|best")
SETTING = re.compile(
    "(pop|population|swarm)(size)?|n?particles|np|w|inertia(weight)?|c[12]|cr|topology|variant|"
    f"strategy|config(uration)?|settings?|param(eter)?s?|max{_STEP}s?"
)
BUDGET = re.compile("|".join([COLUMNS["budget"], *LIKELY_COLUMNS["budget"], ".*(budget|limit).*"]))
# After columns of iterations, this one may hold the true result.
FINAL = re.compile("final|last")
# Runs of one sample do differ in these, since they tell how a run went.
OUTCOME = re.compile(
    "(cpu|wall|wallclock|run|running|exec|execution|total|start|end)?(time|timestamp|seconds|secs?)"
    "(s|ms|secs?|seconds)?|elapsed.*|duration.*|date|hit|reached|success(ful)?|solved|converged|"
    f"feasible|best(x|position|solution|point)|error|best|evd|feterm|message|{ITERATION_COLUMN.pattern}"
)
# These may tell that too, or may have been set: `fit_time` and `x1`, but `allowed_time` and `x0`.
MEASUREMENT = re.compile(
    r"(?!max).*(time|timestamp|seconds|secs?)(s|ms)?|(best)?x\d*|position|solution|point"
)
# Of a run's status: none, those of our export, and plain words for success.
FINISHED = re.compile(
    "|ok|stalled|infeasible|okay|success(ful)?|succeeded|done|finished|completed?|converged|solved|"
    "optimal|pass(ed)?|true|yes"
)
_COUNT_OF_RUNS = re.compile(r"[(\[].*|\bn ?=.*|(over |across )?\d+ ?runs\b", re.IGNORECASE)


@lru_cache(maxsize=4096)
def bare(name: str) -> str:
    """Without letter case or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


@lru_cache(maxsize=4096)
def is_a(kind: re.Pattern[str], name: str) -> bool:
    return bool(kind.fullmatch(bare(name)))


@lru_cache(maxsize=4096)
def is_summary(label: str) -> bool:
    """Such as `Mean`, `Std (n=6)` or a percentile."""
    label = _COUNT_OF_RUNS.sub("", label).strip()
    return is_a(SUMMARY, label) or (label.endswith("%") and label[:-1].strip().isdecimal())
