"""Studies that ran different versions of the same code of a user's."""

import shutil
from pathlib import Path

import pytest

from psobench.store.results import mixed_code, read_studies
from tests.report.made_up import running_code, write_study
from tests.support import cli, run_config, write


@pytest.mark.parametrize(
    ("main", "ablation", "code"),
    [
        ({"m.py:full": "1"}, {"m.py:full": "2"}, "m.py"),
        ({"m.py:full": "1"}, {"m.py:without_jump": "2"}, "m.py"),
        ({"m.py:full": "1"}, {"../m.py:full": "2"}, "m.py"),
        ({"alice/m.py:full": "1"}, {"bob/m.py:full": "2"}, None),
        ({"old/m.py:full": "1", "m.py:full": "2"}, {"m.py:full": "1"}, "m.py"),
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
def test_which_code_is_the_same_where_no_files_are_recorded(tmp_path, main, ablation, code):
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


METHOD = """
    def optimize(problem, rng):
        problem(rng.uniform(problem.lower, problem.upper, (problem.budget, problem.dimension)))

    def other(problem, rng):
        optimize(problem, rng)
"""


def method(path, version=0):
    path.parent.mkdir(exist_ok=True)
    write(path, f"{METHOD}\n    VERSION = {version}\n")


def run(root, study, folder=".", **labelled):
    """The config lies in `folder`, and its results in those of `root`."""
    entries = ", ".join(f"{{name: '{name}', label: {label}}}" for label, name in labelled.items())
    text = f"{{runs: 2, budget: 9, dimensions: 2, functions: sphere, algorithms: [{entries}]}}"
    config = write(root / folder / f"{study}.yaml", text)
    cli("run", config, "--out", root / "results", "--jobs", 1)


def notes(root):
    return [mixture.note for mixture in mixed_code(read_studies(root / "results"))]


@pytest.mark.parametrize("name", ["m.py:optimize", "m:optimize"])
def test_an_edit_is_seen_through_the_file_that_imports_it(tmp_path, name):
    method(tmp_path / "m.py")
    write(tmp_path / "abl.py", "from m import optimize")
    run(tmp_path, "ablation", Part="abl.py:optimize")
    run(tmp_path, "main", Mine=name)
    assert notes(tmp_path) == []

    method(tmp_path / "m.py", 1)
    run(tmp_path, "main", Mine=name)
    [note] = notes(tmp_path)
    assert "different versions of m.py, so" in note
    for stored in read_studies(tmp_path / "results"):
        [use] = stored.code
        assert f"{use.checksum} in {stored.name}" in note


def test_a_kept_copy_of_the_old_version_excuses_nothing(tmp_path):
    method(tmp_path / "new/m.py")
    run(tmp_path, "ablation", Mine="new/m.py:optimize")
    method(tmp_path / "old/m.py")
    method(tmp_path / "new/m.py", 1)
    run(tmp_path, "main", Mine="new/m.py:optimize", Old="old/m.py:optimize")
    [note] = notes(tmp_path)
    assert "different versions of m.py" in note

    run(tmp_path, "ablation", Mine="new/m.py:optimize")
    assert notes(tmp_path) == []


def test_namesakes_in_two_folders_differ_only_under_one_label(tmp_path):
    for version, owner in enumerate(["alice", "bob"]):
        method(tmp_path / owner / "m.py", version)
        run(tmp_path, owner, owner, **{owner: "m.py:optimize"})
    assert notes(tmp_path) == []

    run(tmp_path, "bob", "bob", alice="m.py:optimize")
    [note] = notes(tmp_path)
    assert note.startswith("The label alice stands for different code")


def test_one_label_for_two_functions_of_a_file(tmp_path):
    method(tmp_path / "m.py")
    run(tmp_path, "main", Mine="m.py:optimize")
    run(tmp_path, "ablation", Mine="m.py:other")
    [note] = notes(tmp_path)
    assert "m:other, version" in note and "m:optimize, version" in note


def test_a_file_is_known_again_after_the_project_has_moved(tmp_path):
    before, after = tmp_path / "before", tmp_path / "after"
    method(before / "m.py")
    run(before, "main", Mine="m.py:optimize")
    assert "before" not in (before / "results/studies/main.json").read_text()
    before.rename(after)
    method(after / "m.py", 1)
    run(after, "ablation", Part="m.py:other")
    [note] = notes(after)
    assert "different versions of m.py" in note


def test_an_edited_method_hides_no_edit_of_the_objective(tmp_path):
    config = (
        "{runs: 2, budget: 9, dimensions: 2, algorithms: m.py:optimize, "
        "functions: {name: f.py:cost, bounds: [0, 1]}}"
    )
    for version, study in enumerate(["first", "second"]):
        method(tmp_path / "m.py", version)
        write(tmp_path / "f.py", f"def cost(x):\n    return x[0] + {version}")
        run_config(tmp_path, config, name=study)
    of_method, of_objective = notes(tmp_path)
    assert "versions of m.py, so" in of_method and "versions of f.py, so" in of_objective
