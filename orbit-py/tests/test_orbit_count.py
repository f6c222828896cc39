"""The drop-in against the package that it replaces."""

import random

import networkx as nx
import numpy as np
import orbit_count as theirs
import pytest
from orbit_kernels import orbit_count as ours

NAMES = [
    lambda node: node,
    lambda node: 50 - 3 * node,
    lambda node: f"atom {node}",
    lambda node: (node % 3, node),
]


def sample(seed):
    """A graph with isolated nodes, and with its nodes and edges in no order."""
    draw = random.Random(seed)
    size, name = draw.randint(2, 16), NAMES[seed % len(NAMES)]
    edges = list(nx.gnm_random_graph(size, draw.randint(1, 3 * size), seed=seed).edges)
    graph = nx.Graph()
    graph.add_nodes_from(map(name, draw.sample(range(size + 2), size + 2) if seed % 8 else range(size + 2)))
    graph.add_edges_from((name(a), name(b)) for a, b in draw.sample(edges, len(edges)))
    return graph


def assert_same(found, wanted):
    assert (found.dtype, found.shape, found.tolist()) == (wanted.dtype, wanted.shape, wanted.tolist())


@pytest.mark.parametrize("size", [4, 5])
def test_single_tables_are_equal_in_any_order(size):
    for seed in range(60):
        graph, draw = sample(seed), random.Random(seed)
        nodes = draw.sample(list(graph), len(graph))
        edges = [edge[::-1] for edge in draw.sample(list(graph.edges), draw.randint(1, len(graph.edges)))]
        view = graph.subgraph([*nodes[1:], *edges[0]])
        for each in (graph, view, nx.MultiGraph(graph), nx.DiGraph(list(graph.edges))):
            assert_same(ours.node_orbit_counts(each, size), theirs.node_orbit_counts(each, size))
            assert_same(ours.edge_orbit_counts(each, size), theirs.edge_orbit_counts(each, size))
        assert_same(ours.node_orbit_counts(graph, size, nodes), theirs.node_orbit_counts(graph, size, nodes))
        assert_same(ours.edge_orbit_counts(graph, size, edges), theirs.edge_orbit_counts(graph, size, edges))


@pytest.mark.parametrize("kind", ["node", "edge"])
def test_batches_are_equal_and_warn_that_their_lists_are_ignored(kind):
    graphs = [sample(seed) for seed in range(200)] + [nx.empty_graph(3)] * (kind == "node")
    lists = {f"{kind}_lists": [list(getattr(graph, f"{kind}s"))[::-1] for graph in graphs]}
    own, other = (getattr(module, f"batched_{kind}_orbit_counts") for module in (ours, theirs))
    with pytest.warns(UserWarning, match="is ignored"):
        found = own(graphs, graphlet_size=5, **lists) + own(graphs)
    for pair in zip(found, other(graphs, graphlet_size=5, **lists) + other(graphs), strict=True):
        assert_same(*pair)
    assert own([]) == []


@pytest.mark.parametrize(
    "call",
    [
        lambda module: module.node_orbit_counts(nx.path_graph(3), 3),
        lambda module: module.edge_orbit_counts(nx.path_graph(3), -1),
        lambda module: module.node_orbit_counts(nx.path_graph(3), 4.0),
        lambda module: module.node_orbit_counts(nx.empty_graph(3)),
        lambda module: module.node_orbit_counts(nx.Graph([(0, 0), (0, 1)])),
        lambda module: module.node_orbit_counts(nx.DiGraph([(0, 1), (1, 0)])),
        lambda module: module.node_orbit_counts(nx.path_graph(3), node_list=[0, 1]),
        lambda module: module.node_orbit_counts(nx.path_graph(3), node_list=[9, 0, 1, 2]),
        lambda module: module.edge_orbit_counts(nx.path_graph(3), edge_list=[(0, 1), (1, 0)]),
        lambda module: module.node_orbit_counts([(0, 1)]),
        lambda module: module.batched_node_orbit_counts([nx.path_graph(3)], node_lists=[]),
        lambda module: module.batched_edge_orbit_counts(iter([nx.path_graph(3)])),
    ],
)
def test_bad_input_raises_the_same_exception(call):
    with pytest.raises((AttributeError, KeyError, RuntimeError, TypeError, ValueError)) as wanted:
        call(theirs)
    with pytest.raises(wanted.type):
        call(ours)


def test_a_count_beyond_32_bits_widens_its_table():
    table = ours.node_orbit_counts(nx.star_graph(3000))
    assert (table.dtype, table[0, 7]) == (np.int64, 3000 * 2999 * 2998 // 6)
