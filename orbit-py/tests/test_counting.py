"""The options and the results of a count."""

import math
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pytest

KARATE = nx.karate_club_graph()


def test_a_table_lives_in_the_native_modules_memory() -> None:
    for table in [ok.count_orbits(KARATE), ok.count_orbits(KARATE, frame=True).to_numpy()]:
        owner = table
        while isinstance(owner, np.ndarray):
            assert not owner.flags.owndata
            owner = owner.base
        assert (table.dtype, table.shape) == (np.uint64, (34, 73))


def test_counts_agree_with_networkx_on_either_engine() -> None:
    table = ok.count_orbits(KARATE, engine="equations")
    assert table[:, 0].tolist() == [degree for _, degree in KARATE.degree]
    assert table[:, 3].tolist() == list(nx.triangles(KARATE).values())
    assert np.array_equal(table, ok.count_orbits(KARATE, engine="decomposition"))


def test_chosen_nodes_get_their_rows_of_the_whole_table() -> None:
    grid = nx.grid_2d_graph(4, 5)
    some = ok.count_orbits(grid, nodes=[(3, 4), (1, 1)], frame=True)
    assert list(some.index) == [(3, 4), (1, 1)]
    assert np.array_equal(some, ok.count_orbits(grid)[[19, 6]])
    assert ok.count_orbits([(0, 1), (1, 2)], 2, nodes=np.array([1, 0])).tolist() == [[2], [1]]


def test_totals_are_induced_or_gross() -> None:
    assert ok.count_graphlets(KARATE, 3, frame=True).to_dict() == {"g0": 78, "g1": 393, "g2": 45}
    assert ok.count_graphlets(KARATE, 3, gross=True).tolist() == [78, 393 + 3 * 45, 45]


def test_a_count_beyond_64_bits_is_refused_or_exact() -> None:
    leaves = 150_000
    star = ok.Graph(np.column_stack([np.zeros(leaves, dtype=int), np.arange(1, leaves + 1)]))
    for refused in [ok.count_orbits, ok.count_graphlets, lambda graph: ok.graphlet_spectra([graph])]:
        with pytest.raises(OverflowError, match="wide=True"):
            refused(star)
    assert ok.count_orbits(star, wide=True)[0, 23] == math.comb(leaves, 4) > 2**64
    assert ok.count_graphlets(star, wide=True, frame=True)["g11"] == math.comb(leaves, 4)
    assert ok.graphlet_spectra([star], wide=True).sum() == math.comb(leaves + 1, 5)


def test_a_collection_equals_its_graphs_one_by_one() -> None:
    graphs = [nx.gnp_random_graph(n, 0.4, seed=n) for n in range(30)]
    for wide in [False, True]:
        for graph, table in zip(graphs, ok.count_collection(iter(graphs), 4, wide=wide), strict=True):
            assert np.array_equal(table, ok.count_orbits(graph, 4))


def test_a_bad_collection_names_the_graph() -> None:
    with pytest.raises(ValueError, match="graph 1 of the collection: edge 0"):
        ok.count_collection([KARATE, [(0, -1)]])
    with pytest.raises(TypeError, match="list of graphs"):
        ok.count_collection(KARATE)


def test_drawings_are_svg_that_a_notebook_finds() -> None:
    drawings = [ok.draw.graphlet(6), ok.draw.orbit(9), ok.draw.edge_orbit(9), ok.draw.atlas(4, edges=True)]
    for drawing in [*drawings, ok.draw.atlas(4)]:
        root = ElementTree.fromstring(drawing._repr_svg_())
        assert root.tag.endswith("svg")
        assert "9" in root.itertext()
    with pytest.raises(ValueError, match="no orbit 9999"):
        ok.draw.orbit(9999)
