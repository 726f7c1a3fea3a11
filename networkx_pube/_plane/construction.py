"""From a good embedding to its spine order, in linear time.

The spine leaves each vertex to the north and enters it from the south, through known angles. So it
is enough to pair these *ports* within each face. A chain with a convex edge is closed off by a
piece of spine between its two ports; seen from the other page, that piece joins the neighbouring
chains into one. docs/methods.md shows why this never gets stuck and gives a single path.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import MutableSequence, Sequence

from .._base.deadline import Deadline
from .goodness import Angles
from .graph import filled
from .kinds import NORTH, SOUTH, holds, is_convex

_END = -1

# For each angle, in the order of the walk (counterclockwise): is the port a northern one?
_PORTS = [
    [
        [
            point == NORTH
            for point in sorted((NORTH, SOUTH), key=lambda p: -((p - kind) % 4))
            if holds(kind, size, point)
        ]
        for size in range(5)
    ]
    for kind in range(4)
]

# A chain: the node and the side of the port it starts at, and whether it has a convex edge.
_Chain = tuple[int, bool, bool]


def _chains(angles: Angles, boundary: Sequence[int]) -> list[_Chain]:
    """Cut the boundary of a face into its chains, at each port."""
    origin, kinds, sizes = angles.plane.origin, angles.kind, angles.size
    chains: list[_Chain] = []
    node, north, convex = _END, False, False
    for dart in boundary:
        kind = kinds[dart]
        for port in _PORTS[kind][sizes[dart]]:
            chains.append((node, north, convex))
            node, north, convex = origin[dart], port, False
        convex = convex or is_convex(kind)
    if chains:
        # The walk began in the middle of its last chain.
        chains[0] = node, north, convex or chains[0][2]
    return chains


def _pair_ports(chains: list[_Chain], above: MutableSequence[int]) -> None:
    """Join the ports of one face in pairs. Each pair sets the node `above` another on the spine."""

    def link(one: _Chain, other: _Chain) -> None:
        lower, upper = (one, other) if one[1] else (other, one)
        above[lower[0]] = upper[0]

    stack: deque[_Chain] = deque()

    def push(last: _Chain) -> None:
        while len(stack) > 1 and stack[-1][2] and not (stack[-2][2] and last[2]):
            link(stack.pop(), last)
            node, north, convex = stack.pop()
            last = node, north, convex or last[2]
        stack.append(last)

    for chain in chains:
        push(chain)
    # Only in the outer face can convex chains be left, at the two ends of the stack.
    for _ in range(2):
        if len(stack) > 2:
            push(stack.popleft())
    if stack and stack[0][2]:
        link(stack[0], stack[1])


def spine_order(
    angles: Angles, deadline: Deadline, guests: Sequence[tuple[int, int]] = ()
) -> list[int]:
    """Return the order whose drawing has this good embedding.

    Each of the `guests` is a node and a dart: the node's component goes into the face of that dart.
    """
    plane = angles.plane
    above = filled(_END, plane.node_count)
    for boundary in deadline.pace(plane.boundaries()):
        _pair_ports(_chains(angles, boundary), above)
    bottoms = sorted(set(range(plane.node_count)).difference(above))

    inside: dict[int, list[int]] = defaultdict(list)
    if guests:
        bottom_of = {plane.component_of[v]: v for v in bottoms}
        port_of = {plane.face_of[d]: v for v, d in enumerate(angles.holding(NORTH)) if d >= 0}
        for node, dart in guests:
            inside[port_of[plane.face_of[dart]]].append(bottom_of.pop(plane.component_of[node]))
        bottoms = list(bottom_of.values())

    order = []
    stack = bottoms[::-1]
    while stack:
        node = stack.pop()
        order.append(node)
        if above[node] != _END:
            stack.append(above[node])
        stack.extend(inside.get(node, ()))
    return order
