"""Sparse counts with named columns."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class SparseCounts(NamedTuple):
    """A `scipy.sparse.csr_array`, and the name of each of its columns, which is the same for every graph."""

    counts: Any
    columns: list[str]

    def with_columns(self, columns: Iterable[str]) -> "SparseCounts":
        """Line up with another result: give these columns in this order, with zeros in any that is new."""
        wanted, known = list(columns), {name: place for place, name in enumerate(self.columns)}
        padded = self.counts.copy()
        padded.resize(padded.shape[0], len(known) + 1)
        return SparseCounts(
            padded[:, np.array([known.get(name, len(known)) for name in wanted], dtype=np.intp)], wanted
        )


def sparse_counts(columns: list[str], parts: Sequence[NDArray[Any]]) -> SparseCounts:
    """Wrap the native module's values, their columns, and the start of each row."""
    try:
        from scipy.sparse import csr_array
    except ImportError as error:
        raise ImportError(
            "labelled counts are sparse, and need SciPy: pip install 'orbit-kernels[scipy]'"
        ) from error
    return SparseCounts(csr_array(tuple(parts), shape=(len(parts[2]) - 1, len(columns))), columns)
