"""Random graphs, and graphs made to have given graphlet totals."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, SupportsIndex

from . import _native
from ._arguments import whole
from ._graph import Graph, GraphLike, wrap

Model = Literal["uniform", "configuration", "preferential", "geometric", "sticky"]


@dataclass(frozen=True)
class Generated:
    """The best graph that a search met, its totals, their distance from the target, and the steps taken."""

    graph: Graph
    totals: list[int]
    objective: float
    steps: int


def random_graph(
    model: Model,
    num_nodes: int | None = None,
    num_edges: int | None = None,
    *,
    like: GraphLike = None,
    seed: int = 0,
) -> Graph:
    """Draw a graph with exactly so many nodes and edges, or with the nodes and as many edges as `like`.

    `configuration` and `sticky` need `like`. The first keeps its degrees, and the second does so on average.
    """
    seed = whole("seed", seed, bits=64)
    if like is not None and num_nodes is None and num_edges is None:
        given = Graph(like)
        return wrap(_native.random_graph_like(model, given._core, seed), given.nodes)
    if like is not None or num_nodes is None or num_edges is None:
        raise TypeError("give either num_nodes and num_edges, or like")
    if model in ("configuration", "sticky"):
        raise ValueError(f"the {model} model needs a graph to take degrees from; give it as like")
    return wrap(
        _native.random_graph(model, whole("num_nodes", num_nodes), whole("num_edges", num_edges), seed)
    )


def generate_graph(
    target: Iterable[SupportsIndex],
    start: GraphLike,
    *,
    search: Literal["annealing", "hill-climbing"] = "annealing",
    steps: int = 1_500_000,
    goal: float = 0.0,
    seed: int = 0,
) -> Generated:
    """Change the edges of a copy of `start` until its graphlet totals approach `target`.

    Args:
        target: 3, 9 or 30 totals, as `count_graphlets` gives them for 3, 4 or 5 nodes.
        start: Any graph, such as one from `random_graph`. The result has its nodes.
        search: `hill-climbing` makes uniform changes, and keeps only those that improve.
        steps: The most changes to try.
        goal: Stop once the objective, the mean of |ln(total + 1) - ln(target + 1)|, is this low.
        seed: The same seed and options give the same graph.
    """
    if not goal >= 0:
        raise ValueError(f"goal must be 0 or more, but is {goal}")
    first, totals = Graph(start), [whole("a total", total, bits=128) for total in target]
    core, reached, objective, taken = _native.generate_graph(
        totals, first._core, search, whole("steps", steps, bits=64), goal, whole("seed", seed, bits=64)
    )
    return Generated(wrap(core, first.nodes), reached, objective, taken)
