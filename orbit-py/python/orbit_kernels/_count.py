"""Orbit tables and graphlet totals."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal, TypedDict, overload

from . import _buffers, _directed, _native, _tables
from ._arguments import Engine, Options, Orbits, orbit_text, size
from ._graph import DiGraph, Graph, GraphLike, positions
from ._tables import Counts

if TYPE_CHECKING:
    from pandas import DataFrame, Series
    from typing_extensions import Unpack


class _Keywords(TypedDict, total=False):
    edge_index: Any
    num_nodes: int | None
    gross: bool
    wide: bool
    engine: Engine


class _TableKeywords(_Keywords, total=False):
    out: Counts | None
    orbits: Orbits | None


class _NodeKeywords(_TableKeywords, total=False):
    nodes: Iterable[Hashable] | None
    directed: bool
    oriented: bool


class _TotalKeywords(_Keywords, total=False):
    directed: bool


@overload
def count_orbits(
    graph: GraphLike = ...,
    k: int | None = ...,
    *,
    frame: Literal[False] = ...,
    **keywords: "Unpack[_NodeKeywords]",
) -> Counts: ...
@overload
def count_orbits(
    graph: GraphLike = ..., k: int | None = ..., *, frame: Literal[True], **keywords: "Unpack[_NodeKeywords]"
) -> "DataFrame": ...
def count_orbits(
    graph: GraphLike = None,
    k: int | None = None,
    *,
    edge_index: Any = None,
    num_nodes: int | None = None,
    nodes: Iterable[Hashable] | None = None,
    directed: bool = False,
    oriented: bool = False,
    gross: bool = False,
    wide: bool = False,
    engine: Engine = "auto",
    frame: bool = False,
    out: Counts | None = None,
    orbits: Orbits | None = None,
) -> Any:
    """Count how often each node holds each orbit of the graphlets of 2 to `k` nodes.

    Args:
        graph: Anything that `Graph` takes. Rows follow its nodes.
        k: The largest graphlet size; 4, 5 and 6 give 15, 73 and 480 columns. It is 5, or 4 if directed.
        edge_index: Instead of `graph`, a (2, m) array or tensor of node ids.
        num_nodes: The number of nodes, where edges are given as ids.
        nodes: The labels of the only nodes to count at, in the order wanted.
        directed: Take the graph as `DiGraph` does, and count the directed orbits: 730 up to 4 nodes.
        oriented: Give the 129 oriented orbits of Sarajlić et al. instead. It implies `directed`.
        gross: Count copies as a subgraph, extra edges allowed, and not only induced ones.
        wide: Give Python's integers instead of `uint64`, so that counts may pass 64 bits.
        engine: How to count. The result is the same.
        frame: Give a pandas frame, with the nodes' labels and columns `o0`, `o1` and so on.
        out: A `uint64` array of the table's shape, such as a `numpy.memmap`, to fill and give back.
        orbits: The only columns to count, in order: numbers, ranges, or the names `gcd11` and `cliques`.

    Raises:
        OverflowError: If a count does not fit 64 bits and `wide` is not set.
    """
    options = Options(size(k, directed=directed or oriented), gross, wide, engine)
    if directed or oriented:
        if orbits is not None:
            raise ValueError("orbits= chooses among undirected orbits; index the directed table instead")
        digraph = DiGraph(graph, edge_index=edge_index, num_nodes=num_nodes)
        return _directed.node_table(digraph, options, nodes, out, oriented=bool(oriented), frame=frame)
    ready = Graph(graph, edge_index=edge_index, num_nodes=num_nodes)
    chosen = None if nodes is None else positions(ready, nodes)
    numbers = None if orbits is None else _native.orbit_list(orbit_text(orbits), options.k, False)
    if numbers is not None:
        if chosen is None:
            table = _native.chosen_columns(ready._core, options, False, numbers)
        else:
            table = _native.table(ready._core, options, False, chosen)[:, numbers]
        table = table if out is None else _buffers.fill(out, table, options)
    elif out is None:
        table = _native.table(ready._core, options, False, chosen)
    else:
        table = _buffers.fill_nodes(out, ready, options, chosen)
    if not frame:
        return table
    return _tables.node_frame(
        table, ready.nodes if chosen is None else [ready.nodes[node] for node in chosen], "o", numbers
    )


@overload
def count_edge_orbits(
    graph: GraphLike = ..., k: int = ..., *, frame: Literal[False] = ..., **keywords: "Unpack[_TableKeywords]"
) -> Counts: ...
@overload
def count_edge_orbits(
    graph: GraphLike = ..., k: int = ..., *, frame: Literal[True], **keywords: "Unpack[_TableKeywords]"
) -> "DataFrame": ...
def count_edge_orbits(
    graph: GraphLike = None,
    k: int = 5,
    *,
    edge_index: Any = None,
    num_nodes: int | None = None,
    gross: bool = False,
    wide: bool = False,
    engine: Engine = "auto",
    frame: bool = False,
    out: Counts | None = None,
    orbits: Orbits | None = None,
) -> Any:
    """Count how often each edge holds each edge orbit of the graphlets of 3 to `k` nodes.

    There is a row for each edge as given: a repeated or reversed edge repeats its row, and a loop's is zeros.
    A file gives its distinct edges in order of first appearance, and a matrix those above the
    diagonal, row by row. The arguments are those of `count_orbits`.
    """
    ready = Graph(graph, edge_index=edge_index, num_nodes=num_nodes)
    options = Options(k, gross, wide, engine)
    numbers = None if orbits is None else _native.orbit_list(orbit_text(orbits), options.k, True)
    if numbers is not None:
        table = _tables.as_given(ready, _native.chosen_columns(ready._core, options, True, numbers))
        table = table if out is None else _buffers.fill(out, table, options)
    elif out is None:
        table = _tables.as_given(ready, _native.table(ready._core, options, True, None))
    else:
        table = _buffers.fill_edges(out, ready, options)
    return _tables.edge_frame(table, ready, "e", numbers) if frame else table


@overload
def count_graphlets(
    graph: GraphLike = ...,
    k: int | None = ...,
    *,
    frame: Literal[False] = ...,
    **keywords: "Unpack[_TotalKeywords]",
) -> Counts: ...
@overload
def count_graphlets(
    graph: GraphLike = ..., k: int | None = ..., *, frame: Literal[True], **keywords: "Unpack[_TotalKeywords]"
) -> "Series[int]": ...
def count_graphlets(
    graph: GraphLike = None,
    k: int | None = None,
    *,
    directed: bool = False,
    edge_index: Any = None,
    num_nodes: int | None = None,
    gross: bool = False,
    wide: bool = False,
    engine: Engine = "auto",
    frame: bool = False,
) -> Any:
    """Count the instances of each graphlet of 2 to `k` nodes in the whole graph.

    The arguments are those of `count_orbits`; `frame` gives a series with the labels `g0`, `g1` and so on.
    Directed graphlets go up to 5 nodes, and have labels such as `d3-38`.
    """
    options = Options(size(k, directed=directed), gross, wide, engine)
    if directed:
        digraph = DiGraph(graph, edge_index=edge_index, num_nodes=num_nodes)
        names, totals = _native.directed_totals(digraph._core, options)
    else:
        totals = _native.graphlet_totals(
            Graph(graph, edge_index=edge_index, num_nodes=num_nodes)._core, options
        )
        names = _tables.numbered("g", totals.shape[1])
    row = (totals if wide else _tables.narrow(totals, names))[0]
    return _tables.pandas().Series(row, index=names, dtype=row.dtype) if frame else row


def count_cycles(
    graph: GraphLike = None,
    k: int = 8,
    *,
    edges: bool = False,
    edge_index: Any = None,
    num_nodes: int | None = None,
    gross: bool = False,
    wide: bool = False,
    frame: bool = False,
) -> Any:
    """Count the cycles of 3 to `k` nodes, at most 8, through each node, or with `edges` through each edge.

    They have no chords unless `gross` is set. The columns are `c3`, `c4` and so on, and the other arguments
    are those of `count_orbits`. For many graphs, use `count_collection` with `cycles=True`.
    """
    ready, options = Graph(graph, edge_index=edge_index, num_nodes=num_nodes), Options(k, gross, wide, "auto")
    table = _native.stacked_tables([ready._core], options, bool(edges), True)
    lengths = range(3, options.k + 1)
    if not edges:
        return _tables.node_frame(table, ready.nodes, "c", lengths) if frame else table
    table = _tables.as_given(ready, table)
    return _tables.edge_frame(table, ready, "c", lengths) if frame else table
