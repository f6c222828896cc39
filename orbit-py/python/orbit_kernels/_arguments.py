"""Checks of the arguments that many functions share."""

import operator
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, SupportsIndex, TypeVar

import numpy as np

Engine = Literal["auto", "equations", "decomposition"]
Keep = Literal["degrees", "triads"]
Item = TypeVar("Item")
Orbits = str | Iterable[int | str | range]
# The library refuses such a number, so what follows it need not be written: it may have no end.
_BEYOND_ANY_COLUMN = 1 << 16


def whole(name: str, value: SupportsIndex, bits: int = 32) -> int:
    """Give `value` as an `int` that fits an unsigned integer of so many bits."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number < 1 << bits:
        raise ValueError(f"{name} must be from 0 to {(1 << bits) - 1}, but is {number}")
    return number


def refuse_mask(name: str, items: Iterable[Item], remedy: str = "numpy.flatnonzero(mask)") -> Iterator[Item]:
    """Give the items, unless one is a truth value, which would pass for 0 or 1."""
    for item in items:
        if isinstance(item, bool | np.bool_) or _is_boolean_tensor(item):
            raise TypeError(f"{name} takes a list and not a boolean mask; give {remedy}")
        yield item


def _is_boolean_tensor(item: object) -> bool:
    return not isinstance(item, int | str | np.generic) and "bool" in str(getattr(item, "dtype", ""))


def orbit_text(orbits: Orbits) -> str:
    """Write a choice of orbits as the command takes it."""
    if isinstance(orbits, str):
        return orbits
    if not isinstance(orbits, Iterable):
        raise TypeError(f"orbits must be a list, such as [{orbits!r}], or a name such as 'cliques'")
    items = []
    for item in refuse_mask("orbits", orbits):
        if isinstance(item, range) and item.step == 1 and item:
            items.append(f"{whole('an orbit', item[0])}-{whole('an orbit', item[-1], bits=64)}")
        elif isinstance(item, str | range):
            items.append(orbit_text(item))
        else:
            items.append(str(number := whole("an orbit", item)))
            if number >= _BEYOND_ANY_COLUMN:
                break
    return ",".join(items)


def label_text(label: object) -> str:
    """Give a label as text. igraph and pandas turn integers into floats, which must not rename columns."""
    return str(int(label) if isinstance(label, float | np.floating) and float(label).is_integer() else label)


@dataclass
class Nulls:
    """How random graphs are drawn and counted, as the native module takes it."""

    k: int
    count: int
    seed: int
    switches: int | None
    keep: Keep
    first_side: int | None
    # Whether two-mode motifs are counted.
    bipartite: bool = False

    @classmethod
    def of(
        cls,
        k: int | None,
        count: int,
        seed: int,
        switches: int | None,
        keep: Keep,
        first_side: int | None,
        *,
        bipartite: bool,
    ) -> "Nulls":
        """Take the least `k` at which the nulls can differ from the graph, unless one is given."""
        least = 4 if bipartite or keep == "triads" else 3
        return cls(least if k is None else k, count, seed, switches, keep, first_side, bipartite)

    def __post_init__(self) -> None:
        self.k, self.count = whole("k", self.k), whole("nulls", self.count)
        self.seed = whole("seed", self.seed, bits=64)
        self.switches = None if self.switches is None else whole("switches", self.switches)
        if 0 in (self.count, self.switches):
            raise ValueError("nulls and switches must be at least 1")
