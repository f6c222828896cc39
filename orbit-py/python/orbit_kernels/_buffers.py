"""Counting into an array that the caller gives, a block of rows at a time."""

from collections.abc import Callable, Sequence

import numpy as np

from . import _native
from ._arguments import Options
from ._graph import DiGraph, Graph
from ._tables import Counts, source_rows


def fill_nodes(out: Counts, graph: Graph, options: Options, chosen: Sequence[int] | None) -> Counts:
    """Fill `out` with the rows of the chosen nodes, or of all."""
    _check(out, len(graph.nodes if chosen is None else chosen), _native.columns(options.k, False), options)
    if chosen is None:
        _native.stream(graph._core, options, False, _in_order(out))
    else:
        out[...] = _native.table(graph._core, options, False, chosen)
    return out


def fill_edges(out: Counts, graph: Graph, options: Options) -> Counts:
    """Fill `out` with a row for each edge as given. A repeat repeats its row, and a loop's is zeros."""
    if graph._given is None:
        _check(out, len(graph._core.edges()), _native.columns(options.k, True), options)
        _native.stream(graph._core, options, True, _in_order(out))
        return out
    _check(out, len(graph._given), _native.columns(options.k, True), options)
    sources = source_rows(graph, graph._given)
    targets = np.argsort(sources, kind="stable")
    sources = sources[targets]

    def put(first: int, rows: Counts) -> None:
        served = slice(*np.searchsorted(sources, [first, first + len(rows)]))
        if len(rows):
            out[targets[served]] = rows[sources[served] - first]

    _native.stream(graph._core, options, True, put)
    out[targets[sources < 0]] = 0
    return out


def fill_directed(
    out: Counts, graph: DiGraph, options: Options, chosen: Sequence[int] | None, *, oriented: bool
) -> Counts:
    """Fill `out` with the directed rows of the chosen nodes, or of all."""
    _check(
        out,
        len(graph.nodes if chosen is None else chosen),
        _native.directed_columns(options.k, oriented),
        options,
    )
    if chosen is None:
        _native.directed_stream(graph._core, options, oriented, _in_order(out))
    else:
        out[...] = _native.directed_table(graph._core, options, oriented, chosen)
    return out


def fill(out: Counts, table: Counts, options: Options) -> Counts:
    """Copy a finished table into `out`."""
    _check(out, table.shape[0], table.shape[1], options)
    out[...] = table
    return out


def _in_order(out: Counts) -> Callable[[int, Counts], None]:
    def put(first: int, rows: Counts) -> None:
        if len(rows):
            out[first : first + len(rows)] = rows

    return put


def _check(out: object, rows: int, columns: int, options: Options) -> None:
    """Fail before the count, and not after it."""
    if options.wide:
        raise ValueError("out holds 64 bits, so it cannot go with wide=True")
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.dtype != np.uint64:
        raise TypeError(f"out must have the dtype uint64, not {out.dtype}")
    shape = rows, columns
    if out.shape != shape:
        raise ValueError(f"out has the shape {out.shape}, and the table {shape}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
