"""Time compiled patterns and calls on small graphs beside their peers, on one thread. Prints Markdown.

`singles` needs SCOPE built in the folder that `$SCOPE` names, and `cargo build --release -p
orbit-pattern-benches`. `cycles` needs the Python package and igraph, and `drop-in` networkx and orbit-count.
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

os.environ["RAYON_NUM_THREADS"] = "1"

SUITE = ["orca100", "ecoli", "dd21", "human", "as-caida", "web-spam"]
LENGTHS = range(3, 9)


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True).stdout


def best(work: Callable[[], Any], repeats: int = 3) -> tuple[Any, float]:
    """The result, and the least seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return result, min(times)


def scope(programs: Path, folder: Path, edges: list[list[int]], total: int) -> float:
    """SCOPE's seconds. Some modes miscount some lone patterns, so this takes the first that does not."""
    query, result, size = folder / "queries/0.txt", folder / "0.txt", 1 + max(b for _, b in edges)
    query.parent.mkdir(exist_ok=True)
    query.write_text(f"{size} {len(edges)}\n" + "".join(f"{a} {b}\n" for a, b in edges) + "1 0\n")
    alone: list[object] = ["-q", query, "-r", result]
    shared: list[object] = ["-q", query.parent, "-b", "-share", "-r", f"{folder}/"]
    cache = ["-t", folder / "triangles.bin"]
    for mode in [[*shared, *cache]] * (size == 5) + [[*alone, *cache], alone]:
        log = output_of(programs / "scope.out", "-d", folder / "graph.txt", *mode)
        if sum(map(int, result.read_text().split())) == total:
            return float(re.findall(r"total execution time: ([\d.e-]+)", log)[0])
    raise SystemExit(f"SCOPE gives another sum for {edges}")


def singles(shared: Path, graphs: list[str]) -> None:
    programs, ours = (
        Path(os.environ["SCOPE"]) / "build/executable",
        Path(os.environ.get("CARGO_TARGET_DIR", "target")),
    )
    print("| Graph | × SCOPE, 5 nodes | × SCOPE, 6 nodes | Least | Most |\n|---|--:|--:|--:|--:|")
    everything = []
    for name in graphs:
        graph = shared / f"graphs/{name}.in"
        ratios: dict[int, list[float]] = {5: [], 6: []}
        with tempfile.TemporaryDirectory() as folder:
            output_of(programs / "preprocess.out", graph, f"{folder}/graph.txt", f"{folder}/triangles.bin")
            for line in output_of(ours / "release/single-patterns", graph).splitlines():
                _, seconds, total, *words = line.split()
                edges = sorted(sorted(map(int, word.split("-"))) for word in words)
                ratios[1 + max(b for _, b in edges)].append(
                    scope(programs, Path(folder), edges, int(total)) / float(seconds)
                )
        both, means = ratios[5] + ratios[6], [statistics.geometric_mean(own) for own in ratios.values()]
        everything += both
        print(
            f"| `{name}` | {means[0]:.1f} | {means[1]:.1f} | {min(both):.1f} | {max(both):.0f} |", flush=True
        )
    print(f"\nGeometric mean: {statistics.geometric_mean(everything):.1f}")


def cycles(shared: Path) -> None:
    import igraph
    import orbit_kernels as ok

    graphs = ok.read_collection(shared / "collections/enzymes.g6").graphs
    peers = [igraph.Graph(len(graph.nodes), graph.edges.tolist()) for graph in graphs]
    rings = [igraph.Graph.Ring(length) for length in LENGTHS]
    matchers: list[tuple[str, bool, Callable[[Any], list[Any]]]] = [
        ("VF2", True, lambda graph: [graph.get_subisomorphisms_vf2(ring) for ring in rings]),
        ("LAD", False, lambda graph: [graph.get_subisomorphisms_lad(ring, induced=True) for ring in rings]),
        ("simple_cycles", True, lambda graph: [graph.simple_cycles(min=3, max=8)]),
    ]
    print("| igraph's | Counts | Its s | Our s | × igraph |\n|---|---|--:|--:|--:|")
    for name, gross, match in matchers:
        tables, seconds = best(partial(ok.count_collection, graphs, cycles=True, gross=gross))
        theirs = 0.0
        for graph, table in zip(peers, tables, strict=True):
            # Only the call is timed, and not the tally of what it lists.
            found, own = best(partial(match, graph), repeats=1)
            theirs += own
            tally = np.zeros(table.shape, np.uint64)
            for cycle in (cycle for some in found for cycle in some):
                tally[list(cycle) if name == "simple_cycles" else cycle[0], len(cycle) - 3] += 1
            # A matcher maps a ring's first node to each node of a cycle in two directions.
            if not np.array_equal(tally, table if name == "simple_cycles" else 2 * table):
                raise SystemExit(f"{name} gives other counts")
        counts = "gross" if gross else "induced"
        print(f"| {name} | {counts} | {theirs:.2f} | {seconds:.4f} | {theirs / seconds:,.0f} |")


def drop_in(shared: Path) -> None:
    import networkx as nx
    import orbit_count
    from orbit_kernels import orbit_count as ours

    graphs = nx.read_graph6(shared / "collections/ptc-mr.g6")
    ways: dict[str, Callable[[Any], Any]] = {
        "One graph at a time": lambda module: [module.node_orbit_counts(graph) for graph in graphs],
        "In a batch": lambda module: module.batched_node_orbit_counts(graphs),
    }
    print("| PTC, k = 4 | orbit-count, ms | Ours, ms | × orbit-count |\n|---|--:|--:|--:|")
    for name, way in ways.items():
        (wanted, theirs), (found, own) = (
            best(partial(way, module), repeats=20) for module in (orbit_count, ours)
        )
        if not all(map(np.array_equal, wanted, found)):
            raise SystemExit("the tables differ")
        print(f"| {name} | {1e3 * theirs:.1f} | {1e3 * own:.1f} | {theirs / own:.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["singles", "cycles", "drop-in"])
    parser.add_argument("--graphs", nargs="+", default=SUITE)
    arguments, shared = parser.parse_args(), Path(os.environ["ORBIT_SHARED"])
    if arguments.what == "singles":
        singles(shared, arguments.graphs)
    else:
        (cycles if arguments.what == "cycles" else drop_in)(shared)


if __name__ == "__main__":
    main()
