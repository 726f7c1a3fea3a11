"""The four kinds of edge at a vertex, and the angles between them.

In a two-page drawing the kinds fill the four quadrants of a vertex, clockwise::

              north
    OUT_LEFT    |    OUT_RIGHT
    west -------+------- east
     IN_LEFT    |    IN_RIGHT
              south

Compass point ``k`` lies between the kinds ``k`` and ``k + 1``. An angle runs clockwise from an
edge of some kind, and its *size* is the number of compass points it holds, 0 to 4. A vertex is
4-modal exactly when the sizes of its angles add up to 4. The paper's large angles hold both east
and west, its flat ones hold one of them, and its small ones neither.
"""

from collections.abc import Iterable
from functools import cache

import numpy as np

from .._base.packed import view

OUT_LEFT, OUT_RIGHT, IN_RIGHT, IN_LEFT = range(4)
NORTH, EAST, SOUTH, WEST = range(4)
# The size of an angle that goes all the way around.
FULL = 4

# Every angle, as the kind that it starts from and its size. Tables for kernels are in this order.
ANGLES = [(kind, size) for kind in range(4) for size in range(FULL + 1)]

# An edge whose page is still free is of one of two more kinds.
OUT_FREE, IN_FREE = 4, 5
# For each kind, those that it may become.
POSSIBLE = (*((kind,) for kind in range(4)), (OUT_LEFT, OUT_RIGHT), (IN_RIGHT, IN_LEFT))
# A set of kinds is written as bits. These are the bits of the four that have a page.
SETTLED = 0b1111

# By side, so the last is that of -1.
_AT_BOTH_ENDS = np.array(
    [(OUT_LEFT, IN_LEFT), (OUT_RIGHT, IN_RIGHT), (OUT_FREE, IN_FREE)], np.uint8
)


def holds(start: int, size: int, point: int) -> bool:
    """Whether the angle of this size, clockwise from kind `start`, holds a compass point."""
    return (point - start) % 4 < size


def holds_spine(start: int, size: int) -> bool:
    return holds(start, size, NORTH) or holds(start, size, SOUTH)


def is_convex(kind: int) -> bool:
    """Whether an edge that leaves a vertex as this kind curves around the face on its right."""
    return kind in (OUT_LEFT, IN_RIGHT)


def is_incoming(kind: int) -> bool:
    return kind >= IN_RIGHT


def sizes_between(start: int, end: int) -> tuple[int, ...]:
    """Return the sizes that an angle from one kind to another can have."""
    return ((end - start) % 4,) if start != end else (0, FULL)


def dart_kinds(sides: Iterable[int]) -> bytes:
    """Return the kind of each dart, from each edge's side: 0 left, 1 right, -1 free."""
    return _AT_BOTH_ENDS[view(sides)].tobytes()


def _one_or_both(one: int, other: int) -> tuple[int, ...]:
    return 1 << one, 1 << other, 1 << one | 1 << other


@cache
def settlements(kinds: int) -> list[int]:
    """Return the sets of kinds that a vertex may have once its free edges have pages."""
    outs = _one_or_both(OUT_LEFT, OUT_RIGHT) if kinds >> OUT_FREE & 1 else (0,)
    ins = _one_or_both(IN_RIGHT, IN_LEFT) if kinds >> IN_FREE & 1 else (0,)
    return sorted({kinds & SETTLED | out | into for out in outs for into in ins})
