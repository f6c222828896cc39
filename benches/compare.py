"""Time orbit-kernels beside its peers, check that all agree, and print the ratios as Markdown.

Run it through `benches/compare.sh`, which installs the peers that PyPI has.
"""

import argparse
import gzip
import os
import statistics
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
from chart import draw
from counters import (
    MEASURE,
    REPEATS,
    Run,
    UnavailableError,
    escape,
    execute,
    gtscanner,
    in_process,
    jesse,
    oaqc,
    orca,
    ours,
    pgd,
    pivoter,
    release,
    scope,
)

PARTS = [
    "five",
    "four",
    "edges",
    "six",
    "cliques",
    "totals",
    "directed",
    "hard",
    "release",
    "equations",
    "own",
    "small",
    "scale",
]
RANDOM = "uniform:200000:1000000"
SUITE = ["yeast", "human", "as-caida", "web-spam", "chameleon", "hsapiens", "facebook", RANDOM]
SIX_NODE_SUITE = ["orca100", "ecoli", "dd21", "human", "as-caida", "web-spam"]
HARD_SUITE = ["power", "wing", "astro-ph", "squirrel", "tolokers", "cnr"]
DIRECTED_SUITE = ["directed/kinases", "directed/chameleon", "directed/wiki-vote"]
DIRECTED_FIVE_NODE_SUITE = ["directed/celegans", "directed/foodweb", "directed/kinases"]
DENSITIES = [f"uniform:1000:{edges}" for edges in range(5000, 25001, 5000)]
GROSS = {"node": "gross", "total": "gross-total"}
DIRECTED_GRAPHLETS_OF_FIVE = 9364
MOST_TURNS = 15
SECONDS_OF_TURNS = 1.5

Peer = Callable[[Path], Run]
Ratios = dict[str, dict[str, float]]


class Bench:
    def __init__(self, folder: Path, only: Sequence[str]) -> None:
        self.folder = folder
        self.only = only
        self.known: dict[tuple[str, str, int, str], Run] = {}

    def graphs(self, names: Sequence[str]) -> list[tuple[str, Path]]:
        """The graphs that can be had, each as a file in ORCA's format with lower ends first."""
        found = []
        for name in names:
            if self.only and name not in self.only:
                continue
            if ":" not in name and "ORBIT_SHARED" not in os.environ:
                print(f"Skipped {name}: set ORBIT_SHARED.", file=sys.stderr)
                continue
            path = self.folder / f"{name.replace(':', '-')}.in"
            if name.startswith("directed/"):
                path = Path(self.source(name))
            elif not path.exists():
                execute([MEASURE, "export", self.source(name), path])
            found.append((name, path))
        return found

    def source(self, name: str) -> str | Path:
        """What `measure` takes for a graph. Those of the hard suite are unpacked first."""
        if ":" in name:
            return name
        graphs = Path(os.environ["ORBIT_SHARED"], "graphs")
        if name not in HARD_SUITE:
            return graphs / f"{name}.in"
        unpacked = self.folder / f"{name}.txt"
        unpacked.write_bytes(gzip.decompress((graphs / f"hard/{name}.in.gz").read_bytes()))
        return unpacked

    def against(
        self, kind: str, size: int, names: Sequence[str], peers: dict[str, Peer], **options: str
    ) -> Ratios:
        """Print a table of each peer's time over ours, and give the ratios by peer and graph."""
        ratios: Ratios = {peer: {} for peer in peers}
        title = ", ".join([f"{kind}, k={size}", *options.values()])
        header(title, ["ours: s", "MB", *(c for p in peers for c in (f"{p}: s", f"{p} MB", f"× {p}"))])
        for name, path in self.graphs(names):
            own = ours(kind, size, [path], options.get("engine", "auto"), simd=options.get("simd", ""))
            cells = [f"{own.seconds:.4f}", f"{own.peak_megabytes:.0f}"]
            for peer, run in peers.items():
                key = peer, kind, size, name
                try:
                    other = self.known[key] = self.known.get(key) or run(path)
                except UnavailableError as reason:
                    cells += [f"skipped: {reason}", "", ""]
                    continue
                alike = ours(GROSS[kind], size, [path]) if other.gross else own
                check(peer, name, alike, other, path, kind)
                ratio = ratios[peer][name] = other.seconds / own.seconds
                cells += [f"{other.seconds:.3f}", f"{other.peak_megabytes:.0f}", f"{ratio:.2f}"]
            line(name, cells)
        line("geometric mean", ["", "", *(c for r in ratios.values() for c in ("", "", mean(r)))])
        return ratios

    def five(self) -> None:
        peers: dict[str, Peer] = {
            "EVOKE": lambda graph: in_process("evoke", 5, [graph]),
            "SCOPE": lambda graph: scope(5, graph),
        }
        ratios = self.against("node", 5, SUITE, peers)
        if chart := os.environ.get("CHART"):
            Path(chart).write_text(draw(ratios))
        self.against("node", 5, SUITE, {"SCOPE": peers["SCOPE"]}, simd="portable")

    def four(self) -> None:
        peers: dict[str, Peer] = {
            "EVOKE": lambda graph: in_process("evoke", 4, [graph]),
            "FGlT": lambda graph: in_process("fglt", 4, [graph]),
            "oaqc": partial(oaqc, "node"),
        }
        ratios = self.against("node", 4, SUITE, peers).values()
        fastest = {name: min(of[name] for of in ratios if name in of) for name, _ in self.graphs(SUITE)}
        print("\nOver the fastest on each graph:", mean(fastest))
        self.against("edge", 4, SUITE, {"oaqc": partial(oaqc, "edge")})

    def totals(self) -> None:
        self.against("total", 4, SUITE, {"ESCAPE": partial(escape, 4), "PGD": pgd})
        self.against("total", 5, SUITE, {"ESCAPE": partial(escape, 5)})

    def directed(self) -> None:
        self.against("directed", 4, DIRECTED_SUITE, {"GTScanner": partial(gtscanner, 4)})
        self.against("directed-total", 5, DIRECTED_FIVE_NODE_SUITE, {"GTScanner": partial(gtscanner, 5)})

    def hard(self) -> None:
        self.against(
            "node", 5, HARD_SUITE, {"release": partial(release, "node", 5), "SCOPE": partial(scope, 5)}
        )

    def release(self) -> None:
        """The differences are small beside the machine's slow spells, so the two take turns."""
        for kind, size in ("node", 4), ("edge", 4), ("node", 5), ("edge", 5), ("node", 6):
            header(f"{kind} orbits, k={size}", ["ours: s", "release: s", "× release"])
            ratios = {}
            for name, path in self.graphs(SIX_NODE_SUITE if size == 6 else SUITE):
                try:
                    other = release(kind, size, path)
                except UnavailableError as reason:
                    print(f"Skipped the release: {reason}.", file=sys.stderr)
                    return
                own = ours(kind, size, [path])
                check("the release", name, own, other, path)
                mine, theirs = [own.seconds], [other.seconds]
                while len(mine) < MOST_TURNS and sum(theirs) < SECONDS_OF_TURNS:
                    theirs.append(release(kind, size, path).seconds)
                    mine.append(ours(kind, size, [path], keep=False).seconds)
                ratios[name] = min(theirs) / min(mine)
                line(name, [f"{min(mine):.4f}", f"{min(theirs):.4f}", f"{ratios[name]:.2f}"])
            line("geometric mean", ["", "", mean(ratios)])

    def edges(self) -> None:
        self.against("edge", 5, SUITE[:4], {"ORCA": lambda graph: orca("edge", 5, graph)})

    def six(self) -> None:
        self.against("node", 6, SIX_NODE_SUITE, {"SCOPE": lambda graph: scope(6, graph)})

    def cliques(self) -> None:
        self.against("cliques", 6, SUITE[:-1], {"Pivoter": partial(pivoter, 6)})

    def equations(self) -> None:
        graphs = [*SUITE[:2], *DENSITIES]
        self.against("node", 5, graphs, {"ORCA": lambda g: orca("node", 5, g)}, engine="equations")
        self.against("edge", 5, graphs, {"ORCA": lambda g: orca("edge", 5, g)}, engine="equations")
        self.against("node", 6, ["orca100"], {"Jesse": lambda g: jesse(6, g)}, engine="equations")

    def own(self) -> None:
        """Our paths against one another."""
        header("k=5", ["nodes: s", "edges / nodes", "totals / nodes", "speed-up on 2 threads"])
        for name, path in self.graphs([*SUITE, *HARD_SUITE[2:4]]):
            paths = [("node", 1), ("edge", 1), ("total", 1), ("node", 2)]
            # In turns, so that a slow spell of the machine does not fall on one path alone.
            turns = [
                [ours(kind, 5, [path], "auto", threads, keep=False).seconds for kind, threads in paths]
                for _ in range(REPEATS)
            ]
            nodes, edges, totals, two = map(min, zip(*turns, strict=True))
            pairs = (edges, nodes), (totals, nodes), (nodes, two)
            line(name, [f"{nodes:.4f}", *(f"{a / b:.2f}" for a, b in pairs)])

    def small(self) -> None:
        if "ORBIT_SHARED" not in os.environ:
            print("Skipped ENZYMES: set ORBIT_SHARED.", file=sys.stderr)
            return
        paths: list[Path] = []
        for graph in nx.read_graph6(f"{os.environ['ORBIT_SHARED']}/collections/enzymes.g6"):
            paths.append(self.folder / f"enzymes-{len(paths)}.in")
            np.savetxt(paths[-1], [(len(graph), graph.size()), *graph.edges], fmt="%d")
        header("ENZYMES, all 600 graphs", ["ours: s", "ORCA: s", "× ORCA"])
        for size in 4, 5:
            own, other = ours("node", size, paths), in_process("orca", size, paths)
            check("ORCA", "ENZYMES", own, other, paths[0])
            times = f"{own.seconds:.4f}", f"{other.seconds:.4f}"
            line(f"k={size}", [*times, f"{other.seconds / own.seconds:.1f}"])

    def scale(self) -> None:
        header("node orbits, k=5", ["s", "peak MB"])
        graphs = [f"bipartite:{hubs}:100000" for hubs in (1, 2, 3)]
        for _, path in self.graphs(["facebook"]):
            graphs += [f"twins:{count}:4:{path}" for count in (6000, 60_000)]
        for graph in [*graphs, RANDOM, "uniform:2000000:10000000", "power-law:1000000:10000000"]:
            run = ours("node", 5, [graph], keep=False)
            line(graph, [f"{run.seconds:.3f}", f"{run.peak_megabytes:.0f}"])


def check(peer: str, name: str, own: Run, other: Run, graph: Path, kind: str = "node") -> None:
    mine, theirs = own.counts, other.counts
    if kind == "directed-total":
        mine = mine[-DIRECTED_GRAPHLETS_OF_FIVE:].sum(keepdims=True)
    elif kind == "cliques":
        mine = mine.reshape(-1, len(theirs)).sum(axis=0)
    elif other.renumbered:
        # Its rows and its columns are in orders of its own, and it may give the largest size alone.
        rows = 1 if kind == "total" else int(graph.read_text().split(maxsplit=2)[kind == "edge"])
        theirs = np.sort(theirs.reshape(rows, -1).sum(axis=0))
        mine = np.sort(mine.reshape(rows, -1).sum(axis=0)[-len(theirs) :])
    if not np.array_equal(mine, theirs):
        sys.exit(f"{peer} and orbit-kernels disagree on {name}")


def mean(ratios: dict[str, float]) -> str:
    return f"**{statistics.geometric_mean(ratios.values()):.2f}**" if ratios else ""


def header(title: str, columns: Sequence[str]) -> None:
    print()
    line(title, columns)
    line("---", ["---:"] * len(columns))


def line(first: str, cells: Sequence[str]) -> None:
    print("|", " | ".join([first, *cells]), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default, five")
    parser.add_argument("--graph", action="append", default=[], help="only this graph; may repeat")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.graph)
        for part in arguments.parts or ["five"]:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
