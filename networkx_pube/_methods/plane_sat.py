"""A prescribed embedding whose pages are not all given: each free edge chooses between two."""

from __future__ import annotations

from .._base.deadline import Deadline
from .._dp.descriptors.feasible import EDGES
from .._dp.descriptors.shapes import Vertex
from .._dp.rigid.counted_model import CountedModel
from .._numbered.instance import Instance, Refutation, Solution
from .._plane.construction import spine_order
from .._plane.goodness import Angles
from .._plane.kinds import dart_kinds
from .._sat.choices import Contradiction, chosen_value

_NO = Refutation(detail="no choice of pages and large angles makes the embedding good")


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Let SAT choose the pages and the large angles that make the embedding good."""
    given = instance.embedding
    assert given is not None
    plane = given.plane
    children = [EDGES[kind] for kind in dart_kinds(instance.pages)[::2]]
    outer = {plane.component_of_dart(dart): plane.face_of[dart] for dart in given.outer}
    hosts = {plane.face_of[dart] for _, dart in given.guests}
    try:
        model = CountedModel(plane, children, [Vertex(0)] * plane.node_count, deadline)
        for node, dart in enumerate(plane.first_dart):
            if dart >= 0:
                model.close_vertex(node)
        for face, darts in enumerate(plane.boundaries()):
            fixed = outer.get(plane.component_of_dart(darts[0]))
            is_outer = (False, True) if fixed is None else [face == fixed]
            model.close_face(darts, outer=is_outer, holds_guest=face in hosts)
    except Contradiction:
        return _NO
    if not model.formula.solve():
        return _NO
    values = model.formula.values()
    corners = [chosen_value(model.corners[dart], values) for dart in range(len(plane.origin))]
    angles = Angles(plane, bytes(c.start for c in corners), bytearray(c.size for c in corners))
    return Solution(spine_order(angles, deadline, given.guests), angles.kind[::2])
