"""The graphlet kernel as a scikit-learn transformer."""

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from ._graph import CollectionLike, cores
from ._spectrum import Method, Scaling, spectrum

__all__ = ["GraphletKernel"]


class GraphletKernel(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turns a list of graphs into their kernel with the training graphs, for `SVC(kernel="precomputed")`.

    The parameters are those of `orbit_kernels.graphlet_kernel`.

    Attributes:
        spectra_: The scaled spectrum of each training graph. The graphs themselves are not kept.
    """

    def __init__(
        self,
        k: int = 5,
        *,
        scaling: Scaling = "sum",
        method: Method = "all",
        epsilon: float = 0.05,
        delta: float = 0.05,
        seed: int = 0,
    ) -> None:
        self.k = k
        self.scaling = scaling
        self.method = method
        self.epsilon = epsilon
        self.delta = delta
        self.seed = seed

    def fit(self, X: CollectionLike, y: object = None) -> "GraphletKernel":  # noqa: N803
        """Take the spectra of the training graphs."""
        self.spectra_ = self._spectra(X)
        return self

    def transform(self, X: CollectionLike) -> NDArray[np.float64]:  # noqa: N803
        """Give a row for each of these graphs and a column for each training graph."""
        check_is_fitted(self)
        return self._spectra(X) @ self.spectra_.T

    def fit_transform(self, X: CollectionLike, y: object = None) -> NDArray[np.float64]:  # noqa: N803
        """Fit, and give the training graphs' square matrix without counting them twice."""
        spectra = self.fit(X).spectra_
        return spectra @ spectra.T

    def _spectra(self, graphs: CollectionLike) -> NDArray[np.float64]:
        chosen = spectrum(self.k, self.method, self.epsilon, self.delta, self.seed)
        return chosen.features(cores(graphs), self.scaling)
