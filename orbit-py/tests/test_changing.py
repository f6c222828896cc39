"""The dynamic counter and the generator."""

import random

import networkx as nx
import numpy as np
import orbit_kernels as ok
import pytest


def test_totals_and_rows_equal_a_recount_after_every_change() -> None:
    graph = nx.relabel_nodes(nx.gnp_random_graph(8, 0.5, seed=1), "n{}".format)
    counter, choices = ok.DynamicCounter(graph, 5), random.Random(1)
    for _ in range(150):
        a, b = choices.sample([f"n{node}" for node in range(11)], 2)
        before, price = counter.totals, None
        if choices.random() < 0.05:
            price = counter.price_node_removal(a) if a in graph else None
            assert counter.remove_node(a) == (a in graph)
            graph.remove_nodes_from([a])
        elif graph.has_edge(a, b):
            price = counter.price_edge(a, b)
            assert not counter.add_edge(a, b)
            assert counter.remove_edge(a, b)
            graph.remove_edge(a, b)
        else:
            assert not counter.remove_edge(a, b)
            assert counter.add_edge(a, b)
            graph.add_edge(a, b)
            assert counter.node_row(a) == ok.count_orbits(graph, nodes=[a])[0].tolist()
            assert counter.edge_row(a, b) == ok.count_edge_orbits([(a, b), *graph.edges])[0].tolist()
        assert counter.totals == ok.count_graphlets(graph).tolist()
        assert price in (None, np.subtract(counter.totals, before).tolist())
    assert ok.count_orbits(counter.to_graph(), frame=True).equals(ok.count_orbits(graph, frame=True))


def test_an_empty_counter_names_what_it_lacks() -> None:
    counter = ok.DynamicCounter(k=3)
    assert (counter.totals, counter.has_node("a"), len(counter.to_graph().nodes)) == ([0, 0, 0], False, 0)
    with pytest.raises(ValueError, match="no node 'a'"):
        counter.node_row("a")
    with pytest.raises(ValueError, match="between 'a' and 'b'"):
        counter.edge_row("a", "b")


@pytest.mark.parametrize("model", ["uniform", "geometric", "preferential"])
def test_the_generator_nears_its_target_and_repeats_itself(model: str) -> None:
    target, start = ok.count_graphlets(nx.karate_club_graph(), 4), ok.random_graph(model, 34, 60, seed=1)
    assert (len(start.nodes), len(start.edges)) == (34, 60)
    made, again = (ok.generate_graph(target, start, steps=3000, seed=2) for _ in range(2))
    assert made.totals == ok.count_graphlets(made.graph, 4).tolist()
    assert made.objective < ok.generate_graph(target, start, steps=0).objective / 2
    assert np.array_equal(made.graph.edges, again.graph.edges)


def test_impossible_orders_are_refused() -> None:
    with pytest.raises(ValueError, match="at most 3 edges"):
        ok.random_graph("uniform", 3, 4)
    with pytest.raises(ValueError, match="3, 9 or 30"):
        ok.generate_graph([1, 2], [(0, 1)])
