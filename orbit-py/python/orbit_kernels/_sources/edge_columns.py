"""The two columns of a frame that hold the ends of edges, in which even numbers are labels."""

import sys
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._warnings import warn
from . import edge_lists, matrices
from .edge_lists import Parts


def values(column: Any) -> NDArray[Any]:
    """Give a column of pandas, Polars or Arrow as an array."""
    # With a missing cell, a nullable or categorical column of integers would turn into rounded floats.
    if _is_pandas(column) and not isinstance(column.dtype, np.dtype) and np.asarray(column.isna()).any():
        return np.asarray(column.astype(object))
    return np.asarray(column)


def _is_pandas(column: object) -> bool:
    return "pandas" in sys.modules and isinstance(column, sys.modules["pandas"].Series)


def side(column: Any) -> tuple[Sequence[Hashable], NDArray[np.uint32]]:
    """Give the nodes of one column in order of first appearance, and each cell's place among them."""
    nodes, ends = parts(column, column, None)
    return nodes, ends[:, 0]


def parts(first: Any, second: Any, num_nodes: int | None) -> Parts:
    """Give the nodes in order of first appearance. With `num_nodes`, the ends are ids instead."""
    if num_nodes is None and (found := _from_arrow(first, second) or _from_pandas(first, second)):
        return found
    sources, targets = values(first), values(second)
    sources, targets = _labels(sources), _labels(targets)
    # NumPy would make floats of signed and unsigned integers, and text of numbers beside text.
    ends = np.array([sources, targets], dtype=None if sources.dtype.kind == targets.dtype.kind else object).T
    matrices.warn_if_two_edges_could_be_a_matrix(ends)
    if num_nodes is not None:
        return edge_lists.from_array(ends, num_nodes)
    if ends.dtype.kind in "iu":
        order, places = _by_first_appearance(ends)
        return tuple(order.tolist()), places
    nodes = dict.fromkeys(ends.ravel().tolist())
    _warn_of_numbers_as_text(nodes)
    return edge_lists.labelled(ends.tolist(), nodes)


def _labels(column: NDArray[Any]) -> NDArray[Any]:
    if column.dtype.kind == "f":
        return _whole_numbers(column)
    if column.dtype.kind == "O":
        for edge, label in enumerate(column):
            edge_lists.check_label(edge, label)
    elif column.dtype.kind not in "iuUS":
        raise TypeError(f"the ends of edges must be integers or labels, not {column.dtype}")
    return column


def _whole_numbers(column: NDArray[Any]) -> NDArray[np.int64]:
    """Undo what a missing cell, since dropped, does to a column of integers."""
    # From here on, two different integers may have been rounded to one float.
    exact_below = 2 ** min(np.finfo(column.dtype).nmant + 1, 63)
    for edge in np.flatnonzero(~((column == np.floor(column)) & (np.abs(column) < exact_below)))[:1]:
        edge_lists.check_label(edge, column[edge].item())
        raise ValueError(
            f"edge {edge} names node {column[edge]}, but a {column.dtype} names a node only if it is whole "
            f"and below {exact_below}; give other labels as integers or strings"
        )
    return column.astype(np.int64)


def _from_arrow(first: Any, second: Any) -> Parts | None:
    """Number two columns of text that Arrow holds, without making an object of each cell."""
    sources = _arrow_text(first)
    targets = sources and _arrow_text(second)
    if not sources or not targets:
        return None
    nodes, ends = _native.number_texts(sources, targets)
    return tuple(nodes), ends


def _arrow_text(column: Any) -> tuple[NDArray[np.int64], NDArray[np.uint8]] | None:
    """Give where each cell starts, and their bytes. None unless all cells are text."""
    arrow = sys.modules.get("pyarrow")
    if arrow is None or not len(column):
        return None
    if _is_pandas(column) and getattr(column.dtype, "storage", None) == "pyarrow":
        column = arrow.array(column)
    elif hasattr(column, "to_arrow"):
        column = column.to_arrow()
    if not isinstance(column, arrow.Array | arrow.ChunkedArray):
        return None
    kind = column.type.value_type if arrow.types.is_dictionary(column.type) else column.type
    if str(kind) not in ("string", "large_string", "string_view"):
        return None
    column = column.cast(kind).cast(arrow.large_string())
    if column.null_count:
        return None
    whole = column.combine_chunks() if isinstance(column, arrow.ChunkedArray) else column
    _, starts, text = whole.buffers()
    offsets = np.frombuffer(starts, np.int64)[whole.offset :][: len(whole) + 1]
    return offsets - offsets[0], np.frombuffer(text, np.uint8)[offsets[0] : offsets[-1]]


def _from_pandas(first: Any, second: Any) -> Parts | None:
    """Let pandas number two columns, if all their cells are text."""
    if not _is_pandas(first):
        return None
    pandas = sys.modules["pandas"]
    both = pandas.concat([first, second], ignore_index=True)
    if pandas.api.types.infer_dtype(both, skipna=False) != "string" or both.isna().any():
        return None
    codes, words = pandas.factorize(both)
    order, ends = _by_first_appearance(codes.reshape(2, -1).T)
    return tuple(words.take(order).tolist()), ends


def _by_first_appearance(ends: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.uint32]]:
    """Give the different integers in that order, and the place of each end among them."""
    flat = ends.ravel()
    if flat.size and flat.min() >= 0 and flat.max() < 2 * flat.size:
        labels, codes = np.arange(int(flat.max()) + 1), flat.astype(np.intp, copy=False)
    else:
        labels, codes = np.unique(flat, return_inverse=True)
    first_places = np.full(len(labels), flat.size)
    np.minimum.at(first_places, codes, np.arange(flat.size))
    order = codes[np.sort(first_places[first_places < flat.size])]
    places = np.zeros(len(labels), dtype=np.uint32)
    places[order] = np.arange(len(order))
    return labels[order], places[codes].reshape(-1, 2)


def _warn_of_numbers_as_text(nodes: dict[Hashable, None]) -> None:
    """`read_csv` makes text of a whole column for the sake of one name, and leaves the other as numbers."""
    for label in nodes:
        if isinstance(label, int) and str(label) in nodes:
            warn(f"{label} and '{label}' are two nodes; if they are one, give frame.astype(str)")
            return
