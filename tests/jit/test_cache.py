import subprocess
import sys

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
