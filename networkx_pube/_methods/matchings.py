"""``method="matchings"``: two pages, each a matching, as studied by Akitaya and others.

What is left after the trees is cycles. A cycle has one embedding, and with two kinds of edge at
each vertex its angles are forced, so it only remains to see whether it winds once.
"""

from __future__ import annotations

from itertools import chain

from .._base.deadline import Deadline
from .._numbered.instance import Instance, Refutation, Solution
from .._plane.construction import spine_order
from .._plane.goodness import INNER_WINDING, Angles
from .._plane.graph import PlaneGraph, dart_origins
from .._plane.kinds import dart_kinds


def covers(instance: Instance) -> bool:
    if not instance.is_two_page or instance.edge_count > instance.node_count:
        return False
    ends = chain(zip(instance.tails, instance.pages), zip(instance.heads, instance.pages))
    return len(set(ends)) == 2 * instance.edge_count


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Embed a cycle if one of its two faces winds as an inner face must."""
    rotations = (
        [2 * e + (instance.heads[e] == node) for e in edges]
        for node, edges in enumerate(instance.incident)
    )
    plane = PlaneGraph(dart_origins(instance.tails, instance.heads), deadline.pace(rotations))
    angles = Angles.smallest(plane, dart_kinds(instance.on_two_sides().pages))
    if INNER_WINDING not in angles.windings():
        return Refutation()
    return Solution(spine_order(angles, deadline))
