"""Checks of the arguments that many functions share."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, SupportsIndex

import numpy as np

Engine = Literal["auto", "equations", "decomposition"]
Orbits = str | Iterable[int | str | range]


def whole(name: str, value: SupportsIndex, bits: int = 32) -> int:
    """Give `value` as an `int` that fits an unsigned integer of so many bits."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number < 1 << bits:
        raise ValueError(f"{name} must be from 0 to {(1 << bits) - 1}, but is {number}")
    return number


def size(k: int | None, *, directed: bool) -> int:
    """Give the graphlet size, which by default is the usual one."""
    return (4 if directed else 5) if k is None else k


def orbit_text(orbits: Orbits) -> str:
    """Write a choice of orbits as the command takes it."""
    if isinstance(orbits, str):
        return orbits
    if not isinstance(orbits, Iterable):
        raise TypeError(f"orbits must be a list, such as [{orbits!r}], or a name such as 'cliques'")
    return ",".join(
        orbit_text(item) if isinstance(item, str | range) else str(whole("an orbit", item)) for item in orbits
    )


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

    def __post_init__(self) -> None:
        self.k, self.count = whole("k", self.k), whole("nulls", self.count)
        self.seed = whole("seed", self.seed, bits=64)
        self.switches = None if self.switches is None else whole("switches", self.switches)
        if 0 in (self.count, self.switches):
            raise ValueError("nulls and switches must be at least 1")


@dataclass
class Options:
    """The options of a count, as the native module takes them."""

    k: int
    gross: bool
    wide: bool
    engine: Engine

    def __post_init__(self) -> None:
        self.k = whole("k", self.k)
        self.gross, self.wide = bool(self.gross), bool(self.wide)
        if not isinstance(self.engine, str):
            raise TypeError(f"engine must be a name, not {type(self.engine).__name__}")
