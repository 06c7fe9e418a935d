from typing import Literal

import pytest

from psobench.jit.decorators import kernel
from psobench.jit.records import as_record
from psobench.settings import Settings


class Example(Settings):
    count: int = 3
    rate: float = 2
    on: bool = True
    rule: Literal["skip", "clamp"] = "skip"
    either: float | None = None

    @property
    def double(self) -> float:
        return 2 * self.rate


@kernel
def read(p):
    return p.count, p.rate, p.on, p.double, p.rule == "skip", p.rule == "clamp", p.rule != "skip"


@pytest.mark.parametrize("changes", [{}, {"rule": "clamp", "on": False, "either": 1}])
def test_a_kernel_reads_settings_as_python_does(changes):
    settings = Example(**changes)
    assert read(as_record(settings)) == read.function(settings)
    assert len(read.dispatcher.signatures) == 1
