"""From a good embedding to its spine order, in linear time.

The spine leaves each vertex to the north and enters it from the south, through known angles. So it
is enough to pair these *ports* within each face. A chain with a convex edge is closed off by a
piece of spine between its two ports; seen from the other page, that piece joins the neighbouring
chains into one. docs/theory/methods.md shows why this never gets stuck and gives a single path.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.kernels import inner, kernel
from .._base.packed import NONE, Groups, Ints, filled, packed, view
from .goodness import Angles
from .kinds import ANGLES, FULL, NORTH, SOUTH, holds, is_convex


class _Rules(NamedTuple):
    """What the pairing knows of each of the `ANGLES`, and of the edge after it on a boundary."""

    port_count: Ints
    # Whether the first port that a walk meets, counterclockwise, is the northern one.
    begins_north: Ints
    is_convex: Ints


def _ports(kind: int, size: int) -> list[int]:
    """Return the compass points of the ports in an angle, counterclockwise."""
    points = sorted((NORTH, SOUTH), key=lambda point: -((point - kind) % FULL))
    return [point for point in points if holds(kind, size, point)]


_RULES = _Rules(
    port_count=packed(len(_ports(*angle)) for angle in ANGLES),
    begins_north=packed(_ports(*angle)[:1] == [NORTH] for angle in ANGLES),
    is_convex=packed(is_convex(kind) for kind, _ in ANGLES),
)


class _Chains(NamedTuple):
    """The chains of one face: the node and the side of the port that each starts at, and whether
    it has a convex edge.
    """

    node: Ints
    is_north: Ints
    is_convex: Ints


def spine_order(
    angles: Angles, deadline: Deadline, guests: Sequence[tuple[int, int]] = ()
) -> list[int]:
    """Return the order whose drawing has this good embedding.

    Each of the `guests` is a node and a dart: the node's component goes into the face of that dart.
    """
    plane, n = angles.plane, angles.plane.node_count
    # One more entry takes the NONE that is above each top.
    above, is_bottom = filled(NONE, n), filled(value=True, length=n + 1)
    chains = _Chains(*(filled(0, 2 * n + 3) for _ in _Chains._fields))
    pair_ports = _pair_ports.for_size(n + len(plane.origin) // 2, deadline)
    pair_ports(plane.origin, plane.faces(deadline).darts, angles.numbers(), _RULES, chains, above)
    view(is_bottom)[view(above)] = False
    bottoms = view(is_bottom)[:n].nonzero()[0].tolist()

    inside: dict[int, list[int]] = {}
    if guests:
        bottom_of = {plane.component_of[v]: v for v in bottoms}
        port_of = {plane.face_of[d]: v for v, d in enumerate(angles.holding(NORTH)) if d >= 0}
        for node, dart in guests:
            bottom = bottom_of.pop(plane.component_of[node])
            inside.setdefault(port_of[plane.face_of[dart]], []).append(bottom)
        bottoms = list(bottom_of.values())

    order = []
    stack = bottoms[::-1]
    while stack:
        node = stack.pop()
        while node != NONE:
            order.append(node)
            if node in inside:
                stack += above[node], *inside[node]
                break
            node = above[node]
    return order


@inner
def _join_ports(chains: _Chains, one: int, other: int, above: Ints) -> None:
    """Join the ports that two chains start at. That sets the node above another on the spine."""
    lower = one if chains.is_north[one] else other
    above[chains.node[lower]] = chains.node[one + other - lower]


@inner
def _push(chains: _Chains, bottom: int, top: int, last: int, above: Ints) -> int:
    """Put the chain `last` on the stack of the chains from `bottom` up to `top`.

    Convex chains on top are closed off first, where that leaves no chain with two convex edges.
    Return the new top.
    """
    node, is_north, convex = chains
    node[top], is_north[top], convex[top] = node[last], is_north[last], convex[last]
    while top - bottom > 1 and convex[top - 1] and not (convex[top - 2] and convex[top]):
        _join_ports(chains, top - 1, top, above)
        convex[top - 2] |= convex[top]
        top -= 2
    return top + 1


@kernel
def _pair_ports(
    origin: Ints, faces: Groups, angle_at: Ints, rules: _Rules, chains: _Chains, above: Ints
) -> None:
    """Cut each face into its chains, at each port, and join the ports in pairs."""
    for face in range(len(faces.start) - 1):
        # The walk begins in the middle of its last chain, for which entry 0 stands.
        last = chains.is_convex[0] = 0
        for place in range(faces.start[face], faces.start[face + 1]):
            dart = faces.members[place]
            angle = angle_at[dart]
            for port in range(rules.port_count[angle]):
                last += 1
                chains.node[last], chains.is_convex[last] = origin[dart], 0
                chains.is_north[last] = rules.begins_north[angle] ^ port
            chains.is_convex[last] |= rules.is_convex[angle]
        if not last:
            continue
        chains.is_convex[last] |= chains.is_convex[0]
        bottom, top = 0, _push(chains, 0, 0, last, above)
        for chain in range(1, last):
            top = _push(chains, bottom, top, chain, above)
        # Only in the outer face can convex chains be left, at the two ends of the stack.
        while bottom < 2 < top - bottom:
            top = _push(chains, bottom + 1, top, bottom, above)
            bottom += 1
        if chains.is_convex[bottom]:
            _join_ports(chains, bottom, bottom + 1, above)
