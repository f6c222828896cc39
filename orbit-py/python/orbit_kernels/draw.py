"""Drawings of graphlets and orbits, which a notebook shows as pictures."""

from dataclasses import dataclass, field

from . import _native
from ._arguments import whole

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


def orbit(number: int) -> Drawing:
    """Draw an orbit's graphlet, with the nodes that hold it picked out."""
    return Drawing(_native.drawing("orbit", whole("number", number)))


def edge_orbit(number: int) -> Drawing:
    """Draw an edge orbit's graphlet, with the edges that hold it picked out."""
    return Drawing(_native.drawing("edge orbit", whole("number", number)))


def atlas(k: int = 5, *, edges: bool = False) -> Drawing:
    """Draw every graphlet of up to `k` nodes, with its node orbits or its edge orbits."""
    return Drawing(_native.drawing("edge atlas" if edges else "atlas", whole("k", k)))
