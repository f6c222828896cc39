"""Orbit, cycle and pattern counts as features for PyTorch Geometric."""

from typing import Any

import numpy as np
import torch
from torch_geometric.data import Batch
from torch_geometric.transforms import BaseTransform

from ._arguments import Orbits, orbit_text
from ._count import count_cycles, count_edge_orbits, count_orbits, count_patterns
from ._graph import Graph
from ._patterns import Patterns, as_text
from ._tables import Counts
from ._warnings import warn

__all__ = ["AddCounts"]


class AddCounts(BaseTransform):  # type: ignore[misc]
    """Adds counts to a `Data` or a `Batch`, with a row for each node or for each column of `edge_index`.

    Args:
        k: The most nodes of a graphlet, by default 4, or of a cycle, by default 8.
        cycles: Count cycles instead of orbits.
        patterns: Count these instead, as `count_patterns` does.
        maps: Count their homomorphisms.
        edges: Count at edges. Both directions of an edge get its row, and a loop gets zeros.
        orbits: The only columns to count, as for `count_orbits`.
        gross: Count copies as a subgraph, extra edges allowed, and not only induced ones.
        log: Give log(1 + x).
        attr_name: The attribute to set, which holds `int64` unless `log` is set. Without one, the counts are
            appended to `x` or `edge_attr`, as floats.
    """

    # Only a transform that has patterns has these of its own, so that any other's text stays as it was.
    patterns: dict[str, str] | None = None
    maps = False

    def __init__(
        self,
        k: int | None = None,
        *,
        cycles: bool = False,
        patterns: Patterns | None = None,
        maps: bool = False,
        edges: bool = False,
        orbits: Orbits | None = None,
        gross: bool = False,
        log: bool = False,
        attr_name: str | None = None,
    ) -> None:
        self.k = (8 if cycles else 4) if k is None else k
        self.cycles, self.edges, self.orbits = cycles, edges, None if orbits is None else orbit_text(orbits)
        self.gross, self.log, self.attr_name = gross, log, attr_name
        if patterns is not None:
            if cycles or k is not None or orbits is not None:
                raise ValueError("patterns go with none of k, cycles and orbits")
            self.patterns, self.maps = as_text(patterns), maps
        elif maps:
            raise ValueError("maps needs patterns")
        # A bad size fails here, and not in a data loader's worker.
        self._count(Graph([]))

    def forward(self, data: Any) -> Any:
        """Give the data with its new features. A batch is counted as one graph, whose parts do not touch."""
        if getattr(data, "edge_index", None) is None:
            raise ValueError("AddCounts needs a homogeneous graph that has an edge_index")
        counts = self._count(Graph(edge_index=data.edge_index, num_nodes=data.num_nodes))
        name = self.attr_name or ("edge_attr" if self.edges else "x")
        old = None if self.attr_name else getattr(data, name, None)
        new = self._tensor(counts, old).to(data.edge_index.device if old is None else old.device)
        if old is not None:
            new = torch.cat([(old[:, None] if old.dim() == 1 else old).to(new.dtype), new], dim=1)
        data[name] = new
        if isinstance(data, Batch):
            self._keep_separable(data, name)
        return data

    def __repr__(self) -> str:
        # A data set compares this text to tell whether its `pre_transform` has changed.
        return f"AddCounts({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"

    def _count(self, graph: Graph) -> Counts:
        if self.patterns is not None:
            return np.asarray(
                count_patterns(graph, self.patterns, edges=self.edges, gross=self.gross, maps=self.maps)
            )
        if self.cycles:
            return np.asarray(
                count_cycles(graph, self.k, edges=self.edges, gross=self.gross, orbits=self.orbits)
            )
        if self.edges:
            return count_edge_orbits(graph, self.k, gross=self.gross, orbits=self.orbits)
        return count_orbits(graph, self.k, gross=self.gross, orbits=self.orbits)

    def _tensor(self, counts: Counts, old: Any) -> Any:
        largest = int(counts.max(initial=0))
        if self.attr_name and not self.log:
            if largest >= 2**63:
                raise OverflowError(f"the count {largest} does not fit int64; use log=True")
            return torch.from_numpy(counts.astype(np.int64))
        dtype = old.dtype if old is not None and old.is_floating_point() else torch.get_default_dtype()
        if not self.log and largest > 2 / torch.finfo(dtype).eps:
            warn(f"{dtype} rounds some of these counts; use log=True, or attr_name= for integers")
        values = counts.astype(np.float64)
        return torch.from_numpy(np.log1p(values) if self.log else values).to(dtype)

    def _keep_separable(self, batch: Any, name: str) -> None:
        """Tell `to_data_list` how to cut the attribute. The caller's batch shares the old dictionaries."""
        if hasattr(batch, "_slice_dict"):
            cuts = batch._slice_dict["edge_index"] if self.edges else batch.ptr.cpu()
            batch._slice_dict = {**batch._slice_dict, name: cuts}
            batch._inc_dict = {**batch._inc_dict, name: torch.zeros(len(cuts) - 1, dtype=torch.long)}
