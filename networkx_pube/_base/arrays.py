"""Flat arrays of the one type that the kernels are compiled for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def ints(values: Sequence[int] | Array) -> Array:
    return np.array(values, dtype=np.int32)


def adjacency(node_count: int, tails: Array, heads: Array) -> tuple[Array, Array, Array]:
    """Where each node's entries start, and for each entry its edge and its far end."""
    ends = np.concatenate([tails, heads])
    darts = np.argsort(ends, kind="stable")
    start = np.concatenate([[0], np.bincount(ends, minlength=node_count).cumsum()])
    return ints(start), ints(darts % max(len(tails), 1)), np.concatenate([heads, tails])[darts]
