"""What other people call the columns of a table of runs, and the rows that sum runs up.

Every pattern is for a name that `bare` has reduced to small letters and digits.
"""

import re
import unicodedata
from functools import lru_cache

_COUNT_OF = "(n|nr|num|no|noof|numberof|total|used)?"
_CALLS = "((f|fn|fun|func|function|fitness|obj)?(evals|evaluations|calls)|fes?|fevs?|feval|fc)"
_NUMBERED = "(id|idx|index|no|nr|num|number)?"
_FINAL = "(best|final|finalbest|min)?"
_MEAN_OR_SPREAD = "mean|avg|ave|average|median|worst|sd|std|std?de?v|standarddeviation|variance"
_OF_WHAT = "(error|err|fitness|value|val|result|score|cost|of.*)?"
_STEP = "(it|iter|iteration|gen|generation|epoch|step|checkpoint|eval|evaluation)"

# Each of our columns, and its other names. A name of an earlier pattern hides those of a later.
COLUMNS = {
    "algorithm": ["alg|algo|algorithmname|method|optimizer|optimiser|solver", "(algo?|method)name"],
    "function": [
        "f|fid|fn|func|functionid|functionname|problem",
        f"(fn?|fun|func|function|problem|prob|objf|testfunction)({_NUMBERED}|name)",
        "benchmark",
    ],
    "dimension": ["d|dim|dims|dimensions", "ndims?|dimensionality"],
    "run": ["rep|repetition|runid|trial", f"(run|trial|rep|repeat|replicate){_NUMBERED}"],
    "error": ["besterror|err|finalerror"],
    "best": ["bestf|bestfitness|bestvalue|fbest|fitness|value"],
    "budget": [
        "maxevals|maxevaluations|maxfe|maxfes",
        f"maxn?{_CALLS}|n?{_CALLS}max|(eval|evaluation|fes?)budget",
    ],
    "evaluations": ["evals|fes|nfev", f"{_COUNT_OF}{_CALLS}(used|spent|count)?|n(um)?eval"],
    "experiment": [],
    "suite": [],
    "instance": ["iid"],
    "status": [],
    "first_success": [],
    "seconds": [],
    "cpu_seconds": [],
    "point": [],
    "inside": [],
}
# Looked for only in a table that has no result under the names above.
RARER_RESULTS = {
    "error": f"{_FINAL}err(or)?(val|value)?",
    "best": f"{_FINAL}(fit|fitness|fval|cost|score|objective|obj)(val|value)?|fmin|besty|bestval",
}

STATISTIC_OF_RUNS = re.compile(f"({_MEAN_OR_SPREAD}){_OF_WHAT}")
SUMMARY = re.compile(
    f"({_MEAN_OR_SPREAD}|best|min|max|minimum|maximum|var|sem|iqr|total|sum|count|overall|rank)"
    f"{_OF_WHAT}"
)
RUN_COLUMN = re.compile(r"(run|trial|rep|repetition|replicate|seed|r)\d+")
ITERATION_COLUMN = re.compile(rf"{_STEP}(\d+)")
ITERATION = re.compile(f"{_STEP}{_NUMBERED}")
SEED = re.compile(f"(random|rng|run)?seed{_NUMBERED}")
# Each run has its own value of these.
IDENTIFIER = re.compile(rf"{SEED.pattern}|id|index|file|(unnamed|column)\d+")
# Rows that differ in one of these are no runs of one sample.
METRIC = re.compile("metric|measure|variable|quantity|stat|statistic|suite")
QUANTITY = re.compile(f"{_FINAL}(err|error|fitness|value|cost)|.*time|seconds|n?{_CALLS}")
SETTING = re.compile(
    "(pop|population|swarm)(size)?|n?particles|np|w|inertia(weight)?|c[12]|cr|topology|variant|"
    f"strategy|config(uration)?|settings?|param(eter)?s?|max{_STEP}s?"
)
# Runs of one sample do differ in these, since they tell how a run went.
OUTCOME = re.compile(
    "(?!max).*(time|timestamp|seconds|secs?)(s|ms)?|elapsed.*|duration.*|date|hit|success(ful)?|"
    r"solved|converged|feasible|(best)?(x\d*|position|solution|point)|error|best|evd|message|"
    f"{ITERATION_COLUMN.pattern}"
)


@lru_cache(maxsize=4096)
def bare(name: str) -> str:
    """Without letter case or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


@lru_cache(maxsize=4096)
def is_a(kind: re.Pattern[str], name: str) -> bool:
    return bool(kind.fullmatch(bare(name)))


def is_summary(label: str) -> bool:
    """Such as `Mean`, or a percentile."""
    return is_a(SUMMARY, label) or (label.endswith("%") and label[:-1].strip().isdecimal())
