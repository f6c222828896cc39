"""Counts in an interpreter whose address space is capped."""

import subprocess
import sys

import pytest

SCRIPT = """
import resource
import numpy as np
import orbit_kernels as ok

nodes = 200_000
edges = np.random.default_rng(1).integers(nodes, size=(2 * nodes, 2))
labels = [node % 5 for node in range(nodes)]
many = [[(0, 1), (1, 2)]] * 50_000
ok.count_orbits([(0, 1)])
with open("/proc/self/statm") as sizes:
    used = int(sizes.read().split()[0]) * resource.getpagesize()
for megabytes in [5, 25, 50, 100, 200, 2000]:
    resource.setrlimit(resource.RLIMIT_AS, (used + megabytes * 2**20, resource.RLIM_INFINITY))
    try:
        ok.{call}
        print("done")
    except MemoryError:
        print("refused")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux is asked for its caps")
@pytest.mark.parametrize(
    "call",
    [
        "count_orbits(edges)",
        "count_edge_orbits(edges)",
        "count_orbits(edges, directed=True)",
        "count_graphlets(edges, directed=True, k=5)",
        "count_cycles(edges)",
        "count_cycles(edges, gross=True)",
        "count_labelled_orbits(ok.Graph(edges, num_nodes=nodes), labels)",
        "count_collection(many)",
    ],
)
def test_a_count_that_does_not_fit_raises_and_the_interpreter_lives(call):
    script = SCRIPT.format(call=call)
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    outcomes = run.stdout.split()
    assert (run.returncode, len(outcomes), outcomes[-1:]) == (0, 6, ["done"]), run.stderr
    assert "refused" in outcomes
