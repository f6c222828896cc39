"""Set the matrices, maps and similarities beside other programs': `pairs.py check`, or `pairs.py time`.

Both fail unless the results are equal. They need `orbit_kernels`, `gradco` (with NumPy below 2),
`motifcluster`, `igraph`, and the real graphs in `ORBIT_SHARED`. All run on one thread.
"""

import contextlib
import io
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

os.environ.update(RAYON_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import gradco
import igraph
import numpy as np
import orbit_kernels as ok
from motifcluster.motifadjacency import build_motif_adjacency_matrix
from scipy import sparse

TURNS = 3
LONG = 5.0
"""A peer that takes longer is not run again."""
EXACT_IN_FLOAT32 = 2**24
PATTERNS = ["0-1 1-2 2-0 2-3", "0-1 1-2 2-3 3-0", "0-1 0-2 1-2 1-3 2-4 3-4", "0-1 1-2 2-3 3-4 4-5 5-0 0-3"]


def read(name: str) -> Any:
    """A graph's arcs as a matrix."""
    lines = np.loadtxt(Path(os.environ["ORBIT_SHARED"], "graphs", f"{name}.in"), dtype=np.int32)
    nodes, ends = lines[0, 0], lines[1:]
    return sparse.csr_matrix((np.ones(len(ends)), tuple(ends.T)), shape=(nodes, nodes))


def in_turns(ours: Callable[[], Any], theirs: Callable[[], Any]) -> tuple[list[Any], list[float]]:
    """Both results, and the best time of each."""
    results, best = [None, None], [np.inf, np.inf]
    for turn in range(TURNS):
        for side, run in enumerate((ours, theirs)):
            if side == 0 or turn == 0 or best[side] < LONG:
                results[side], start = None, time.perf_counter()
                results[side] = run()
                best[side] = min(best[side], time.perf_counter() - start)
    return results, best


def report(what: str, peer: str, seconds: list[float]) -> None:
    ours, theirs = seconds
    print(f"{what}: equal; ours {ours:.4f} s, {peer} {theirs:.3f} s, {theirs / ours:.1f} times", flush=True)


def beside_gradco(name: str) -> None:
    matrix = read(name) + read(name).T

    def theirs() -> Any:
        counter = gradco.Counter(matrix.toarray())
        with contextlib.redirect_stdout(io.StringIO()):
            counter.count()
        return counter

    (ours, counter), seconds = in_turns(lambda: ok.orbit_adjacencies(matrix), theirs)
    entries = sum(own.nnz for own in ours.values())
    for hops, a, b, expected in counter.generate_orbit_adjacencies():
        found = ours.pop((a, b, hops))
        assert found.max() < EXACT_IN_FLOAT32, "GRADCO cannot hold these counts"
        assert (found != sparse.csr_array(expected)).nnz == 0, (name, hops, a, b)
    assert not ours
    report(f"{name}, 28 matrices of {entries} entries", "GRADCO", seconds)


def beside_motifcluster(name: str) -> None:
    matrix = read(f"directed/{name}")
    for motif in (f"M{number}" for number in range(1, 14)):
        (ours, theirs), seconds = in_turns(
            lambda motif=motif: ok.graphlet_adjacency(matrix, motif),  # type: ignore[misc]
            lambda motif=motif: build_motif_adjacency_matrix(matrix, motif),  # type: ignore[misc]
        )
        assert (ours != sparse.csr_array(theirs)).nnz == 0, (name, motif)
        report(f"{name}, {motif} of {ours.nnz} entries", "motifcluster", seconds)


def maps_beside_igraph() -> None:
    """A map is one-to-one in a graph that has a twin of each node for each node of the pattern."""
    graph = igraph.Graph.Famous("Krackhardt_Kite")
    for text in PATTERNS:
        pattern = igraph.Graph([tuple(map(int, edge.split("-"))) for edge in text.split()])
        size, nodes = pattern.vcount(), graph.vcount()
        twins = igraph.Graph.Adjacency(np.kron(np.ones((size, size), int), graph.get_adjacency().data), "max")
        domains = [list(range(part * nodes, (part + 1) * nodes)) for part in range(size)]
        firsts = [image[0] for image in twins.get_subisomorphisms_lad(pattern, domains=domains)]
        expected = np.bincount(firsts, minlength=nodes)
        assert np.array_equal(ok.count_patterns(graph, text, maps=True)[:, 0], expected), text
    print(f"the maps of {len(PATTERNS)} patterns equal igraph's")


def similarities_beside_a_loop(name: str) -> None:
    graph, sample = ok.Graph(read(name)), 100
    rows = ok.count_orbits(graph)[:sample]
    (ours, theirs), (bulk, loop) = in_turns(
        lambda: ok.similarity_matrix(graph),
        lambda: [[ok.signature_similarity(a, b) for b in rows] for a in rows],
    )
    assert np.allclose(ours[:sample, :sample], theirs, rtol=0, atol=1e-12)
    report(f"{name}, a million similarities", "a loop", [1e6 * bulk / ours.size, 1e6 * loop / sample**2])


def main(mode: str) -> None:
    is_timed = {"check": False, "time": True}[mode]
    for name in ["yeast", "as-caida"] if is_timed else ["karate", "ecoli"]:
        beside_gradco(name)
    for name in ["wiki-vote"] if is_timed else ["celegans", "foodweb"]:
        beside_motifcluster(name)
    maps_beside_igraph()
    similarities_beside_a_loop("yeast")


if __name__ == "__main__":
    main(*sys.argv[1:])
