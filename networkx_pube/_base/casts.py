"""Two casts for kernels. Compiled code has NumPy's types for them, which slow plain Python down."""

from typing import Any


def _unsigned(value: int) -> int:
    return int(value) & 0xFFFFFFFF


# Numba compiles a function once more for each narrower type, and for each literal.
Wide: Any = int
# Such an index spares Numba's test for negative ones.
Unsigned: Any = _unsigned
