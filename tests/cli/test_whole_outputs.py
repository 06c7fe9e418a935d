"""An output replaces the earlier one whole, or not at all."""

import os

import pytest

from tests.support import cli, process, run_config

resource = pytest.importorskip("resource")

STUDY = "{algorithms: [pso, de], functions: [sphere, ackley], dimensions: 4, budget: 200, runs: 9}"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return run_config(tmp_path_factory.mktemp("study"), STUDY)


def nearly_full_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "command",
    [
        "export",
        "export --format ioh",
        "report",
        "report --format html",
        "report --format paper",
        "plot",
    ],
)
def test_a_full_disk_leaves_the_earlier_output_as_it_was(results, tmp_path, command):
    arguments = *command.split(), results, "--out", tmp_path / "made"
    cli(*arguments)
    for path in contents(tmp_path):
        if path.suffix not in (".tex", ".bib"):  # which are refused once edited
            path.write_text("earlier")
    before = contents(tmp_path)
    said = process(*arguments, status=2, preexec_fn=nearly_full_disk).stderr
    assert contents(tmp_path) == before
    assert f"Error: {tmp_path / 'made'}" in said


def test_a_link_stays_a_link_and_a_private_file_stays_private(results, tmp_path):
    (target := tmp_path / "target.csv").touch(0o600)
    (link := tmp_path / "link.csv").symlink_to(target)
    cli("export", results, "--out", link)
    assert link.is_symlink()
    assert target.read_text() == cli("export", results).stdout
    assert target.stat().st_mode & 0o777 == 0o600


def test_a_pipe_is_written_to_and_not_replaced(results, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    cli("export", results, "--out", pipe)
    assert os.read(reader, 10) == b"experiment"
    os.close(reader)


def test_a_folder_that_is_a_file_is_named(results, tmp_path):
    (tmp_path / "file").touch()
    said = cli("export", results, "--out", tmp_path / "file/all.csv", status=2).stderr
    assert said.endswith("file/all.csv: Not a directory\n")
