"""R-nodes: the skeleton has one embedding and its mirror image; only descriptors are left open."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from .._deadline import Deadline
from .._plane.graph import PlaneGraph
from .._sat.choices import Contradiction
from .counted_model import CountedModel, TooHard
from .descriptors import Poles, Vertex
from .feasible import Feasible, LazyPlan, Pair, Plan
from .routed_model import RoutedModel

# A child with a wider range of turns than this is not counted out.
WIDEST_COUNT = 16


def _flips(
    plane: PlaneGraph, children: Sequence[Feasible], vertices: Sequence[Vertex], deadline: Deadline
) -> tuple[list[PlaneGraph], list[int]]:
    """The flips in which no vertex is plainly not 4-modal, and the bad vertices of the better."""
    shapes = [next(iter(child.turns)) for child in children]
    first = [fan.first for shape in shapes for fan in (shape.u, shape.v)]
    flips, faults = [], []
    for flip in plane, plane.mirrored():
        bad = []
        for node, vertex in enumerate(deadline.pace(vertices)):
            if vertex.kinds.bit_count() > 1:
                kinds = [first[dart] for dart in flip.around(node) if dart < len(first)]
                if sum((b - a) % 4 for a, b in zip(kinds, kinds[1:] + kinds[:1])) > 4:
                    bad.append(node)
        faults.append(bad)
        if not bad:
            flips.append(flip)
    return flips, min(faults, key=len)


def _models(children: Sequence[Feasible]) -> list[type[CountedModel | RoutedModel]]:
    """In the order in which to try them. The last never gives up."""
    is_narrow = all(child.top - child.base <= WIDEST_COUNT for child in set(children))
    return [CountedModel, RoutedModel] if is_narrow else [RoutedModel]


def root_plan(
    plane: PlaneGraph,
    children: Sequence[Feasible],
    vertices: Sequence[Vertex],
    outer_is_free: bool,
    deadline: Deadline,
) -> Plan | list[int]:
    """A good embedding of the whole block, or some edges of the skeleton near what prevents it."""
    flips, bad = _flips(plane, children, vertices, deadline)
    trouble, furthest = plane.around(bad[0]) if bad else [], -1
    for flip in flips:
        for kind in _models(children):
            model = kind(flip, children, vertices, deadline)
            try:
                if (plan := model.root_plan(outer_is_free)) is not None:
                    return plan
            except TooHard:
                continue
            except Contradiction:
                pass
            break
        if len(model.steps) > furthest:
            trouble, furthest = model.steps[-1][0], len(model.steps)
    return [dart >> 1 for dart in trouble]


def all_plans(
    plane: PlaneGraph,
    children: Sequence[Feasible],
    vertices: Sequence[Vertex],
    poles: Poles,
    deadline: Deadline,
) -> dict[Pair, LazyPlan]:
    """How to reach each feasible pair. The last edge, from node 0 to 1, is the parent."""
    plans: dict[Pair, LazyPlan] = {}
    for flip in _flips(plane, children, vertices, deadline)[0]:
        for kind in _models(children):
            with suppress(TooHard):
                with suppress(Contradiction):
                    for pair, plan in kind(flip, children, vertices, deadline).plans(poles):
                        plans.setdefault(pair, plan)
                break
    return plans
