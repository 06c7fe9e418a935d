import json
import os
import subprocess
import sys

import pytest

from tests import fingerprints
from tests.support import ROOT


def test_results_change_only_with_their_identity():
    """If this fails on purpose, raise the revision and run `python -m tests.fingerprints`."""
    recorded = json.loads(fingerprints.RECORDED.read_text())
    # Not to the bit, because another C library may round exp or log the other way.
    expected = {
        name: [folder, pytest.approx(best, rel=1e-6)] for name, (folder, best) in recorded.items()
    }
    assert fingerprints.current() == expected


def test_results_are_the_same_bits_on_a_generic_processor():
    script = "import json; from tests.fingerprints import current; print(json.dumps(current()))"
    generic = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": ""}
    output = subprocess.check_output([sys.executable, "-c", script], env=generic, cwd=ROOT)
    assert json.loads(output) == fingerprints.current()
