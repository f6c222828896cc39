"""A count shares its process with threads, signals and forks."""

import subprocess
import sys

import pytest

# Listing the 4-node graphlets of this graph takes hours.
ENDLESS = """
import os, signal, sys, threading
import numpy as np
import orbit_kernels as ok

graph = ok.Graph(np.argwhere(np.random.default_rng(0).random((1500, 1500)) < 0.1))
"""


def output_of(script: str) -> str:
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=300, check=False
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize(
    "call",
    [
        "ok.count_orbits(graph, engine='equations')",
        "ok.count_edge_orbits(graph, engine='equations')",
        "ok.graphlet_kernel([graph], method='sampled', epsilon=1e-6)",
        "ok.generate_graph([0, 1, 0], graph, steps=10**15)",
    ],
)
def test_another_thread_runs_during_a_count_and_its_ctrl_c_stops_it(call: str) -> None:
    # With one thread in the pool, the second count can start only once the first has really stopped.
    script = f"""{ENDLESS}
os.environ["RAYON_NUM_THREADS"] = "1"
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    {call}
except KeyboardInterrupt:
    print(ok.count_graphlets([(0, 1), (1, 2)], 3).tolist())
"""
    assert output_of(script) == "[2, 1, 0]"


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not fork")
def test_a_forked_process_can_count() -> None:
    script = f"""{ENDLESS}
before = ok.count_orbits(graph, 3)
if os.fork() == 0:
    signal.alarm(200)
    os._exit(0 if np.array_equal(ok.count_orbits(graph, 3), before) else 1)
print(os.wait()[1])
"""
    assert output_of(script) == "0"


def test_importing_the_package_needs_numpy_alone() -> None:
    optional = "{'pandas', 'scipy', 'networkx', 'igraph', 'sklearn', 'distributed', 'typing_extensions'}"
    assert output_of(f"{ENDLESS}\nok.count_orbits(graph, 2)\nprint({optional} & set(sys.modules))") == "set()"
