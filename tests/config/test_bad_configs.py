"""A bad config gets one message with its file and line, exit status 2, and writes nothing."""

import resource

import pytest

from tests.harness import refusal
from tests.support import cli, process, write

PAIR = "algorithms: [pso]\nfunctions: [sphere]\n"


def algorithm(entry):
    return f"functions: sphere\nalgorithms:\n  - {entry}"


def function(entry):
    return f"algorithms: pso\nfunctions:\n  - {entry}"


THIRD_LINES = [
    (algorithm("{name: clpso, budget: 100}"), "budget: this key belongs at the top of the config"),
    (function("{name: sphere, runs: 3}"), "runs: this key belongs at the top of the config"),
    (function("{name: sphere, bias: 1e200}"), "bias: should be less than or equal to 1e100;"),
    (
        algorithm("{name: pso, label: hepso (r)}\n  - hepso"),
        "algorithms: 'hepso (r)' is how tables",
    ),
    (PAIR + "buget: 5", "unknown key 'buget'; the nearest is 'budget'"),
    (PAIR + "budget: 100.5", "budget: should be a valid integer; got 100.5"),
    (PAIR + "budget: [100, 0]", "budget: should be greater than or equal to 1; got 0"),
    (PAIR + "budget: 1e13", "budget: should be less than or equal to 1000000000000; got 1e13"),
    (PAIR + "budget: 200,000", "budget: should be a valid integer; got 200,000"),
    (PAIR + "budget: 200.000", "budget: 200.000 is ambiguous; write 200 or 200000"),
    (PAIR + "budget: 1e999", "budget: should be a finite number; got 1e999"),
    (PAIR + "budget:", "budget: expected at least one value"),
    (PAIR + "runs: true", "runs: is not a true-or-false setting; got true"),
    (PAIR + "runs: [1, 2]", "runs: should be a valid integer; got [1, 2]"),
    (PAIR + "seed: -1", "seed: should be greater than or equal to 0; got -1"),
    (PAIR + "dimensions: 1", "dimensions: should be greater than or equal to 2; got 1"),
    (PAIR + "dimensions: 2001", "dimensions: should be less than or equal to 2000; got 2001"),
    (PAIR + "functions: ackley", "duplicate key 'functions'"),
    (PAIR + "Functions: ackley", "duplicate key 'Functions'"),
    (PAIR + "\truns: 3", "YAML does not allow a tab here; use spaces"),
    (PAIR + "name: a\x00b", "control characters are not allowed"),
    (PAIR + 'name: "a\\nb"', "name: expected one line of text, without control characters"),
    (PAIR + "runs: [1, 2", "not valid YAML"),
    (PAIR + "runs: *nowhere", "not valid YAML"),
    (PAIR + "---\nruns: 2", "not valid YAML"),
    (PAIR + "name: !!python/object/apply:os.getcwd []", "name: the tag"),
    (PAIR + "name: &loop [*loop]", "nested deeper than the limit of 20 levels"),
    (algorithm("eclspo"), "algorithms: unknown algorithm 'eclspo'; the nearest is 'eclpso'"),
    (
        algorithm("{name: pso, swarmsize: 4}"),
        "unknown key 'swarmsize'; the nearest is 'swarm_size'",
    ),
    (algorithm("{name: clpso, swarm_size: 2}"), "swarm_size: should be greater than or equal to 3"),
    (
        algorithm("{name: pso, swarm_size: 5001}"),
        "swarm_size: should be less than or equal to 5000",
    ),
    (algorithm("{name: pso, topology: star}"), "topology: should be 'global', 'ring' or"),
    (algorithm("{name: pso, c1: []}"), "c1: expected at least one value"),
    (algorithm("{name: pso, c1: nan}"), "c1: should be a finite number; got nan"),
    (algorithm("{name: pso, c1: 1,5}"), "c1: 1,5 has a comma; write numbers as 0.5 or 20000"),
    (algorithm("{name: pso, c1: [1, 1.0]}"), "algorithms: 'pso (c1=1)' is listed twice"),
    (algorithm("{name: pso, Name: clpso}"), "duplicate key 'Name'"),
    (algorithm("{swarm_size: 4}"), "algorithms: this entry needs a 'name'"),
    (algorithm("{name: pso, only: spere}"), "only: unknown function of this config 'spere'; the"),
    (function("rastrigen"), "functions: unknown function 'rastrigen'; the nearest is 'rastrigin'"),
    (function("{name: sphere, bounds: [5, -5]}"), "bounds: the lower end must come first"),
    (function("{name: sphere, bounds: 5}"), "bounds: should be a list; got 5"),
    (function("{name: sphere, bounds: [5]}"), "bounds: has too few values; got [5]"),
    (function("{name: sphere, bounds: [1, 2, 3]}"), "bounds: should have at most 2 items"),
    (function("{name: sphere, shift: 500}"), "functions: shift 500.0 must lie within bounds"),
    (function("{name: sphere, function: ackley}"), "unknown key 'function'"),
]


@pytest.mark.parametrize(("text", "message"), THIRD_LINES, ids=[m for _, m in THIRD_LINES])
def test_the_message_names_the_line_and_the_cause(tmp_path, text, message):
    shown = refusal(tmp_path, text)
    assert shown.startswith(f"Error: bad.yaml:3: {message}")
    assert "\n" not in shown


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "bad.yaml: the file is empty"),
        ("- pso", "bad.yaml:1: expected 'key: value' pairs"),
        ("algorithms: pso", "bad.yaml:1: the key 'functions' is missing"),
        ("budget: x\n" + function("{name: sphere, budget: 5}"), "bad.yaml:1: budget: should be"),
    ],
)
def test_faults_of_the_whole_file(tmp_path, text, message):
    assert refusal(tmp_path, text).startswith(f"Error: {message}")


def test_a_bad_config_stops_the_good_ones_beside_it(tmp_path):
    good, bad = write(tmp_path / "good.yaml", PAIR), write(tmp_path / "bad.yaml", "runs: 1")
    cli("run", good, bad, "--out", tmp_path / "out", status=2)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", [b"\x81\x8d", "Müller ".encode() + "Sérî".encode("cp1252")])
def test_bytes_that_are_no_text_in_any_one_encoding(tmp_path, name):
    (tmp_path / "a.yaml").write_bytes(b"runs: 1\nname: " + name)
    assert "a.yaml:2: not readable as text" in cli("run", tmp_path / "a.yaml", status=2).stderr


def test_a_config_that_is_not_there(tmp_path):
    assert "the nearest is 'eclpso_table3'" in cli("run", "eclpso_tabel3", status=2).stderr
    assert "is a folder, not a config" in cli("run", tmp_path, status=2).stderr


def numbers(count):
    return list(range(2, count + 2))


def alias_bomb():
    levels = [f"a{k}: &a{k} [{', '.join([f'*a{k - 1}'] * 9)}]" for k in range(1, 12)]
    return "\n".join(["a0: &a0 [1]", *levels])


GRID = f"c1: {numbers(90)}, c2: {numbers(90)}"
WIDE = f"functions: {{name: sphere, bias: {numbers(3000)}}}\n"
TOO_MUCH = {
    "larger than the limit of 1,000,000 bytes": "# " + "x" * 1_000_000,
    "nested deeper than the limit of 20 levels": "runs: " + "[" * 100_000,
    "more than the limit of 100,000 values": alias_bomb(),
    "this grid has 8,100,000 points": algorithm(f"{{name: pso, {GRID}, v_max: {numbers(1000)}}}"),
    "more than the limit of 50,000 table cells": f"{WIDE}algorithms: {{name: pso, {GRID}}}",
    "more than the limit of 1,000,000 runs": f"{PAIR}runs: 1e6\nbudget: [1, 2]",
}


@pytest.mark.parametrize("message", TOO_MUCH)
def test_past_a_limit_the_refusal_fits_in_2_gb(tmp_path, message):
    def cap_memory():
        resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))

    config = write(tmp_path / "big.yaml", TOO_MUCH[message])
    result = process("run", config, "--out", tmp_path / "out", status=2, preexec_fn=cap_memory)
    assert message in result.stderr
    assert len(result.stderr.splitlines()) == 1
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (algorithm("{name: pso, c1: [1,5, 2,0]}"), ":3: 1,5 is read as two numbers"),
        (
            function("{name: sphere, bounds: [5, 10]}"),
            ":3: sphere (bounds=[5, 10]): its optimum lies",
        ),
        (algorithm("{name: pso, c1: [1,2,3], c2: [1, 2]}"), None),
    ],
)
def test_what_is_allowed_but_likely_a_slip_gets_a_warning(tmp_path, text, warning):
    config = write(tmp_path / "study.yaml", text)
    stderr = cli("run", config, "--dry-run", "--out", tmp_path / "out").stderr
    assert warning in stderr if warning else not stderr


@pytest.mark.parametrize(
    ("key", "advice"),
    [("maximize: true", "negated value"), ("max_iter: 50", "its 'budget' of evaluations")],
)
def test_a_key_of_other_programs_gets_what_to_do_instead(tmp_path, key, advice):
    write(tmp_path / "own.py", "def profit(x): return 1.0")
    function = f"{{name: own.py:profit, bounds: [-1, 1], {key}}}"
    config = write(tmp_path / "a.yaml", f"algorithms: de\nfunctions: [{function}]")
    assert advice in cli("run", config, "--dry-run", status=2).stderr


def test_a_budget_that_only_a_users_method_would_get_is_warned_of(tmp_path):
    write(tmp_path / "own.py", "def sample(problem, rng, **options): pass")
    entry = "{name: own.py:sample, budget: 1000}"
    config = write(tmp_path / "a.yaml", f"algorithms: [{entry}]\nfunctions: sphere")
    assert "'budget' here is only passed to own.py:sample" in cli("run", config, "--dry-run").stderr
