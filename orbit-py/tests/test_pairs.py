"""Matrices of pairs, pairs as if joined, similarities in bulk, and patterns without a compiler."""

import itertools

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pandas as pd
import pytest
from scipy import sparse

KARATE = nx.karate_club_graph()
A = nx.to_numpy_array(KARATE, weight=None, dtype=np.uint64)


def test_matrices_equal_their_formulas_and_share_the_counts_memory():
    triangles = ok.graphlet_adjacency(KARATE, "triangle")
    assert isinstance(triangles, sparse.csr_array)
    assert triangles.has_canonical_format
    assert not triangles.data.flags.owndata
    assert not triangles.indices.flags.owndata
    assert (triangles.toarray() == A * (A @ A)).all()
    every = ok.orbit_adjacencies(KARATE)
    assert len(every) == 28
    assert (every[1, 1, 2].toarray() == (A @ A) * (1 - A - np.eye(34, dtype=np.uint64))).all()
    assert (every[4, 5, 2] != ok.orbit_adjacency(KARATE, 5, 4, 2).T).nnz == 0
    wedges = every[1, 2, 1] + every[2, 1, 1] + every[1, 1, 2]
    for wedge in ["wedge", "0-1 1-2", nx.path_graph(3)]:
        assert (ok.graphlet_adjacency(KARATE, wedge) != wedges).nnz == 0
    assert (ok.graphlet_adjacency(KARATE, "wedge", nodes=[33, 0]) != wedges[[33, 0]]).nnz == 0


def test_bensons_matrices_follow_the_arcs():
    graph = nx.gnm_random_graph(25, 150, seed=1, directed=True)
    arcs = nx.to_numpy_array(graph, dtype=np.int64)
    single = arcs * (1 - arcs.T)
    cycles = (single @ single) * single.T
    assert cycles.any()
    assert (ok.graphlet_adjacency(graph, "M1").toarray() == cycles + cycles.T).all()


def test_a_matrix_that_cannot_be_made_is_refused():
    with pytest.raises(ValueError, match="at 3, 4,4"):
        ok.orbit_adjacency(KARATE, 4, 5, 3)
    star = np.column_stack((np.zeros(10**6, int), np.arange(1, 10**6 + 1)))
    with pytest.raises(MemoryError, match=r"about \d{12,13} entries"):
        ok.graphlet_adjacency(star, "wedge")


def test_pairs_are_counted_as_if_each_alone_were_joined():
    pairs = [(0, 33), (1, 0), (16, 25)]
    frame = ok.count_edge_orbits(KARATE, 4, pairs=pairs, frame=True)
    for pair in pairs:
        joined = nx.Graph([*KARATE.edges, pair])
        assert frame.loc[pair].tolist() == ok.count_edge_orbits(joined, 4, only_edges=[pair])[0].tolist()
    scored = pd.DataFrame([(1, *pair) for pair in pairs], columns=["score", "source", "target"])
    for other_form in [np.array(pairs), pd.DataFrame(pairs), scored, iter(pairs)]:
        assert (ok.count_edge_orbits(KARATE, 4, pairs=other_form) == frame.to_numpy()).all()
    assert ok.estimate(KARATE, 4, pairs=pairs).shape == (3, 12)
    for pair, cause in [
        ((0, 99), "pair 3: the graph has no node 99"),
        ((5, 5), "pair 3: 5 is paired with itself"),
    ]:
        with pytest.raises(ValueError, match=cause):
            ok.count_edge_orbits(KARATE, pairs=[*pairs, pair])


def test_similarities_in_bulk_are_those_of_each_pair():
    families = nx.florentine_families_graph()
    rows, others = ok.count_orbits(KARATE), ok.count_orbits(families)
    matrix = ok.similarity_matrix(KARATE, families, frame=True)
    assert list(matrix.columns) == list(families)
    expected = [[ok.signature_similarity(row, other) for other in others] for row in rows]
    assert matrix.to_numpy() == pytest.approx(np.array(expected), abs=1e-12)
    places, similarities = ok.nearest_nodes(KARATE, top=3)
    assert places[14].tolist() == [node for node, _ in ok.similar_nodes(KARATE, 14, top=3)]
    assert (np.take_along_axis(ok.similarity_matrix(KARATE), places.astype(int), 1) == similarities).all()
    nearest = ok.nearest_nodes(KARATE, families, top=1, frame=True)
    assert nearest["other"].tolist() == matrix.idxmax(axis=1).tolist()


def test_patterns_come_as_text_or_as_graphs_for_one_graph_or_many():
    house = nx.Graph([("top", "l"), ("top", "r"), ("l", "r"), ("l", "a"), ("r", "b"), ("a", "b")])
    table = ok.count_patterns(KARATE, {"roof": house, "ring": nx.cycle_graph(7)}, frame=True)
    assert table["roof"].tolist() == ok.count_orbits(KARATE)[:, 52].tolist()
    assert table["ring"].tolist() == ok.count_cycles(KARATE, 7)[:, -1].tolist()
    texts = ["0-1 1-2", "ring=0-1 1-2 2-3 3-4 4-5 5-6 6-0"]
    at_edges = ok.count_patterns(KARATE, texts, edges=True, gross=True, frame=True)
    assert list(at_edges.columns) == ["p0", "ring"]
    assert at_edges["ring"].tolist() == ok.count_cycles(KARATE, 7, edges=True, gross=True)[:, -1].tolist()
    _, second = ok.count_collection([house, KARATE], patterns=texts, edges=True, gross=True)
    assert (second == at_edges.to_numpy()).all()


def test_a_graph_whose_nodes_are_numbered_from_0_keeps_its_numbers():
    tail = nx.Graph([(1, 2), (0, 1), (2, 3), (3, 1)])
    for edges in [False, True]:
        both = ok.count_patterns(KARATE, [tail, "1-2 0-1 2-3 3-1"], edges=edges)
        assert (both[:, 0] == both[:, 1]).all()


def test_maps_are_the_homomorphisms_of_a_plain_loop():
    graph = nx.gnm_random_graph(7, 12, seed=3)
    for pattern in [nx.cycle_graph(5), nx.star_graph(3), nx.bull_graph()]:
        expected = [0] * 7
        for image in itertools.product(graph, repeat=len(pattern)):
            expected[image[0]] += all(graph.has_edge(image[a], image[b]) for a, b in pattern.edges)
        assert ok.count_patterns(graph, pattern, maps=True)[:, 0].tolist() == expected
    walks = ok.count_patterns(KARATE, nx.cycle_graph(6), maps=True)[:, 0]
    assert (walks == np.diag(np.linalg.matrix_power(A, 6))).all()


def test_a_bad_pattern_is_refused():
    with pytest.raises(ValueError, match="`pair`: the pattern `0-1 2-3` is not connected"):
        ok.count_patterns(KARATE, "pair=0-1 2-3")
    with pytest.raises(ValueError, match="has no edge"):
        ok.count_patterns(KARATE, nx.disjoint_union(nx.path_graph(2), nx.empty_graph(1)))
    with pytest.raises(ValueError, match="neither induced nor gross"):
        ok.count_patterns(KARATE, "0-1", maps=True, gross=True)


@pytest.mark.filterwarnings("error")
def test_a_costly_pattern_is_warned_of_before_the_count():
    with pytest.raises(UserWarning, match=r"in an estimated \S+ seconds"):
        ok.count_patterns(nx.star_graph(3000), nx.star_graph(7))
