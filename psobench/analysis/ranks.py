"""Friedman's ranks of algorithms over problems."""

import pandas as pd


def average_ranks(scores: pd.DataFrame) -> "pd.Series[float]":
    """For each column (algorithm), its mean rank over the rows (problems) that have no gap.

    The lowest score ranks 1, and ties share the mean of their ranks.
    """
    return scores.dropna().rank(axis="columns").mean()
