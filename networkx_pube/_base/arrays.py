"""Flat arrays of the one type that the kernels are compiled for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def ints(values: Sequence[int] | Array) -> Array:
    """Return the values as an array of 32-bit integers."""
    return np.array(values, dtype=np.int32)


def random_state(seed: int) -> Array:
    """Return the array from which a kernel draws its random numbers. It must never hold 0."""
    return np.array([seed | 1], dtype=np.uint64)


def starts(owners: Array, owner_count: int) -> Array:
    """Return where the entries of each owner begin once they are sorted, and where the last end."""
    return ints(np.concatenate([[0], np.bincount(owners, minlength=owner_count).cumsum()]))


def adjacency(node_count: int, tails: Array, heads: Array) -> tuple[Array, Array, Array]:
    """Return the edges at each node, as three arrays: `start`, `edge` and `other`.

    The edges at node v are ``edge[start[v]:start[v + 1]]``, and `other` has their far ends.
    """
    ends = np.concatenate([tails, heads])
    darts = np.argsort(ends, kind="stable")
    edge, other = ints(darts % max(len(tails), 1)), np.concatenate([heads, tails])[darts]
    return starts(ends, node_count), edge, other
