"""Studies that ran different versions of the same code of a user's."""

import shutil
from pathlib import Path

import pytest

from psobench.store.results import mixed_code, read_studies
from tests.report.made_up import running_code, write_study
from tests.support import cli, run_config


@pytest.mark.parametrize(
    ("main", "ablation", "code"),
    [
        ({"m.py:full": "1"}, {"m.py:full": "2"}, "m.py"),
        ({"m.py:full": "1"}, {"m.py:without_jump": "2"}, "m.py"),
        ({"m.py:full": "1"}, {"m:full": "2"}, "m.py"),
        ({"__main__:full": "1"}, {"__main__:full": "2"}, "__main__:full"),
        (
            {"old/m.py:full": "0", "m.py:full": "1"},
            {"old/m.py:full": "0", "m.py:full": "2"},
            "m.py",
        ),
        ({"m.py:full": "1"}, {"m.py:full": "1"}, None),
        ({"m.py:full": "1"}, {"other.py:full": "2"}, None),
        ({"__main__:full": "1"}, {"__main__:without_jump": "2"}, None),
        ({"old/m.py:full": "0", "m.py:full": "1"}, {"m.py:full": "1"}, None),
    ],
)
def test_which_code_is_the_same(tmp_path, main, ablation, code):
    for study, checksums in {"main": main, "ablation": ablation}.items():
        write_study(tmp_path, [running_code(*pair) for pair in checksums.items()], study)
    notes = [mixture.note for mixture in mixed_code(read_studies(tmp_path))]
    assert [f"versions of {code} " in note for note in notes] == ([True] if code else [])


@pytest.mark.parametrize("release", ["2915cef", "82feafa"])
def test_an_edited_objective_is_told_from_that_of_a_released_version(tmp_path, release):
    shutil.copytree(Path(__file__).with_name(f"released-{release}"), tmp_path, dirs_exist_ok=True)
    config = "{runs: 2, budget: 9, algorithms: de, functions: {name: mine.py:cost, bounds: [0, 1]}}"
    results = run_config(tmp_path, config, name="new")
    assert "versions of" not in cli("report", results).output

    source = tmp_path / "mine.py"
    source.write_text(source.read_text() + "\nEDITED = True\n")
    run_config(tmp_path, config, name="new")
    assert cli("report", results).stdout.count("used different versions of mine.py") == 2
    assert "versions of mine.py" in cli("export", results).stderr
    assert "versions of" not in cli("report", results, "--study=new").output
