"""The results of upward planarity."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._input.attributes import Attributes
from .._input.partition import Edge, Node
from .results import svg_for_jupyter


class Midpoint(NamedTuple):
    """The node that `upward_planarity_reduction` puts on an edge."""

    edge: Edge


@dataclass(frozen=True, eq=False, repr=False)
class UpwardPlanarLayout:
    """An upward planar drawing. It unpacks as ``positions, routes``.

    Attributes
    ----------
    positions : dict
        The point of each node, as in NetworkX's layouts.
    routes : dict
        For each edge, an array with the points of its polyline from tail to head.

    See Also
    --------
    upward_planar_layout : It returns one.
    """

    positions: dict[Node, NDArray[np.float64]]
    routes: dict[Edge, NDArray[np.float64]]
    _grid: dict[Node, tuple[float, float]]
    _grid_routes: dict[Edge, list[tuple[float, float]]]
    _attributes: Attributes = field(default_factory=Attributes)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_attributes": vars(self._attributes)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _attributes=Attributes.restore(state["_attributes"]))

    def __iter__(self) -> Iterator[dict[Any, NDArray[np.float64]]]:
        return iter((self.positions, self.routes))

    def __repr__(self) -> str:
        return f"<UpwardPlanarLayout of {len(self.positions)} nodes and {len(self.routes)} edges>"

    def _repr_svg_(self) -> str | None:
        return svg_for_jupyter(self, len(self.positions))
