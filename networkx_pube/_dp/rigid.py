"""R-nodes: the skeleton has one embedding and its mirror image; only descriptors are left open."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from .._deadline import Deadline
from .._plane.graph import PlaneGraph
from .._sat.choices import Contradiction, chosen
from .._sat.solver import Solver
from .descriptors import Poles, Shape, Vertex, leaves_room
from .feasible import Feasible, Pair, Plan
from .skeleton_model import SkeletonModel

_CORE_CONFLICTS = 2000


def _flips(
    plane: PlaneGraph,
    options: Sequence[Sequence[Pair]],
    vertices: Sequence[Vertex],
    deadline: Deadline,
) -> tuple[list[PlaneGraph], list[int]]:
    """The flips in which no vertex is plainly not 4-modal, and the bad vertices of the better."""
    flips, faults = [], []
    for flip in plane, plane.mirrored():
        bad = []
        for node, vertex in enumerate(deadline.pace(vertices)):
            if vertex.kinds.bit_count() > 1:
                darts = (dart for dart in flip.around(node) if dart >> 1 < len(options))
                shapes = ((options[dart >> 1][0][0], dart & 1) for dart in darts)
                kinds = [(shape.v if at_v else shape.u).first for shape, at_v in shapes]
                if sum((b - a) % 4 for a, b in zip(kinds, kinds[1:] + kinds[:1])) > 4:
                    bad.append(node)
        faults.append(bad)
        if not bad:
            flips.append(flip)
    return flips, min(faults, key=len)


def root_plan(
    plane: PlaneGraph,
    children: Sequence[Feasible],
    vertices: Sequence[Vertex],
    outer_is_free: bool,
    deadline: Deadline,
) -> Plan | list[int]:
    """A good embedding of the whole block, or some edges of the skeleton near what prevents it."""
    options = [list(child.pairs()) for child in children]
    flips, bad = _flips(plane, options, vertices, deadline)
    trouble, furthest = plane.around(bad[0]) if bad else [], -1
    for flip in flips:
        model = SkeletonModel(flip, options, vertices, deadline)
        rotations = [flip.around(node) for node in range(flip.node_count)]
        # After each step: the darts it is about, and the number of clauses so far.
        darts: list[int] = []
        steps = [(darts, len(model.formula.clauses))]
        try:
            for node, darts in enumerate(rotations):
                model.close_vertex(node)
                steps.append((darts, len(model.formula.clauses)))
            for darts in flip.boundaries():
                model.close_face(darts, range(1 + outer_is_free))
                steps.append((darts, len(model.formula.clauses)))
            darts = []
            model.formula.require(model.outer_count(), bool)
        except Contradiction:
            if len(steps) > furthest:
                trouble, furthest = darts, len(steps)
            continue
        solver = model.solver()
        if solver.solve():
            return model.plan(solver.model(), rotations)
        trouble, furthest = _core(model, steps), len(steps)
    return [dart >> 1 for dart in trouble]


def _core(model: SkeletonModel, steps: list[tuple[list[int], int]]) -> list[int]:
    """The darts of some vertices and faces that fail together, if they are quick to find."""
    formula = model.formula
    solver = Solver(formula.deadline)
    solver.variable_count = formula.variable_count
    darts_of, start = {}, 0
    for darts, end in steps:
        if end > start:
            darts_of[switch := solver.variable()] = darts
            solver.add([*clause, -switch] for clause in formula.clauses[start:end])
        start = end
    solver.add(formula.clauses[start:])
    if solver.solve(list(darts_of), until=_CORE_CONFLICTS) is not False:
        return []
    return [dart for switch in solver.core() for dart in darts_of[switch]]


def all_plans(
    plane: PlaneGraph,
    children: Sequence[Feasible],
    vertices: Sequence[Vertex],
    poles: Poles,
    deadline: Deadline,
) -> dict[Pair, Plan]:
    """A plan for each feasible pair. The skeleton's last edge, from node 0 to 1, is the parent."""
    options = [list(child.pairs()) for child in children]
    plans: dict[Pair, Plan] = {}
    for flip in _flips(plane, options, vertices, deadline)[0]:
        with suppress(Contradiction):
            _enumerate(SkeletonModel(flip, options, vertices, deadline), poles, plans)
    return plans


def _enumerate(model: SkeletonModel, poles: Poles, plans: dict[Pair, Plan]) -> None:
    plane, formula = model.plane, model.formula
    parent = len(plane.origin) - 2
    rotations = [plane.around(node) for node in range(plane.node_count)]
    fans = []
    for pole, rest in enumerate((poles.rest_u, poles.rest_v)):
        darts = rotations[pole]
        at = darts.index(parent + pole)
        rotations[pole] = darts[at + 1 :] + darts[:at]
        fans.append(model.fan(rotations[pole]))
        formula.require(fans[-1], lambda fan: leaves_room(fan, rest))  # noqa: B023
    for node in range(2, plane.node_count):
        model.close_vertex(node)
    for face, darts in enumerate(plane.boundaries()):
        if face not in (plane.face_of[parent], plane.face_of[parent + 1]):
            model.close_face(darts, range(1 + poles.outer_is_free))
    there, _ = model.path(plane.boundary(parent + 1)[1:], closed=False)
    back, terms = model.path(plane.boundary(parent)[1:], closed=False)
    winding, outer = formula.total(terms), model.outer_count()

    solver = model.solver()
    while solver.solve():
        values = solver.model()
        u, v = (chosen(fan, values) for fan in fans)
        walks = chosen(there, values), chosen(back, values)
        has_outer, wound = chosen(outer, values), winding.value(values)
        pair = Shape(u, v, *walks, bool(has_outer)), 1 - wound
        if pair not in plans:
            plans[pair] = model.plan(values, rotations)
        same = [fans[0][u], fans[1][v], there[walks[0]], back[walks[1]], outer[has_outer]]
        same += winding.at_least(wound), -winding.at_least(wound + 1)
        solver.add([[-literal for literal in same]])
