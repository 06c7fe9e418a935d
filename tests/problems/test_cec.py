"""The CEC suites against minionpy, which wraps the organisers' programs."""

import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest

from psobench.catalogue.registry import algorithms, competition_of, members, problems, suites
from psobench.config.study import Job, Task
from psobench.engine.evaluator import checkpoints_for, new_evaluator
from psobench.engine.objective import value_at
from psobench.errors import InputError
from psobench.problems.cec import data
from psobench.problems.cec.packing import packed
from psobench.problems.spec import Instance
from psobench.running.worker import execute
from tests.support import cli, exported, write

minionpy = pytest.importorskip("minionpy")
INSTALLED = Path(minionpy.__file__).with_name("cec_input_data")


CEC2017, CEC2022 = (suites()[name].files[0] for name in ("cec2017", "cec2022"))


def placements(name, dimension):
    return data.placements(problems()[name].definition, dimension)


def built(name, dimension):
    return problems()[name].build(Instance(0, "", dimension, 1))


def trial_points(name, dimension):
    """All over the box, at and ever nearer to each shift, and so far out that weights underflow."""
    random = np.random.default_rng(dimension)
    points = list(random.uniform(-100, 100, (10, dimension)))
    for part in placements(name, dimension):
        points += [part.shift + size * random.normal(size=dimension) for size in (0, 1e-3, 1)]
    return [*points, *(size * random.choice([-1, 1], dimension) for size in (300, 6000))]


@pytest.mark.parametrize("name", list(filter(competition_of, members())))
def test_the_values_are_those_of_the_organisers_programs(name):
    member = members()[name]
    suite = getattr(minionpy, f"{member.suite.name.upper()}Functions")
    for dimension in member.suite.protocol.dimensions:
        problem, theirs = built(name, dimension), suite(member.number, dimension)
        points = np.array(trial_points(name, dimension), float)
        ours = [value_at(problem.objective, point) for point in points]
        np.testing.assert_allclose(ours, theirs(points.tolist()), rtol=1e-10)
        assert problem.optimum == theirs.f_opt


def test_weights_too_small_for_a_normal_number_still_count():
    shift = placements("cec2017/f21", 10)[2].shift
    point = shift + np.sqrt(2 * 30**2 * 715)  # where the largest weight is below exp(-715)
    [expected] = minionpy.CEC2017Functions(21, 10)([point.tolist()])
    assert value_at(built("cec2017/f21", 10).objective, point) == pytest.approx(expected, 1e-10)


def test_the_suites_have_the_programs_numbers():
    assert list(suites()["cec2017"].functions) == [f"f{k}" for k in (1, *range(3, 31))]
    assert list(suites()["cec2022"].functions) == [f"f{k}" for k in range(1, 13)]


def test_the_checkpoints_are_those_of_the_reports():
    assert CEC2017.checkpoints(10, 100_000) == [
        1000,
        2000,
        3000,
        5000,
        *range(10**4, 100_001, 10**4),
    ]
    assert CEC2022.checkpoints(10, 200_000)[:7] == [200, 316, 502, 796, 1261, 2000, 3169]
    assert CEC2022.checkpoints(20, 1_000_000)[::5] == [125, 2500, 50_000, 1_000_000]


def test_only_the_suites_own_runs_get_its_checkpoints():
    def recorded(name):
        return set(new_evaluator(built(name, 10), 200_000).checkpoints)

    assert recorded("cec2022/f1") == recorded("sphere") | set(CEC2022.checkpoints(10, 200_000))
    assert recorded("sphere") == set(checkpoints_for(200_000))


def study(folder, function, dimension=10):
    text = (
        f"algorithms: [de]\nfunctions: [{function}]\ndimensions: {dimension}\nbudget: 50\nruns: 2"
    )
    return write(folder / "study.yaml", text)


@pytest.mark.parametrize(
    ("function", "dimension", "cause"),
    [
        ("cec2017/f2", 10, "withdrew CEC 2017's F2.*from 1 to 29.*its F2 is our f3"),
        ("cec2017/f31", 10, "f1, and f3 to f30"),
        ("cec2022/f13", 10, "cec2022/f1 to cec2022/f12"),
        ("cec2017", 20, "10, 30, 50 and 100 dimensions only; got 20"),
        ("cec2022/f1", 30, "10 and 20 dimensions only; got 30"),
    ],
)
def test_what_a_suite_lacks_is_explained(tmp_path, function, dimension, cause):
    config = study(tmp_path, function, dimension)
    assert re.search(cause, cli("run", config, "--out", tmp_path / "out", status=2).output)


@pytest.fixture
def own_folder(tmp_path, monkeypatch):
    """Both suites' files for F6 in 10-D, as if unpacked from the organisers' archives."""
    for year in (2017, 2022):
        folder = tmp_path / "data" / f"CEC {year}" / "input_data"
        folder.mkdir(parents=True)
        for pattern in ("shift_data_6.txt", "*_6_D10.txt"):
            for path in (INSTALLED / f"input_data_{year}").glob(pattern):
                shutil.copy(path, folder)
    monkeypatch.setenv(data.VARIABLE, str(tmp_path / "data"))
    monkeypatch.setattr(data, "find_spec", lambda name: None)
    data._verified.cache_clear()
    packed.cache_clear()
    return tmp_path / "data"


def test_each_suite_finds_its_own_files_in_the_users_folder(own_folder):
    for year in (2017, 2022):
        path = own_folder / f"CEC {year}/input_data/shift_data_6.txt"
        expected = np.loadtxt(path, ndmin=2)[0, :10]
        path.write_bytes(b"\xef\xbb\xbf\r\n" + "\t".join(map(str, expected)).encode() + b"\r\n")
        assert placements(f"cec{year}/f6", 10)[0].shift.tolist() == expected.tolist()


def test_several_folders_may_be_named(own_folder, monkeypatch):
    folders = map(str, own_folder.glob("*/input_data"))
    monkeypatch.setenv(data.VARIABLE, os.pathsep.join(folders))
    assert len(placements("cec2017/f6", 10) + placements("cec2022/f6", 10)) == 2


@pytest.mark.parametrize(
    ("file", "damage", "cause"),
    [
        ("M_6_D10.txt", lambda text: text.replace("1", "2", 1), "fail our checksum"),
        ("shuffle_data_6_D10.txt", lambda text: "1 2 3 4 5 6 7 8 9 10", "fail our checksum"),
        ("shuffle_data_6_D10.txt", lambda text: "nan " * 10, "fail our checksum"),
        ("M_6_D10.txt", lambda text: text[:400], "does not begin with 10 by 10 numbers"),
        ("shift_data_6.txt", lambda text: "<html>", "does not begin with 1 by 10 numbers"),
    ],
)
def test_changed_data_are_refused(own_folder, file, damage, cause):
    shutil.rmtree(own_folder / "CEC 2017")
    path = own_folder / "CEC 2022/input_data" / file
    path.write_text(damage(path.read_text()))
    with pytest.raises(InputError, match=cause):
        placements("cec2022/f6", 10)


def test_missing_data_are_named(own_folder, monkeypatch):
    with pytest.raises(InputError, match=r"M_6_D20\.txt cannot be read"):
        placements("cec2022/f6", 20)
    with pytest.raises(InputError, match=r"there is no shift_data_7\.txt"):
        placements("cec2022/f7", 10)
    monkeypatch.setenv(data.VARIABLE, str(own_folder / "nowhere"))
    with pytest.raises(InputError, match="nowhere, which is not a folder"):
        placements("cec2022/f6", 10)


def test_a_worker_without_any_data_gives_both_ways_to_get_them(own_folder, monkeypatch):
    monkeypatch.delenv(data.VARIABLE)
    outcome = execute(Job(Task(algorithms()["de"], problems()["cec2022/f6"], 10, 50, seed=0), 1))
    assert outcome.status == "failed"
    assert re.search(r"psobench\[cec\].*PSOBENCH_CEC_DATA", outcome.message)


def test_dask_workers_read_the_users_folder_and_give_the_same_results(own_folder, tmp_path):
    pytest.importorskip("distributed")
    config = study(tmp_path, "cec2022/f6")
    cli("run", config, "--out", tmp_path / "dask", "--backend", "dask", "--jobs", 1)
    cli("run", config, "--out", tmp_path / "here", "--jobs", 1)
    results = [exported(tmp_path / name)["error"].dropna().tolist() for name in ("dask", "here")]
    assert len(results[0]) == 2
    assert results[0] == results[1]
