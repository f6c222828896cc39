"""Graphlet spectra and the graphlet kernel."""

from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native, _tables
from ._arguments import whole
from ._graph import CollectionLike, cores

Method = Literal["all", "connected", "sampled"]
Scaling = Literal["sum", "cosine", "none"]


def spectrum(k: int, method: Method, epsilon: float, delta: float, seed: int) -> _native.Spectrum:
    """Check the options of a spectrum."""
    return _native.Spectrum(whole("k", k), method, epsilon, delta, whole("seed", seed, bits=64))


def graphlet_spectra(
    graphs: CollectionLike,
    k: int = 5,
    *,
    method: Method = "all",
    epsilon: float = 0.05,
    delta: float = 0.05,
    seed: int = 0,
    wide: bool = False,
    frame: bool = False,
) -> Any:
    """Count, for each graph, the sets of `k` nodes that induce each graph of that size.

    Args:
        graphs: A list of graphs, or the path of a collection. One with fewer than `k` nodes gets zeros.
        k: 3, 4 or 5.
        method: `all` counts the 4, 11 or 34 graphs exactly, `connected` the graphlets alone, and `sampled`
            counts over node sets drawn at random.
        epsilon: The L1 error that a sampled spectrum's shares may have.
        delta: The chance that they have more.
        seed: The seed of the sample.
        wide: Give Python's integers instead of `uint64`, so that counts may pass 64 bits.
        frame: Give a pandas frame whose columns are named for their components, such as `g2+n`.
    """
    chosen = spectrum(k, method, epsilon, delta, seed)
    exact = chosen.counts(cores(graphs))
    counts = exact if wide else _tables.narrow(exact, chosen.columns)
    return _tables.frame(counts, chosen.columns) if frame else counts


def graphlet_kernel(
    graphs: CollectionLike,
    k: int = 5,
    *,
    against: "CollectionLike | None" = None,
    scaling: Scaling = "sum",
    method: Method = "all",
    epsilon: float = 0.05,
    delta: float = 0.05,
    seed: int = 0,
) -> NDArray[np.float64]:
    """Give the dot products of the graphs' spectra, with each other or with those of the graphs `against`.

    `scaling` normalises each spectrum to sum 1, to length 1 or not at all. The other arguments are those of
    `graphlet_spectra`.
    """
    chosen = spectrum(k, method, epsilon, delta, seed)
    return chosen.kernel(cores(graphs), None if against is None else cores(against), scaling)
