"""Looks for a small part of a block that has no closed curve, and so refutes the whole.

Most blocks that do not fit two pages fail at one spot, such as a triangle with too much inside it.
The local search is stuck right there, and SAT refutes a few dozen nodes around it at once.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from random import Random

from .._base.deadline import ITEMS_A_UNIT, Deadline, allowing, spend
from .._decomposition.balls import ball
from .._decomposition.blocks import blocks
from .._numbered.instance import Instance
from .faces import faces_of
from .model import CurveModel
from .search import CurveSearch

# The nodes of the smallest part, and of the largest. SAT seldom refutes more.
_LEAST_NODES, _MOST_NODES = 24, 1500
# For each node of a part: the steps of the search that mostly shows it to fit, and SAT's work.
_STEPS_A_NODE, _SAT_WORK_A_NODE = 3000, 100


def has_no_curve(block: Instance, deadline: Deadline) -> bool:
    """Whether SAT refutes a planar block soon. It is asked only if the search finds no curve."""
    n, edges = block.node_count, block.adjacent_pairs
    faces = faces_of(n, edges, deadline)
    assert faces is not None, "a part of a planar graph is planar"
    if CurveSearch(n, edges, faces, deadline).run(_STEPS_A_NODE * n, deadline):
        return False
    with allowing(deadline, _SAT_WORK_A_NODE * n) as allowance:
        return CurveModel(n, faces, allowance).curve() is None
    return False


def refuted_parts(
    instance: Instance, search: CurveSearch, deadline: Deadline
) -> Iterator[list[int] | None]:
    """Try one part after another. Yield its edges if it is refuted, and else None.

    Each part lies around a node at which the search is stuck. Half of them are of the smallest
    size, a quarter twice as large, and so on, so that each size gets the same work.
    """
    random = Random(0)
    for attempt in count(1):
        size = min(_LEAST_NODES * (attempt & -attempt), _MOST_NODES)
        edges = ball(instance, [random.choice(search.stuck_nodes)], most_nodes=size)
        part, nodes = instance.subgraph(edges)
        # Growing a part looks at all edges of its nodes, of which a hub has many.
        spend(deadline, sum(len(instance.incident[v]) for v in nodes) // ITEMS_A_UNIT)
        largest = [edges[e] for e in max(blocks(part, deadline), key=len)]
        is_refuted = len(largest) > 2 and has_no_curve(instance.subgraph(largest)[0], deadline)
        yield largest if is_refuted else None
