"""Graphlets by any of their names."""

from dataclasses import dataclass
from typing import Literal

from . import _native


@dataclass(frozen=True)
class Graphlet:
    """A graphlet, with its nodes numbered from 0.

    Attributes:
        id: The name that results give it, such as `g7`, `d3-38` or `m6`.
        name: What people call it, if anything.
        other_names: Every other name that gives it.
        family: The counts that it belongs to.
        edges: Its edges, or its arcs if it is directed.
        positions: The orbit of each node. Directed graphlets of five nodes have none.
    """

    id: str
    name: str | None
    other_names: list[str]
    family: Literal["orbits", "directed", "two-mode"]
    edges: list[tuple[int, int]]
    positions: list[str]


def describe_graphlet(name: str) -> Graphlet:
    """Find a graphlet by a name such as `diamond`, `g7`, `d3-38`, `030T`, `M5` or `m6`, or by an orbit."""
    if not isinstance(name, str):
        raise TypeError(f"a graphlet goes by a name such as 'g2' or 'triangle', not by {name!r}")
    return Graphlet(*_native.describe(name))
