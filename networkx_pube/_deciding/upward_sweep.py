"""A short try at an upward planar drawing of a tiny DAG. It never gives a "no".

Going up the spine of the subdivided graph, a node closes the innermost right edges and opens left
ones, and the middle of an edge turns the innermost left edge into a right one.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

from .._decomposition.orders import topological_order
from .._numbered.instance import Instance

# On more edges the sweep seldom ends before the dynamic program would.
_MOST_EDGES = 48

# The stacks are nested tuples, with what lies below in the last place, so a step copies nothing.
# The open left edges of a node, as bits.
_Left: TypeAlias = "tuple[int, _Left] | None"
# The head of some right edges, their number, and as bits the nodes that must wait for the stack.
_Right: TypeAlias = "tuple[int, int, int, _Right]"
_NO_RIGHT_EDGE: Any = (-1, 0, 0, None)
# The nodes of the order so far, the latest first.
_Placed: TypeAlias = "tuple[int, _Placed] | None"


def sweep(instance: Instance, *steps_an_edge: int) -> Iterator[list[int] | None]:
    """Search for so many steps an edge, and then on up to each further number of steps.

    Yield each time an order of the subdivided instance, in which edge e is the node
    ``node_count + e``, or None if there is none yet.
    """
    n, tails, heads = instance.node_count, instance.tails, instance.heads
    stack: list[tuple[_Left, _Right, int, _Placed]] = []
    out, needed, above = [0] * n, [0] * n, [1 << v for v in range(n)]
    if len(tails) <= _MOST_EDGES:
        rank = topological_order(n, tails, heads).index
        for e in sorted(range(len(tails)), key=lambda e: -rank(tails[e])):
            out[tails[e]] |= 1 << e
            needed[heads[e]] += 1
            above[tails[e]] |= above[heads[e]]
        stack.append((None, _NO_RIGHT_EDGE, sum(1 << v for v in range(n) if not needed[v]), None))
    seen = set[object]()
    for steps in steps_an_edge:
        most, found = steps * len(tails), None
        while stack and len(seen) < most:
            left, right, sources, placed = stack.pop()
            if not (left or sources) and right is _NO_RIGHT_EDGE:
                found = _unwound(placed)
                break
            count = len(seen)
            seen.add((left, right, sources))
            if len(seen) == count:
                continue
            choices = sources
            while choices:
                bit = choices & -choices
                v, choices = bit.bit_length() - 1, choices ^ bit
                stack.append(((out[v], left), right, sources ^ bit, (v, placed)))
            if left is None:
                continue
            (edges, outer_left), (head, open_count, waiting, outer_right) = left, right
            choices = edges
            while choices:
                bit = choices & -choices
                e, choices = bit.bit_length() - 1, choices ^ bit
                v, opened = heads[e], (edges ^ bit, outer_left) if edges != bit else outer_left
                if v == head:
                    count, beneath = open_count + 1, outer_right
                elif waiting >> v & 1:  # What is open outside of this edge must wait for its head.
                    continue
                else:
                    count, beneath = 1, right
                if count < needed[v]:
                    longer = v, count, waiting | above[v], beneath
                    stack.append((opened, longer, sources, (n + e, placed)))
                else:
                    opened = (out[v], opened) if out[v] else opened
                    stack.append((opened, beneath, sources, (v, (n + e, placed))))
        yield found


def _unwound(placed: _Placed) -> list[int]:
    """Return the nodes that have been placed, the first one first."""
    order = []
    while placed is not None:
        node, placed = placed
        order.append(node)
    return order[::-1]
