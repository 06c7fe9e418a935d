"""Lets a kernel compare a record's choice with text, as in `p.boundary == "skip"`."""

import operator
from collections.abc import Callable
from typing import Any

from numba import from_dtype, types
from numba.extending import overload

from psobench.jit.records import CHOICE, choice_code


def _define_comparison(compare: Callable[[Any, Any], Any]) -> None:
    # Naming the target puts this before numba's own rule, by which no record equals any text.
    @overload(compare, prefer_literal=True, target="cpu", strict=False)
    def _compare_choice(field: Any, text: Any) -> Callable[[Any, Any], Any] | None:
        if field == from_dtype(CHOICE) and isinstance(text, types.StringLiteral):
            code = choice_code(text.literal_value)
            return lambda field, text: compare(field.choice_code, code)
        return None


_define_comparison(operator.eq)
_define_comparison(operator.ne)
