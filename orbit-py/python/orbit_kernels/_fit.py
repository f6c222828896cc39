"""Which random model a graph is most like."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from . import _native, _sources, _tables
from ._arguments import whole
from ._compare import UndirectedMeasure
from ._generate import Model
from ._graph import DiGraph, Graph, GraphLike
from ._warnings import warn

# A model's name; its mean, sd, within and p; and what to say if it is the best.
Row = tuple[str, list[float], str | None]


class Fit(NamedTuple):
    """How well one model fits. A small `p` says that it does not.

    `mean` and `sd` are of the distances to the drawn graphs, and `within` is the mean distance between those.
    """

    model: str
    mean: float
    sd: float
    within: float
    p: float


class Draws:
    """How graphs are drawn and compared, as the native module takes it."""

    def __init__(self, models: Iterable[str] | None, repeats: int, measure: str, seed: int) -> None:
        names = [models] if isinstance(models, str) else models
        self.models = _native.model_names(None if names is None else list(names))
        self.repeats = whole("repeats", repeats)
        self.measure = measure
        self.seed = whole("seed", seed, bits=64)
        if not self.models:
            raise ValueError("models must name at least one model")
        if self.repeats < 2:
            raise ValueError(
                "repeats must be at least 2, since the drawn graphs are compared with one another"
            )


def fit(
    graph: GraphLike,
    models: Model | Iterable[Model] | None = None,
    *,
    repeats: int = 30,
    measure: UndirectedMeasure = "gcd11",
    seed: int = 0,
    frame: bool = False,
) -> Any:
    """Give a `Fit` for each model, the nearest first, or with `frame` a row of a pandas frame.

    From each of `models`, by default all five, `repeats` graphs are drawn with the graph's size or degrees.
    They depend on `seed` and not on the threads. It warns if even the nearest model does not fit.
    """
    draws = Draws(models, repeats, measure, seed)
    return results(_native.rank_models(graph_for_fit(graph), draws), frame=frame)


def graph_for_fit(graph: GraphLike) -> _native.Graph:
    """Convert a graph, and warn if that loses its directions."""
    if isinstance(graph, DiGraph):
        core, is_directed = _native.Graph(graph._core.node_count, graph._core.arcs()), True
    else:
        ready = Graph(graph)
        core, is_directed = ready._core, ready._declares_direction or _sources.is_directed(graph)
        if ready._first_side is not None:
            warn("the network has two sides, which the models do not keep")
    if is_directed:
        warn("the models are undirected, so the graph's directions are ignored")
    return core


def results(rows: list[Row], *, frame: bool) -> Any:
    """Put the nearest model first, and pass on what there is to say of it."""
    fits = sorted((Fit(model, *figures) for model, figures, _ in rows), key=lambda found: found.mean)
    caveats = {model: caveat for model, _, caveat in rows}
    if caveat := caveats[fits[0].model]:
        warn(caveat)
    return _tables.pandas().DataFrame(fits).set_index("model") if frame else fits
