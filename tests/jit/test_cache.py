import itertools
import struct
import subprocess
import sys

from tests.support import exported, process, write

# A collection that sleeps hands over to another thread, also in the middle of a parse.
THREADS = """
import gc, time
from concurrent.futures import ThreadPoolExecutor
from psobench.jit.backend.cache import cache_for

def enter(depth):
    if depth:
        return enter(depth - 1)
    with cache_for("psobench.algorithms.methods.eclpso") as writable:
        return writable

gc.callbacks.append(lambda *_: time.sleep(0.001))
with ThreadPoolExecutor(4) as pool:
    print(list(pool.map(enter, range(4))))
"""


def test_threads_may_look_for_the_cache_at_once(tmp_path, monkeypatch):
    monkeypatch.setenv("PSOBENCH_CACHE_DIR", str(tmp_path))
    output = subprocess.check_output([sys.executable, "-c", THREADS], text=True, timeout=120)
    assert output == "[True, True, True, True]\n"
    assert len(list(tmp_path.iterdir())) == 1


def flip_a_bit_of_rastrigin(cache):
    [path] = cache.rglob("*rastrigin*.nbc")
    content = bytearray(path.read_bytes())
    content[content.index(struct.pack("d", 10.0)) + 6] ^= 1
    path.write_bytes(content)


def zero_a_block(cache, pattern):
    for path in cache.rglob(pattern):
        content = bytearray(path.read_bytes())
        middle = len(content) // 4
        content[middle : middle + 512] = bytes(len(content[middle : middle + 512]))
        path.write_bytes(content)


def test_a_damaged_file_is_compiled_again_and_then_kept(tmp_path, monkeypatch):
    monkeypatch.setenv("PSOBENCH_CACHE_DIR", str(cache := tmp_path / "cache"))
    study = "{algorithms: pso, functions: rastrigin, dimensions: 4, budget: 200, runs: 2}"
    config, folders = write(tmp_path / "study.yaml", study), itertools.count()

    def run():
        out = tmp_path / f"out-{next(folders)}"
        said = process("run", config, "--jobs", 1, "--out", out).stderr
        return exported(out)["best"].tolist(), "Compiling" in said

    right, _ = run()
    flip_a_bit_of_rastrigin(cache)
    assert run() == (right, True)
    for pattern in ("*.nbc", "*.nbi"):
        zero_a_block(cache, pattern)
        assert run() == (right, True)
    assert run() == (right, False)
