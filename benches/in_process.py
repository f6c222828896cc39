"""Time one PyPI peer in a process of its own: `in_process.py PEER SIZE TABLE GRAPH...`.

Prints the best time of the calls alone, and writes the counts to TABLE as 64-bit words.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse

REPEATS = 3
LONG = 20.0
"""A count that takes longer is not repeated."""


def prepare(peer: str, size: int, path: str) -> Callable[[], Any]:
    """The call that counts a graph, with its input already in the form that the peer wants."""
    numbers = np.loadtxt(path, dtype=np.int64, ndmin=2)
    nodes, edges = int(numbers[0, 0]), numbers[1:]
    half = sparse.csr_matrix((np.ones(len(edges)), edges.T), shape=(nodes, nodes))
    matrix = (half + half.T).sorted_indices()
    if peer == "evoke":
        from _evoke_cpp import evoke_count_csr

        arrays = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)
        return partial(evoke_count_csr, *arrays, size, parallel=False, skip=0)
    if peer == "fglt":
        from pyfglt import _fglt_c

        return partial(_fglt_c.count, matrix.tocsc())
    from orbit_count._orca import motif_counts

    return partial(motif_counts, "node", size, nodes, edges)


def main() -> None:
    peer, size, table, *graphs = sys.argv[1:]
    calls = [prepare(peer, int(size), graph) for graph in graphs]
    best = float("inf")
    for _ in range(REPEATS):
        results = []
        start = time.perf_counter()
        for call in calls:
            results.append(call())
        best = min(best, time.perf_counter() - start)
        if best > LONG:
            break
    if peer == "fglt":
        # It gives gross and net counts, a row for each orbit, with the 4-cycle after the paw.
        results = [net[[*range(1, 9), 12, 9, 10, 11, 13, 14, 15]].T for _, net in results]
    np.concatenate(results).astype("<u8").tofile(table)
    print(best)


if __name__ == "__main__":
    main()
