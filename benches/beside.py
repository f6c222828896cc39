#!/usr/bin/env python3
"""Time this checkout beside a release and the hand-written trials, taking turns, stage by stage.

    benches/beside.py node 5 suite hard power-law:100000:1000000

It builds only the undirected kernels, and checks that all tables are equal. The real graphs and the trials
come from the folder that ORBIT_SHARED names. Without it, only generated graphs and files are timed, beside
the release.
"""

import argparse
import gzip
import hashlib
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
FOLDER = PROJECT / "target/beside"
RELEASE = "9f61e9b"
SUITES = {
    "suite": "yeast human as-caida web-spam chameleon hsapiens facebook uniform:200000:1000000",
    "hard": "power wing astro-ph squirrel tolokers cnr",
    "six": "orca100 ecoli dd21 human as-caida web-spam",
}
RUSTC = ["rustc", "--edition=2024", "-O", "-Ctarget-cpu=native", "-Ccodegen-units=1", "-Cpanic=abort"]
NPY_HEADER = 128

# Milliseconds by stage.
Stages = list[tuple[str, float]]
# Counts a graph. Given a path, it also writes its table there.
Program = Callable[[Path, Path | None], Stages]


def output(*command: object, folder: Path = PROJECT) -> str:
    done = subprocess.run(
        [str(word) for word in command], cwd=folder, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    return done.stdout + done.stderr


def command_of(orbits: Path, options: argparse.Namespace) -> Program:
    flags = ["-k", options.size, "--threads", options.threads, "--timings"] + ["--edges"] * (
        options.kind == "edge"
    )

    def run(graph: Path, table: Path | None) -> Stages:
        words = output(
            orbits, "count", graph, *flags, "--format", "npy", "-o", table or FOLDER / "unread"
        ).split()
        return [("all", 1e3 * float(words[words.index("count") + 1]))]

    return run


def release(options: argparse.Namespace) -> Program:
    orbits = FOLDER / f"orbits-{options.release}"
    if not orbits.exists():
        source = FOLDER / options.release
        source.mkdir(exist_ok=True)
        output("git", "archive", options.release, "-o", source / "source.tar")
        output("tar", "-xf", "source.tar", folder=source)
        output("cargo", "build", "--release", "-p", "orbit-cli", "--target-dir", "target", folder=source)
        (source / "target/release/orbits").rename(orbits)
    return command_of(orbits, options)


def build_passes(size: int) -> Path:
    features = ["--no-default-features"] + ["--features", "k6"] * (size > 5)
    output(
        "cargo",
        "build",
        "--release",
        "-p",
        "orbit-benches",
        "--bin",
        "passes",
        *features,
        "--target-dir",
        FOLDER,
        "--config",
        "profile.release.incremental=true",
    )
    return FOLDER / "release/passes"


def ours(options: argparse.Namespace) -> Program:
    if options.orbits:
        return command_of(options.orbits.resolve(), options)
    passes = build_passes(options.size)

    def run(graph: Path, table: Path | None) -> Stages:
        lines = output(passes, options.kind, options.size, options.threads, graph, *[table] * bool(table))
        return [
            (name, float(taken)) for name, _, taken in (line.rpartition(" ") for line in lines.splitlines())
        ]

    return run


def trial(options: argparse.Namespace) -> Program | None:
    source = {("node", 4): "four.rs", ("edge", 4): "four.rs", ("node", 5): "five/main.rs"}.get(
        (options.kind, options.size)
    )
    if source is None or "ORBIT_SHARED" not in os.environ or options.threads > 1 or options.no_trial:
        return None
    program = FOLDER / f"trial-{options.size}"
    if not program.exists():
        output(*RUSTC, Path(os.environ["ORBIT_SHARED"], "trials", source).resolve(), "-o", program)

    def run(graph: Path, table: Path | None) -> Stages:
        if options.size == 4:
            words = output(program, f"{options.kind}s", graph, 1, *[table] * bool(table)).split()
            return [("all", 1e3 * float(words[1]))]
        words = output(program, graph, *[table] * bool(table)).split()
        return [(name, float(taken)) for name, taken in zip(words[2::2], words[3::2], strict=True)]

    return run


def file_of(name: str) -> Path:
    """A graph in ORCA's format: a file, a generated graph, or one of the real ones."""
    if Path(name).is_file():
        return Path(name).resolve()
    path = FOLDER / f"{name.replace(':', '-')}.in"
    if path.exists():
        return path
    if ":" in name:
        output(build_passes(5), "export", name, path)
        return path
    if "ORBIT_SHARED" not in os.environ:
        sys.exit(f"{name} is no file, and ORBIT_SHARED is not set")
    graphs = Path(os.environ["ORBIT_SHARED"], "graphs").resolve()
    if (graphs / f"{name}.in").exists():
        return graphs / f"{name}.in"
    path.write_bytes(gzip.decompress((graphs / f"hard/{name}.in.gz").read_bytes()))
    return path


def digest(table: Path) -> str:
    with table.open("rb") as file:
        file.seek(NPY_HEADER if file.read(6) == b"\x93NUMPY" else 0)
        return hashlib.file_digest(file, "sha256").hexdigest()


def total(stages: Stages) -> float:
    return sum(taken for _, taken in stages)


def take_turns(
    programs: dict[str, Program], graph: Path, options: argparse.Namespace
) -> dict[str, list[Stages]]:
    """Each program's turns. The first turn also compares the tables."""
    table, began = FOLDER / "table", time.monotonic()
    turns, digests = {}, set()
    for name, program in programs.items():
        turns[name] = [program(graph, table)]
        digests.add(digest(table))
    table.unlink()
    if len(digests) > 1:
        sys.exit(f"{graph}: the tables differ")
    for _ in range(1, options.turns):
        if time.monotonic() - began > options.seconds:
            break
        for name, program in programs.items():
            turns[name].append(program(graph, None))
    return turns


def best_of_each_stage(turns: list[Stages]) -> str:
    best = (min(stage, key=lambda timed: timed[1]) for stage in zip(*turns, strict=True))
    return ", ".join(f"{name} {taken:.2f}" for name, taken in best)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("kind", choices=["node", "edge"])
    parser.add_argument("size", type=int)
    parser.add_argument(
        "graphs", nargs="+", help=f"files, names, descriptions, or one of: {', '.join(SUITES)}"
    )
    parser.add_argument("--turns", type=int, default=9)
    parser.add_argument(
        "--seconds", type=float, default=10, help="start no further turn on a graph after this long"
    )
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--release", default=RELEASE, help="the commit to compare with")
    parser.add_argument("--orbits", type=Path, help="time this build of the command, which shows no stages")
    parser.add_argument("--no-trial", action="store_true", help="the trials are quadratic in twins")
    options = parser.parse_args()
    FOLDER.mkdir(parents=True, exist_ok=True)

    graphs = {name: file_of(name) for given in options.graphs for name in SUITES.get(given, given).split()}
    candidates = {"ours": ours(options), "release": release(options), "trial": trial(options)}
    programs = {name: program for name, program in candidates.items() if program}
    ratios: dict[str, list[float]] = {name: [] for name in programs if name != "ours"}
    for name, graph in graphs.items():
        turns = take_turns(programs, graph, options)
        best = {program: min(map(total, own)) for program, own in turns.items()}
        line = f"{Path(name).stem:24.24}{best['ours']:10.2f} ms"
        for other, own in ratios.items():
            own.append(best[other] / best["ours"])
            line += f"   {other} {best[other]:10.2f} ms {own[-1]:5.2f}×"
        print(line, flush=True)
        for program, stages in turns.items():
            if len(stages[0]) > 1:
                print(f"    {program}: {best_of_each_stage(stages)}", flush=True)
    for other, own in ratios.items():
        print(
            f"× {other}: {statistics.geometric_mean(own):.2f} in the geometric mean, at least {min(own):.2f}"
        )


if __name__ == "__main__":
    main()
