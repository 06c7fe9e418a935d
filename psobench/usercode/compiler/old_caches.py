"""Lets a user's `cache=True` helper survive an upgrade of psobench.

The index of its cache names our types of `problem` and `rng` by their modules. numba fails on an
index whose modules have moved, so we have it compile afresh, as it does for a new numba.
"""

from typing import Any

from numba.core.caching import IndexDataCacheFile

_load_index = IndexDataCacheFile._load_index


def _load_index_if_readable(file: Any) -> Any:
    try:
        return _load_index(file)
    except (ImportError, AttributeError):
        return {}


IndexDataCacheFile._load_index = _load_index_if_readable
