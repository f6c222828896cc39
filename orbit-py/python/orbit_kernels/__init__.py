"""Exact graphlet orbit counts for nodes and edges, and the comparisons that rest on them.

>>> import orbit_kernels
>>> orbit_kernels.count_orbits([(0, 1), (1, 2), (2, 0), (2, 3)], k=3)[2].tolist()
[3, 0, 2, 1]

The modules `sklearn`, `dask` and `pyg` need those libraries, and are imported by name. So is `orbit_count`.
"""

from . import draw
from ._adjacency import graphlet_adjacency, orbit_adjacencies, orbit_adjacency
from ._bipartite import count_bipartite_motifs, count_bipartite_positions
from ._collections import Stacked, count_collection
from ._compare import (
    compare,
    compare_all,
    correlation_matrix,
    degree_distributions,
    nearest_nodes,
    orbit_mmd,
    signature_similarity,
    similar_nodes,
    similarity_matrix,
)
from ._count import (
    count_cycles,
    count_edge_orbits,
    count_graphlets,
    count_orbits,
    count_patterns,
    triad_census,
)
from ._dynamic import DynamicCounter
from ._estimate import Estimate, estimate
from ._fit import Fit, fit
from ._generate import Generated, generate_graph, random_graph
from ._graph import Collection, DiGraph, Graph, read_collection, read_graph
from ._instances import instances
from ._labelled import count_labelled_graphlets, count_labelled_orbits
from ._motifs import Motif, motif_profiles, motifs, null_graphs
from ._names import Graphlet, describe_graphlet
from ._native import VERSION as _VERSION
from ._sparse import SparseCounts
from ._spectrum import graphlet_kernel, graphlet_spectra

__version__ = _VERSION

__all__ = [
    "Collection",
    "DiGraph",
    "DynamicCounter",
    "Estimate",
    "Fit",
    "Generated",
    "Graph",
    "Graphlet",
    "Motif",
    "SparseCounts",
    "Stacked",
    "compare",
    "compare_all",
    "correlation_matrix",
    "count_bipartite_motifs",
    "count_bipartite_positions",
    "count_collection",
    "count_cycles",
    "count_edge_orbits",
    "count_graphlets",
    "count_labelled_graphlets",
    "count_labelled_orbits",
    "count_orbits",
    "count_patterns",
    "degree_distributions",
    "describe_graphlet",
    "draw",
    "estimate",
    "fit",
    "generate_graph",
    "graphlet_adjacency",
    "graphlet_kernel",
    "graphlet_spectra",
    "instances",
    "motif_profiles",
    "motifs",
    "nearest_nodes",
    "null_graphs",
    "orbit_adjacencies",
    "orbit_adjacency",
    "orbit_mmd",
    "random_graph",
    "read_collection",
    "read_graph",
    "signature_similarity",
    "similar_nodes",
    "similarity_matrix",
    "triad_census",
]
