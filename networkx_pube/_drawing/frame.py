"""Scaling and centring, as NetworkX's layouts do it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .._base.errors import InvalidInput, is_number


def is_horizontal(align: str) -> bool:
    if align not in ("vertical", "horizontal"):
        raise InvalidInput(f"align must be 'vertical' or 'horizontal', not {align!r}")
    return align == "horizontal"


class Frame:
    """Checks the arguments before any solving is done."""

    def __init__(self, align: str, scale: float, center: Sequence[float] | None) -> None:
        self._horizontal = is_horizontal(align)
        if not is_number(scale, -np.inf, np.inf):
            raise InvalidInput(f"scale must be a number, not {scale!r}")
        self._scale = float(scale)
        try:
            self._center = np.array((0, 0) if center is None else center, dtype=float).reshape(2)
        except (TypeError, ValueError):
            raise InvalidInput(f"center must be a pair of numbers, not {center!r}") from None

    def fit(self, points: Sequence[tuple[float, float]]) -> NDArray[np.float64]:
        array = np.array(points, dtype=float).reshape(-1, 2)
        if len(array):
            array -= (array.min(axis=0) + array.max(axis=0)) / 2
            array *= self._scale / (np.abs(array).max() or 1)
        if self._horizontal:
            array = np.column_stack([array[:, 1], -array[:, 0]])
        return np.asarray(array + self._center)
