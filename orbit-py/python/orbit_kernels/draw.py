"""Drawings of graphlets and orbits, which a notebook shows as pictures."""

from dataclasses import dataclass, field

from . import _native
from ._arguments import size, whole

__all__ = ["Drawing", "atlas", "edge_orbit", "graphlet", "orbit"]


@dataclass(frozen=True)
class Drawing:
    """A picture. `svg` is the text of an SVG file."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


def graphlet(number: int) -> Drawing:
    """Draw a graphlet, with its nodes coloured and numbered by orbit."""
    return Drawing(_native.drawing("graphlet", whole("number", number)))


def orbit(number: int, *, directed: bool = False) -> Drawing:
    """Draw an orbit's graphlet, with the nodes that hold it picked out."""
    return Drawing(_native.drawing("directed orbit" if directed else "orbit", whole("number", number)))


def edge_orbit(number: int) -> Drawing:
    """Draw an edge orbit's graphlet, with the edges that hold it picked out."""
    return Drawing(_native.drawing("edge orbit", whole("number", number)))


def atlas(k: int | None = None, *, edges: bool = False, directed: bool = False) -> Drawing:
    """Draw every graphlet of up to `k` nodes (5, or 4 if directed), with its node or edge orbits."""
    if edges and directed:
        raise ValueError("directed orbits are those of nodes, so edges=True cannot go with directed=True")
    subject = "directed atlas" if directed else "edge atlas" if edges else "atlas"
    return Drawing(_native.drawing(subject, whole("k", size(k, directed=directed))))
