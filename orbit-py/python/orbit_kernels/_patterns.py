"""Patterns as Python gives them."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

from . import _native

# One pattern, a list of them, or a dictionary of them by name. Each is text or a graph.
Patterns: TypeAlias = Any


def parsed(patterns: Patterns) -> list[_native.Pattern]:
    """Check each pattern."""
    return [_parsed(name, edges) for name, edges in as_text(patterns).items()]


def as_text(patterns: Patterns) -> dict[str, str]:
    """Give each pattern's edges by its name. Those without one are `p0`, `p1` and so on, by place."""
    if isinstance(patterns, str) or hasattr(patterns, "edges"):
        patterns = [patterns]
    if isinstance(patterns, Mapping):
        return {str(name): _edges(pattern) for name, pattern in patterns.items()}
    if not isinstance(patterns, Iterable):
        raise TypeError(
            f"patterns must be text, a graph, a list or a dictionary, not {type(patterns).__name__}"
        )
    named: dict[str, str] = {}
    for place, pattern in enumerate(patterns):
        name, _, edges = _edges(pattern).rpartition("=")
        name = name.strip() or f"p{place}"
        if name in named:
            raise ValueError(f"the name `{name}` is used twice, the second time for the pattern `{edges}`")
        named[name] = edges.strip()
    return named


def _edges(pattern: Any) -> str:
    """Number a networkx graph's nodes in its own order, unless they are the numbers from 0 already."""
    if isinstance(pattern, str):
        return pattern
    if not hasattr(pattern, "adj"):
        raise TypeError(
            f"a pattern is text such as '0-1 1-2' or a networkx graph, not {type(pattern).__name__}"
        )
    if pattern.is_directed():
        raise ValueError("a pattern has no directions; name a directed graphlet or orbit instead")
    if alone := [node for node, degree in pattern.degree if degree == 0]:
        raise ValueError(f"the pattern is not connected: its node {alone[0]!r} has no edge")
    nodes = sorted(pattern) if set(pattern) == set(range(len(pattern))) else list(pattern)
    numbers = {node: number for number, node in enumerate(nodes)}
    return " ".join(f"{numbers[a]}-{numbers[b]}" for a, b in pattern.edges())


@lru_cache(maxsize=1024)
def _parsed(name: str, edges: str) -> _native.Pattern:
    # A pattern keeps its plan, which a count on each of many small graphs would otherwise make again.
    return _native.Pattern(name, edges)
