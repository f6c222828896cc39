"""Chosen orbits, cycles, and the forms of a collection's tables."""

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pytest
import rustworkx

KARATE = nx.karate_club_graph()


def test_chosen_orbits_are_columns_of_the_table():
    whole, edges = ok.count_orbits(KARATE), ok.count_edge_orbits(KARATE)
    assert (
        ok.count_orbits(KARATE, orbits=[34, "cliques", range(2), np.int8(3)])
        == whole[:, [34, 3, 14, 72, 0, 1, 3]]
    ).all()
    assert (ok.count_edge_orbits(KARATE, orbits="e9,1-2", wide=True) == edges[:, [9, 1, 2]]).all()
    assert ok.count_orbits(KARATE, orbits=[3], nodes=[5], frame=True).to_dict() == {"o3": {5: whole[5, 3]}}
    out = np.zeros((34, 11), np.uint64)
    assert ok.count_orbits(KARATE, orbits="gcd11", out=out) is out
    assert (out[:, 3] == whole[:, 4]).all()
    with pytest.raises(ValueError, match="needs graphlets of 6 nodes"):
        ok.count_orbits(KARATE, orbits=[479])


@pytest.mark.parametrize("gross", [False, True])
def test_cycles_equal_those_that_networkx_lists(gross):
    graph = nx.gnm_random_graph(16, 30, seed=1)
    nodes, edges = np.zeros((16, 6), np.uint64), {frozenset(edge): [0] * 6 for edge in graph.edges}
    for cycle in (nx.simple_cycles if gross else nx.chordless_cycles)(graph, length_bound=8):
        nodes[cycle, len(cycle) - 3] += 1
        for edge in nx.utils.pairwise(cycle, cyclic=True):
            edges[frozenset(edge)][len(cycle) - 3] += 1
    assert (ok.count_cycles(graph, gross=gross) == nodes).all()
    assert ok.count_cycles(graph, gross=gross, edges=True).tolist() == list(edges.values())
    assert list(ok.count_cycles(graph, 4, frame=True)) == ["c3", "c4"]


@pytest.mark.parametrize(
    ("keywords", "single"),
    [
        ({}, ok.count_orbits),
        ({"edges": True}, ok.count_edge_orbits),
        ({"cycles": True}, ok.count_cycles),
        ({"cycles": True, "edges": True}, lambda graph: ok.count_cycles(graph, edges=True)),
        ({"directed": True}, lambda graph: ok.count_orbits(graph, directed=True)),
    ],
)
def test_a_collection_gives_each_graphs_table_as_a_list_or_stacked(keywords, single):
    for graphs in (
        [KARATE, nx.empty_graph(2), nx.cycle_graph(5)],
        [[(0, 1), (1, 0), (1, 1), (1, 2)], KARATE],
        [],
    ):
        wanted = [single(graph).tolist() for graph in graphs]
        assert [table.tolist() for table in ok.count_collection(graphs, **keywords)] == wanted
        counts, offsets = ok.count_collection(graphs, stacked=True, **keywords)
        assert [counts[start:end].tolist() for start, end in nx.utils.pairwise(offsets)] == wanted


def test_rustworkx_graphs_count_as_networkx_graphs_do():
    graph, plain = rustworkx.networkx_converter(KARATE, keep_attributes=True), KARATE.copy()
    graph.remove_node(3)
    plain.remove_node(3)
    assert ok.count_orbits(graph, frame=True).equals(ok.count_orbits(plain, frame=True))
    assert (ok.count_orbits(graph, directed=True) == ok.count_orbits(plain, directed=True)).all()
    assert ok.count_labelled_graphlets(graph, "club") == ok.count_labelled_graphlets(plain, "club")
    assert ok.triad_census(rustworkx.generators.directed_path_graph(3))["021C"] == 1
