"""Random numbers for the kernels."""

from __future__ import annotations

import numpy as np

from .arrays import Array
from .kernels import inner


@inner
def uniform(random: Array) -> float:
    """Return a number from 0 to 1, by Marsaglia's xorshift. `random` is from `random_state`."""
    x = random[0]
    x ^= x << np.uint64(13)
    x ^= x >> np.uint64(7)
    x ^= x << np.uint64(17)
    random[0] = x
    value: float = (x >> np.uint64(11)) * 2.0**-53
    return value


@inner
def draw(random: Array, start: int, stop: int) -> int:
    """Return a whole number from `start` up to, but not including, `stop`."""
    return start + int(uniform(random) * (stop - start))
