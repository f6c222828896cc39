"""The library's query."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from ._arguments import Engine, Orbits, orbit_text, refuse_mask, whole
from ._graph import DiGraph, Graph, positions

Root = Literal["nodes", "edges", "totals"]
Progress: TypeAlias = Callable[[float], object]
Pair: TypeAlias = tuple[Hashable, Hashable]


@dataclass
class Query:
    """What to count, as the native module takes it. The library alone knows which queries it supports."""

    k: int | None
    root: Root = "nodes"
    families: Sequence[str] = ()
    gross: bool = False
    wide: bool = False
    engine: Engine = "auto"
    nodes: list[int] | None = None
    edges: list[tuple[int, int]] | None = None
    columns: str | None = None

    def __post_init__(self) -> None:
        self.k = None if self.k is None else whole("k", self.k)
        self.gross, self.wide = bool(self.gross), bool(self.wide)
        if not isinstance(self.engine, str):
            raise TypeError(f"engine must be a name, not {type(self.engine).__name__}")

    def with_columns(self, orbits: Orbits | None) -> "Query":
        """Choose columns, if any are given."""
        return self if orbits is None else replace(self, columns=orbit_text(orbits))

    def with_rows(
        self, graph: Graph | DiGraph, nodes: Iterable[Hashable] | None, edges: Iterable[Pair] | None = None
    ) -> "Query":
        """Choose rows by the graph's labels, if any are given."""
        query = self if nodes is None else replace(self, nodes=positions(graph, nodes))
        if edges is None:
            return query
        ends = positions(graph, (end for a, b in edges for end in (a, b)))
        return replace(query, root="edges", edges=list(zip(ends[::2], ends[1::2], strict=True)))

    def with_positions(self, nodes: Iterable[Any] | None, edges: Iterable[Any] | None) -> "Query":
        """Do the same in each graph of a collection, where a node goes by its place from 0."""
        query = (
            self
            if nodes is None
            else replace(self, nodes=[whole("a node", node) for node in refuse_mask("nodes", nodes)])
        )
        if edges is None:
            return query
        return replace(
            query, root="edges", edges=[(whole("a node", a), whole("a node", b)) for a, b in edges]
        )


def families(
    *,
    directed: bool = False,
    oriented: bool = False,
    bipartite: bool = False,
    cycles: bool = False,
    labelled: bool = False,
) -> list[str]:
    """Give the library's word for each keyword that is set."""
    words = ("directed", "oriented", "two-mode", "patterns", "labelled")
    flags = (directed, oriented, bipartite, cycles, labelled)
    return [word for word, flag in zip(words, flags, strict=True) if flag] if any(flags) else []


def root(*, edges: bool, totals: bool = False) -> Root:
    """Say what has a row."""
    if edges and totals:
        raise ValueError("a table has a row for each edge or one of totals, so give either edges or totals")
    return "edges" if edges else "totals" if totals else "nodes"
