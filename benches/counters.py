"""How to run each counter on a graph, and read back its time, its memory and its counts."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

HERE = Path(__file__).resolve().parent
MEASURE = Path(os.environ.get("CARGO_TARGET_DIR", HERE.parent / "target")) / "release/measure"
REPEATS = 3
LONG = 5.0
"""A peer that takes longer is not run again."""

Counts = NDArray[np.uint64]


class UnavailableError(Exception):
    """A peer that has not been built."""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_megabytes: float
    counts: Counts
    """All cells, row after row."""
    gross: bool = False
    renumbered: bool = False


def execute(command: Sequence[object], stdin: str = "", **env: str) -> tuple[str, float]:
    """A command's output, and its peak memory as GNU time reports it."""
    with tempfile.NamedTemporaryFile("r") as report:
        words = ["/usr/bin/time", "-f", "%M", "-o", report.name, *map(str, command)]
        single = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "CILK_NWORKERS": "1"}
        done = subprocess.run(
            words, input=stdin, capture_output=True, text=True, env=os.environ | single | env
        )
        if done.returncode != 0:
            raise RuntimeError(f"{' '.join(words[5:9])} failed: {done.stderr[-500:]}")
        return done.stdout, int(report.read()) / 1024


def best_of(attempt: Callable[[], tuple[float, float]]) -> tuple[float, float]:
    attempts = [attempt()]
    while len(attempts) < REPEATS and attempts[0][0] < LONG:
        attempts.append(attempt())
    return min(attempts)


def reported(pattern: str, command: Sequence[object], stdin: str = "") -> tuple[float, float]:
    """The sum of the times that a program prints, at its best, and its peak memory."""

    def attempt() -> tuple[float, float]:
        output, peak = execute(command, stdin)
        times = re.findall(pattern + r"([0-9.]+(?:[eE][-+]?\d+)?)", output)
        if not times:
            raise RuntimeError(f"{command[0]} printed no time: {output[-500:]}")
        return sum(map(float, times)), peak

    return best_of(attempt)


def located(variable: str) -> Path:
    if variable not in os.environ:
        raise UnavailableError(f"set {variable}")
    return Path(os.environ[variable])


def ours(
    kind: str,
    size: int,
    graphs: Sequence[object],
    engine: str = "auto",
    threads: int = 1,
    simd: str = "",
    keep: bool = True,
    program: Path = MEASURE,
) -> Run:
    with tempfile.NamedTemporaryFile() as table:
        command = [program, kind, size, engine, threads, table.name if keep else "-", *graphs]
        output, peak = execute(command, ORBIT_SIMD=simd or os.environ.get("ORBIT_SIMD", ""))
        return Run(float(output), peak, np.fromfile(table.name, "<u8"))


def release(kind: str, size: int, graph: Path) -> Run:
    """An earlier version of ours, timed by its own copy of the same program."""
    return ours(kind, size, [graph], program=located("RELEASE"))


def oaqc(kind: str, graph: Path) -> Run:
    with tempfile.NamedTemporaryFile() as table:
        seconds, peak = reported("seconds: ", [located("OAQC"), kind, graph, table.name])
        return Run(seconds, peak, np.fromfile(table.name, "<u8"), renumbered=True)


def totals_of(time: str, total: str, command: Sequence[object], gross: bool) -> Run:
    """A peer that prints its time and the totals of the largest size, each after a pattern."""
    seconds, peak = reported(time, command)
    totals = re.findall(total + r"(\d+)", execute(command)[0])
    return Run(seconds, peak, np.array(list(map(int, totals)), np.uint64), gross, renumbered=True)


def escape(size: int, graph: Path) -> Run:
    return totals_of("seconds: ", "total: ", [located("ESCAPE"), size, graph], gross=True)


def pgd(graph: Path) -> Run:
    program = located("PGD")
    with tempfile.NamedTemporaryFile(suffix=".mtx") as matrix:
        numbers = np.loadtxt(graph, dtype=int)
        nodes, edges = numbers[0]
        banner = f"%%MatrixMarket matrix coordinate pattern symmetric\n{nodes} {nodes} {edges}"
        np.savetxt(matrix.name, numbers[1:, ::-1] + 1, fmt="%d", header=banner, comments="")
        connected = "total_(?:4_clique|4_chordcycle|4_tailed_tris|4_cycle|3_star|4_path) = "
        command = [program, "-f", matrix.name, "-w", 1]
        return totals_of("decomposition time: ", connected, command, gross=False)


def pivoter(size: int, graph: Path) -> Run:
    """It counts the cliques at each node, but prints only totals, from which the column sums follow."""
    command: list[object] = ["env", "-C", located("PIVOTER"), "bin/degeneracy_cliques", "-i", graph]
    command += ["-t", "V", "-k", str(size), "-d", "0"]
    seconds, peak = reported("time,max_k,degen\n", command)
    totals = dict(re.findall(r"^(\d+), (\d+)\.0+$", execute(command)[0], re.MULTILINE))
    sums = [nodes * int(totals.get(str(nodes), 0)) for nodes in range(3, size + 1)]
    return Run(seconds, peak, np.array(sums, np.uint64))


def gtscanner(size: int, graph: Path) -> Run:
    """Its whole process: the orbits of four nodes, or the number of connected sets of five."""
    root = located("GTSCANNER")
    with tempfile.TemporaryDirectory() as name:
        arcs, table = Path(name) / "arcs.txt", Path(name) / "table.txt"
        np.savetxt(arcs, np.loadtxt(graph, dtype=int)[1:] + 1, fmt="%d %d 1")
        command: list[object] = [root / "GTScanner", "-s", size, "-d", "-g", arcs, "-th", 1, "-m", "gtrie"]
        command += (
            [root / "gtries/or_dir4.gt", "-or", "-countsO", table] if size == 4 else [root / "gtries/dir5.gt"]
        )
        sets: list[str] = []

        def attempt() -> tuple[float, float]:
            start = time.perf_counter()
            output, peak = execute(["env", "-C", name, *command])
            sets[:] = re.findall(r"(\d+) occurrences", output)
            return time.perf_counter() - start, peak

        seconds, peak = best_of(attempt)
        counts = np.loadtxt(table, dtype=np.uint64).ravel() if size == 4 else np.array(sets, np.uint64)
        return Run(seconds, peak, counts, renumbered=True)


def in_process(peer: str, size: int, graphs: Sequence[Path]) -> Run:
    with tempfile.NamedTemporaryFile() as table:
        command = [sys.executable, HERE / "in_process.py", peer, size, table.name, *graphs]
        output, peak = execute(command)
        counts = np.fromfile(table.name, "<u8")
        return Run(float(output.split()[-1]), peak, counts, gross=peer == "evoke")


def orca(kind: str, size: int, graph: Path) -> Run:
    with tempfile.NamedTemporaryFile() as table:
        seconds, peak = reported("total: ", [located("ORCA"), kind, size, graph, table.name])
        return Run(seconds, peak, np.loadtxt(table.name, dtype=np.uint64).ravel())


def scope(size: int, graph: Path) -> Run:
    root = located("SCOPE")
    programs = root / "build/executable"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ordered, triangles = folder / "graph.txt", folder / "triangles.bin"
        execute([programs / "preprocess.out", graph, ordered, triangles])
        files: list[object] = ["-d", ordered, "-t", triangles, "-r", folder]
        if size == 5:
            seconds, peak = reported("total time: ", [programs / "5voc.out", *files])
        else:
            queries = root / "exp/pattern_graph/6voc"
            command = [programs / "scope.out", "-q", queries, "-b", "-share", *files]
            seconds, peak = reported("total execution time: ", command)
        results = sorted(folder.glob("[0-9]*.txt"), key=lambda path: int(path.stem))
        columns = [np.loadtxt(path, dtype=np.uint64) for path in results]
        return Run(seconds, peak, np.stack(columns, axis=1).ravel(), gross=True, renumbered=True)


def jesse(size: int, graph: Path) -> Run:
    with tempfile.TemporaryDirectory() as name:
        edges, table = Path(name) / "edges.txt", Path(name) / "table.txt"
        np.savetxt(edges, np.loadtxt(graph, dtype=int)[1:], fmt="%d", delimiter="\t")
        # Its questions: the size; no new orbits, the standard ones; a new tree, not saved; the files.
        answers = f"{size}\nn\ny\ny\nn\n{edges}\n{table}\n"
        command = ["java", "-cp", located("JESSE"), "codegenerating.UI"]
        seconds, peak = reported("(?:common neighbours|Counted orbits) in ", command, answers)
        rows = np.loadtxt(table, dtype=np.uint64)
        return Run(seconds, peak, rows[np.argsort(rows[:, 0]), 1:].ravel())
