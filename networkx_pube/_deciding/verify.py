"""Checks a layout against the definition, and against all that was prescribed.

Every "yes" passes through here, whichever method it comes from.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._base.deadline import Deadline
from .._base.errors import InvalidResult
from .._base.packed import view
from .._numbered.conflicts import conflicts
from .._numbered.instance import FREE, Instance, Layout, Prescription
from .._numbered.rules import is_met
from .._plane.spine import drawn_angles, drawn_placement, positions


def verify(instance: Instance, layout: Layout, method: str, deadline: Deadline) -> Layout:
    """Return a copy of the layout if it is an embedding, and else raise ``InvalidResult``.

    It takes O(m log m).
    """
    order, pages = list(layout.order), list(layout.pages)
    if fault := _fault(instance, order, pages, deadline):
        raise InvalidResult(f"method {method!r} returned a wrong embedding: {fault}")
    return Layout(order, pages)


def placement_fault(instance: Instance, layout: Layout, *, most_backward: int = 0) -> str:
    """Return what is wrong with a layout, crossings and faces aside, or "" if nothing is.

    Up to `most_backward` edges need not point up.
    """
    order, pages = list(layout.order), layout.pages
    if len(order) != instance.node_count or set(order) != set(range(instance.node_count)):
        return "its order does not have each node once"
    if instance.order is not None and order != list(instance.order):
        return "it is not in the prescribed order"
    if len(pages) != instance.edge_count or not all(
        0 <= page < instance.page_count and given in (page, FREE)
        for page, given in set(zip(pages, instance.pages))
    ):
        return "an edge is on a page that it may not use"
    at = positions(order)
    places = view(at)[view(instance.origin)]
    if instance.directed and np.count_nonzero(places[::2] >= places[1::2]) > most_backward:
        return "an edge points down"
    if not all(is_met(rule, at, pages) for rule in instance.constraints):
        return "it does not meet a constraint"
    return ""


def _fault(instance: Instance, order: list[int], pages: Sequence[int], deadline: Deadline) -> str:
    """Return why this is no embedding of the instance, or "" if it is one."""
    if fault := placement_fault(instance, Layout(order, pages)):
        return fault
    at, tails, heads = positions(order), instance.tails, instance.heads
    deadline.check()
    if next(conflicts(at, tails, heads, pages, instance.queues), None) is not None:
        return "two edges of one page cross" + (" or nest" if instance.queues else "")
    deadline.check()
    if instance.embedding is not None and not _respects(instance, instance.embedding, order, pages):
        return "it does not respect the prescribed embedding"
    return ""


def _respects(
    instance: Instance, given: Prescription, order: list[int], pages: Sequence[int]
) -> bool:
    """Whether the drawing has the prescribed rotations, outer faces and places of components."""
    plane = given.plane
    drawn = drawn_angles(order, instance.tails, instance.heads, pages)
    if drawn.plane.clockwise != plane.clockwise:
        return False
    if not given.outer and not given.guests:
        return True
    drawn.plane = plane  # The same, but with its faces worked out.
    placement = {plane.component_of[v]: at for v, at in drawn_placement(order, drawn).items()}

    def region(dart: int) -> int:
        """Return the face of a dart. A component's outer face is part of the one it lies in."""
        outer, host = placement[plane.component_of_dart(dart)]
        return face(host if face(dart) == face(outer) else dart)

    def face(dart: int) -> int:
        return plane.face_of[dart] if dart >= 0 else -1

    return all(
        face(dart) == face(placement[plane.component_of_dart(dart)][0]) for dart in given.outer
    ) and all(face(placement[plane.component_of[v]][1]) == region(dart) for v, dart in given.guests)
