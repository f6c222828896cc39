"""Time the reading of random edge lists beside pandas: `reading.py ORBITS [EDGES...]`.

The programs take turns, and each keeps its best time. pandas reads the file and factorises its two columns.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

TURNS = 5
EDGES_OF_A_NODE = 5


def write(folder: Path, edges: int) -> list[Path]:
    """The same graph with numbers and with words for names, as TSV and as Parquet."""
    ends = np.random.default_rng(1).integers(0, edges // EDGES_OF_A_NODE, (edges, 2))
    numbers = pd.DataFrame(ends, columns=["source", "target"])
    for name, frame in [("numbers", numbers), ("words", "gene_" + numbers.astype(str))]:
        frame.to_csv(folder / f"{name}.tsv", sep="\t", index=False)
        frame.to_parquet(folder / f"{name}.parquet")
    return sorted(folder.iterdir(), key=lambda path: (path.suffix != ".tsv", path.name))


def ours(program: str, path: Path, threads: int) -> tuple[float, float]:
    """The seconds until the graph is ready to count on, and the peak MB."""
    line = [
        program,
        "count",
        str(path),
        "-k",
        "2",
        "--orbits",
        "0",
        "--timings",
        "-q",
        f"--threads={threads}",
    ]
    # GNU time is small, so the peak is not that of this process before the fork.
    report = subprocess.run(
        ["time", "-f", "peak %M", *line],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        check=True,
    )
    figures = dict(row.split() for row in report.stderr.splitlines())
    return float(figures["read"]), float(figures["peak"]) / 1000


def theirs(path: Path) -> float:
    start = time.perf_counter()
    frame = pd.read_csv(path, sep="\t") if path.suffix == ".tsv" else pd.read_parquet(path, use_threads=False)
    pd.factorize(pd.concat([frame["source"], frame["target"]]))
    return time.perf_counter() - start


def main() -> None:
    program, sizes = sys.argv[1], [int(size) for size in sys.argv[2:]] or [500_000, 5_000_000]
    print("| Edges | File | Ours, s | On all threads, s | Peak MB | pandas, s | Share of pandas's time |")
    for edges in sizes:
        with tempfile.TemporaryDirectory() as folder:
            for path in write(Path(folder), edges):
                turns = [
                    (*ours(program, path, 1), ours(program, path, os.cpu_count() or 1)[0], theirs(path))
                    for _ in range(TURNS)
                ]
                one, peak, every, pandas = map(min, zip(*turns, strict=True))
                figures = f"{one:.3f} | {every:.3f} | {peak:.0f} | {pandas:.3f} | {one / pandas:.2f}"
                print(f"| {edges:,} | {path.name} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
