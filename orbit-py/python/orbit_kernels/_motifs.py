"""The graphlets that a graph has more or fewer of than random graphs with its degrees."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _native, _sources, _tables
from ._arguments import Keep, Nulls
from ._bipartite import two_mode
from ._graph import DiGraph, Graph, GraphLike, convert_each
from ._names import describe_graphlet
from ._warnings import warn, warn_of_each

# The nulls that `null_graphs` draws at once, side by side.
_BATCH = 16


class Motif(NamedTuple):
    """One graphlet's total beside those in the nulls. `z` is NaN where `sd` is 0."""

    graphlet: str
    count: int  # type: ignore[assignment]
    mean: float
    sd: float
    z: float
    p: float
    profile: float

    @property
    def name(self) -> str | None:
        """What people call the graphlet, if anything."""
        return describe_graphlet(self.graphlet).name

    @property
    def edges(self) -> list[tuple[int, int]]:
        """The graphlet's edges, or its arcs."""
        return describe_graphlet(self.graphlet).edges


def motifs(
    graph: GraphLike = None,
    k: int | None = None,
    *,
    edge_index: Any = None,
    num_nodes: int | None = None,
    directed: bool = False,
    bipartite: bool = False,
    keep: Keep = "degrees",
    significant: bool = False,
    nulls: int = 1000,
    seed: int = 0,
    switches: int | None = None,
    frame: bool = False,
) -> Any:
    """Give a `Motif` for each graphlet of exactly `k` nodes, or with `frame` a row of a pandas frame.

    The graph is set against `nulls` random graphs with its degrees, which depend on `seed` and not on the
    threads. For each, `switches` moves are tried for each edge: 100 unless given. The nulls of a file that
    is read as a two-mode network keep its sides.

    Args:
        k: 3 unless given, or 4 with `bipartite` or `keep="triads"`.
        bipartite: Take what `count_bipartite_positions` takes, and test bmotif's motifs.
        keep: With `triads`, the nulls have the graph's three-node totals too.
        significant: Give only those with a p of at most 0.01, the strongest first. A frame then has
            their names and edges.
    """
    ready = graph_for_motifs(graph, edge_index, num_nodes, directed=directed, bipartite=bipartite)
    options = Nulls.of(k, nulls, seed, switches, keep, ready._first_side, bipartite=bipartite)
    return results(ready._core, options, None, significant=significant, frame=frame)


def motif_profiles(graphs: Any, k: int | None = None, *, frame: bool = False, **options: Any) -> Any:
    """Give the profiles of several graphs side by side, with a row for each graphlet.

    `graphs` is a list, or a dictionary whose keys head a frame's columns. The options are those of `motifs`.
    """
    names = list(graphs) if isinstance(graphs, Mapping) else None
    each = convert_each(
        graphs.values() if isinstance(graphs, Mapping) else graphs,
        lambda graph: motifs(graph, k, significant=False, **options),
    )
    if not each:
        raise ValueError("profiles need at least one graph")
    profiles = np.array([[motif.profile for motif in found] for found in each]).T
    if not frame:
        return profiles
    index = _tables.pandas().Index([motif.graphlet for motif in each[0]], name="graphlet")
    return _tables.pandas().DataFrame(profiles, index=index, columns=names)


def null_graphs(
    graph: GraphLike,
    nulls: int = 1000,
    *,
    directed: bool = False,
    bipartite: bool = False,
    keep: Keep = "degrees",
    seed: int = 0,
    switches: int | None = None,
) -> Iterator[Graph | DiGraph]:
    """Iterate over the nulls that `motifs` draws with these options. Each has the graph's nodes."""
    ready = graph_for_motifs(graph, None, None, directed=directed, bipartite=bipartite)
    options = Nulls(2, nulls, seed, switches, keep, ready._first_side)
    batches = (
        _native.null_edges(ready._core, options, start, min(start + _BATCH, options.count))
        for start in range(0, options.count, _BATCH)
    )
    return (_with_edges(ready, ends) for batch in batches for ends in batch)


def _with_edges(graph: Graph | DiGraph, ends: Any) -> Graph | DiGraph:
    null = type(graph)(edge_index=ends.T, num_nodes=len(graph.nodes))
    null._nodes, null._first_side = graph.nodes, graph._first_side
    return null


def graph_for_motifs(
    graph: GraphLike, edge_index: Any, num_nodes: int | None, *, directed: bool, bipartite: bool = False
) -> Graph | DiGraph:
    """Convert a graph, and warn if that loses its directions, since motifs are mostly sought with them."""
    if bipartite:
        if directed or edge_index is not None or num_nodes is not None:
            raise ValueError(
                "a two-mode network is given as a matrix, a frame or a path, and has no directions"
            )
        network, first_side = two_mode(graph)
        network._first_side = first_side
        return network
    ready = (DiGraph if directed else Graph)(graph, edge_index=edge_index, num_nodes=num_nodes)
    if isinstance(ready, Graph) and (ready._declares_direction or _sources.is_directed(graph)):
        warn("the graph is directed, and its directions count only with directed=True or a directed graphlet")
    return ready


def results(
    graph: _native.Graph | _native.DiGraph,
    nulls: Nulls,
    totals: list[list[int]] | None,
    *,
    significant: bool,
    frame: bool,
) -> Any:
    """Draw the nulls, unless their totals are given."""
    rows, caveats = _native.significance(graph, nulls, totals, significant)
    warn_of_each(caveats)
    found = [Motif(name, count, *figures) for name, count, figures in rows]
    if not frame:
        return found
    table = _tables.pandas().DataFrame(found, columns=Motif._fields).set_index("graphlet")
    if significant:
        table.insert(0, "name", [motif.name for motif in found])
        table.insert(
            1, "arcs" if isinstance(graph, _native.DiGraph) else "edges", [motif.edges for motif in found]
        )
    return table
