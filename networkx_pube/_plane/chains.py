"""The one definition of an impossible face.

Walk around a face and cut the walk at every angle that holds a piece of the spine. The pieces are
its *chains*. A chain lies on one page and bounds one region between arcs, and such a region has
only one arc over it. So **a face is impossible if one of its chains has two convex edges**. The
concave edges between those two are the paper's path with two small angles; when the rest of the
boundary is a single edge, the two are the same edge and the face is fine.

A `Walk` is all that a stretch of boundary can mean to this rule.
"""

from enum import IntEnum

from .kinds import holds_spine, is_convex


class Walk(IntEnum):
    """Which ends of a stretch of boundary lie on a chain with a convex edge."""

    CLEAR = 0  # cut by the spine; neither end
    HEAD = 1  # cut; its first chain
    TAIL = 2  # cut; its last chain
    BOTH = 3  # cut; both
    CONCAVE = 4  # uncut, no convex edge
    CONVEX = 5  # uncut, one convex edge


def cut(head: bool, tail: bool) -> Walk:
    """Return a walk that the spine cuts, given whether its first and last chains are convex."""
    return Walk(head + 2 * tail)


def is_cut(walk: Walk) -> bool:
    return walk < Walk.CONCAVE


def head_is_convex(walk: Walk) -> bool:
    return walk in (Walk.HEAD, Walk.BOTH, Walk.CONVEX)


def tail_is_convex(walk: Walk) -> bool:
    return walk in (Walk.TAIL, Walk.BOTH, Walk.CONVEX)


def edge_walk(kind: int) -> Walk:
    """Return the walk along one edge that leaves its vertex as this kind."""
    return Walk.CONVEX if is_convex(kind) else Walk.CONCAVE


def angle_walk(start: int, size: int) -> Walk:
    """Return the walk through one angle: cut if the spine passes there, and else without effect."""
    return Walk.CLEAR if holds_spine(start, size) else Walk.CONCAVE


def _join(first: Walk, second: Walk) -> Walk | None:
    """Work out `join` for two walks. The results are kept in a table."""
    if tail_is_convex(first) and head_is_convex(second):
        return None
    head = head_is_convex(first) or (not is_cut(first) and head_is_convex(second))
    tail = tail_is_convex(second) or (not is_cut(second) and tail_is_convex(first))
    if is_cut(first) or is_cut(second):
        return cut(head, tail)
    return Walk.CONVEX if head else Walk.CONCAVE


_JOINED = [[_join(first, second) for second in Walk] for first in Walk]


def join(first: Walk | None, *rest: Walk) -> Walk | None:
    """Return the walk along stretches in a row, or None if a chain then has two convex edges."""
    for walk in rest:
        if first is None:
            break
        first = _JOINED[first][walk]
    return first


def closes(walk: Walk | None) -> bool:
    """Whether a face with this boundary is possible."""
    return walk is not None and walk is not Walk.BOTH


def _fits_wherever(one: Walk, other: Walk) -> bool:
    """Whether every face that is possible with the stretch `other` is so with `one`."""
    return all(closes(join(one, rest)) or not closes(join(other, rest)) for rest in Walk)


# DOMINATES[a][b]: a face that is possible with stretch b in it stays so with a in its place.
DOMINATES = [[_fits_wherever(one, other) for other in Walk] for one in Walk]
