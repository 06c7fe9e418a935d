import subprocess
import sys

from psobench.catalogue.registry import algorithms, members, problems, suites
from psobench.problems.benchmark import Benchmark


def test_every_algorithm_and_suite_has_a_source():
    assert [name for name, own in suites().items() if not own.sources] == []
    assert [name for name, own in algorithms().items() if not own.sources] == []


def test_no_two_works_share_a_key():
    citing = [*algorithms().values(), *suites().values(), *problems().values()]
    works = {work for own in citing for work in own.sources}
    assert len({work.key for work in works}) == len(works)


def test_no_two_algorithms_print_alike():
    assert len({own.printed_name for own in algorithms().values()}) == len(algorithms())


def test_no_two_base_functions_share_a_name_and_so_their_stored_runs():
    bases = {own.base for own in problems().values() if isinstance(own, Benchmark)}
    assert len({base.name for base in bases}) == len(bases)


def test_a_member_knows_its_number_and_its_variant():
    member = members()["epspso/f3-rotated"]
    assert (member.suite.title, member.number, member.variant) == ("EPS-PSO", 3, "-rotated")
    assert "slpso/eld10" in problems().keys() - members().keys()


def test_the_whole_catalogue_loads_without_numba_or_pandas():
    program = (
        "import sys; from psobench.catalogue.registry import algorithms, members;"
        "algorithms(), members(); print(*sys.modules)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert {"psobench.algorithms.methods.clpso", "psobench.problems.suites.cec2017"} <= loaded
    assert not loaded & {"numba", "llvmlite", "pandas"}
