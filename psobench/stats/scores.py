"""The scores by which the CEC 2017 and CEC 2022 competitions placed their entrants."""

from collections.abc import Mapping, Sequence

import pandas as pd

_WEIGHTS = {10: 0.1, 30: 0.2, 50: 0.3, 100: 0.4}


def scores_of_2017(mean_errors: pd.DataFrame) -> pd.DataFrame:
    """A row for each algorithm: its weighted sums of errors and of ranks, and its score out of 100.

    `mean_errors` has a column for each algorithm, and a row for each (dimension, function).
    """
    weights = [_WEIGHTS[dimension] for dimension, _ in mean_errors.index]
    errors = mean_errors.mul(weights, axis="index").sum()
    # Added in whole tenths, so that equal sums of ranks stay equal.
    tenths = [round(10 * weight) for weight in weights]
    ranks = mean_errors.rank(axis="columns").mul(tenths, axis="index").sum() / 10
    first, second = _out_of_fifty(errors), _out_of_fifty(ranks)
    return pd.DataFrame(
        {"SE": errors, "SR": ranks, "Score 1": first, "Score 2": second, "Score": first + second}
    )


def pairwise_wins(runs: Mapping[str, Sequence[tuple[float, float]]]) -> "pd.Series[float]":
    """CEC 2022's score on one function: each algorithm's wins when every run meets every other's.

    A run is its error, which is 0 if it solved the function, and the evaluations that it took to
    do so. The lower pair wins, and a tie counts a half.
    """
    pooled = [(name, run) for name, own in runs.items() for run in own]
    order = {run: place for place, run in enumerate(sorted({run for _, run in pooled}))}
    places = pd.Series([order[run] for _, run in pooled], [name for name, _ in pooled])
    ranks = places.rank(ascending=False).groupby(level=0, sort=False)
    return ranks.sum() - ranks.size() * (ranks.size() + 1) / 2


def _out_of_fifty(sums: "pd.Series[float]") -> "pd.Series[float]":
    """The lowest sum gets 50, also if it is 0."""
    return (50 * sums.min() / sums).where(sums != sums.min(), 50.0)
