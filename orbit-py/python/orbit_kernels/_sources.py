"""Other libraries' graphs, as labelled nodes and an array of edges."""

import itertools
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import whole

Ends = NDArray[np.uint32]
Parts = tuple[Sequence[Hashable], Ends]

LARGEST_ID = 2**32 - 2


def parts(source: Any, num_nodes: int | None) -> Parts:
    """Give the nodes and the edges of a graph in memory, both in its own order."""
    if _is_a(source, "networkx", "Graph"):
        return _labelled(source.edges(), source.nodes)
    if _is_a(source, "igraph", "Graph"):
        ids, ends = _numbered(np.array(source.get_edgelist()).reshape(-1, 2), source.vcount())
        return source.vs["name"] if "name" in source.vertex_attributes() else ids, ends
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source):
        return _sparse(source)
    if hasattr(source, "edge_index"):
        return indexed(source.edge_index, getattr(source, "num_nodes", None))
    if hasattr(source, "__array__"):
        return _array(_to_numpy(source), num_nodes)
    if isinstance(source, Iterable) and not isinstance(source, bytes | Mapping):
        return _pairs(source, num_nodes)
    raise TypeError(
        "a graph is a networkx or igraph graph, a SciPy sparse matrix, an (m, 2) array, a list of pairs "
        f"or a path, not {type(source).__name__}"
    )


def indexed(edge_index: Any, num_nodes: int | None) -> Parts:
    """Give the parts of PyTorch Geometric's form, which has a column for each edge."""
    array = _to_numpy(edge_index)
    if array.ndim != 2 or array.shape[0] != 2:
        raise ValueError(f"edge_index must have the shape (2, m), but has {array.shape}")
    if array.dtype.kind not in "iuf":
        raise TypeError(f"edge_index must hold integers, not {array.dtype}")
    return _numbered(array.T, num_nodes)


def _is_a(source: object, module: str, name: str) -> bool:
    # Whoever holds such an object has imported its library, so we need not.
    return module in sys.modules and isinstance(source, getattr(sys.modules[module], name))


def _to_numpy(array: Any) -> NDArray[Any]:
    return np.asarray(array.cpu() if hasattr(type(array), "cpu") else array)


def _sparse(matrix: Any) -> Parts:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, but has the shape {matrix.shape}")
    # Comparing sums repeated entries in place, which the caller's matrix must not see.
    nodes, ends = _numbered(np.column_stack((matrix.tocsr(copy=True) != 0).nonzero()), matrix.shape[0])
    keys = np.unique(edge_keys(ends[ends[:, 0] != ends[:, 1]]))
    return nodes, np.column_stack(np.divmod(keys, np.uint64(2**32))).astype(np.uint32)


def edge_keys(ends: Ends) -> NDArray[np.uint64]:
    """Give each edge a number that ignores its direction and sorts by its lower end."""
    a, b = ends.astype(np.uint64).T
    keys: NDArray[np.uint64] = np.minimum(a, b) << np.uint64(32) | np.maximum(a, b)
    return keys


def _array(array: NDArray[Any], num_nodes: int | None) -> Parts:
    if array.shape == (0,):
        array = array.reshape(0, 2)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(
            f"an array of edges must have the shape (m, 2), but has {array.shape}; give a (2, m) array as "
            "edge_index=, and an adjacency matrix as a SciPy sparse one"
        )
    if array.dtype.kind in "iuf":
        return _numbered(array, num_nodes)
    if array.dtype.kind in "OUS":
        return _pairs(array.tolist(), num_nodes)
    raise TypeError(f"an array of edges must hold integers or labels, not {array.dtype}")


def _pairs(source: Iterable[Any], num_nodes: int | None) -> Parts:
    pairs = list(source)
    for place, pair in enumerate(pairs):
        if isinstance(pair, str | bytes) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ValueError(f"edge {place} must be a pair of nodes, but is {pair!r:.60}")
    ends = list(itertools.chain.from_iterable(pairs))
    if all(isinstance(end, int | float | np.integer | np.floating) for end in ends):
        return _numbered(np.array(ends).reshape(-1, 2), num_nodes)
    if num_nodes is not None:
        raise ValueError("num_nodes needs integer ids, but these edges have labels")
    for place, end in enumerate(ends):
        if _is_missing(end):
            raise ValueError(f"edge {place // 2} lacks an end: it has {end!r}")
    return _labelled(pairs, dict.fromkeys(ends))


def _is_missing(label: object) -> bool:
    is_nan = isinstance(label, float | np.floating) and bool(np.isnan(label))
    return label is None or is_nan or ("pandas" in sys.modules and label is sys.modules["pandas"].NA)


def _labelled(pairs: Iterable[Any], nodes: Iterable[Hashable]) -> Parts:
    ids = {label: node for node, label in enumerate(nodes)}
    ends = np.fromiter(map(ids.__getitem__, itertools.chain.from_iterable(pairs)), dtype=np.uint32)
    return tuple(ids), ends.reshape(-1, 2)


def _numbered(ends: NDArray[Any], num_nodes: int | None) -> Parts:
    valid = ends >= 0
    if ends.dtype.kind == "f":
        ends = ends.astype(np.float64)
        valid &= ends == np.floor(ends)
    if ends.dtype.itemsize >= 4:
        valid &= ends <= np.uint32(LARGEST_ID)
    if not valid.all():
        edge, end = np.argwhere(~valid)[0]
        raise ValueError(
            f"edge {edge} names node {ends[edge, end]}, but ids are whole numbers from 0 to {LARGEST_ID}; "
            "give other labels as strings"
        )
    if num_nodes is None:
        num_nodes = int(ends.max()) + 1 if ends.size else 0
    return range(whole("num_nodes", num_nodes)), ends.astype(np.uint32)
