"""Drawings of graphlets and orbits, which a notebook shows as pictures."""

from dataclasses import dataclass, field

from . import _native
from ._arguments import whole

__all__ = ["Drawing", "atlas", "edge_orbit", "graphlet", "labelled_orbit", "orbit"]


@dataclass(frozen=True)
class Drawing:
    """A picture. `svg` is the text of an SVG file."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


def graphlet(number: int | str, *, bipartite: bool = False) -> Drawing:
    """Draw a graphlet or a two-mode motif, by number or by any name, with its orbits or positions."""
    if isinstance(number, str):
        return Drawing(_native.named_drawing(number))
    return Drawing(_native.drawing("two-mode motif" if bipartite else "graphlet", whole("number", number)))


def orbit(number: int, *, directed: bool = False, bipartite: bool = False) -> Drawing:
    """Draw an orbit's graphlet, or a two-mode position's motif, with the nodes that hold it picked out."""
    if directed and bipartite:
        raise ValueError("two-mode motifs have no directions")
    subject = "node position" if bipartite else "directed orbit" if directed else "orbit"
    return Drawing(_native.drawing(subject, whole("number", number)))


def labelled_orbit(name: str) -> Drawing:
    """Draw a labelled orbit, such as `o3:N|C|C`, with a colour for each label and their order as numbers."""
    return Drawing(_native.labelled_drawing(name))


def edge_orbit(number: int, *, bipartite: bool = False) -> Drawing:
    """Draw an edge orbit's graphlet, or a link position's motif, with the edges that hold it picked out."""
    return Drawing(_native.drawing("link position" if bipartite else "edge orbit", whole("number", number)))


def atlas(
    k: int | None = None,
    *,
    edges: bool = False,
    directed: bool = False,
    labelled: bool = False,
    bipartite: bool = False,
) -> Drawing:
    """Draw every graphlet of up to `k` nodes (5, or 4 if directed or labelled), with its node or edge orbits.

    `labelled` shows the order of the labels in each orbit. `bipartite` draws the two-mode motifs instead, of
    up to 6 nodes, with the positions of their nodes or links. Rows are discs, and columns squares.
    """
    if bipartite:
        if directed or labelled:
            raise ValueError("two-mode motifs have no directions or labels")
        subject = "link atlas" if edges else "two-mode atlas"
        return Drawing(_native.drawing(subject, whole("k", 6 if k is None else k)))
    if labelled:
        if edges or directed:
            raise ValueError("labelled orbits are those of nodes in undirected graphs")
        return Drawing(_native.drawing("labelled atlas", whole("k", 4 if k is None else k)))
    if edges and directed:
        raise ValueError("directed orbits are those of nodes, so edges=True cannot go with directed=True")
    subject = "directed atlas" if directed else "edge atlas" if edges else "atlas"
    if k is None:
        k = 4 if directed else 5
    return Drawing(_native.drawing(subject, whole("k", k)))
