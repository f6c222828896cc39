"""The nulls, the strongest motifs, names and instances."""

import itertools

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pandas as pd
import pytest

LOOPS = nx.DiGraph(
    arc for n in range(20) for arc in itertools.combinations([f"s{n // 2}", f"m{n}", f"t{n}"], 2)
)
VISITS = pd.DataFrame(
    np.kron(np.eye(4, dtype=int), np.ones((2, 3), int)), list("pqrstuvw"), list("abcdefghijkl")
)


def test_the_null_graphs_keep_the_triads_and_give_the_means():
    options = {"directed": True, "keep": "triads", "seed": 3}
    graph = nx.gnm_random_graph(30, 90, seed=1, directed=True)
    nulls = list(ok.null_graphs(graph, 20, **options))
    totals = np.array([ok.count_graphlets(null, 4, directed=True) for null in nulls])
    assert (totals[:, :15] == ok.count_graphlets(graph, 3, directed=True)).all()
    assert all(null.nodes == tuple(graph) for null in nulls)
    found = ok.motifs(graph, nulls=20, **options)
    assert [motif.mean for motif in found] == pytest.approx(totals[:, 15:].mean(axis=0))
    assert any(motif.sd > 0 for motif in found)


def test_a_two_mode_network_keeps_its_sides(tmp_path):
    VISITS.to_csv(tmp_path / "web.csv")
    plain = ok.motifs(tmp_path / "web.csv", 4, nulls=50, frame=True)
    sided = ok.motifs(VISITS, bipartite=True, nulls=50, frame=True)
    assert list(sided.index) == ["m4", "m5", "m6", "m7"]
    assert (plain["mean"]["g5"], plain["mean"]["g6"]) == (sided["mean"]["m6"], 0)
    degrees = ok.count_bipartite_positions(VISITS, 2)
    for null in ok.null_graphs(VISITS, 3, bipartite=True):
        assert (ok.count_bipartite_positions(null, 2) == degrees).all()
    with pytest.warns(UserWarning, match="bipartite=True keeps the sides"):
        ok.motifs(nx.davis_southern_women_graph(), nulls=5)


def test_the_significant_motifs_have_names_and_arcs():
    (motif,) = ok.motifs(LOOPS, directed=True, significant=True, nulls=200)
    assert (motif.graphlet, motif.name, motif.edges) == (
        "d3-38",
        "feed-forward-loop",
        [(0, 1), (0, 2), (1, 2)],
    )
    frame = ok.motifs(LOOPS, directed=True, significant=True, nulls=200, frame=True)
    assert list(frame.columns[:3]) == ["name", "arcs", "count"]
    assert ok.motifs(nx.gnm_random_graph(30, 60, seed=2), significant=True, frame=True).empty


def test_profiles_stand_side_by_side():
    graphs = {"karate": nx.karate_club_graph(), "families": nx.florentine_families_graph()}
    profiles = ok.motif_profiles(graphs, 4, nulls=30, frame=True)
    for name, graph in graphs.items():
        assert (profiles[name] == ok.motifs(graph, 4, nulls=30, frame=True)["profile"]).all()
    assert (ok.motif_profiles(list(graphs.values()), 4, nulls=30) == profiles.to_numpy()).all()


def test_a_null_that_cannot_keep_the_triads_is_an_error():
    cliques = nx.caveman_graph(20, 12)
    with pytest.raises(RuntimeError, match="distance left"):
        ok.motifs(cliques, keep="triads", switches=1)
    with pytest.raises(ValueError, match="one of degrees, triads"):
        ok.motifs(cliques, keep="sides")


@pytest.mark.parametrize("name", ["diamond", "bull", "bi-fan", "030T"])
def test_instances_are_those_that_networkx_finds(name):
    graphlet = ok.describe_graphlet(name)
    directed = graphlet.family == "directed"
    graph = nx.relabel_nodes(nx.gnm_random_graph(16, 45, seed=4, directed=directed), lambda node: ("n", node))
    matcher = nx.isomorphism.DiGraphMatcher if directed else nx.isomorphism.GraphMatcher
    placements = matcher(graph, type(graph)(graphlet.edges)).subgraph_isomorphisms_iter()
    expected = {tuple(sorted(placed, key=placed.get)) for placed in placements}
    found = list(ok.instances(graph, name))
    assert expected >= set(found)
    assert len(found) == len({*map(frozenset, found)}) == len({*map(frozenset, expected)}) > 0
    assert list(ok.instances(graph, name, frame=True).itertuples(index=False, name=None)) == found
    assert list(ok.instances(graph, name, limit=2)) == found[:2]
    through = ok.instances(graph, name, nodes=[found[0][0]])
    assert {*map(frozenset, through)} == {frozenset(own) for own in found if found[0][0] in own}


def test_instances_of_a_two_mode_motif_and_of_none():
    assert list(ok.instances(VISITS, "m6", frame=True).shape) == [12, 4]
    assert list(ok.instances(LOOPS, "feedback-loop", frame=True).shape) == [0, 3]
    with pytest.raises(ValueError, match="nearest names are triangle"):
        ok.instances(LOOPS, "triangel")
    with pytest.raises(ValueError, match="no node 'nobody'"):
        ok.instances(LOOPS, "ffl", nodes=["nobody"])


def test_an_enormous_list_is_lazy_and_its_frame_is_refused_with_its_length():
    star = nx.star_graph(100_000)
    assert len(next(ok.instances(star, "claw"))) == 4
    with pytest.raises(MemoryError, match="there are 166661666700000 instances"):
        ok.instances(star, "claw", frame=True)
