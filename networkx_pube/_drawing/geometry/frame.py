"""Scaling and centring, as NetworkX's layouts do it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..._base.errors import InvalidInput, is_number
from ..._input.options import require_align


class Frame:
    """Where a layout is to lie. It checks the arguments before any solving is done."""

    def __init__(
        self, align: str, scale: float, center: Sequence[float] | None, is_spine: bool = False
    ) -> None:
        self._align = require_align(align, may_be_round=is_spine)
        if not is_number(scale, -np.inf, np.inf):
            raise InvalidInput(f"scale must be a number, not {scale!r}")
        self._scale = float(scale)
        try:
            self._center = np.array((0, 0) if center is None else center, dtype=float).reshape(2)
        except (TypeError, ValueError):
            raise InvalidInput(f"center must be a pair of numbers, not {center!r}") from None

    def spine(self, count: int) -> NDArray[np.float64]:
        """Return the places of so many nodes.

        On a circle they are those of ``nx.circular_layout``.
        """
        if self._align != "circular" or count < 2:
            return self.fit([(0, y) for y in range(count)])
        angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
        return np.asarray(
            self._scale * np.column_stack([np.cos(angles), np.sin(angles)]) + self._center
        )

    def fit(self, points: Sequence[tuple[float, float]]) -> NDArray[np.float64]:
        """Return the points centred and scaled, and laid down if the frame is horizontal."""
        array = np.array(points, dtype=float).reshape(-1, 2)
        if len(array):
            array -= (array.min(axis=0) + array.max(axis=0)) / 2
            array *= self._scale / (np.abs(array).max() or 1)
        if self._align == "horizontal":
            array = np.column_stack([array[:, 1], -array[:, 0]])
        return np.asarray(array + self._center)
