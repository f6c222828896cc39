"""Rerun the classification of Shervashidze et al., or time the kernel beside GraKeL's. Prints Markdown.

Needs the Python package, scikit-learn and, for `speed`, GraKeL. The collections are those in
`$ORBIT_SHARED/collections`. Times are CPU seconds, summed over threads.
"""

import argparse
import os
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import orbit_kernels as ok
import sklearn
from numpy.typing import NDArray
from sklearn.model_selection import RepeatedStratifiedKFold, StratifiedKFold
from sklearn.svm import SVC

Kernel = NDArray[np.float64]
Indices = NDArray[np.intp]

COLLECTIONS = {"MUTAG": "mutag.g6", "PTC": "ptc-mr.g6", "ENZYMES": "enzymes.g6", "D&D": "dd.s6"}
FOLDS, REPEATS, INNER_FOLDS = 10, 10, 2
C_GRID = [1.0, 10.0, 100.0]
BOUND = 0.1
# These are also there as TU folders, with their nodes' labels.
LABELLED = ["MUTAG", "ENZYMES"]

# Table 2 of the paper, in the order of COLLECTIONS. None did not finish in a day.
PUBLISHED: dict[tuple[int, Any], list[float | None]] = {
    (3, "all"): [82.11, 55.26, 25.80, 75.41],
    (3, "connected"): [66.55, 57.68, 19.80, 74.14],
    (3, "sampled"): [79.70, 55.34, 23.07, 74.92],
    (4, "all"): [82.17, 59.65, 28.95, 74.62],
    (4, "connected"): [69.00, 58.62, 23.61, 75.90],
    (4, "sampled"): [79.80, 58.88, 26.93, 74.47],
    (5, "all"): [83.50, 58.65, 30.64, None],
    (5, "connected"): [70.94, 56.06, 26.66, None],
    (5, "sampled"): [81.62, 58.26, 29.54, 75.11],
}


class Variant(NamedTuple):
    """One row of the results."""

    collection: ok.Collection
    k: int
    spectrum: str
    options: dict[str, Any]
    published: str = ""


def timed(work: Callable[[], Kernel]) -> tuple[Kernel, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def standardised(kernel: Kernel, training: Indices) -> Kernel:
    """Centre the spectra on the training graphs' mean, and scale them all alike to a variance of 1.

    An SVM ignores the shift. The scale only changes the unit of C, so one short grid suits every kernel.
    """
    means = kernel[:, training].mean(axis=1)
    centred: Kernel = kernel - means - means[:, None] + means[training].mean()
    # MUTAG has no triangle, so its connected spectra of 3 nodes are all the same.
    return centred / (float(centred.diagonal()[training].mean()) or 1.0)


def hits(kernel: Kernel, classes: Indices, training: Indices, test: Indices, grid: list[float]) -> Indices:
    """For each C, how many test graphs get their own class."""
    known, new = kernel[np.ix_(training, training)], kernel[np.ix_(test, training)]
    machines = (SVC(kernel="precomputed", C=c).fit(known, classes[training]) for c in grid)
    return np.array([np.sum(machine.predict(new) == classes[test]) for machine in machines])


def accuracy(kernel: Kernel, classes: Indices) -> tuple[float, float]:
    """The mean percentage over the repeats, and its standard error."""
    right = []
    outer = RepeatedStratifiedKFold(n_splits=FOLDS, n_repeats=REPEATS, random_state=0)
    inner = StratifiedKFold(INNER_FOLDS, shuffle=True, random_state=0)
    for training, test in outer.split(classes, classes):
        scaled = standardised(kernel, training)
        splits = inner.split(training, classes[training])
        scores = sum(hits(scaled, classes, training[fit], training[held], C_GRID) for fit, held in splits)
        right.append(hits(scaled, classes, training, test, [C_GRID[np.argmax(scores)]])[0])
    repeats = 100 * np.reshape(right, (REPEATS, FOLDS)).sum(axis=1) / len(classes)
    return repeats.mean(), repeats.std(ddof=1) / np.sqrt(REPEATS)


def variants(folder: Path, name: str) -> Iterator[Variant]:
    collection = ok.read_collection(folder / COLLECTIONS[name])
    for (k, method), published in PUBLISHED.items():
        theirs = str(published[list(COLLECTIONS).index(name)] or "over a day")
        options = {"method": method, "epsilon": BOUND, "delta": BOUND}
        yield Variant(collection, k, method, options, theirs)
        if method == "connected":
            yield Variant(collection, k, "connected, raw", {**options, "scaling": "none"}, theirs)
    if name in LABELLED:
        collection = ok.read_collection(folder / name, label_attribute="label")
        for k in (3, 4):
            yield Variant(collection, k, "labelled", {"labels": "label"})
            yield Variant(collection, k, "labelled, raw", {"labels": "label", "scaling": "none"})


def classify(folder: Path, names: list[str], sizes: list[int], spectra: list[str] | None) -> None:
    sklearn.set_config(assume_finite=True, skip_parameter_validation=True)
    print("| Collection | k | Spectrum | Ours, % | The paper's, % | Kernel, s |\n|---|--:|---|--:|--:|--:|")
    for name in names:
        for collection, k, spectrum, options, theirs in variants(folder, name):
            if k in sizes and (spectra is None or spectrum in spectra):
                classes = np.unique(np.array(collection.labels), return_inverse=True)[1]
                kernel, seconds = timed(partial(ok.graphlet_kernel, collection, k, **options))
                mean, error = accuracy(kernel, classes)
                print(
                    f"| {name} | {k} | {spectrum} | {mean:.2f} ± {error:.2f} | {theirs} | {seconds:.3f} |",
                    flush=True,
                )


def race(folder: Path) -> None:
    from grakel import Graph, GraphletSampling

    graphs = ok.read_collection(folder / COLLECTIONS["ENZYMES"]).graphs
    matrices = [np.zeros((len(graph.nodes),) * 2) for graph in graphs]
    for graph, matrix in zip(graphs, matrices, strict=True):
        a, b = graph.edges.T
        matrix[a, b] = matrix[b, a] = 1
    peer = GraphletSampling(k=5, sampling={"epsilon": BOUND, "delta": BOUND}, random_state=0)
    theirs = timed(partial(peer.fit_transform, [Graph(matrix) for matrix in matrices]))[1]
    ours = statistics.median(timed(partial(ok.graphlet_kernel, graphs, 5))[1] for _ in range(9))
    print(f"| GraKeL, {peer.n_samples_} samples: s | Ours, exact: s | Ratio |\n|--:|--:|--:|")
    print(f"| {theirs:.1f} | {ours:.4f} | {theirs / ours:,.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["accuracy", "speed"])
    parser.add_argument("--collections", nargs="+", choices=COLLECTIONS, default=list(COLLECTIONS))
    parser.add_argument("--sizes", nargs="+", type=int, choices=[3, 4, 5], default=[3, 4, 5])
    parser.add_argument("--spectra", nargs="+", help="only the rows with these names, such as labelled")
    arguments = parser.parse_args()
    if "ORBIT_SHARED" not in os.environ:
        sys.exit("Set ORBIT_SHARED to the folder that holds collections/.")
    folder = Path(os.environ["ORBIT_SHARED"]) / "collections"
    if arguments.what == "speed":
        race(folder)
    else:
        classify(folder, arguments.collections, arguments.sizes, arguments.spectra)


if __name__ == "__main__":
    main()
